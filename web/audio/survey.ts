// Finds what there is to hear around a point.
import type { Grid } from "../../common/core/grid.ts";
import type { BlockTable } from "../../common/voxel/block_table.ts";
import { AIR } from "../../common/voxel/blocks.ts";
import { blockAt, type Vec3 } from "../../common/voxel/coordinates.ts";
import { gainAt, type Place } from "./hearing.ts";

export const RADIUS = 13;
export const LAYERS = 2 * RADIUS + 1;
/** The power of one cell. A lake has many, and each of them is nearly still. */
const POWER = { solid: 0.5, flowing: 0.08, still: 0.012 };
const LIVING = ["plant", "soil"];

/** All the cells of one material, heard as one. */
export interface Source {
  power: number;
  /** Their middle, by their power. */
  place: Place;
}

/** What has been found in one grid, as heard from a point of it. */
export class Survey {
  readonly sources: Map<string, Source> = new Map();
  /** The number of cells in which birds and crickets could live. */
  greenery = 0;
  readonly #from: Place;

  constructor(from: Place) {
    this.#from = from;
  }

  add(material: string, x: number, y: number, z: number, strength: number = POWER.solid): void {
    const from = this.#from, distance = Math.sqrt((x - from.x) ** 2 + (y - from.y) ** 2 + (z - from.z) ** 2);
    const power = strength * gainAt(distance, RADIUS) ** 2;
    if (power === 0) return;
    if (!this.sources.has(material)) this.sources.set(material, { power: 0, place: { ...from } });
    const source = this.sources.get(material)!, { place } = source, share = power / (source.power += power);
    place.x += (x - place.x) * share;
    place.y += (y - place.y) * share;
    place.z += (z - place.z) * share;
  }

  /** Reads one of the `LAYERS`, a disc of the ball around the point. */
  readLayer(layer: number, grid: Pick<Grid, "get">, blocks: BlockTable, hasLoop: (material: string) => boolean): void {
    const middle: Vec3 = blockAt(this.#from), y = middle.y + layer - RADIUS;
    const radius = Math.floor(Math.sqrt(RADIUS ** 2 - (layer - RADIUS) ** 2));
    let last = AIR, block = blocks.byState(AIR), loops = false, lives = false;
    for (let z = middle.z - radius; z <= middle.z + radius; z++) {
      for (let x = middle.x - radius; x <= middle.x + radius; x++) {
        const state = grid.get(x, y, z);
        if (state === AIR) continue;
        if (state !== last) {
          block = blocks.byState(last = state);
          loops = !!block && hasLoop(block.material);
          lives = !!block && LIVING.includes(block.material);
        }
        if (lives && grid.get(x, y + 1, z) === AIR) this.greenery++;
        if (!block || !loops) continue;
        const power = block.draw !== "liquid" ? POWER.solid : block.level > 0 ? POWER.flowing : POWER.still;
        // Still liquid is heard only where it meets the air.
        if (power === POWER.still && grid.get(x, y + 1, z) !== AIR) continue;
        this.add(block.material, x + 0.5, y + 0.5, z + 0.5, power);
      }
    }
  }
}
