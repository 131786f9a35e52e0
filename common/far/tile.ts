// A tile of far land. `core-as/far/layout.ts` draws its planes. As it is stored and sent, it is:
//
//   u8 version   then deflated: the low bytes and then the high bytes of each number less the one before it
import { deflateSync, inflateSync } from "fflate";

const VERSION = 1;
export const TILE_SIDE = 32, TILE_COLUMNS: number = TILE_SIDE ** 2;
/** Where each plane starts. */
export const Plane = {
  ground: 0,
  top: 1024,
  side: 2048,
  coverBottom: 3072,
  coverTop: 4096,
  cover: 5120,
  end: 6144,
} as const;
export const MAX_TILE_BYTES = 13 * 1024;
/** A column of the level L is 2^L blocks wide. One of the last is a chunk wide. */
export const FIRST_LEVEL = 1, LAST_LEVEL = 5;
export const MAX_FAR_HEIGHT = 30_000;

/** States read as negative from 0x8000 on. */
export type Columns = Int16Array<ArrayBuffer>;

/** `x` and `z` count tiles of that level. */
export interface Tile {
  level: number;
  x: number;
  z: number;
}

/** In blocks. */
export function widthOf(level: number): number {
  return TILE_SIDE << level;
}

export function tileKey({ level, x, z }: Tile): string {
  return `${level}:${x},${z}`;
}

/** The one that a column of chunks lies in. */
export function tileAround(level: number, chunkX: number, chunkZ: number): Tile {
  return { level, x: chunkX >> level, z: chunkZ >> level };
}

export function childrenOf({ level, x, z }: Tile): Tile[] {
  return [0, 1, 2, 3].map((i) => ({ level: level - 1, x: 2 * x + (i & 1), z: 2 * z + (i >> 1) }));
}

function risesOf(columns: Columns): Uint8Array {
  const bytes = new Uint8Array(2 * Plane.end);
  for (let i = 0, last = 0; i < Plane.end; last = columns[i++]) {
    const rise = columns[i] - last;
    bytes[i] = rise;
    // With that, the high byte of a small fall is 0 too.
    bytes[i + Plane.end] = rise + 128 >> 8;
  }
  return bytes;
}

export function encodeTile(columns: Columns): Uint8Array {
  const packed = deflateSync(risesOf(columns), { level: 3, mem: 2 }), data = new Uint8Array(1 + packed.length);
  data.set(packed, 1);
  return data.fill(VERSION, 0, 1);
}

export function decodeTile(data: Uint8Array): Columns {
  if (data[0] !== VERSION) throw new Error(`far land format ${data[0]} is not known to this version of Hewn`);
  // The spare byte shows data that is too long, and the fixed buffer bounds what it can cost.
  const bytes = inflateSync(data.subarray(1), { out: new Uint8Array(2 * Plane.end + 1) }),
    columns = new Int16Array(Plane.end);
  if (bytes.length !== 2 * Plane.end) throw new Error("a tile of far land has the wrong length");
  for (let i = 0, last = 0; i < Plane.end; last = columns[i++]) {
    columns[i] = last + (bytes[i] << 24 >> 24) + (bytes[i + Plane.end] << 8);
  }
  return columns;
}
