import type { Address, Vec3 } from "../../common/voxel/coordinates.ts";
import { isKept, type View } from "../../common/voxel/view.ts";

export type WorldView = View & { grid: number };

/** A power of two, and more than the chunks that are kept of the widest view lie apart. */
const SIDE = 32;

/** Which chunks a client holds: a bit for each, in a cube that wraps around, so that nothing shifts as the view moves. */
export class HeldChunks {
  /** A row along x in each number. */
  readonly #rows = new Int32Array(SIDE * SIDE);
  #view?: WorldView;

  has(chunk: Address): boolean {
    const view = this.#view;
    return view?.grid === chunk.grid && isKept(view, chunk) && this.hasNear(chunk.x, chunk.y, chunk.z);
  }

  /** These three are for a chunk that the view keeps. */
  hasNear(x: number, y: number, z: number): boolean {
    return (this.#rows[rowOf(y, z)] & 1 << x) !== 0;
  }

  add({ x, y, z }: Vec3): void {
    this.#rows[rowOf(y, z)] |= 1 << x;
  }

  delete({ x, y, z }: Vec3): void {
    this.#rows[rowOf(y, z)] &= ~(1 << x);
  }

  /** All that it holds. */
  *[Symbol.iterator](): Generator<Address> {
    const { grid, radius, ...middle } = this.#view ?? { grid: 0, x: 0, y: 0, z: 0, radius: -2 }, reach = radius + 1;
    for (let y = middle.y - reach; y <= middle.y + reach; y++) {
      for (let z = middle.z - reach; z <= middle.z + reach; z++) {
        for (let x = middle.x - reach; x <= middle.x + reach; x++) if (this.hasNear(x, y, z)) yield { grid, x, y, z };
      }
    }
  }

  /** Forgets what the client does. */
  move(view: WorldView): void {
    const old = this.#view, chunk = { x: 0, y: 0, z: 0 };
    this.#view = view;
    if (old?.grid !== view.grid) return void this.#rows.fill(0);
    const reach = old.radius + 1;
    for (chunk.y = old.y - reach; chunk.y <= old.y + reach; chunk.y++) {
      for (chunk.z = old.z - reach; chunk.z <= old.z + reach; chunk.z++) {
        if (this.#rows[rowOf(chunk.y, chunk.z)] === 0) continue;
        for (chunk.x = old.x - reach; chunk.x <= old.x + reach; chunk.x++) if (!isKept(view, chunk)) this.delete(chunk);
      }
    }
  }
}

function rowOf(y: number, z: number): number {
  return (y & SIDE - 1) * SIDE + (z & SIDE - 1);
}
