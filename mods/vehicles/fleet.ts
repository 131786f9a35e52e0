import type { Mod, MovingGrid, Player } from "hewn";

export const TICK_SECONDS = 1 / 20;

/** What a vehicle does, over time. Each `yield` waits for the next tick. */
export type Script<Result = void> = Generator<void, Result, void>;

export interface Kind {
  /** Takes up what the grid's locals say that it is doing. So it serves after a restart too. */
  run(grid: MovingGrid): Script;
  /** Changes those locals, so that it comes to rest as terrain. */
  land(grid: MovingGrid): void;
}

/** Runs the scripts of the vehicles of all worlds. It listens to ticks only while there are any. */
export class Fleet {
  readonly #mod: Mod;
  readonly #kinds = new Map<string, Kind>();
  readonly #scripts = new Map<MovingGrid, Script>();
  #stopTicking?: () => void;

  constructor(mod: Mod) {
    this.#mod = mod;
    mod.on("worldOpened", () => this.all.forEach((grid) => this.wake(grid)));
  }

  get all(): MovingGrid[] {
    return this.#mod.worlds.all.flatMap(({ grids }) => grids).filter(({ locals }) => this.#kinds.has(locals.vehicle));
  }

  /** A grid is of that kind if its `locals.vehicle` is the name. */
  define(name: string, kind: Kind): void {
    this.#kinds.set(name, kind);
  }

  /** Starts its script, unless that runs. */
  wake(grid: MovingGrid): void {
    if (!this.#scripts.has(grid)) this.#scripts.set(grid, this.#kinds.get(grid.locals.vehicle)!.run(grid));
    this.#stopTicking ??= this.#mod.on("tick", () => this.#advance());
  }

  land(grid: MovingGrid): void {
    this.#kinds.get(grid.locals.vehicle)!.land(grid);
    this.wake(grid);
  }

  /** Tells those who are on it, and the one who last worked it. */
  tell(grid: MovingGrid, text: string): void {
    const hears = (player: Player): boolean => player.riding?.id === grid.id || player.name === grid.locals.user;
    for (const player of this.#mod.players.filter(hears)) player.tell(text);
  }

  #advance(): void {
    for (const [grid, script] of this.#scripts) {
      if ((grid.exists ? script.next() : script.return()).done) this.#scripts.delete(grid);
    }
    if (this.#scripts.size > 0) return;
    this.#stopTicking?.();
    this.#stopTicking = undefined;
  }
}
