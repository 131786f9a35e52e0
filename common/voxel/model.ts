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

export function countFaces(voxels: Voxels): number {
  const bricks = new Map(voxels.bricks.map((brick) => [`${brick.x} ${brick.y} ${brick.z}`, brick])),
    empty = new Uint16Array(BRICK_CELLS);
  let faces = 0;
  // Each row of cells has as many faces at one end of a run as at the other.
  for (const { x, y, z, cells } of bricks.values()) {
    const [east, above, south] = [[x + BRICK_SIZE, y, z], [x, y + BRICK_SIZE, z], [x, y, z + BRICK_SIZE]].map((place) =>
      bricks.get(place.join(" "))?.cells ?? empty
    );
    for (let i = 0; i < BRICK_CELLS; i++) {
      if (cells[i] === 0) continue;
      if (!(~i & 0xf ? cells[i + 1] : east[i & 0xff0])) faces += 2;
      if (!(~i & 0xf0 ? cells[i + 16] : south[i & 0xf0f])) faces += 2;
      if (!(~i & 0xf00 ? cells[i + 256] : above[i & 0xff])) faces += 2;
    }
  }
  return faces;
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
