// A chunk as it is stored and sent. Numbers are little-endian.
//
//   u8 version   u8 bits   u16 palette length   u16 states...   the cells, deflated (absent at 0 bits)
import { deflateSync, inflateSync } from "fflate";
import { ByteReader } from "../binary/byte_reader.ts";
import { ByteWriter } from "../binary/byte_writer.ts";
import { CHUNK_CELLS } from "./coordinates.ts";

const VERSION = 1;
export const MAX_CHUNK_BYTES = 80 * 1024;

export interface PackedChunk {
  /** For each cell: 0 when all are alike, 4 or 8 for palette slots, 16 for plain states. */
  bits: number;
  palette: Uint16Array;
  cells: Uint8Array;
}

export function cellBytesOf(bits: number): number {
  return CHUNK_CELLS * bits / 8;
}

export function uniformChunk(state: number): PackedChunk {
  return { bits: 0, palette: Uint16Array.of(state), cells: new Uint8Array() };
}

/** `deflate` is for those who have a faster one than runs everywhere. */
export function encodeChunk(
  { bits, palette, cells }: PackedChunk,
  deflate: (cells: Uint8Array) => Uint8Array = (cells) => deflateSync(cells, { level: 2, mem: 2 }),
): Uint8Array {
  const writer = new ByteWriter("little");
  writer.number("u8", VERSION);
  writer.number("u8", bits);
  writer.number("u16", palette.length);
  for (const state of palette) writer.number("u16", state);
  if (bits > 0) writer.bytes(deflate(cells));
  return writer.finish();
}

export function decodeChunk(data: Uint8Array): PackedChunk {
  const reader = new ByteReader(data, "little");
  const version = reader.number("u8"), bits = reader.number("u8"), length = reader.number("u16");
  if (version !== VERSION) throw new Error(`chunk format ${version} is not known to this version of Hewn`);
  const fits = bits === 16 ? length === 0 : [0, 4, 8].includes(bits) && length >= 1 && length <= 1 << bits;
  if (!fits) throw new Error(`a chunk cannot have ${bits} bits a cell and a palette of ${length}`);
  const palette = Uint16Array.from({ length }, () => reader.number("u16"));
  if (bits === 0) return uniformChunk(palette[0]);
  // The spare byte shows data that is too long, and the fixed buffer bounds what it can cost.
  const cells = inflateSync(reader.bytes(reader.remaining), { out: new Uint8Array(cellBytesOf(bits) + 1) });
  if (cells.length !== cellBytesOf(bits)) throw new Error("a chunk's cells have the wrong length");
  return { bits, palette, cells };
}
