import type { FromHost, GatewayEnd } from "../host/link.ts";
import type { CommandResult } from "../sim/commands/commands.ts";
import { FIRST_SHARD } from "../sim/frames.ts";
import type { Guest } from "./guest.ts";
import { Venue, type VenueParts } from "./venue.ts";

/** A shard that nobody here has a use for is let go after about this many seconds. */
const IDLE_PULSES = 30;

/** Which shard each guest is in. Outside a cluster, there is only the first. */
export class Venues {
  readonly first: Venue;
  readonly #linkTo: (shard: string) => GatewayEnd;
  readonly #parts: Omit<VenueParts, "departed">;
  readonly #open = new Map<string, { venue: Venue; idlePulses: number }>();
  readonly #shards = new Map<Guest, string>();
  /** Those whose clients have yet to say that they have let go of the last one. */
  readonly #moving = new Set<Guest>();

  /** Only the first shard's news is `heard`. */
  constructor(linkTo: (shard: string) => GatewayEnd, parts: Omit<VenueParts, "departed">) {
    this.#linkTo = linkTo;
    this.#parts = parts;
    this.first = this.#named(FIRST_SHARD);
  }

  of(guest: Guest): Venue {
    return this.#named(this.#shards.get(guest)!);
  }

  shardOf(guest: Guest): string | undefined {
    return this.#shards.get(guest);
  }

  add(guest: Guest, shard: string): void {
    this.#shards.set(guest, shard);
    this.#named(shard).add(guest);
  }

  /** For a client's answer to `moved`. */
  arrive(guest: Guest): void {
    if (this.#moving.delete(guest)) this.of(guest).add(guest);
  }

  remove(guest: Guest): void {
    if (!this.#moving.delete(guest)) this.of(guest).remove(guest);
    this.#shards.delete(guest);
  }

  /** It runs in the first shard, unless it is about a world or a player of another. */
  async command(line: string): Promise<CommandResult> {
    const first = await this.first.command(line);
    const { ok, output } = first.elsewhere ? await this.#named(first.elsewhere).command(line) : first;
    return { ok, output };
  }

  /** Call it about once a second. */
  checkPulses(): void {
    for (const [shard, entry] of this.#open) {
      entry.idlePulses = entry.venue.isIdle && entry.venue !== this.first ? entry.idlePulses + 1 : 0;
      if (entry.idlePulses < IDLE_PULSES) continue;
      this.#open.delete(shard);
      entry.venue.close();
    }
  }

  #named(shard: string): Venue {
    const heard = (message: FromHost): void => void (shard === FIRST_SHARD && this.#parts.heard?.(message));
    const departed = (guest: Guest, to: string): void => {
      this.#shards.set(guest, to);
      this.#moving.add(guest);
      guest.peer.queue({ type: "moved" });
      guest.peer.flush();
    };
    return this.#open.getOrInsertComputed(shard, () => (
      { venue: new Venue(this.#linkTo(shard), { ...this.#parts, heard, departed }), idlePulses: 0 }
    )).venue;
  }
}
