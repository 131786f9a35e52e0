import { type Blueprint, type BuildOptions, type Mod, type Player, Refusal, type Vec3 } from "hewn";
import { refusingExcess, type Selections } from "./selections.ts";

export const PERMISSION = "build";
const FASTEST_RATE = 1_000_000;

/** How a player's clipboard is to be laid down: mirrored along x, and then turned. */
interface Arrangement {
  turns: number;
  mirrored: boolean;
}

function sizeOf({ size: { x, y, z } }: Blueprint): string {
  return `${x} × ${y} × ${z}`;
}

/** What players do with selections and clipboards, by tool and by command alike. A method returns what to tell them. */
export class Workbench {
  readonly #mod: Mod;
  readonly #selections: Selections;

  constructor(mod: Mod, selections: Selections) {
    this.#mod = mod;
    this.#selections = selections;
    mod.permission(PERMISSION, { help: "Copy, cut, paste, fill and replace" });
  }

  optionsOf(player: Player): BuildOptions {
    return { player, rate: this.#mod.storage.get(`rate:${player.name}`) };
  }

  /** Call it when they have a new clipboard. */
  straighten(player: Player): void {
    this.#mod.storage.delete(`arrangement:${player.name}`);
  }

  copy(player: Player): string {
    this.#demand(player);
    player.clipboard = Object.assign(this.#selections.copy(player), { name: "Clipboard" });
    this.straighten(player);
    return `Copied ${sizeOf(player.clipboard)}.`;
  }

  /** The clipboard stays as it was if the blocks cannot be taken. */
  cut(player: Player): string {
    this.#demand(player);
    const blueprint = Object.assign(this.#selections.copy(player), { name: "Clipboard" });
    this.fill(player, "air");
    player.clipboard = blueprint;
    this.straighten(player);
    return `Cut ${sizeOf(blueprint)}.`;
  }

  /** Without a place for its low corner, they get a preview. */
  paste(player: Player, low?: Vec3): void {
    const blueprint = this.#clipboardOf(player), arrangement = this.#arrangementOf(player);
    if (low) refusingExcess(() => player.world.build(blueprint, { ...low, ...arrangement }, this.optionsOf(player)));
    else player.startPlacing(blueprint, arrangement);
  }

  /** By quarter turns to the left. */
  rotate(player: Player, more: number): string {
    const { turns, mirrored } = this.#arrangementOf(player);
    return this.#arrange(player, { turns: turns + more & 3, mirrored });
  }

  /** Along an axis of the world, as the clipboard lies now. */
  mirror(player: Player, axis: "x" | "z"): string {
    const { turns, mirrored } = this.#arrangementOf(player);
    return this.#arrange(player, { turns: (axis === "x" ? 0 : 2) - turns & 3, mirrored: !mirrored });
  }

  /** Blocks go by their ids or their names. */
  fill(player: Player, block: string, only?: string): void {
    this.#demand(player);
    const { from, to } = this.#selections.demand(player),
      options = { ...this.optionsOf(player), only: only && this.#idOf(only) };
    refusingExcess(() => player.world.replace(from, to, this.#idOf(block), options));
  }

  setRate(player: Player, word: string | undefined): string {
    const key = `rate:${player.name}`, { storage } = this.#mod, text = word?.trim().toLowerCase();
    if (text === "instant") storage.delete(key);
    else if (text && /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= FASTEST_RATE) {
      storage.set(key, Number(text));
    } else if (text) {
      throw new Refusal(`A rate is "instant", or a number of blocks a second from 1 to ${FASTEST_RATE}.`);
    }
    return storage.get(key) ? `Your builds go at ${storage.get(key)} blocks a second.` : "Your builds are instant.";
  }

  buildsOf(name: string | undefined): Mod["world"]["builds"] {
    return this.#mod.worlds.all.flatMap(({ builds }) => builds).filter(({ by }) =>
      by?.toLowerCase() === name?.toLowerCase()
    );
  }

  cancel(name: string | undefined): void {
    const builds = this.buildsOf(name);
    if (builds.length === 0) throw new Refusal("No such build is under way.");
    for (const build of builds) build.cancel();
  }

  #demand(player: Player): void {
    if (!player.can(PERMISSION)) {
      throw new Refusal(
        `You may not use the building tools. An admin can allow it: /grant ${player.name} ${PERMISSION}`,
      );
    }
    if (!player.isCreative) throw new Refusal("The building tools are for creative play.");
  }

  #clipboardOf(player: Player): Blueprint {
    this.#demand(player);
    const { clipboard } = player;
    if (!clipboard) throw new Refusal("Copy something first.");
    return clipboard;
  }

  #arrangementOf(player: Player): Arrangement {
    return this.#mod.storage.get(`arrangement:${player.name}`) ?? { turns: 0, mirrored: false };
  }

  #arrange(player: Player, arrangement: Arrangement): string {
    this.#clipboardOf(player);
    this.#mod.storage.set(`arrangement:${player.name}`, arrangement);
    return `It will be pasted ${arrangement.mirrored ? "mirrored and " : ""}turned ${
      arrangement.turns * 90
    }° to the left.`;
  }

  #idOf(text: string): string {
    const mod = this.#mod,
      [, name, properties] = text.trim().toLowerCase().match(/^([^[]*)(.*)$/s)!,
      stem = name.trim().replaceAll(" ", "_");
    const plain = mod.blocks.find((id) =>
      id === stem || id.endsWith(`:${stem}`) || mod.blockInfo(id)!.label.toLowerCase() === name.trim()
    );
    if (stem === "air" || (plain && mod.blockInfo(plain + properties))) {
      return (plain ?? stem) + (plain ? properties : "");
    }
    const near = mod.blocks.filter((id) => stem && id.includes(stem.slice(0, 4))).slice(0, 4).map((id) =>
      id.split(":")[1]
    );
    throw new Refusal(`There is no block "${text}".${near.length > 0 ? ` There is ${near.join(", ")}.` : ""}`);
  }
}
