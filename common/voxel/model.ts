import { countTriangles, type Mesh } from "../assets/mesh.ts";
import { paintKind } from "./kinds.ts";
import type { Vec3 } from "./coordinates.ts";
import { BRICK_CELLS, BRICK_SIZE, Voxels } from "./voxels.ts";

/** These hold for a model that an object wears. */
export const MAX_MODEL_BYTES = 16 * 1024 * 1024;
export const MAX_MODEL_SIDE = 512;
export const MAX_MODEL_FACES = 500_000;
export const MAX_MODEL_TRIANGLES = 250_000;
/** In blocks, on each axis. */
export const MAX_MODEL_EXTENT = 32;
export const MIN_MODEL_EXTENT = 1 / 16;

export const USUAL_SCALE = 1 / 16;

/** A blueprint as the engine keeps it. It never changes. The middle of its base is the position of an object that has it. */
export interface Model {
  readonly name: string;
  /** The size of a cell, in blocks. */
  readonly scale: number;
  /** The voxels lie between the origin and this. */
  readonly size: Vec3;
  readonly voxels: Voxels;
  /** Whether, placed as blocks, it usually empties the rest of its box. */
  readonly clears: boolean;
  /** It is drawn in place of the voxels, which follow its surface from its low bound on, at `cellSize` of its units. */
  readonly skin?: { mesh: Mesh; cellSize: number };
}

/** The voxels are taken over, and are moved to the origin unless they follow a mesh. */
export function modelOf(voxels: Voxels, options: Partial<Omit<Model, "size" | "voxels">> = {}): Model {
  const { name = "", scale = USUAL_SCALE, clears = false, skin } = options, { low, size } = voxels.bounds();
  if (!skin) return { name, scale, clears, size, voxels: voxels.atOrigin() };
  return { name, scale, clears, skin, voxels, size: { x: low.x + size.x, y: low.y + size.y, z: low.z + size.z } };
}

function stripedBox(): Model {
  const voxels = new Voxels(), stripes = [0x7c6096, 0x3a3248].map((color) => voxels.indexOf(paintKind(color)));
  for (let i = 0; i < 512; i++) voxels.set(i & 7, i >> 6, i >> 3 & 7, stripes[(i + (i >> 3) + (i >> 6)) >> 1 & 1]);
  return modelOf(voxels);
}

/** For an object that has no model, or whose mod is gone. */
export const PLACEHOLDER_MODEL: Model = stripedBox();
/** For one whose model is still on its way. */
export const EMPTY_MODEL: Model = { ...modelOf(new Voxels()), size: PLACEHOLDER_MODEL.size };

/** What a creature is picked by. */
export function boxModel(width: number, height: number): Model {
  return { ...EMPTY_MODEL, scale: 1, size: { x: width, y: height, z: width } };
}

/** Its longest side, in blocks. */
export function extentOf({ size, scale }: Pick<Model, "size" | "scale">): number {
  return Math.max(size.x, size.y, size.z) * scale;
}

const NO_ROWS = new Uint16Array(BRICK_SIZE ** 2);

/** A bit for each cell of a brick that is not empty, in a number for each row along x. */
function rowsOf(cells: Uint16Array): Uint16Array {
  const rows = NO_ROWS.slice();
  for (let i = 0; i < BRICK_CELLS; i++) rows[i >> 4] |= (cells[i] + 0xffff >> 16) << (i & 15);
  return rows;
}

function countBits(bits: number): number {
  let count = 0;
  for (; bits !== 0; bits &= bits - 1) count++;
  return count;
}

/** Each row of cells has as many faces at one end of a run as at the other. */
export function countFaces({ bricks }: Voxels): number {
  const byPlace = new Map(bricks.map(({ x, y, z, cells }) => [`${x} ${y} ${z}`, rowsOf(cells)]));
  const at = (x: number, y: number, z: number): Uint16Array => byPlace.get(`${x} ${y} ${z}`) ?? NO_ROWS;
  let ends = 0;
  for (const { x, y, z } of bricks) {
    const rows = at(x, y, z),
      east = at(x + BRICK_SIZE, y, z),
      above = at(x, y + BRICK_SIZE, z),
      south = at(x, y, z + BRICK_SIZE);
    rows.forEach((row, i) => {
      ends += countBits(row & ~(row >> 1 | east[i] << 15)) + countBits(row & ~(~i & 15 ? rows[i + 1] : south[i - 15])) +
        countBits(row & ~(i < 240 ? rows[i + 16] : above[i - 240]));
    });
  }
  return 2 * ends;
}

/** Why no object can wear a model, if so. */
export function problemAsObject({ size: { x, y, z }, voxels, skin }: Model): string | undefined {
  if (Math.min(x, y, z) < 1) return "a model needs at least one voxel";
  if (Math.max(x, y, z) > MAX_MODEL_SIDE || x * y * z > 2 ** 25) {
    return `a model has at most ${MAX_MODEL_SIDE} voxels a side and ${2 ** 25} in its box, not ${x} by ${y} by ${z}`;
  }
  const [count, limit, what] = skin
    ? [countTriangles(skin.mesh), MAX_MODEL_TRIANGLES, "triangles"]
    : [countFaces(voxels), MAX_MODEL_FACES, "faces"];
  if (count > limit) return `a model has at most ${limit} ${what}, not ${count}`;
}
