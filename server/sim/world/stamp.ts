import { arrange, arrangedSize, type Arrangement, inverseOf } from "../../../common/voxel/arrangement.ts";
import { AIR } from "../../../common/voxel/blocks.ts";
import {
  type Address,
  chunksBetween,
  forEachRow,
  isInWorld,
  keyOf,
  type Vec3,
} from "../../../common/voxel/coordinates.ts";
import type { Model } from "../../../common/voxel/model.ts";
import { BRICK_SIZE } from "../../../common/voxel/voxels.ts";
import { Refusal } from "../../modding/api/mod.ts";

const MAX_CHUNKS = 16_384;

export interface Site extends Arrangement {
  /** The low corner of the arranged box. */
  low: Vec3;
  clears: boolean;
}

function plus(a: Vec3, b: Vec3, more: number = 0): Vec3 {
  return { x: a.x + b.x + more, y: a.y + b.y + more, z: a.z + b.z + more };
}

/** A model laid over the world's blocks, to be drawn chunk by chunk. */
export class Stamp {
  /** Those that it may change, from the bottom up. */
  readonly chunks: Address[];
  readonly #model: Model;
  readonly #site: Site;
  readonly #size: Vec3;
  readonly #states: number[];

  /** `states` has the block for each of the model's kinds. */
  constructor(model: Model, site: Site, states: number[]) {
    this.#model = model;
    this.#site = site;
    this.#size = arrangedSize(model.size, site);
    this.#states = states;
    const high = plus(site.low, this.#size, -1), chunks = new Map<string, Address>();
    if (!isInWorld(site.low) || !isInWorld(high)) throw new Refusal("That would reach beyond the edge of the world.");
    for (const [from, to] of site.clears ? [[site.low, high]] : this.#brickBoxes()) {
      for (const chunk of chunksBetween(from, to)) {
        if (chunks.set(keyOf(chunk), chunk).size > MAX_CHUNKS) {
          throw new Refusal(`That is too large: a build changes at most ${MAX_CHUNKS} chunks.`);
        }
      }
    }
    this.chunks = [...chunks.values()].sort((a, b) => a.y - b.y || a.z - b.z || a.x - b.x);
  }

  draw(chunk: Address, cells: Uint16Array): void {
    const { voxels } = this.#model, { low, clears } = this.#site, size = this.#size, states = this.#states;
    const source = (x: number, z: number): Vec3 => arrange({ x, y: 0, z }, size, inverseOf(this.#site));
    const origin = source(0, 0),
      [alongX, alongZ] = [source(1, 0), source(0, 1)].map(({ x, z }) => [x - origin.x, z - origin.z]);
    forEachRow(chunk, low, plus(low, size, -1), (worldX, y, worldZ, start, end) => {
      let x = origin.x + alongX[0] * (worldX - low.x) + alongZ[0] * (worldZ - low.z);
      let z = origin.z + alongX[1] * (worldX - low.x) + alongZ[1] * (worldZ - low.z);
      for (let cell = start; cell < end; cell++, x += alongX[0], z += alongX[1]) {
        const state = states[voxels.get(x, y - low.y, z)];
        if (state !== AIR || clears) cells[cell] = state;
      }
    });
  }

  #brickBoxes(): Vec3[][] {
    const { voxels, size } = this.#model,
      last = (low: number, side: number): number => Math.min(low + BRICK_SIZE, side) - 1;
    return voxels.bricks.filter(({ x, y, z }) => Math.min(x, y, z) >= 0 && x < size.x && y < size.y && z < size.z)
      .map(({ x, y, z }) => {
        const corners = [{ x, y, z }, { x: last(x, size.x), y: last(y, size.y), z: last(z, size.z) }];
        const [a, b] = corners.map((corner) => plus(arrange(corner, size, this.#site), this.#site.low));
        return [Math.min, Math.max].map((of) => ({ x: of(a.x, b.x), y: of(a.y, b.y), z: of(a.z, b.z) }));
      });
  }
}
