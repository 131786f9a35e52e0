import { chunkOf } from "../../common/voxel/coordinates.ts";
import { MAX_VIEW_RADIUS } from "../../common/voxel/view.ts";
import { AREA_BITS, areaKey } from "../host/areas.ts";
import type { PlayerNews } from "../sim/frames.ts";

/** In chunks: as far as any client keeps them. */
const REACH = MAX_VIEW_RADIUS + 2;
/** Areas are taken up at once, but given up only once in so many ticks. */
const SWEEP_TICKS = 200;

/** Which areas a gateway's players can see. */
export class AreaWatch {
  /** Where each player was when their areas were last worked out. */
  readonly #places = new Map<number, { world: number; x: number; z: number }>();
  #areas = new Set<string>();
  #ticks = 0;

  has(area: string): boolean {
    return this.#areas.has(area);
  }

  /** Returns the areas that have come into sight, with true, and those that have gone out of it. */
  follow(players: PlayerNews[]): [string, boolean][] {
    const before = this.#areas, isSweep = ++this.#ticks % SWEEP_TICKS === 0, changes: [string, boolean][] = [];
    if (isSweep) this.#areas = new Set(), this.#places.clear();
    for (const { session, world, position } of players) {
      const x = chunkOf(position.x), z = chunkOf(position.z), last = this.#places.get(session);
      if (last?.world === world && last.x === x && last.z === z) continue;
      this.#places.set(session, { world, x, z });
      for (let i = x - REACH >> AREA_BITS; i <= x + REACH >> AREA_BITS; i++) {
        for (let j = z - REACH >> AREA_BITS; j <= z + REACH >> AREA_BITS; j++) {
          const area = areaKey(world, i, j);
          if (!before.has(area) && !this.#areas.has(area)) changes.push([area, true]);
          this.#areas.add(area);
        }
      }
    }
    for (const area of isSweep ? before.difference(this.#areas) : []) changes.push([area, false]);
    return changes;
  }
}
