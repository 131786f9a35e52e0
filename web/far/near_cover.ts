import type { Span } from "../../common/core/far.ts";
import { FIRST_LEVEL, tileAround, tileKey } from "../../common/far/tile.ts";
import { CHUNK_SIZE, type Vec3 } from "../../common/voxel/coordinates.ts";

/** Which blocks of each column of chunks are drawn in full detail, so that far land leaves out just those. */
export class NearCover {
  /** The keys of the tiles where that may have changed. Whoever reads it clears it. */
  readonly changed: Set<string> = new Set();
  readonly #columns = new Map<string, Set<number>>();

  note({ x, y, z }: Vec3, isMeshed: boolean): void {
    const key = `${x},${z}`, heights = this.#columns.get(key) ?? new Set();
    if (isMeshed) this.#columns.set(key, heights.add(y));
    else if (heights.delete(y) && heights.size === 0) this.#columns.delete(key);
    this.changed.add(tileKey(tileAround(FIRST_LEVEL, x, z)));
  }

  /** The longest run of meshed chunks. A view is a ball, so there is seldom another. */
  spanAt(x: number, z: number): Span | undefined {
    const heights = this.#columns.get(`${x},${z}`) ?? new Set<number>();
    let low = 0, high = 0;
    for (const y of heights) {
      let end = y;
      if (!heights.has(y - 1)) { while (heights.has(end)) end++; }
      if (end - y > high - low) [low, high] = [y, end];
    }
    return high > low ? { low: low * CHUNK_SIZE, high: high * CHUNK_SIZE } : undefined;
  }
}
