import { m4 } from "twgl.js";
import { type ChunkMesh, type Mesher, Pass, QUAD_WORDS } from "../../common/core/mesher.ts";
import { GEOMETRY_UNIFORMS } from "../../common/shading/engine_inputs.ts";
import { CHUNK_SIZE, type Vec3 } from "../../common/voxel/coordinates.ts";
import { UniformBuffer } from "../gpu/uniform_buffer.ts";
import type { QuadPool } from "./quad_pool.ts";

const LIQUID_TOP = 14 / 16;
const ALL_AXES = 7;

// `core-as/mesh/layout.ts` draws the bits that these three read.
function lakesOf({ quads, starts }: ChunkMesh, floor: number): { level: number; area: number }[] {
  const areas = new Map<number, number>();
  for (let quad = starts[Pass.translucent + 2]; quad < starts[Pass.translucent + 3]; quad++) {
    const word = quads[quad * QUAD_WORDS], level = floor + (word >> 5 & 31) + LIQUID_TOP;
    if (quads[quad * QUAD_WORDS + 1] >> 24 & 1) {
      areas.set(level, (areas.get(level) ?? 0) + ((word >> 15 & 31) + 1) * ((word >> 20 & 31) + 1));
    }
  }
  return [...areas].map(([level, area]) => ({ level, area }));
}

function hasShapes({ quads, starts }: ChunkMesh, pass: number): boolean {
  for (let quad = starts[pass + 6]; quad < starts[pass + 7]; quad++) {
    if ((quads[quad * QUAD_WORDS + 1] >> 24 & 3) === 2) return true;
  }
  return false;
}

/** A bit for each axis on which the eye's place bears on their order. Of parallel quads, as on a sea, that is one. */
function sortingAxesOf(quads: Uint32Array): number {
  let axes = 0;
  for (let i = 0; i < quads.length; i += QUAD_WORDS) axes |= quads[i] >> 28 & 1 ? ALL_AXES : 1 << (quads[i] >> 26 & 3);
  return axes & axes - 1 ? ALL_AXES : axes;
}

/** The quads of one chunk that have one shading, in the pool. */
export class TerrainPart implements Vec3 {
  /** Those of the chunk. */
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly shading: string;
  readonly handle: number;
  readonly starts: number[];
  readonly hasSolidShapes: boolean;
  readonly hasTranslucentShapes: boolean;
  /** The area of still liquid at each height. */
  readonly lakes: { level: number; area: number }[];
  /** Its place in the chooser's list. */
  index = 0;
  /** For the view that it was last chosen for: a bit for each facing that may be seen, and its distance in blocks. */
  facings = 0;
  distance = 0.5;
  readonly #pool: QuadPool;
  readonly #translucent?: Uint32Array;
  readonly #sortingAxes: number = 0;
  readonly #sortedFor: Vec3 = { x: -2, y: -2, z: -2 };
  #block?: UniformBuffer;

  constructor(pool: QuadPool, { x, y, z }: Vec3, shading: string, mesh: ChunkMesh) {
    const { quads, starts } = mesh;
    this.x = x;
    this.y = y;
    this.z = z;
    this.shading = shading;
    this.#pool = pool;
    this.handle = pool.add(quads, [...this.#corner, 0]);
    this.starts = starts;
    this.hasSolidShapes = hasShapes(mesh, Pass.opaque) || hasShapes(mesh, Pass.cutout);
    this.hasTranslucentShapes = hasShapes(mesh, Pass.translucent);
    this.lakes = lakesOf(mesh, y * CHUNK_SIZE);
    if (starts[Pass.translucent] === starts[Pass.plant]) return;
    this.#translucent = quads.slice(starts[Pass.translucent] * QUAD_WORDS, starts[Pass.plant] * QUAD_WORDS);
    this.#sortingAxes = sortingAxesOf(this.#translucent);
  }

  get hasTranslucent(): boolean {
    return this.#translucent !== undefined;
  }

  /** For a material that reads `g_Cell`. */
  get block(): UniformBuffer {
    return this.#block ??= new UniformBuffer("Geometry", GEOMETRY_UNIFORMS)
      .setFields({ g_Cell: this.#corner, g_Model: m4.identity() });
  }

  get #corner(): number[] {
    return [this.x * CHUNK_SIZE, this.y * CHUNK_SIZE, this.z * CHUNK_SIZE];
  }

  /** Puts its translucent quads in order for an eye in a block of the world, unless they are. */
  sortFor(mesher: Mesher, blockX: number, blockY: number, blockZ: number): void {
    if (!this.#translucent) return;
    const axes = this.#sortingAxes, eye = this.#sortedFor;
    const x = axes & 1 && Math.max(-1, Math.min(blockX - this.x * CHUNK_SIZE, CHUNK_SIZE));
    const y = axes & 2 && Math.max(-1, Math.min(blockY - this.y * CHUNK_SIZE, CHUNK_SIZE));
    const z = axes & 4 && Math.max(-1, Math.min(blockZ - this.z * CHUNK_SIZE, CHUNK_SIZE));
    if (x === eye.x && y === eye.y && z === eye.z) return;
    eye.x = x, eye.y = y, eye.z = z;
    mesher.sortBackToFront(this.#translucent, eye);
    this.#pool.overwrite(this.handle, this.#translucent, this.starts[Pass.translucent]);
  }

  delete(): void {
    this.#pool.remove(this.handle);
    this.#block?.delete();
  }
}
