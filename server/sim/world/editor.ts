import { AIR, UNKNOWN } from "../../../common/voxel/blocks.ts";
import { type Address, blockOfCell, chunkAt, forEachRow, type Vec3 } from "../../../common/voxel/coordinates.ts";
import { type BlockBox, isInBox } from "../../../common/voxel/moving_grid.ts";
import { type AreaChange, type BlockChange, type MovingGrid, Refusal } from "../../modding/api/mod.ts";
import type { Game, Registries } from "../game.ts";
import type { Cause } from "../situation.ts";
import { unreadableError } from "./terrain.ts";
import type { Space, World } from "./world.ts";

/** Changes a copy of a chunk's cells. */
export type Draw = (cells: Uint16Array) => void;

/** What a drawing would change. */
export interface Difference {
  chunk: Address;
  before: Uint16Array;
  after: Uint16Array;
  count: number;
  box: BlockBox;
}

function compare(chunk: Address, before: Uint16Array, after: Uint16Array): Difference {
  let count = 0, xs = 0, ys = 0, zs = 0;
  for (let cell = 0; cell < after.length; cell++) {
    if (before[cell] === after[cell]) continue;
    count++;
    xs |= 1 << (cell & 31);
    ys |= 1 << (cell >> 10);
    zs |= 1 << (cell >> 5 & 31);
  }
  const { x, y, z } = blockOfCell(chunk, 0), highest = (bits: number): number => 31 - Math.clz32(bits);
  const corner = (of: (bits: number) => number): Vec3 => ({ x: x + of(xs), y: y + of(ys), z: z + of(zs) });
  return { chunk, before, after, count, box: { low: corner((bits) => highest(bits & -bits)), high: corner(highest) } };
}

/** Every change of blocks goes through here, so that mods can veto it, the journal has its cause, and blocks react. */
export class Editor {
  readonly #game: () => Game;
  readonly #registries: Registries;

  constructor(game: () => Game, registries: Registries) {
    this.#game = game;
    this.#registries = registries;
  }

  get(space: Space, block: Vec3): string {
    const state = space.room && !isInBox(space.room, block) ? AIR : space.terrain.get(block);
    if (state === UNKNOWN) throw unreadableError(chunkAt(block));
    return this.#registries.blocks.idOf(state);
  }

  /** Returns the reason if it is vetoed. `via` is the mod or the command, or "" by hand. A trial only asks. */
  set(
    space: Space,
    block: Vec3,
    id: string,
    via: string,
    more?: Pick<BlockChange, "player" | "from"> & { isTrial?: boolean },
  ): string | undefined {
    const { blocks, events, situations } = this.#registries, { apis, deeds, wakes } = this.#game(), { x, y, z } = block;
    const state = blocks.stateOf(id), before = this.get(space, block), after = blocks.idOf(state);
    if (before === after) return undefined;
    if (space.room && !isInBox(space.room, block)) return "It cannot grow any farther while it moves.";
    const change = { x, y, z, before, after, player: more?.player, from: more?.from, by: situations.current.by };
    const onGrid = space.room && {
      ...change,
      get grid(): MovingGrid {
        return apis.grid(space);
      },
    };
    return situations.within(space.world.id, () => {
      const veto = onGrid ? events.ask("gridBlockChanging", onGrid) : events.ask("blockChanging", change);
      if (veto !== undefined || more?.isTrial) return veto;
      if (onGrid && !this.#game().grids.find(space.id)) return "There is no such grid.";
      space.terrain.set(block, state, deeds.causeOf(via));
      if (onGrid) return void events.emit("gridBlockChanged", onGrid);
      wakes.around(space.world, block);
      events.emit("blockChanged", change);
    });
  }

  /** The reason if a mod vetoes something in a box of the terrain. */
  ask(world: World, kind: AreaChange["kind"], { low, high }: BlockBox, moved?: Space): string | undefined {
    const { events, situations } = this.#registries, { apis } = this.#game();
    const change = {
      kind,
      low: { ...low },
      high: { ...high },
      by: situations.current.by,
      get grid(): MovingGrid | undefined {
        return moved && apis.grid(moved);
      },
    };
    return situations.within(world.id, () => events.ask("areaChanging", change));
  }

  /** The same, as a `Refusal`. */
  demand(world: World, kind: AreaChange["kind"], box: BlockBox): void {
    const veto = this.ask(world, kind, box);
    if (veto !== undefined) throw new Refusal(veto);
  }

  /** Changes nothing yet. */
  draft(space: Space, chunk: Address, draw: Draw): Difference {
    const before = space.terrain.cellsOf(chunk), after = before.slice();
    draw(after);
    return compare(chunk, before, after);
  }

  /** Makes drafted changes, without asking. */
  apply(space: Space, drafts: Difference[], kind: AreaChange["kind"], cause: Cause): void {
    const { events, situations } = this.#registries, changes = drafts.filter(({ count }) => count > 0);
    for (const { chunk, before, after } of changes) {
      // A handler may have changed the chunk since it was drafted.
      space.terrain.rewrite(chunk, cause, (cells) => {
        for (let cell = 0; cell < cells.length; cell++) if (before[cell] !== after[cell]) cells[cell] = after[cell];
      });
    }
    for (const { chunk, before, after, box } of space.room ? [] : changes) {
      this.#game().wakes.across(space.world, chunk, before, after);
      situations.within(space.world.id, () => events.emit("areaChanged", { kind, ...box, by: situations.current.by }));
    }
  }

  /** Returns how many blocks changed. If it throws, none did. */
  fill(world: World, { low, high }: BlockBox, id: string, via: string): number {
    const state = this.#registries.blocks.stateOf(id), chunks = world.terrain.chunksOf(low, high, "fill");
    this.demand(world, "build", { low, high });
    const drafts = chunks.map((chunk) =>
      this.draft(
        world,
        chunk,
        (cells) => forEachRow(chunk, low, high, (_x, _y, _z, start, end) => cells.fill(state, start, end)),
      )
    );
    const changed = drafts.reduce((sum, { count }) => sum + count, 0);
    if (changed > 0) this.apply(world, drafts, "build", this.#game().deeds.causeOf(via));
    return changed;
  }
}
