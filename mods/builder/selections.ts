import { type Blueprint, type Mod, type Player, Refusal, type Vec3 } from "hewn";

/** Until it has a second corner, it is one block. */
interface Selection {
  from: Vec3;
  to?: Vec3;
  /** Its name. The default is the first. */
  world?: string;
}

export function describe({ from, to = from }: Selection): string {
  return (["x", "y", "z"] as const).map((axis) => Math.abs(to[axis] - from[axis]) + 1).join(" × ");
}

/** Turns the engine's complaint of a size or a place into an answer for the player. */
export function refusingExcess<Value>(action: () => Value): Value {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof Error) || error.name !== "RangeError") throw error;
    throw new Refusal(`${error.message[0].toUpperCase()}${error.message.slice(1)}.`);
  }
}

/** The box of blocks that each player has chosen. It is saved, and is shown to them as an outline. */
export class Selections {
  readonly #mod: Mod;

  constructor(mod: Mod) {
    this.#mod = mod;
    mod.on("playerJoined", ({ player }) => this.#show(player));
    mod.on("worldOpened", () => mod.players.forEach((player) => this.#show(player)));
    mod.on("playerArrived", ({ player }) => this.#show(player));
  }

  /** It counts only in the world where it was made. */
  get(player: Player): Selection | undefined {
    const selection = this.#mod.storage.get<Selection>(`selection:${player.name}`);
    return (selection?.world ?? this.#mod.worlds.all[0].name) === player.world.name ? selection : undefined;
  }

  demand(player: Player): { from: Vec3; to: Vec3 } {
    const selection = this.get(player);
    if (!selection) throw new Refusal("Select something first, with the selector from the inventory, or with /select.");
    return { from: selection.from, to: selection.to ?? selection.from };
  }

  set(player: Player, selection: Selection | undefined): void {
    refusingExcess(() => this.#show(player, selection ?? null));
    if (selection) this.#mod.storage.set(`selection:${player.name}`, { ...selection, world: player.world.name });
    else this.#mod.storage.delete(`selection:${player.name}`);
  }

  /** Refuses if there is none, or nothing in it. */
  copy(player: Player): Blueprint {
    const { from, to } = this.demand(player), blueprint = refusingExcess(() => player.world.copy(from, to));
    if (blueprint.size.x === 0) throw new Refusal("There is only air in the selection.");
    return blueprint;
  }

  #show(player: Player, selection: Selection | null | undefined = this.get(player)): void {
    player.outline("selection", selection ? { from: selection.from, to: selection.to ?? selection.from } : undefined);
  }
}
