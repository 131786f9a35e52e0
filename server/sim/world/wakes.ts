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
  WORLD_LIMIT,
} from "../../../common/voxel/coordinates.ts";
import type { HostAccess, Save } from "../frames.ts";
import type { Game, Registries } from "../game.ts";
import { ticksOf } from "./behaviors.ts";
import type { Difference } from "./difference.ts";
import type { World } from "./world.ts";

/** No mod has this name. */
const STORAGE = "#wakes";
const MOST_WAITING = 262_144;
const UPDATES_PER_TICK = 1024;
const BUDGET_MS = 10;
const WARNING_TICKS = 1200;
/** To the six cells beside one, within a chunk. */
const STRIDES = [1, -1, 1024, -1024, 32, -32];
const ALL_SIDES = 63;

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
    if (isInWorld(block)) this.#wakeAt(world, block.x, block.y, block.z);
  }

  around(world: World, { x, y, z }: Vec3): void {
    this.#wakeAt(world, x, y, z);
    if (x < WORLD_LIMIT) this.#wakeAt(world, x + 1, y, z);
    if (x > -WORLD_LIMIT) this.#wakeAt(world, x - 1, y, z);
    if (y < WORLD_LIMIT) this.#wakeAt(world, x, y + 1, z);
    if (y > -WORLD_LIMIT) this.#wakeAt(world, x, y - 1, z);
    if (z < WORLD_LIMIT) this.#wakeAt(world, x, y, z + 1);
    if (z > -WORLD_LIMIT) this.#wakeAt(world, x, y, z - 1);
  }

  /** After many cells of a chunk have changed. Only where something is open to something else can anything follow. */
  across(world: World, { chunk, after, changes }: Difference): void {
    const { behaviors: { delays }, blocks: { solids } } = this.#registries, { terrain } = world, name = this.#blamed;
    const corner = blockOfCell(chunk, 0), isCalm = !holdsAny(after, delays);
    // In a chunk with nothing to wake, only its borders with chunks that may have something matter. A bit for each side.
    let unseen = isCalm ? ALL_SIDES : 0, restless = ALL_SIDES;
    const look = (cell: number, side: number, state: number): void => {
      const { x: dx, y: dy, z: dz } = FACINGS[side], isBeyond = edgesOf(cell) >> side & 1;
      const x = corner.x + (cell & 31) + dx, y = corner.y + (cell >> 10) + dy, z = corner.z + (cell >> 5 & 31) + dz;
      const isOutside = isBeyond && Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) > WORLD_LIMIT;
      if (unseen >> side & 1 && !isOutside) {
        unseen ^= 1 << side;
        if (!terrain.mayHold(chunkAt({ x, y, z }), delays)) restless ^= 1 << side;
      }
      const other = isOutside ? UNKNOWN : isBeyond ? terrain.stateAt(x, y, z) : after[cell + STRIDES[side]];
      if (other === state) return;
      if (delays[state] && !solids[other]) this.#add(chunk, cell, delays[state], name);
      if (!delays[other] || (solids[other] && solids[state])) return;
      if (isBeyond) this.#wakeAt(world, x, y, z);
      else this.#add(chunk, cell + STRIDES[side], delays[other], name);
    };
    changes.forEachRun((first, end, before, state) => {
      if (delays[state] === 0 && solids[state] && solids[before]) return;
      for (let cell = first; cell < end && restless !== 0; cell++) {
        const sides = isCalm ? edgesOf(cell) & restless : ALL_SIDES;
        for (let side = 0; sides >> side !== 0; side++) if (sides >> side & 1) look(cell, side, state);
      }
    });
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

  #wakeAt(world: World, x: number, y: number, z: number): void {
    const delay = this.#registries.behaviors.delays[world.terrain.stateAt(x, y, z)];
    if (delay !== 0) this.#add(chunkAt({ x, y, z }, world.id), cellIndex(x, y, z), delay, this.#blamed);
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

function holdsAny(cells: Uint16Array, table: Uint16Array): boolean {
  for (let cell = 0; cell < cells.length; cell++) if (table[cells[cell]] !== 0) return true;
  return false;
}
