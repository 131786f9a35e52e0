import type * as api from "../../modding/api/mod.ts";
import type { MovingGrid } from "../grids/moving_grid.ts";
import type { Space } from "../world/world.ts";
import { createGridApi } from "./grid_api.ts";
import type { ModSurroundings } from "./mod_api.ts";
import { createWorldApi } from "./world_api.ts";

/** Worlds and moving grids as each mod sees them. A mod gets the same object each time, with its own block data. */
export class Apis {
  /** The mod that calls are put down to when none is running, as in a test. */
  fallback = "";
  readonly #surroundings: ModSurroundings;
  readonly #worlds = new Map<string, api.World>();
  readonly #ids = new WeakMap<api.World, number>();
  readonly #grids = new WeakMap<Space, Map<string, api.MovingGrid>>();

  constructor(surroundings: ModSurroundings) {
    this.#surroundings = surroundings;
  }

  world(id: number, mod: string = this.#running): api.World {
    return this.#worlds.getOrInsertComputed(`${id} ${mod}`, () => {
      const world = createWorldApi(id, mod, this.#surroundings);
      this.#ids.set(world, id);
      return world;
    });
  }

  idOf(world: api.World): number {
    const id = this.#ids.get(world);
    if (id === undefined) throw new TypeError(`${world} is not a world: get one from mod.worlds`);
    return id;
  }

  grid(grid: Space, mod: string = this.#running): api.MovingGrid {
    return this.#grids.getOrInsert(grid, new Map()).getOrInsertComputed(
      mod,
      () => createGridApi(grid as MovingGrid, mod, this.#surroundings),
    );
  }

  get #running(): string {
    return this.#surroundings.guard.current?.id ?? this.fallback;
  }
}
