import type { Mod, Player } from "hewn";
import { isSameName, type Register } from "./register.ts";

/** A faint figure alone is lost against a patterned wall. */
const OUTLINE = 0.7;

/** Shows each player their friends through walls. The filter that does so is on only while one of them is online. */
export class FriendSight {
  readonly #mod: Mod;
  readonly #register: Register;
  /** The names of those who have a friend online. */
  readonly #seeing = new Set<string>();

  constructor(mod: Mod, register: Register) {
    this.#mod = mod;
    this.#register = register;
    mod.on("worldOpened", () => mod.players.forEach((player) => this.refresh(player)));
    mod.on("playerJoined", ({ player }) => {
      this.refresh(player);
      this.#refreshThoseWhoTrust(player.name);
    });
    mod.on("playerLeft", ({ player }) => {
      this.#seeing.delete(player.name);
      this.#refreshThoseWhoTrust(player.name);
    });
  }

  /** It switches the filter only for the first friend and the last, so that a player's own choice holds in between. */
  refresh(player: Player): void {
    const { players, shaders } = this.#mod, names = this.#register.friendsOf(player.name);
    const friends = players.filter((other) => names.some((name) => isSameName(name, other.name)));
    if (friends.length > 0) {
      player.reveal(friends);
      if (!this.#seeing.has(player.name)) {
        shaders.setFilter("silhouette", { on: true, Outline: OUTLINE }, { to: player });
      }
      this.#seeing.add(player.name);
    } else if (this.#seeing.delete(player.name)) {
      player.reveal();
      shaders.resetFilter("silhouette", { to: player });
    }
  }

  #refreshThoseWhoTrust(name: string): void {
    for (const player of this.#mod.players) {
      if (this.#register.friendsOf(player.name).some((friend) => isSameName(friend, name))) this.refresh(player);
    }
  }
}
