import { isSplit, isWithin, type Plan, rootsOf, tilesOf, touchesView } from "../far/plan.ts";
import { childrenOf, FIRST_LEVEL, type Tile, tileKey } from "../far/tile.ts";

export interface HeldTile extends Tile {
  /** As it came. */
  data: Uint8Array;
}

/** No two of the `shown` overlap. With the `gaps`, they cover all of the plan. */
export interface Coverage {
  shown: HeldTile[];
  gaps: Tile[];
}

/** The tiles of far land that a client has. One that is no longer planned stays until those that replace it have all come. */
export class FarTiles {
  plan: Plan & { grid: number } = { grid: 0, x: 0, z: 0, radius: 0, reach: 0 };
  #held = new Map<string, HeldTile>();
  #planned = new Set<string>();
  #coverage?: Coverage;

  /** It is the same object until something has changed. */
  get coverage(): Coverage {
    if (this.#coverage) return this.#coverage;
    const coverage = join(rootsOf(this.plan).map((tile) => this.#cover(tile, true))), shown = new Set(coverage.shown);
    this.#held = new Map([...this.#held].filter(([key, tile]) => shown.has(tile) || this.#planned.has(key)));
    return this.#coverage = coverage;
  }

  setPlan(plan: FarTiles["plan"]): void {
    // Without frames nothing asks for this, and what is no longer needed would pile up.
    void this.coverage;
    if (plan.grid !== this.plan.grid) this.#held.clear();
    this.plan = plan;
    this.#planned = new Set(tilesOf(plan).map(tileKey));
    this.#coverage = undefined;
  }

  /** Without data, the world has no far land. */
  add({ level, x, z, data }: HeldTile): void {
    if (data.length > 0) this.#held.set(tileKey({ level, x, z }), { level, x, z, data: data.slice() });
    else this.#held.delete(tileKey({ level, x, z }));
    this.#coverage = undefined;
  }

  clear(): void {
    this.setPlan({ ...this.plan, reach: 0 });
  }

  /** The planned tiles there if all have come, or else coarser or finer ones. */
  #cover(tile: Tile, isPlanned: boolean): Coverage {
    if (!isWithin(this.plan, tile)) return { shown: [], gaps: [] };
    const own = this.#held.get(tileKey(tile)), wantsFiner = isPlanned && isSplit(this.plan, tile);
    if (own && !wantsFiner) return { shown: [own], gaps: [] };
    if (tile.level === FIRST_LEVEL || !wantsFiner && !this.#hasBelow(tile)) return { shown: [], gaps: [tile] };
    const finer = join(childrenOf(tile).map((child) => this.#cover(child, wantsFiner)));
    return own && finer.gaps.length > 0 && !touchesView(this.plan, tile) ? { shown: [own], gaps: [] } : finer;
  }

  #hasBelow(tile: Tile): boolean {
    return childrenOf(tile).some((child) => this.#held.has(tileKey(child)));
  }
}

function join(parts: Coverage[]): Coverage {
  return { shown: parts.flatMap(({ shown }) => shown), gaps: parts.flatMap(({ gaps }) => gaps) };
}
