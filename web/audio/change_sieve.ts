// Which changes of blocks are heard.
import type { BlockState } from "../../common/voxel/blocks.ts";
import { distanceSquared } from "../../common/voxel/coordinates.ts";
import type { Place } from "./hearing.ts";
import type { Impact } from "./synth/impacts.ts";

/** More changes than this in one frame are a paste or the like. */
const MOST_BY_HAND = 6;
/** More than this in a second, of one sound, are not by hand either. */
const MOST_A_SECOND = 10;
/** The seconds between two of the same sound, and between any two that are not by hand. */
const GAP = 0.09, BULK_GAP = 1.2;
/** How long the server may take to add to the player's own edit, as with the other half of a door. */
const ECHO_SECONDS = 1;

export interface Knock {
  material: string;
  kind: Impact;
  place: Place;
}

function spreads(block?: BlockState): boolean {
  return block?.draw === "liquid" || block?.material === "fire";
}

/** Air is undefined. What liquids and fire do by themselves is left to their loops. */
export function soundOfChange(
  before: BlockState | undefined,
  after: BlockState | undefined,
  isOwn: boolean,
): Omit<Knock, "place"> | undefined {
  if (!isOwn && (spreads(after) || (!after && spreads(before)))) return undefined;
  if (!after) return before && { material: before.material, kind: "break" };
  return { material: after.material, kind: before?.block === after.block && after.isUsable ? "swing" : "place" };
}

function keyOf({ kind, material }: Knock): string {
  return `${kind} ${material}`;
}

/** Thins out the changes that the server tells of, so that a flood of them is a knock now and then. */
export class ChangeSieve {
  readonly #waiting = new Map<string, { knock: Knock; distance: number; count: number }>();
  readonly #history = new Map<string, { heat: number; changedAt: number; heardAt: number }>();
  #own: { knock: Knock; at: number }[] = [];
  #now = 0;
  #bulkAt = -Infinity;

  /** Tells it of an edit that has been heard already. */
  addOwn(knock: Knock): void {
    this.#own = [...this.#own.filter(({ at }) => this.#now - at < ECHO_SECONDS), { knock, at: this.#now }];
  }

  add(knock: Knock, distance: number): void {
    const key = keyOf(knock), known = this.#waiting.get(key), { place } = knock;
    const isEcho = this.#own.some(({ knock: own, at }) =>
      this.#now - at < ECHO_SECONDS && own.place.carrier === place.carrier && distanceSquared(own.place, place) <= 1 &&
      keyOf(own) === key
    );
    if (isEcho) return;
    if (!known) return void this.#waiting.set(key, { knock, distance, count: 1 });
    known.count++;
    if (distance < known.distance) Object.assign(known, { knock, distance });
  }

  /** Ends a frame, and plays the nearest of each sound that is due. */
  flush(seconds: number, play: (knock: Knock) => void): void {
    const now = this.#now += seconds;
    if (this.#waiting.size === 0) return;
    const all = [...this.#waiting].sort(([, a], [, b]) => a.distance - b.distance);
    const isFlood = all.reduce((sum, [, { count }]) => sum + count, 0) > MOST_BY_HAND;
    this.#waiting.clear();
    for (const [key, { knock, count }] of all) {
      const past = this.#history.get(key) ?? { heat: 0, changedAt: now, heardAt: -Infinity };
      this.#history.set(key, past);
      past.heat = Math.min(past.heat * Math.exp(past.changedAt - now) + count, 2 * MOST_A_SECOND);
      past.changedAt = now;
      const isBulk = isFlood || past.heat > MOST_A_SECOND;
      if (now - past.heardAt < GAP || (isBulk && now - this.#bulkAt < BULK_GAP)) continue;
      if (isBulk) this.#bulkAt = now;
      past.heardAt = now;
      play(knock);
    }
  }
}
