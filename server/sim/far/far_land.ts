import { surveyColumns } from "../../../common/core/far.ts";
import {
  type Columns,
  encodeTile,
  FIRST_LEVEL,
  MAX_FAR_HEIGHT,
  Plane,
  type Tile,
  TILE_SIDE,
  tileAround,
  tileKey,
} from "../../../common/far/tile.ts";
import { CHUNK_SIZE, chunkOf } from "../../../common/voxel/coordinates.ts";
import type { HostAccess, TileAddress } from "../frames.ts";
import type { Outbox } from "../outbox.ts";
import type { Worlds } from "../world/worlds.ts";
import { BuildingSites, type Site } from "./building_sites.ts";
import { Patches } from "./patches.ts";

const SERVING_MS = 6, SURVEYING_MS = 1;
const MOST_REMEMBERED = 4096;
/** How far above and below the natural ground a change can show from afar. */
const HIGHEST_BUILD = 1024, DEEPEST_PIT = 64;
/** The real land may lie this far from its sketch. */
const LEEWAY = 8;
const NO_LAND = new Uint8Array();

/** Within a column of chunks: the lowest ground, the highest point, and whether any ground is missing. Without land, both are 0. */
function extentOf(columns: Columns, { x, z }: Site): { floor: number; peak: number; hasVoid: boolean } {
  const size = TILE_SIDE >> FIRST_LEVEL, first = (x * size & 31) + TILE_SIDE * (z * size & 31), heights: number[] = [];
  let hasVoid = false;
  for (let i = 0; i < size * size; i++) {
    const column = first + i % size + TILE_SIDE * Math.floor(i / size);
    hasVoid ||= !columns[Plane.top + column];
    heights.push(columns[Plane.ground + column]);
    if (columns[Plane.cover + column]) heights.push(columns[Plane.coverTop + column]);
  }
  return { floor: Math.min(...heights), peak: Math.max(...heights), hasVoid };
}

/** Makes the tiles that players see beyond their chunks: a generator's sketch, with what has been built on it. */
export class FarLand {
  /** For this tick, the most wanted first. */
  wanted: TileAddress[] = [];
  #waiting: TileAddress[] = [];
  readonly #worlds: Worlds;
  readonly #host: HostAccess;
  readonly #outbox: Outbox;
  readonly #patches: Patches;
  readonly #sites: BuildingSites;
  /** The oldest first. */
  readonly #made = new Map<string, Uint8Array>();

  constructor(properties: Record<string, string>, worlds: Worlds, host: HostAccess, outbox: Outbox) {
    this.#worlds = worlds;
    this.#host = host;
    this.#outbox = outbox;
    this.#patches = new Patches(host);
    this.#sites = new BuildingSites(properties);
  }

  /** Looks at places where people have built, until a deadline. */
  survey(deadline: number): void {
    for (let site; performance.now() < deadline && (site = this.#sites.take());) this.#survey(site);
    this.#patches.finishTick(this.#outbox.save);
  }

  /** Makes the tiles that the last tick had no time for, until a deadline, so that the next has them at hand. */
  prepare(deadline: number): void {
    for (let tile; performance.now() < deadline && (tile = this.#waiting.shift());) this.#dataOf(tile);
  }

  /** Call it once the tick's journal is complete. Unless it `surveys`, it saves nothing of its own accord. */
  finishTick(surveys: boolean, servingMs: number): void {
    const { save, news } = this.#outbox;
    for (const entry of save.journal) {
      if (this.#worlds.find(entry.chunk.grid)?.generation?.canSketch) this.#sites.note(entry);
    }
    if (surveys) this.survey(performance.now() + SURVEYING_MS);
    const deadline = performance.now() + Math.min(servingMs, SERVING_MS);
    for (let tile; (tile = this.wanted.shift());) {
      news.tiles.push({ tile, data: this.#dataOf(tile) });
      if (performance.now() > deadline) break;
    }
    this.#waiting = this.wanted.splice(0);
    this.#sites.finishTick(save);
    news.hasChores = this.#sites.isDue || this.#waiting.length > 0;
  }

  #dataOf(tile: TileAddress): Uint8Array {
    const key = keyOf(tile.grid, tile), known = this.#made.get(key);
    const sketch = known ? undefined : this.#sketch(tile.grid, tile);
    if (!sketch) return known ?? NO_LAND;
    const data = encodeTile(this.#patches.apply(tile.grid, tile, sketch));
    if (this.#made.set(key, data).size > MOST_REMEMBERED) this.#made.delete(this.#made.keys().next().value!);
    return data;
  }

  /** A generator that fails at it still makes the land that is near. */
  #sketch(world: number, tile: Tile): Columns | undefined {
    try {
      return this.#worlds.find(world)?.generation?.sketch(tile);
    } catch (error) {
      this.#host.log("error", `There is no far land: ${(error as Error).message}`);
    }
  }

  #survey(site: Site): void {
    const world = this.#worlds.find(site.world), { x, z } = site, tile = tileAround(FIRST_LEVEL, x, z);
    const natural = this.#sketch(site.world, tile);
    if (!world || !natural) return;
    const wild = extentOf(natural, site), ceiling = chunkOf(wild.peak + HIGHEST_BUILD);
    const built = extentOf(this.#patches.apply(world.id, tile, natural.slice()), site);
    if (site.low > ceiling || !built.hasVoid && site.high < chunkOf(built.floor - 1)) return;
    const bottom = chunkOf(
      Math.max(Math.min(site.low * CHUNK_SIZE, built.floor, wild.floor) - LEEWAY, wild.floor - DEEPEST_PIT),
    );
    const top = Math.min(Math.max(site.high, chunkOf(Math.max(built.peak, wild.peak) + LEEWAY)), ceiling);
    for (let y = bottom; y <= top; y++) world.terrain.load({ x, y, z });
    const span = { low: bottom * CHUNK_SIZE, high: Math.min((top + 1) * CHUNK_SIZE, MAX_FAR_HEIGHT) };
    for (const changed of this.#patches.write(world.id, x, z, surveyColumns(world.terrain.grid, x, z, span, natural))) {
      this.#made.delete(keyOf(world.id, changed));
      this.#outbox.news.outdatedTiles.push({ grid: world.id, ...changed });
    }
  }
}

function keyOf(world: number, tile: Tile): string {
  return `${world}:${tileKey(tile)}`;
}
