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

interface Baked {
  layer: number;
  /** When its last bake began. */
  time: number;
  seconds: number;
  /** Absent until it is ready. `shown` follows `wanted`. */
  wanted?: number[][];
  shown?: number[][];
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
  readonly #baked = new Map<number, Baked>();
  #job?: { id: number; position: Vec3; face: number };
  #maps?: FrameBuffer;
  #seconds = 0;

  /** `draw` draws a side of a cube into what is bound: all of the scene, or only the sky. */
  work(scene: Scene, painter: Painter, targets: Targets, draw: (camera: Camera, isSky: boolean) => void): void {
    const maps = targets.get("probe maps", {
      width: MAP_SIZE,
      height: MAP_SIZE,
      colors: ["float"],
      layers: MOST_PROBES,
      levels: MAP_LEVELS,
    });
    const cube = targets.get("probe cube", {
      width: CUBE_SIZE,
      height: CUBE_SIZE,
      colors: ["float"],
      depth: "buffer",
      layers: "cube",
      levels: 8,
    });
    if (maps !== this.#maps) this.#baked.clear();
    this.#maps = maps;
    painter.textures.u_probeMaps = maps.colors[0];
    const eye = scene.camera.position, gap = ({ position }: Probe): number => distanceSquared(position, eye);
    const probes = [...scene.probes ?? []].sort((a, b) => gap(a) - gap(b)).slice(0, scene.quality.probes);
    // After a jump in time, the old light is of no use.
    for (const [id, { time }] of this.#baked) {
      if (Math.abs((scene.time - time + 1.5) % 1 - 0.5) > 20 * STALE_TIME) {
        this.#baked.delete(id), this.#job = undefined;
      }
    }
    this.#assignLayers([SKY, ...probes.map(({ id }) => id)], scene.time);
    this.#publish(scene, probes, painter);

    const job = this.#job = this.#job && this.#baked.has(this.#job.id) ? this.#job : this.#nextJob(scene, probes);
    if (!job) return;
    do {
      cube.bind({ layer: job.face });
      draw(cameraFor(job.position, job.face), job.id === SKY);
    } while (++job.face < 6 && job.id === SKY && !this.#baked.get(SKY)!.wanted);
    if (job.face === 6) this.#finish(this.#baked.get(job.id)!, cube, maps, painter);
  }

  #assignLayers(ids: number[], time: number): void {
    for (const id of this.#baked.keys()) if (!ids.includes(id)) this.#baked.delete(id);
    for (const id of ids.filter((id) => !this.#baked.has(id))) {
      const taken = [...this.#baked.values()].map(({ layer }) => layer);
      this.#baked.set(id, {
        layer: [...Array(MOST_PROBES).keys()].find((layer) => !taken.includes(layer))!,
        time,
        seconds: -Infinity,
      });
    }
  }

  /** The one that has waited longest, of those that are stale. */
  #nextJob(
    { time, seconds, camera }: Scene,
    probes: Probe[],
  ): { id: number; position: Vec3; face: number } | undefined {
    const [[id, baked] = []] = [...this.#baked].filter(([, baked]) =>
      Math.abs(time - baked.time) > STALE_TIME || Math.abs(seconds - baked.seconds) > STALE_SECONDS
    )
      .sort(([, a], [, b]) => a.seconds - b.seconds || 0);
    if (!baked) return undefined;
    Object.assign(baked, { time, seconds });
    return { id: id!, position: { ...(probes.find((probe) => probe.id === id) ?? camera).position }, face: 0 };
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

  #publish({ seconds, anchor }: Scene, probes: Probe[], painter: Painter): void {
    const share = Math.min(Math.abs(seconds - this.#seconds) * EASING, 1);
    this.#seconds = seconds;
    for (const baked of this.#baked.values()) {
      const { wanted, shown = wanted } = baked;
      baked.shown = wanted?.map((term, k) => term.map((value, i) => value * share + shown![k][i] * (1 - share)));
    }
    const entryOf = ({ id, position: { x, y, z }, area, isBox }: Probe) => {
      const { layer, shown = [] } = this.#baked.get(id)!;
      return {
        toArea: m4.inverse(area),
        middle: [x - anchor.x, y - anchor.y, z - anchor.z],
        layer,
        isBox,
        harmonics: shown,
      };
    };
    const ready = probes.filter(({ id }) => this.#baked.get(id)!.shown),
      sky = { id: SKY, position: anchor, area: m4.identity(), isBox: false };
    this.#block.setFields({
      g_HasSkyProbe: !!this.#baked.get(SKY)!.shown,
      g_ProbeCount: ready.length,
      g_Probes: [sky, ...ready].map(entryOf),
    }).bind(painter.gpu);
  }
}
