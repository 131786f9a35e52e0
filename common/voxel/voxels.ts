import { FormatError, quoted } from "../binary/format_error.ts";
import type { Vec3 } from "./coordinates.ts";

export const BRICK_SIZE = 16;
export const BRICK_CELLS = BRICK_SIZE ** 3;
/** 64 MiB of cells. */
export const MAX_BRICKS = 8192;
export const MAX_KINDS = 0xffff;
export const MAX_KIND_LENGTH = 256;
/** Coordinates lie within this distance of the origin. */
export const VOXEL_LIMIT = 0xffff;

/** 16³ cells, placed by the lowest one. A cell has the index `x + 16 * (z + 16 * y)`. */
export interface Brick extends Readonly<Vec3> {
  readonly cells: Uint16Array;
}

export interface Box {
  low: Vec3;
  size: Vec3;
}

function brickKey(x: number, y: number, z: number): number {
  return (((y >> 4) + 4096) * 8192 + (z >> 4) + 4096) * 8192 + (x >> 4) + 4096;
}

function isVoxel(x: number, y: number, z: number): boolean {
  return (x | 0) === x && (y | 0) === y && (z | 0) === z &&
    Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) <= VOXEL_LIMIT;
}

/**
 * A sparse grid in the world's axes: y up, and right-handed. A cell is an index into `kinds`, and 0 is empty. Going past
 * a limit is a `FormatError`.
 */
export class Voxels {
  /** See `kinds.ts`. The first is "". Some may be in no cell. */
  readonly kinds: string[] = [""];
  readonly #indices = new Map<string, number>([["", 0]]);
  readonly #bricks = new Map<number, Brick>();
  #recentKey = -1;
  #recent?: Brick;

  /** From the bottom up, then along z, then along x. */
  get bricks(): Brick[] {
    return [...this.#bricks].sort(([a], [b]) => a - b).map(([, brick]) => brick);
  }

  /** Adds the kind if it is new. */
  indexOf(kind: string): number {
    const known = this.#indices.get(kind);
    if (known !== undefined) return known;
    if (this.kinds.length > MAX_KINDS) throw new FormatError(`it has more than ${MAX_KINDS} kinds of block`);
    if (kind.length > MAX_KIND_LENGTH) {
      throw new FormatError(`the block ${quoted(kind)} has more than ${MAX_KIND_LENGTH} characters`);
    }
    this.#indices.set(kind, this.kinds.length);
    return this.kinds.push(kind) - 1;
  }

  get(x: number, y: number, z: number): number {
    return isVoxel(x, y, z) ? this.#find(x, y, z)?.cells[x & 15 | (z & 15) << 4 | (y & 15) << 8] ?? 0 : 0;
  }

  set(x: number, y: number, z: number, index: number): void {
    if (index === 0 && this.get(x, y, z) === 0) return;
    this.brickAt(x, y, z).cells[x & 15 | (z & 15) << 4 | (y & 15) << 8] = index;
  }

  /** The brick that holds a cell. It is added if there is none. */
  brickAt(x: number, y: number, z: number): Brick {
    if (!isVoxel(x, y, z)) {
      throw new FormatError(`${x} ${y} ${z} is not a voxel: coordinates are whole numbers within ±${VOXEL_LIMIT}`);
    }
    const known = this.#find(x, y, z);
    if (known) return known;
    if (this.#bricks.size >= MAX_BRICKS) {
      throw new FormatError(`it is too large: its blocks lie in more than ${MAX_BRICKS} cubes of 16 a side`);
    }
    this.#recent = { x: x & ~15, y: y & ~15, z: z & ~15, cells: new Uint16Array(BRICK_CELLS) };
    this.#bricks.set(this.#recentKey, this.#recent);
    return this.#recent;
  }

  /** Visits the cells that are not empty, brick by brick. */
  forEach(visit: (x: number, y: number, z: number, index: number) => void): void {
    for (const { x, y, z, cells } of this.bricks) {
      for (let i = 0; i < BRICK_CELLS; i++) {
        if (cells[i] !== 0) visit(x + (i & 15), y + (i >> 8), z + (i >> 4 & 15), cells[i]);
      }
    }
  }

  /** The tight box around the cells that are not empty. Without any, it is all zeros. */
  bounds(): Box {
    let x1 = Infinity, y1 = Infinity, z1 = Infinity, x2 = -Infinity, y2 = -Infinity, z2 = -Infinity;
    for (const { x, y, z, cells } of this.#bricks.values()) {
      if (x >= x1 && y >= y1 && z >= z1 && x + 15 <= x2 && y + 15 <= y2 && z + 15 <= z2) continue;
      let xs = 0, ys = 0, zs = 0;
      for (let i = 0; i < BRICK_CELLS; i++) {
        if (cells[i] === 0) continue;
        xs |= 1 << (i & 15);
        ys |= 1 << (i >> 8);
        zs |= 1 << (i >> 4 & 15);
      }
      if (xs === 0) continue;
      [x1, y1, z1] = [Math.min(x1, x + lowest(xs)), Math.min(y1, y + lowest(ys)), Math.min(z1, z + lowest(zs))];
      [x2, y2, z2] = [Math.max(x2, x + highest(xs)), Math.max(y2, y + highest(ys)), Math.max(z2, z + highest(zs))];
    }
    if (x1 === Infinity) return { low: { x: 0, y: 0, z: 0 }, size: { x: 0, y: 0, z: 0 } };
    return { low: { x: x1, y: y1, z: z1 }, size: { x: x2 - x1 + 1, y: y2 - y1 + 1, z: z2 - z1 + 1 } };
  }

  /** How many cells each kind has, for those that have any. */
  census(): Map<string, number> {
    const counts = new Uint32Array(this.kinds.length);
    for (const { cells } of this.#bricks.values()) for (let i = 0; i < BRICK_CELLS; i++) counts[cells[i]]++;
    return new Map(this.kinds.flatMap((kind, i) => i > 0 && counts[i] > 0 ? [[kind, counts[i]]] : []));
  }

  /** A copy with other kinds. "" empties a cell. */
  mapped(replace: (kind: string) => string = (kind) => kind): Voxels {
    const copy = new Voxels(), indices = new Int32Array(this.kinds.length).fill(-1, 1);
    for (const { x, y, z, cells } of this.bricks) {
      const target = copy.brickAt(x + 15, y + 15, z + 15).cells;
      for (let i = 0; i < BRICK_CELLS; i++) {
        if (indices[cells[i]] < 0) indices[cells[i]] = copy.indexOf(replace(this.kinds[cells[i]]));
        target[i] = indices[cells[i]];
      }
    }
    return copy;
  }

  /** Draws another grid's cells over this one's, moved by an offset. */
  paste(other: Voxels, dx: number, dy: number, dz: number): this {
    const source = other === this ? this.mapped() : other, indices = new Uint16Array(source.kinds.length);
    source.forEach((x, y, z, index) =>
      this.set(x + dx, y + dy, z + dz, indices[index] ||= this.indexOf(source.kinds[index]))
    );
    return this;
  }

  /** These voxels with their tight box starting at the origin: a copy, unless it does already. */
  atOrigin(): Voxels {
    const { x, y, z } = this.bounds().low;
    return x === 0 && y === 0 && z === 0 ? this : new Voxels().paste(this, -x, -y, -z);
  }

  #find(x: number, y: number, z: number): Brick | undefined {
    const key = brickKey(x, y, z);
    if (key !== this.#recentKey) this.#recent = this.#bricks.get(this.#recentKey = key);
    return this.#recent;
  }
}

function lowest(bits: number): number {
  return highest(bits & -bits);
}

function highest(bits: number): number {
  return 31 - Math.clz32(bits);
}
