import type { Limits } from "../config/config.ts";
import { networkOf } from "../net/addresses.ts";
import { Attempts } from "../net/attempts.ts";
import type { Peer } from "./peer.ts";

const MAX_HANDSHAKES = 512;

/** Counts connections, and says who is one too many. */
export class Door {
  readonly #limits: Limits;
  readonly #attempts: Attempts;
  /** The oldest first. */
  readonly #shaking = new Set<Peer>();
  readonly #byNetwork = new Map<string, Set<Peer>>();
  #players = 0;

  constructor(limits: Limits, now: () => number) {
    this.#limits = limits;
    this.#attempts = new Attempts(limits.connectionsPerMinute, now);
  }

  get all(): Peer[] {
    return [...this.#byNetwork.values()].flatMap((peers) => [...peers]);
  }

  /** Idle connections make way for new ones, so they cannot keep anyone out. */
  enter(peer: Peer): void {
    const { connectionsPerMinute, perAddress, adminRoom } = this.#limits, network = networkOf(peer.origin.address);
    if (!this.#attempts.take(network)) {
      return peer.refuse(`Your address has connected more than ${connectionsPerMinute} times in a minute.`, true);
    }
    const neighbours = [...this.#byNetwork.getOrInsert(network, new Set()).add(peer)].filter(({ isAdmitted }) =>
      !isAdmitted
    );
    this.#shaking.add(peer);
    const [oldest] = neighbours.length > perAddress + adminRoom
      ? neighbours
      : this.#shaking.size > MAX_HANDSHAKES
      ? this.#shaking
      : [];
    oldest?.refuse("Too many connections are waiting to sign in.", true);
  }

  /** Why there is no room for one who has signed in, if so. */
  admit(peer: Peer, isAdmin: boolean): string | undefined {
    const { players, perAddress, adminRoom } = this.#limits, room = isAdmin ? adminRoom : 0;
    const neighbours = [...this.#byNetwork.get(networkOf(peer.origin.address))!].filter(({ isAdmitted }) => isAdmitted);
    if (this.#players >= players + room) return `The server is full, with ${this.#players} players.`;
    if (neighbours.length >= perAddress + room) {
      return `There are ${neighbours.length} players from your address already.`;
    }
    this.#shaking.delete(peer);
    this.#players++;
    peer.isAdmitted = true;
  }

  leave(peer: Peer): void {
    const network = networkOf(peer.origin.address), neighbours = this.#byNetwork.get(network);
    this.#shaking.delete(peer);
    if (neighbours?.delete(peer) && neighbours.size === 0) this.#byNetwork.delete(network);
    if (peer.isAdmitted) this.#players--;
  }
}
