import { AIR, UNKNOWN } from "../../../common/voxel/blocks.ts";
import { type Address, chunkAt, forEachRow, type Vec3 } from "../../../common/voxel/coordinates.ts";
import { type BlockBox, isInBox } from "../../../common/voxel/moving_grid.ts";
import { type AreaChange, type BlockChange, type MovingGrid, Refusal } from "../../modding/api/mod.ts";
import type { Game, Registries } from "../game.ts";
import type { Cause } from "../situation.ts";
import type { Difference, Draw } from "./difference.ts";
import { unreadableError } from "./slots.ts";
import type { Space, World } from "./world.ts";

type Manner = Pick<BlockChange, "player" | "from"> & { isTrial?: boolean };

function stateAt(space: Space, x: number, y: number, z: number): number {
  const state = space.room === undefined ? space.terrain.stateAt(x, y, z) : stateOnGrid(space, { x, y, z });
  return state === UNKNOWN ? failAt(x, y, z) : state;
}

// These two are apart so that `stateAt` is short enough for V8 to inline.
function stateOnGrid({ room, terrain }: Space, block: Vec3): number {
  return isInBox(room!, block) ? terrain.get(block) : AIR;
}

function failAt(x: number, y: number, z: number): never {
  throw unreadableError(chunkAt({ x, y, z }));
}

/** Every change of blocks goes through here, so that mods can veto it, the journal has its cause, and blocks react. */
export class Editor {
  readonly #game: () => Game;
  readonly #registries: Registries;

  constructor(game: () => Game, registries: Registries) {
    this.#game = game;
    this.#registries = registries;
  }

  get(space: Space, { x, y, z }: Vec3): string {
    return this.idAt(space, x, y, z);
  }

  /** `get`, for hot loops. */
  idAt(space: Space, x: number, y: number, z: number): string {
    return this.#registries.blocks.idOf(stateAt(space, x, y, z));
  }

  /** Returns the reason if it is vetoed. `via` is the mod or the command, or "" by hand. A trial only asks. */
  set(space: Space, { x, y, z }: Vec3, id: string, via: string, manner?: Manner): string | undefined {
    return this.setAt(space, x, y, z, id, via, manner);
  }

  /** `set`, for hot loops. */
  setAt(space: Space, x: number, y: number, z: number, id: string, via: string, manner?: Manner): string | undefined {
    const { blocks, events, situations } = this.#registries, { room, world } = space;
    if (situations.current.world !== world.id) return this.#setFromAfar(space, { x, y, z }, id, via, manner);
    const state = blocks.stateOf(id), old = stateAt(space, x, y, z);
    const before = blocks.idOf(old), after = blocks.idOf(state);
    if (old === state) return undefined;
    if (room && !isInBox(room, { x, y, z })) return "It cannot grow any farther while it moves.";
    const { deeds, grids, wakes } = this.#game(), isTraced = !!(situations.current.by || manner?.from);

    const question = room ? "gridBlockChanging" : "blockChanging";
    const asked = events.audienceOf(question, before, after, isTraced);
    const veto = asked.length > 0
      ? events.ask(question, this.#eventOf(space, { x, y, z }, before, after, manner), asked)
      : undefined;
    if (veto !== undefined || manner?.isTrial) return veto;
    if (room && !grids.find(space.id)) return "There is no such grid.";

    space.terrain.set(x, y, z, state, deeds.causeOf(via));
    if (!room) wakes.around(world, x, y, z);
    const news = room ? "gridBlockChanged" : "blockChanged", told = events.audienceOf(news, before, after, isTraced);
    if (told.length > 0) events.emit(news, this.#eventOf(space, { x, y, z }, before, after, manner), told);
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
    return space.terrain.draft(chunk, draw);
  }

  /** Makes drafted changes, without asking. */
  apply(space: Space, drafts: Difference[], kind: AreaChange["kind"], cause: Cause): void {
    const { events, situations } = this.#registries, changes = drafts.filter(({ count }) => count > 0);
    for (const draft of changes) space.terrain.apply(draft, cause);
    for (const draft of space.room ? [] : changes) {
      const { box } = draft;
      this.#game().wakes.across(space.world, draft);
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

  /** Apart from `setAt`, which would otherwise allocate a closure's scope with every call. */
  #setFromAfar(space: Space, block: Vec3, id: string, via: string, manner?: Manner): string | undefined {
    return this.#registries.situations.within(space.world.id, () => this.set(space, block, id, via, manner));
  }

  #eventOf(space: Space, { x, y, z }: Vec3, before: string, after: string, manner?: Manner): BlockChange {
    const { by } = this.#registries.situations.current;
    const change = { x, y, z, before, after, player: manner?.player, from: manner?.from, by };
    if (!space.room) return change;
    const grid = (): MovingGrid => this.#game().apis.grid(space);
    return Object.defineProperty(change, "grid", { get: grid, enumerable: true });
  }
}
