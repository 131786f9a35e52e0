import {
  type Columns,
  decodeTile,
  encodeTile,
  Plane,
  type Tile,
  TILE_COLUMNS,
  TILE_SIDE,
  tileAround,
  tileKey,
} from "../../../common/far/tile.ts";
import type { HostAccess, Save } from "../frames.ts";

/** As the height of a column's ground: nobody has built there. */
const ABSENT = 32767;

/** The columns of far land where people have built, at each level. They lie over the generator's sketch. */
export class Patches {
  readonly #host: HostAccess;
  readonly #unsaved = new Map<string, Columns>();

  constructor(host: HostAccess) {
    this.#host = host;
  }

  /** Returns the sketch, changed. */
  apply(world: number, tile: Tile, sketch: Columns): Columns {
    const patch = this.#read(keyOf(world, tile));
    for (let column = 0; patch && column < TILE_COLUMNS; column++) {
      if (patch[column] === ABSENT) continue;
      for (let at = column; at < Plane.end; at += TILE_COLUMNS) sketch[at] = patch[at];
    }
    return sketch;
  }

  /** Takes what `surveyColumns` gives for a column of chunks. Returns the tiles that it has changed. */
  write(world: number, chunkX: number, chunkZ: number, levels: Columns[]): Tile[] {
    return levels.flatMap((columns, level) => {
      const tile = tileAround(level, chunkX, chunkZ), key = keyOf(world, tile), size = TILE_SIDE >> level;
      const patch = this.#read(key) ?? new Int16Array(Plane.end).fill(ABSENT, 0, TILE_COLUMNS);
      const first = (chunkX * size & 31) + TILE_SIDE * (chunkZ * size & 31);
      let hasChanged = false;
      for (let plane = 0; plane < Plane.end; plane += TILE_COLUMNS) {
        for (let i = 0; i < size * size; i++) {
          const at = plane + i % size + TILE_SIDE * Math.floor(i / size);
          hasChanged ||= patch[first + at] !== columns[at];
          patch[first + at] = columns[at];
        }
      }
      if (hasChanged) this.#unsaved.set(key, patch);
      return hasChanged ? [tile] : [];
    });
  }

  finishTick(save: Save): void {
    for (const [key, patch] of this.#unsaved) save.blobs.push({ key, data: encodeTile(patch) });
    this.#unsaved.clear();
  }

  #read(key: string): Columns | undefined {
    if (this.#unsaved.has(key)) return this.#unsaved.get(key);
    const data = this.#host.readBlob(key);
    try {
      return data && decodeTile(data);
    } catch (error) {
      this.#host.log("error", `The far view "${key}" of builds cannot be read: ${(error as Error).message}.`);
    }
  }
}

function keyOf(world: number, tile: Tile): string {
  return `#far:${world}:${tileKey(tile)}`;
}
