import * as v from "valibot";
import { cellsIn } from "../../../common/voxel/changes.ts";
import type { Save } from "../frames.ts";

/** Fewer changed blocks than this would not show from afar. They add up until the sim stops. */
const LEAST_CHANGES = 8;
/** More usually follow the first. */
const DELAY_TICKS = 40;
const MOST_COUNTED = 50_000;
const PROPERTY = "farSites";

/** A column of chunks, with the lowest and the highest of those that have changed. */
export interface Site {
  world: number;
  x: number;
  z: number;
  low: number;
  high: number;
}

const savedSchema = v.pipe(
  v.string(),
  v.parseJson(),
  v.array(v.tuple([v.number(), v.number(), v.number(), v.number(), v.number()])),
);

/** Where enough has been built for the far view to be out of date. Those are saved until they have been looked at. */
export class BuildingSites {
  readonly #counted = new Map<string, Site & { changes: number }>();
  /** The oldest first. */
  readonly #due = new Map<string, Site & { dueAt: number }>();
  #tick = 0;
  #hasGrown = false;
  #hasShrunk = false;

  constructor(properties: Record<string, string>) {
    const { output, success } = v.safeParse(savedSchema, properties[PROPERTY]);
    for (const [world, x, z, low, high] of success ? output : []) {
      this.#due.set(`${world}:${x},${z}`, { world, x, z, low, high, dueAt: 0 });
    }
  }

  note({ chunk: { grid: world, x, y, z }, runs }: Save["journal"][number]): void {
    const key = `${world}:${x},${z}`, due = this.#due.get(key);
    if (due) return void (this.#hasGrown = widen(due, y) || this.#hasGrown);
    const site = this.#counted.get(key) ?? { world, x, z, low: y, high: y, changes: 0 };
    widen(site, y);
    this.#counted.delete(key);
    if (this.#counted.size >= MOST_COUNTED) this.#counted.clear();
    if ((site.changes += cellsIn(runs)) < LEAST_CHANGES) return void this.#counted.set(key, site);
    this.#due.set(key, { ...site, dueAt: this.#tick + DELAY_TICKS });
    this.#hasGrown = true;
  }

  get isDue(): boolean {
    return (this.#due.values().next().value?.dueAt ?? Infinity) <= this.#tick;
  }

  take(): Site | undefined {
    for (const [key, site] of this.#due) {
      if (site.dueAt > this.#tick) break;
      this.#due.delete(key);
      this.#hasShrunk = true;
      return site;
    }
  }

  /** To look at a site twice does no harm, so one that is done may stay in the saved list for a while. */
  finishTick(save: Save): void {
    const isTidied = this.#hasShrunk && (this.#due.size === 0 || this.#tick % DELAY_TICKS === 0);
    this.#tick++;
    if (!this.#hasGrown && !isTidied) return;
    this.#hasGrown = this.#hasShrunk = false;
    const sites = [...this.#due.values()].map(({ world, x, z, low, high }) => [world, x, z, low, high]);
    save.properties.push([PROPERTY, JSON.stringify(sites)]);
  }
}

/** Returns whether it had to. */
function widen(site: Site, y: number): boolean {
  if (y >= site.low && y <= site.high) return false;
  [site.low, site.high] = [Math.min(site.low, y), Math.max(site.high, y)];
  return true;
}
