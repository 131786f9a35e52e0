import { longestSideOf, overlaps, type Plot } from "./plot.ts";

const SMALLEST_TILE = 64;

function tilesOf({ x1, z1, x2, z2 }: Plot, size: number): Plot {
  const tile = (block: number): number => Math.floor(block / size);
  return { x1: tile(x1), z1: tile(z1), x2: tile(x2), z2: tile(z2) };
}

function keysOf({ x1, z1, x2, z2 }: Plot): string[] {
  const keys: string[] = [];
  for (let z = z1; z <= z2; z++) for (let x = x1; x <= x2; x++) keys.push(`${x},${z}`);
  return keys;
}

function tileSizeFor(plot: Plot): number {
  let size = SMALLEST_TILE;
  while (size < longestSideOf(plot)) size *= 8;
  return size;
}

/** Finds plots by place. Each is filed under tiles at least as large as itself, so it has at most four entries. */
export class PlotIndex<Entry extends Plot> {
  /** By the size of a tile, and then by its place. */
  readonly #layers = new Map<number, Map<string, Set<Entry>>>();

  add(entry: Entry): void {
    const size = tileSizeFor(entry), tiles = this.#layers.getOrInsertComputed(size, () => new Map());
    for (const key of keysOf(tilesOf(entry, size))) tiles.getOrInsertComputed(key, () => new Set()).add(entry);
  }

  delete(entry: Entry): void {
    const size = tileSizeFor(entry), tiles = this.#layers.get(size);
    for (const key of keysOf(tilesOf(entry, size))) {
      if (tiles?.get(key)?.delete(entry) && tiles.get(key)!.size === 0) tiles.delete(key);
    }
  }

  /** One that has this column of blocks. */
  at(x: number, z: number): Entry | undefined {
    for (const [size, tiles] of this.#layers) {
      for (const entry of tiles.get(`${Math.floor(x / size)},${Math.floor(z / size)}`) ?? []) {
        if (x >= entry.x1 && x <= entry.x2 && z >= entry.z1 && z <= entry.z2) return entry;
      }
    }
  }

  touching(plot: Plot): Entry[] {
    const found = new Set<Entry>();
    for (const [size, tiles] of this.#layers) {
      const span = tilesOf(plot, size), isVast = longestSideOf(span) ** 2 > tiles.size;
      for (const key of isVast ? tiles.keys() : keysOf(span)) {
        for (const entry of tiles.get(key) ?? []) if (overlaps(entry, plot)) found.add(entry);
      }
    }
    return [...found];
  }
}
