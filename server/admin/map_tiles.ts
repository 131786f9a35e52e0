import { setTimeout as sleep } from "node:timers/promises";
import { TILE_SIZE, type TilePlace } from "../../common/net/admin_status.ts";
import { AIR } from "../../common/voxel/blocks.ts";
import { CHUNK_CELLS, CHUNK_SIZE } from "../../common/voxel/coordinates.ts";
import type { WorldStore } from "../store/store.ts";
import { DEEP, MapColumn } from "./map_column.ts";
import type { MapPalette } from "./map_palette.ts";

const COLUMNS = TILE_SIZE / CHUNK_SIZE;
export const MOST_WAITING_TILES = 16;
/** Of one column, from its top. */
const MOST_CHUNKS = 128;
/** Ticks share this thread. So the map works for about this long, and then rests for longer than it worked. */
const SLICE_MS = 2;
const REST_FACTOR = 2;

/** Slopes that face north are lit, and high land is a little lighter than low. */
function brightnessOf(height: number, northHeight: number): number {
  return 1 + 0.3 * Math.tanh((height - northHeight) / 2.5) + 0.12 * Math.tanh(height / 96);
}

function paint(
  column: MapColumn,
  north: MapColumn,
  { colors }: MapPalette,
  pixels: Uint8ClampedArray,
  start: number,
): void {
  const { ground, heights, liquid, depths } = column;
  for (let z = 0, at = 0; z < CHUNK_SIZE; z++) {
    for (let x = 0; x < CHUNK_SIZE; x++, at++) {
      if (ground[at] === AIR && liquid[at] === AIR) continue;
      const beside = z > 0 ? column : north, besideAt = at - CHUNK_SIZE & CHUNK_SIZE ** 2 - 1;
      const light = brightnessOf(heights[at], beside.ground[besideAt] === AIR ? heights[at] : beside.heights[besideAt]);
      const depth = depths[at] / DEEP, murk = ground[at] === AIR ? 1 : depth && 0.55 + 0.45 * depth;
      const pixel = 4 * (start + x + z * TILE_SIZE);
      for (let channel = 0, shift = 16; channel < 3; channel++, shift -= 8) {
        pixels[pixel + channel] = (colors[ground[at]] >> shift & 255) * light * (1 - murk) +
          (colors[liquid[at]] >> shift & 255) * (1 - 0.25 * depth) * murk;
      }
      pixels[pixel + 3] = 255;
    }
  }
}

/** Draws tiles of the map, one at a time. It only reads the store, so it makes no land and costs the sim nothing. */
export class MapTiles {
  readonly #store: Pick<WorldStore, "readColumn" | "readChunk">;
  readonly #states = new Uint16Array(CHUNK_CELLS);
  #last: Promise<unknown> = Promise.resolve();
  #waiting = 0;
  #restedAt = 0;

  constructor(store: Pick<WorldStore, "readColumn" | "readChunk">) {
    this.#store = store;
  }

  get isBusy(): boolean {
    return this.#waiting >= MOST_WAITING_TILES;
  }

  /** Red, green, blue and alpha, in rows from the north. Undefined if nothing is stored there. */
  draw(place: TilePlace, palette: MapPalette): Promise<Uint8ClampedArray<ArrayBuffer> | undefined> {
    const drawing = this.#last.then(() => this.#draw(place, palette)).finally(() => this.#waiting--);
    this.#waiting++;
    this.#last = drawing.catch(() => {});
    return drawing;
  }

  async #draw([grid, x, z]: TilePlace, palette: MapPalette): Promise<Uint8ClampedArray<ArrayBuffer> | undefined> {
    const pixels = new Uint8ClampedArray(4 * TILE_SIZE ** 2);
    let hasLand = false;
    await sleep(1);
    this.#restedAt = performance.now();
    for (let i = 0; i < COLUMNS; i++) {
      let north = await this.#read(grid, x * COLUMNS + i, z * COLUMNS - 1, palette);
      for (let j = 0; j < COLUMNS; j++) {
        const column = await this.#read(grid, x * COLUMNS + i, z * COLUMNS + j, palette);
        if (column) paint(column, north ?? new MapColumn(), palette, pixels, (i + j * TILE_SIZE) * CHUNK_SIZE);
        hasLand ||= !!column;
        north = column;
      }
    }
    return hasLand ? pixels : undefined;
  }

  async #read(grid: number, x: number, z: number, palette: MapPalette): Promise<MapColumn | undefined> {
    let column: MapColumn | undefined;
    for (const y of (await this.#store.readColumn({ grid, x, z })).slice(0, MOST_CHUNKS)) {
      const workedMs = performance.now() - this.#restedAt;
      if (workedMs > SLICE_MS) {
        await sleep(Math.min(workedMs * REST_FACTOR, 50));
        this.#restedAt = performance.now();
      }
      column ??= new MapColumn();
      column.add(y, await this.#store.readChunk({ grid, x, y, z }), palette, this.#states);
      if (column.isCovered) break;
    }
    return column;
  }
}
