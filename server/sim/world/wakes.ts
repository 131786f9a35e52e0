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
/** As whole numbers, which the fields of a `Vec3` are not to the engine. */
const [STEPS_X, STEPS_Y, STEPS_Z] = (["x", "y", "z"] as const).map((axis) =>
  Int8Array.from(FACINGS, (side) => side[axis])
);
const ALL_SIDES = 63;

/** The cells of one chunk that wait, each with the name of the player to blame, or "". */
interface Waiting {
  chunk: Address;
  cells: Map<number, string>;
  isUnsaved: boolean;
}

/** Two lists side by side, which spares an object for each block. */
interface Queue {
  owners: Waiting[];
  cells: number[];
}

/** The blocks that wait for their `update`. All else costs nothing. They are saved, so a flow goes on after a restart. */
export class Wakes {
  readonly #game: () => Game;
  readonly #registries: Registries;
  readonly #host: HostAccess;
  readonly #chunks = new Map<string, Waiting>();
  readonly #later = new Map<number, Queue>();
  readonly #unsaved: Waiting[] = [];
  #recent?: Waiting;
  /** Those whose time has come, from `#next` of the first on. */
  readonly #due: Queue[] = [];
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

  around(world: World, x: number, y: number, z: number): void {
    const { delays } = this.#registries.behaviors, cells = world.terrain.plainCellsAt(x, y, z);
    const cell = cellIndex(x, y, z), unknown = cells ? edgesOf(cell) : ALL_SIDES;
    if (!cells || delays[cells[cell]] !== 0) this.#wakeAt(world, x, y, z);
    for (let side = 0; side < 6; side++) {
      if (unknown >> side & 1 || delays[cells![cell + STRIDES[side]]] !== 0) this.#wakeBeside(world, x, y, z, side);
    }
  }

  /** After many cells of a chunk have changed. Only where something is open to something else can anything follow. */
  across(world: World, { chunk, after, changes }: Difference): void {
    const { behaviors: { delays }, blocks: { solids } } = this.#registries, { terrain } = world, name = this.#blamed;
    const corner = blockOfCell(chunk, 0), isCalm = !holdsAny(after, delays);
    // In a chunk with nothing to wake, only its borders with chunks that may have something matter. A bit for each side.
    let unseen = isCalm ? ALL_SIDES : 0, restless = ALL_SIDES;
    const look = (cell: number, side: number, state: number): void => {
      const dx = STEPS_X[side], dy = STEPS_Y[side], dz = STEPS_Z[side], isBeyond = edgesOf(cell) >> side & 1;
      const x = corner.x + (cell & 31) + dx, y = corner.y + (cell >> 10) + dy, z = corner.z + (cell >> 5 & 31) + dz;
      const isOutside = isBeyond && !isWithinLimit(x, y, z);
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
    if (ripe) this.#due.push(ripe);
    for (let left = UPDATES_PER_TICK; left > 0 && this.#due.length > 0 && performance.now() < deadline; left--) {
      const { owners, cells } = this.#due[0], next = this.#next++;
      if (this.#next === cells.length) {
        this.#due.shift();
        this.#next = 0;
      }
      this.#update(owners[next], cells[next]);
    }
  }

  finishTick(save: Save): void {
    for (const waiting of this.#unsaved.splice(0)) {
      const key = keyOf(waiting.chunk), isEmpty = waiting.cells.size === 0;
      save.storage.push({ mod: STORAGE, key, value: isEmpty ? undefined : JSON.stringify(byName(waiting.cells)) });
      if (isEmpty) this.#chunks.delete(key);
      waiting.isUnsaved = false;
    }
    this.#recent = undefined;
  }

  get #blamed(): string {
    return this.#registries.situations.current.by?.name ?? "";
  }

  #wakeBeside(world: World, x: number, y: number, z: number, side: number): void {
    const dx = STEPS_X[side], dy = STEPS_Y[side], dz = STEPS_Z[side];
    if (isWithinLimit(x + dx, y + dy, z + dz)) this.#wakeAt(world, x + dx, y + dy, z + dz);
  }

  #wakeAt(world: World, x: number, y: number, z: number): void {
    const delay = this.#registries.behaviors.delays[world.terrain.stateAt(x, y, z)];
    if (delay === 0) return;
    this.#add({ grid: world.id, x: x >> 5, y: y >> 5, z: z >> 5 }, cellIndex(x, y, z), delay, this.#blamed);
  }

  #add(chunk: Address, cell: number, delay: number, name: string): void {
    if (this.#count >= MOST_WAITING) return;
    const waiting = this.#waitingIn(chunk);
    if (waiting.cells.has(cell)) return;
    if (++this.#count === MOST_WAITING && this.#tick >= this.#nextWarning) {
      this.#nextWarning = this.#tick + WARNING_TICKS;
      this.#host.log("warn", `${MOST_WAITING} blocks are waiting to change, so further ones rest.`);
    }
    waiting.cells.set(cell, name);
    this.#touch(waiting);
    const queue = this.#later.getOrInsertComputed(this.#tick + delay, newQueue);
    queue.owners.push(waiting);
    queue.cells.push(cell);
  }

  #waitingIn({ grid, x, y, z }: Address): Waiting {
    const last = this.#recent?.chunk;
    if (last?.grid === grid && last.x === x && last.y === y && last.z === z) return this.#recent!;
    const chunk = { grid, x, y, z }, key = keyOf(chunk);
    return this.#recent = this.#chunks.get(key) ??
      this.#chunks.getOrInsert(key, { chunk, cells: new Map(), isUnsaved: false });
  }

  #touch(waiting: Waiting): void {
    if (!waiting.isUnsaved) this.#unsaved.push(waiting);
    waiting.isUnsaved = true;
  }

  #update(waiting: Waiting, cell: number): void {
    const { behaviors, blocks, situations } = this.#registries, { worlds, guard } = this.#game();
    const name = waiting.cells.get(cell)!, { grid, x, y, z } = blockOfCell(waiting.chunk, cell);
    waiting.cells.delete(cell);
    this.#touch(waiting);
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

function isWithinLimit(x: number, y: number, z: number): boolean {
  return Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) <= WORLD_LIMIT;
}

function newQueue(): Queue {
  return { owners: [], cells: [] };
}

function byName(cells: Waiting["cells"]): [string, number[]][] {
  const groups = new Map<string, number[]>();
  let last: string | undefined, group: number[] = [];
  cells.forEach((name, cell) => {
    if (name !== last) group = groups.getOrInsert(last = name, []);
    group.push(cell);
  });
  return [...groups];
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
