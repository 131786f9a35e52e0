import { UNKNOWN } from "../../../common/voxel/blocks.ts";
import {
  type Address,
  blockOfCell,
  cellIndex,
  chunkAt,
  FACINGS,
  isInWorld,
  keyOf,
  type Vec3,
} from "../../../common/voxel/coordinates.ts";
import type { HostAccess, Save } from "../frames.ts";
import type { Game, Registries } from "../game.ts";
import { ticksOf } from "./behaviors.ts";
import type { World } from "./world.ts";

/** No mod has this name. */
const STORAGE = "#wakes";
const MOST_WAITING = 262_144;
const UPDATES_PER_TICK = 1024;
const BUDGET_MS = 10;
const WARNING_TICKS = 1200;
/** To the six cells beside one, within a chunk. */
const STRIDES = [1, -1, 1024, -1024, 32, -32];

/** The cells of one chunk that wait, each with the name of the player to blame, or "". */
interface Waiting {
  chunk: Address;
  cells: Map<number, string>;
}

/** The blocks that wait for their `update`. All else costs nothing. They are saved, so a flow goes on after a restart. */
export class Wakes {
  readonly #game: () => Game;
  readonly #registries: Registries;
  readonly #host: HostAccess;
  readonly #chunks = new Map<string, Waiting>();
  readonly #later = new Map<number, [Waiting, number][]>();
  readonly #unsaved = new Set<Waiting>();
  /** Those whose time has come, from `#next` on. */
  #due: [Waiting, number][] = [];
  #next = 0;
  #count = 0;
  #tick = 0;
  #nextWarning = 0;

  constructor(game: () => Game, registries: Registries, host: HostAccess) {
    this.#game = game;
    this.#registries = registries;
    this.#host = host;
    for (const [key, value] of host.readStorage(STORAGE)) {
      const [grid, x, y, z] = key.split(/[:,]/).map(Number);
      try {
        for (const [name, cells] of JSON.parse(value)) {
          for (const cell of cells) this.#add({ grid, x, y, z }, cell, 1, name);
        }
      } catch {
        host.log("warn", `The list of the blocks that were changing in chunk ${key} is damaged, so they rest.`);
      }
    }
  }

  wake(world: World, block: Vec3): void {
    const delay = isInWorld(block) && this.#registries.behaviors.delays[world.terrain.get(block)];
    if (delay) this.#add(chunkAt(block, world.id), cellIndex(block.x, block.y, block.z), delay, this.#blamed);
  }

  around(world: World, { x, y, z }: Vec3): void {
    this.wake(world, { x, y, z });
    for (const side of FACINGS) this.wake(world, { x: x + side.x, y: y + side.y, z: z + side.z });
  }

  /** After many cells of a chunk have changed. Only where something is open to something else can anything follow. */
  across(world: World, chunk: Address, before: Uint16Array, after: Uint16Array): void {
    const { behaviors: { delays }, blocks: { solids } } = this.#registries, name = this.#blamed;
    for (let cell = 0; cell < after.length; cell++) {
      const state = after[cell];
      if (state === before[cell] || (delays[state] === 0 && solids[state] && solids[before[cell]])) continue;
      const edges = edgesOf(cell);
      for (let side = 0; side < 6; side++) {
        const beyond = edges >> side & 1 ? besideOf(chunk, cell, side) : undefined;
        const other = beyond ? isInWorld(beyond) ? world.terrain.get(beyond) : UNKNOWN : after[cell + STRIDES[side]];
        if (other === state) continue;
        if (delays[state] && !solids[other]) this.#add(chunk, cell, delays[state], name);
        if (!delays[other] || (solids[other] && solids[state])) continue;
        if (beyond) this.wake(world, beyond);
        else this.#add(chunk, cell + STRIDES[side], delays[other], name);
      }
    }
  }

  /** What does not fit in the tick's budget goes first in the next. */
  advance(): void {
    const ripe = this.#later.get(++this.#tick), deadline = performance.now() + BUDGET_MS;
    this.#later.delete(this.#tick);
    if (ripe) [this.#due, this.#next] = [this.#due.slice(this.#next).concat(ripe), 0];
    const end = Math.min(this.#due.length, this.#next + UPDATES_PER_TICK);
    while (this.#next < end && performance.now() < deadline) this.#update(...this.#due[this.#next++]);
  }

  finishTick(save: Save): void {
    for (const { chunk, cells } of this.#unsaved) {
      const groups = [...Map.groupBy(cells.keys(), (cell) => cells.get(cell))];
      save.storage.push({
        mod: STORAGE,
        key: keyOf(chunk),
        value: cells.size > 0 ? JSON.stringify(groups) : undefined,
      });
      if (cells.size === 0) this.#chunks.delete(keyOf(chunk));
    }
    this.#unsaved.clear();
  }

  get #blamed(): string {
    return this.#registries.situations.current.by?.name ?? "";
  }

  #add(chunk: Address, cell: number, delay: number, name: string): void {
    if (this.#count >= MOST_WAITING) return;
    const waiting = this.#chunks.getOrInsertComputed(keyOf(chunk), () => ({ chunk, cells: new Map() }));
    if (waiting.cells.has(cell)) return;
    if (++this.#count === MOST_WAITING && this.#tick >= this.#nextWarning) {
      this.#nextWarning = this.#tick + WARNING_TICKS;
      this.#host.log("warn", `${MOST_WAITING} blocks are waiting to change, so further ones rest.`);
    }
    waiting.cells.set(cell, name);
    this.#unsaved.add(waiting);
    this.#later.getOrInsert(this.#tick + delay, []).push([waiting, cell]);
  }

  #update(waiting: Waiting, cell: number): void {
    const { behaviors, blocks, situations } = this.#registries, { worlds, guard } = this.#game();
    const name = waiting.cells.get(cell)!, { grid, x, y, z } = blockOfCell(waiting.chunk, cell);
    waiting.cells.delete(cell);
    this.#unsaved.add(waiting);
    this.#count--;
    const type = blocks.table.byState(worlds.find(grid)?.terrain.get({ x, y, z }) ?? UNKNOWN);
    situations.during({ world: grid, by: name ? { name, isAdmin: false } : undefined }, () => {
      for (const { author, update } of type ? behaviors.of(type.block.id) : []) {
        const outcome = update && guard.attempt(author, () => update({ x, y, z, id: type!.id }));
        if (outcome?.ok && typeof outcome.value === "number" && outcome.value >= 0) {
          this.#add(waiting.chunk, cell, ticksOf(outcome.value), name);
        }
      }
    });
  }
}

/** A bit for each of the `FACINGS` where a cell lies at the border of its chunk. */
function edgesOf(cell: number): number {
  const x = cell & 31, y = cell >> 10, z = cell >> 5 & 31;
  return +(x === 31) | +(x === 0) << 1 | +(y === 31) << 2 | +(y === 0) << 3 | +(z === 31) << 4 | +(z === 0) << 5;
}

function besideOf(chunk: Address, cell: number, side: number): Vec3 {
  const { x, y, z } = blockOfCell(chunk, cell);
  return { x: x + FACINGS[side].x, y: y + FACINGS[side].y, z: z + FACINGS[side].z };
}
