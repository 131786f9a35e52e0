import type { Fields, Reply } from "../../common/net/protocol.ts";
import { distanceSquared, type Vec3 } from "../../common/voxel/coordinates.ts";
import type { Outbox } from "./outbox.ts";
import type { Players } from "./players/players.ts";
import type { World } from "./world/world.ts";

const RANGE = 48;
const NOWHERE = { x: 0, y: 0, z: 0 };

/** Sounds and particles, for the players who are near. */
export class Effects {
  readonly #players: Players;
  readonly #outbox: Outbox;

  constructor(players: Players, outbox: Outbox) {
    this.#players = players;
    this.#outbox = outbox;
  }

  particles(world: World, point: Vec3, look: Omit<Fields<Reply, "particles">, "point">): void {
    for (const avatar of this.#players.in(world)) {
      if (distanceSquared(avatar.body, point) <= RANGE ** 2) {
        this.#outbox.effect(avatar.session, { type: "particles", point, ...look });
      }
    }
  }

  /** Without a point, it is heard in every world. `to` is the name of the one player who hears it. */
  sound(world: World, sound: { path: string; volume: number; pitch: number }, point?: Vec3, to?: string): void {
    for (const { session, name, body } of point ? this.#players.in(world) : this.#players.avatars) {
      if ((to && to !== name) || (point && distanceSquared(body, point) > RANGE ** 2)) continue;
      this.#outbox.effect(session, { type: "sound", ...sound, isPlaced: !!point, point: point ?? NOWHERE });
    }
  }
}
