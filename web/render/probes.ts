import { m4 } from "twgl.js";
import { distanceSquared, FACINGS, type Vec3 } from "../../common/voxel/coordinates.ts";
import { Camera } from "../gpu/camera.ts";
import type { FrameBuffer } from "../gpu/frame_buffer.ts";
import type { Targets } from "../gpu/targets.ts";
import { screenPass } from "../materials/built_in.ts";
import { Material } from "../materials/material.ts";
import type { Painter } from "../materials/painter.ts";
import { harmonicsOf } from "./harmonics.ts";
import { createProbeBlock, MOST_PROBES } from "./probe_block.ts";
import type { Probe, Scene } from "./scene.ts";

const CUBE_SIZE = 128;
/** The harmonics are made from the level that has 8 pixels a side. */
const READ_LEVEL = 4;
const MAP_SIZE = 256;
/** As in `probes.glsl`. */
const MAP_LEVELS = 5;
/** A probe is baked again once the day has moved on by this share, or after this many seconds. */
const STALE_TIME = 0.002;
const STALE_SECONDS = 6;
/** How quickly matt light follows a new bake, so that the steps do not show. */
const EASING = 1.5;
const SKY = -1;
const UPS = [3, 3, 4, 5, 3, 3].map((facing) => FACINGS[facing]);
const PREFILTER = screenPass("prefilter.glsl", undefined, { parameters: { Roughness: { type: "float" } } });
const MAPS = { width: MAP_SIZE, height: MAP_SIZE, colors: ["float"], layers: MOST_PROBES, levels: MAP_LEVELS } as const;
const CUBE = {
  width: CUBE_SIZE,
  height: CUBE_SIZE,
  colors: ["float"],
  depth: "buffer",
  layers: "cube",
  levels: 8,
} as const;
const NONE = [] as const, IDENTITY = m4.identity(), ORIGIN = [0, 0, 0];

interface Baked {
  id: number;
  layer: number;
  /** When its last bake began. */
  time: number;
  seconds: number;
  /** Absent until it is ready. `shown` follows `wanted`. */
  wanted?: number[][];
  shown?: number[][];
}

function withId<Item extends { id: number }>(items: readonly Item[], id: number): Item | undefined {
  for (let i = 0; i < items.length; i++) if (items[i].id === id) return items[i];
}

function nearestOf(probes: Probe[], eye: Vec3, count: number): Probe[] {
  return probes.toSorted((a, b) => distanceSquared(a.position, eye) - distanceSquared(b.position, eye)).slice(0, count);
}

function freeLayerOf(all: Baked[]): number {
  return [...Array(MOST_PROBES).keys()].find((layer) => all.every((baked) => baked.layer !== layer))!;
}

function easeLight(baked: Baked, share: number): void {
  if (!baked.wanted) return;
  const { wanted } = baked, shown = baked.shown ??= structuredClone(wanted);
  for (let k = 0; k < wanted.length; k++) {
    for (let i = 0; i < 3; i++) shown[k][i] = wanted[k][i] * share + shown[k][i] * (1 - share);
  }
}

function cameraFor(position: Vec3, face: number): Camera {
  const camera = Object.assign(new Camera(), { position: { x: 0, y: 0, z: 0 }, fieldOfView: Math.PI / 2 }).lookAt(
    FACINGS[face],
    UPS[face],
  );
  return Object.assign(camera, { position }).resize(CUBE_SIZE, CUBE_SIZE).update();
}

/** Bakes the sky's probe and the nearest others, a little in each frame, and gives them to the shaders. */
export class Probes {
  readonly #block = createProbeBlock();
  readonly #prefilters = Array.from(
    { length: MAP_LEVELS },
    (_, level) => new Material(PREFILTER, { Roughness: (level / (MAP_LEVELS - 1)) ** 2 }),
  );
  readonly #baked: Baked[] = [];
  #job?: { id: number; position: Vec3; face: number };
  #maps?: FrameBuffer;
  #seconds = 0;

  /** `draw` draws a side of a cube into what is bound: all of the scene, or only the sky. */
  work(
    scene: Scene,
    painter: Painter,
    targets: Targets,
    draw: (scene: Scene, camera: Camera, isSky: boolean) => void,
  ): void {
    const maps = targets.get("probe maps", MAPS), cube = targets.get("probe cube", CUBE);
    if (maps !== this.#maps) this.#baked.length = 0;
    this.#maps = maps;
    painter.textures.u_probeMaps = maps.colors[0];
    const probes = scene.probes?.length ? nearestOf(scene.probes, scene.camera.position, scene.quality.probes) : NONE;
    // After a jump in time, the old light is of no use.
    for (let i = this.#baked.length - 1; i >= 0; i--) {
      if (Math.abs((scene.time - this.#baked[i].time + 1.5) % 1 - 0.5) > 20 * STALE_TIME) {
        this.#baked.splice(i, 1), this.#job = undefined;
      }
    }
    this.#assignLayers(probes, scene.time);
    this.#publish(scene, probes, painter);

    const job = this.#job = this.#job && withId(this.#baked, this.#job.id) ? this.#job : this.#nextJob(scene, probes);
    if (!job) return;
    do {
      cube.bind({ layer: job.face });
      draw(scene, cameraFor(job.position, job.face), job.id === SKY);
    } while (++job.face < 6 && job.id === SKY && !withId(this.#baked, SKY)!.wanted);
    if (job.face === 6) this.#finish(withId(this.#baked, job.id)!, cube, maps, painter);
  }

  #assignLayers(probes: readonly Probe[], time: number): void {
    const baked = this.#baked;
    for (let i = baked.length - 1; i >= 0; i--) {
      if (baked[i].id !== SKY && !withId(probes, baked[i].id)) baked.splice(i, 1);
    }
    for (let i = -1; i < probes.length; i++) {
      const id = i < 0 ? SKY : probes[i].id;
      if (!withId(baked, id)) baked.push({ id, layer: freeLayerOf(baked), time, seconds: -Infinity });
    }
  }

  /** The one that has waited longest, of those that are stale. */
  #nextJob(
    { time, seconds, camera }: Scene,
    probes: readonly Probe[],
  ): { id: number; position: Vec3; face: number } | undefined {
    let due: Baked | undefined;
    for (let i = 0; i < this.#baked.length; i++) {
      const baked = this.#baked[i];
      const isStale = Math.abs(time - baked.time) > STALE_TIME || Math.abs(seconds - baked.seconds) > STALE_SECONDS;
      if (isStale && (!due || baked.seconds < due.seconds)) due = baked;
    }
    if (!due) return undefined;
    due.time = time, due.seconds = seconds;
    return { id: due.id, position: { ...(withId(probes, due.id) ?? camera).position }, face: 0 };
  }

  async #finish(baked: Baked, cube: FrameBuffer, maps: FrameBuffer, painter: Painter): Promise<void> {
    this.#job = undefined;
    cube.generateMipmaps();
    this.#prefilters.forEach((material, level) => {
      maps.bind({ layer: baked.layer, level });
      painter.fill(material, { u_cube: cube.colors[0], u_probeMaps: null });
    });
    const faces = await Promise.all(FACINGS.map(async (_, layer) => {
      const camera = cameraFor({ x: 0, y: 0, z: 0 }, layer), pixels = await cube.read({ layer, level: READ_LEVEL });
      return {
        pixels,
        towards: (across: number, up: number) => camera.toWorld({ x: (1 + across) / 2, y: (1 - up) / 2, depth: 1 }),
      };
    }));
    if (faces.every(({ pixels }) => pixels.length > 0)) baked.wanted = harmonicsOf(faces);
  }

  #publish({ seconds, anchor }: Scene, probes: readonly Probe[], painter: Painter): void {
    const share = Math.min(Math.abs(seconds - this.#seconds) * EASING, 1), block = this.#block;
    this.#seconds = seconds;
    for (let i = 0; i < this.#baked.length; i++) easeLight(this.#baked[i], share);
    const sky = withId(this.#baked, SKY)!;
    const entries = [{
      toArea: IDENTITY,
      middle: ORIGIN,
      layer: sky.layer,
      isBox: false,
      harmonics: sky.shown ?? NONE,
    }];
    for (let i = 0; i < probes.length; i++) {
      const { id, position: { x, y, z }, area, isBox } = probes[i], { layer, shown } = withId(this.#baked, id)!;
      const middle = [x - anchor.x, y - anchor.y, z - anchor.z];
      if (shown) entries.push({ toArea: m4.inverse(area), middle, layer, isBox, harmonics: shown });
    }
    block.setField("g_HasSkyProbe", !!sky.shown);
    block.setField("g_ProbeCount", entries.length - 1);
    block.setField("g_Probes", entries);
    block.bind(painter.gpu);
  }
}
