import { m4 } from "twgl.js";
import { type ChunkMesh, type Mesher, Pass, PASS_GROUPS, QUAD_WORDS } from "../../common/core/mesher.ts";
import { GEOMETRY_UNIFORMS } from "../../common/shading/engine_inputs.ts";
import {
  type Address,
  CHUNK_SIZE,
  chunkAt,
  distanceSquared,
  keyOf,
  TERRAIN,
  type Vec3,
} from "../../common/voxel/coordinates.ts";
import type { Camera } from "../gpu/camera.ts";
import type { Gpu } from "../gpu/gpu.ts";
import { UniformBuffer } from "../gpu/uniform_buffer.ts";
import { GEOMETRIES, type Geometry } from "../materials/geometries.ts";
import type { Draw, Painter } from "../materials/painter.ts";
import type { QuadDrawer } from "./quad_drawer.ts";
import { QuadList } from "./quad_list.ts";
import { QuadPool } from "./quad_pool.ts";
import { splitByShading } from "./split_mesh.ts";

const HALF = CHUNK_SIZE / 2;
/** Beyond this, plants are less than a few pixels. */
const PLANT_DISTANCE = 96;
/** Plants cast shadows only in a map that is no wider. */
const PLANT_SHADOW_WIDTH = 48;
const LIQUID_TOP = 14 / 16;

/** The quads of one chunk that have one shading. */
interface Shown {
  chunk: Address;
  shading: string;
  geometry: Geometry;
  starts: number[];
  handle: number;
  block: UniformBuffer;
  /** They are sorted again whenever the eye is in another cell, as seen from this chunk. */
  translucent?: { quads: Uint32Array; sortedFor?: Vec3 };
  /** The area of still liquid at each height. */
  pools: Map<number, number>;
  /** For this view: the chunk's corner relative to the camera, its distance in blocks, and its distance in steps. */
  origin: [number, number, number];
  distance: number;
  steps: number;
}

/** `core-as/mesh/layout.ts` draws the bits. */
function poolsOf({ quads, starts }: ChunkMesh, floor: number): Map<number, number> {
  const pools = new Map<number, number>();
  for (let quad = starts[Pass.translucent + 2]; quad < starts[Pass.translucent + 3]; quad++) {
    const word = quads[quad * QUAD_WORDS], level = floor + (word >> 5 & 31) + LIQUID_TOP;
    if (quads[quad * QUAD_WORDS + 1] >> 24 & 1) {
      pools.set(level, (pools.get(level) ?? 0) + ((word >> 15 & 31) + 1) * ((word >> 20 & 31) + 1));
    }
  }
  return pools;
}

function hasShapes({ quads }: ChunkMesh): boolean {
  for (let word = 1; word < quads.length; word += QUAD_WORDS) if ((quads[word] >> 24 & 3) === 2) return true;
  return false;
}

/** Holds the chunk meshes on the GPU, and draws those in view. */
export class TerrainPass {
  /** The blocks that have a material, by state. Set it before their meshes are shown. */
  shadings: ReadonlyMap<number, string> = new Map();
  /** Rises whenever `isMeshed` changes for any chunk. */
  meshedVersion = 0;
  onMeshed = (_chunk: Address, _isMeshed: boolean): void => {};
  readonly #gpu: Gpu;
  readonly #pool: QuadPool;
  readonly #list: QuadList;
  readonly #meshed = new Set<string>();
  readonly #mesher: Mesher;
  readonly #chunks = new Map<string, Shown[]>();
  /** Nearest first. */
  readonly #visible: Shown[] = [];

  constructor(gpu: Gpu, drawer: QuadDrawer, mesher: Mesher) {
    this.#gpu = gpu;
    this.#pool = new QuadPool(gpu, drawer);
    this.#list = new QuadList(this.#pool);
    this.#mesher = mesher;
  }

  /** Whether any of the chunks that were last chosen may blend. */
  get hasBlended(): boolean {
    return this.#visible.some(({ translucent, shading }) => translucent || shading);
  }

  /** What the quads take on the GPU. */
  get bytes(): number {
    return this.#pool.bytes;
  }

  /** Whether a chunk has been meshed, even to nothing. */
  isMeshed(x: number, y: number, z: number): boolean {
    return this.#meshed.has(keyOf({ grid: TERRAIN, x, y, z }));
  }

  forget(chunk: Address): void {
    this.show(chunk);
    this.#meshed.delete(keyOf(chunk));
    this.meshedVersion++;
    this.onMeshed(chunk, false);
  }

  show(chunk: Address, whole?: ChunkMesh): void {
    const key = keyOf(chunk);
    if (!this.#meshed.has(key)) this.#meshed.add(key), this.meshedVersion++, this.onMeshed(chunk, true);
    for (const old of this.#chunks.get(key) ?? []) {
      this.#pool.remove(old.handle);
      old.block.delete();
    }
    if (!whole) return void this.#chunks.delete(key);
    const corner = [chunk.x, chunk.y, chunk.z].map((value) => value * CHUNK_SIZE);
    this.#chunks.set(
      key,
      splitByShading(whole, this.shadings).map(([shading, mesh]) => {
        const { quads, starts } = mesh,
          blended = quads.slice(starts[Pass.translucent] * QUAD_WORDS, starts[Pass.plant] * QUAD_WORDS);
        const translucent = blended.length > 0 ? { quads: blended } : undefined;
        const block = new UniformBuffer("Geometry", GEOMETRY_UNIFORMS).setFields({
          g_Cell: corner,
          g_Model: m4.identity(),
        });
        return {
          chunk,
          shading,
          geometry: hasShapes(mesh) ? GEOMETRIES.terrain : GEOMETRIES.plainTerrain,
          starts,
          handle: this.#pool.add(quads, [...corner, 0]),
          block,
          translucent,
          pools: poolsOf(mesh, corner[1]),
          origin: [0, 0, 0],
          distance: 0,
          steps: 0,
        };
      }),
    );
  }

  /** Chooses and orders the chunks for a view. */
  cull(camera: Camera, viewDistance: number): void {
    const { position } = camera, home = chunkAt(position);
    const gap = (low: number): number => Math.max(low, -low - CHUNK_SIZE, 0);
    this.#visible.length = 0;
    for (const parts of this.#chunks.values()) {
      for (const shown of parts) {
        const { chunk, origin } = shown;
        const x = origin[0] = chunk.x * CHUNK_SIZE - position.x;
        const y = origin[1] = chunk.y * CHUNK_SIZE - position.y;
        const z = origin[2] = chunk.z * CHUNK_SIZE - position.z;
        shown.distance = camera.parallelHeight ? 0 : Math.sqrt(gap(x) ** 2 + gap(y) ** 2 + gap(z) ** 2);
        if (shown.distance > viewDistance || camera.locate(x + HALF, y + HALF, z + HALF, HALF + 0.5) === "outside") {
          continue;
        }
        shown.steps = Math.abs(chunk.x - home.x) + Math.abs(chunk.y - home.y) + Math.abs(chunk.z - home.z);
        this.#visible.push(shown);
      }
    }
    this.#visible.sort((a, b) => a.steps - b.steps);
  }

  /** Puts what blends in the chosen chunks in order for the camera. That is slow, so other views make do with it. */
  sort(): void {
    for (const { translucent, origin, handle, starts } of this.#visible) {
      if (!translucent) continue;
      const [x, y, z] = origin.map((low) => Math.max(-1, Math.min(Math.floor(-low), CHUNK_SIZE))), eye = { x, y, z };
      if (translucent.sortedFor && distanceSquared(translucent.sortedFor, eye) === 0) continue;
      translucent.sortedFor = eye;
      this.#mesher.sortBackToFront(translucent.quads, eye);
      this.#pool.overwrite(handle, translucent.quads, starts[Pass.translucent]);
    }
  }

  /** The height of the liquid below the eye that fills most of the view, among the chosen chunks. */
  mirrorLevel(eye: Vec3): number | undefined {
    const weights = new Map<number, number>();
    for (const { pools, distance } of this.#visible) {
      for (const [level, area] of pools) {
        if (level < eye.y) weights.set(level, (weights.get(level) ?? 0) + area / (distance + 16) ** 2);
      }
    }
    return [...weights].sort((a, b) => b[1] - a[1])[0]?.[0];
  }

  /** What is solid, or what blends, as the painter's phase says. Only a material moves a quad from its usual one. */
  draw(painter: Painter): void {
    const { camera, technique } = painter.view,
      hasPlants = technique !== "shadow" || camera.parallelHeight! <= PLANT_SHADOW_WIDTH;
    const drawSolid = (shown: Shown, draw: "opaque" | "cutout"): void => {
      const { starts, handle, distance } = shown, pass = Pass[draw];
      const plants = draw === "cutout" && hasPlants && distance <= PLANT_DISTANCE
        ? starts[Pass.end] - starts[Pass.plant]
        : 0;
      if (starts[pass + PASS_GROUPS] - starts[pass] + plants === 0) return;
      this.#drawFacings(shown, pass, camera);
      this.#list.push(handle, starts[Pass.plant], starts[Pass.plant] + plants);
      this.#flush(painter, shown, draw);
    };
    const drawTranslucent = (shown: Shown): void => {
      if (!shown.translucent) return;
      this.#list.push(shown.handle, shown.starts[Pass.translucent], shown.starts[Pass.plant]);
      this.#flush(painter, shown, "translucent");
    };
    if (!painter.isBlending) {
      for (const shown of this.#visible) drawSolid(shown, "opaque");
      for (const shown of this.#visible) drawSolid(shown, "cutout");
      for (const shown of this.#visible) if (shown.shading) drawTranslucent(shown);
      return;
    }
    for (const shown of this.#visible.toReversed()) {
      if (shown.shading) drawSolid(shown, "opaque"), drawSolid(shown, "cutout");
      drawTranslucent(shown);
    }
  }

  #flush(painter: Painter, { shading, geometry, block }: Shown, draw: Draw): void {
    const program = painter.use(painter.wardrobe.materialFor(shading), geometry, draw);
    if (program) block.bind(this.#gpu), this.#list.draw(program);
    this.#list.clear();
  }

  /** Leaves out the facings that point away from the camera everywhere in a chunk, unless a material may show them. */
  #drawFacings(
    { handle, starts, origin, shading }: Shown,
    pass: number,
    { parallelHeight, orientation }: Camera,
  ): void {
    let first = starts[pass];
    for (let facing = 0; facing < 6 && !shading; facing++) {
      const low = origin[facing >> 1], back = orientation[8 + (facing >> 1)];
      if (parallelHeight ? (facing & 1 ? back < 0 : back > 0) : facing & 1 ? low + CHUNK_SIZE > 0 : low < 0) continue;
      this.#list.push(handle, first, starts[pass + facing]);
      first = starts[pass + facing + 1];
    }
    this.#list.push(handle, first, starts[pass + PASS_GROUPS]);
  }
}
