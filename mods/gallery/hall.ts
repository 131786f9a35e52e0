import type { Mod, Vetoable, World } from "hewn";
import { buildHall } from "./architecture.ts";
import { furnishings } from "./furnishing.ts";

/** No list of steps is this long, so a hall stays built when a later version has more of them. */
const BUILT = 1000;

interface Site {
  world: string;
  /** How many steps of the work are done, so that it can go on after a restart. */
  done: number;
}

/** The hall has a world of its own, which is made on the first visit. Only admins can change anything there. */
export class Hall {
  readonly #mod: Mod;
  readonly #steps: (() => void)[];
  #site?: Site;
  readonly #waiting: ((world: World) => void)[] = [];

  constructor(mod: Mod) {
    this.#mod = mod;
    this.#steps = [() => buildHall(mod.world), ...furnishings(mod)];
    this.#site = mod.storage.get<Site>("site");
    const guard = (isAllowed: boolean, veto: Vetoable["veto"]): void => {
      if (!isAllowed && this.isIn(mod.world)) veto("The gallery is only for looking at.");
    };
    mod.on("blockChanging", ({ by, from, veto }) => guard(by?.isAdmin ?? !from, veto), { traced: true });
    mod.on("areaChanging", ({ by, veto }) => guard(by?.isAdmin ?? true, veto));
    mod.on("using", ({ player, hit, veto }) => guard(player.isAdmin || !!hit.object, veto));
  }

  isIn(world: World): boolean {
    return world.name === this.#site?.world;
  }

  /** Calls back once the hall stands. It is a `Refusal` if the server can have no more worlds. */
  open(then: (world: World) => void): void {
    const mod = this.#mod, site = this.#site ?? this.#found(), world = mod.worlds.get(site.world);
    if (site.done === BUILT) return then(world);
    if (this.#waiting.push(then) > 1) return;
    // What is done in a tick is nobody's deed, so the first visitor's `undo` or `rollback` cannot take the hall away.
    const stop = mod.on("tick", () => {
      if (world.builds.length > 0) return;
      // The count goes first, so that a step that fails is not tried again in every tick.
      const step = this.#steps[site.done], isOver = site.done >= this.#steps.length;
      mod.storage.set("site", Object.assign(site, { done: isOver ? BUILT : site.done + 1 }));
      if (!isOver) return world.run(step);
      stop();
      this.#waiting.splice(0).forEach((then) => then(world));
    });
  }

  /** A world that somebody has named "gallery" is theirs. */
  #found(): Site {
    const { worlds, storage } = this.#mod;
    let name = "gallery";
    for (let i = 2; worlds.all.some((world) => world.name === name); i++) name = `gallery${i}`;
    worlds.create(name, { generator: "base:flat" });
    storage.set("site", this.#site = { world: name, done: 0 });
    return this.#site;
  }
}
