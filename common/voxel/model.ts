// A model as it is stored and sent. Numbers are little-endian.
//
//   u8 version   f32 scale   3 u16 size   u8 palette length   u32 colours...   the cells, deflated
import { deflateSync, inflateSync } from "fflate";
import { ByteReader } from "../binary/byte_reader.ts";
import { ByteWriter } from "../binary/byte_writer.ts";
import { type Vec3 } from "./coordinates.ts";

const VERSION = 1;
export const MAX_MODEL_BYTES = 1024 * 1024;
export const MAX_MODEL_SIDE = 256;
export const MAX_MODEL_CELLS = 128 ** 3;
/** In blocks, on each axis. */
export const MAX_MODEL_EXTENT = 16;

/** A colour is 0xRRGGBB, with this bit set if it glows. */
export const GLOW = 1 << 24;

/** A small grid of coloured cells. The middle of its base is the position of an object that has it. */
export interface Model {
  /** The size of a cell, in blocks. */
  scale: number;
  size: Vec3;
  palette: number[];
  /** At the index `x + size.x * (z + size.z * y)`: 0 for empty, or 1 more than an index into the palette. */
  cells: Uint8Array;
}

/** For an object that has no model, or whose mod is gone: a striped box. */
export const PLACEHOLDER_MODEL: Model = {
  scale: 1 / 16,
  size: { x: 8, y: 8, z: 8 },
  palette: [0x7c6096, 0x3a3248],
  cells: new Uint8Array(512).map((_, i) => 1 + ((i + (i >> 3) + (i >> 6)) >> 1 & 1)),
};

export function extentOf({ size, scale }: Pick<Model, "size" | "scale">): number {
  return Math.max(size.x, size.y, size.z) * scale;
}

export function checkModelSize(model: Pick<Model, "size" | "scale">): void {
  const { x, y, z } = model.size;
  if (Math.min(x, y, z) < 1) throw new RangeError("a model needs at least one voxel");
  if (Math.max(x, y, z) > MAX_MODEL_SIDE || x * y * z > MAX_MODEL_CELLS) {
    throw new RangeError(
      `a model has at most ${MAX_MODEL_SIDE} voxels a side and ${MAX_MODEL_CELLS} in all, not ${x} by ${y} by ${z}`,
    );
  }
  if (!(model.scale > 0 && extentOf(model) <= MAX_MODEL_EXTENT)) {
    throw new RangeError(
      `a model is at most ${MAX_MODEL_EXTENT} blocks across, not ${extentOf(model)}. Lower its scale`,
    );
  }
}

export function encodeModel({ scale, size, palette, cells }: Model): Uint8Array {
  const writer = new ByteWriter("little");
  writer.number("u8", VERSION);
  writer.number("f32", scale);
  for (const side of [size.x, size.y, size.z]) writer.number("u16", side);
  writer.number("u8", palette.length);
  for (const color of palette) writer.number("u32", color);
  writer.bytes(deflateSync(cells));
  if (writer.length > MAX_MODEL_BYTES) {
    throw new RangeError(`a model must compress to ${MAX_MODEL_BYTES} bytes or less`);
  }
  return writer.finish();
}

export function decodeModel(data: Uint8Array): Model {
  const reader = new ByteReader(data, "little"), version = reader.number("u8");
  if (version !== VERSION) throw new Error(`model format ${version} is not known to this version of Hewn`);
  const scale = reader.number("f32"), [x, y, z] = [0, 1, 2].map(() => reader.number("u16")), size = { x, y, z };
  checkModelSize({ size, scale });
  const palette = Array.from({ length: reader.number("u8") }, () => reader.number("u32"));
  const cells = inflateSync(reader.bytes(reader.remaining), { out: new Uint8Array(x * y * z + 1) });
  if (cells.length !== x * y * z || cells.some((cell) => cell > palette.length)) {
    throw new Error("a model's cells are damaged");
  }
  return { scale, size, palette, cells };
}

export function forEachVoxel(
  { size, cells }: Model,
  visit: (x: number, y: number, z: number, cell: number) => void,
): void {
  cells.forEach((cell, i) =>
    cell && visit(i % size.x, Math.floor(i / size.x / size.z), Math.floor(i / size.x) % size.z, cell)
  );
}
