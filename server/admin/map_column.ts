// One column of stored chunks, as it is seen from above.
import { AIR, UNKNOWN } from "../../common/voxel/blocks.ts";
import { forEachChange } from "../../common/voxel/changes.ts";
import { decodeChunk } from "../../common/voxel/chunk_codec.ts";
import { CHUNK_CELLS, CHUNK_SIZE } from "../../common/voxel/coordinates.ts";
import type { StoredChunk } from "../sim/frames.ts";
import { CLEAR, LIQUID, type MapPalette } from "./map_palette.ts";

const LAYER = CHUNK_SIZE ** 2;
/** Below this much liquid, the ground no longer shows. */
export const DEEP = 12;

/** Returns false for a chunk that is all air, and then leaves `states` as it is. */
function unpack(stored: StoredChunk, states: Uint16Array): boolean {
  if (stored === "absent") return false;
  if (stored === "damaged") return !!states.fill(UNKNOWN);
  const { bits, palette, cells } = decodeChunk(stored.data);
  if (bits === 0 && palette[0] === AIR && stored.changes.length === 0) return false;
  if (bits === 0) states.fill(palette[0]);
  for (let i = 0; bits > 0 && i < CHUNK_CELLS; i++) {
    if (bits === 16) states[i] = cells[2 * i] | cells[2 * i + 1] << 8;
    else states[i] = palette[bits === 8 ? cells[i] : cells[i >> 1] >> (i & 1) * 4 & 15];
  }
  for (const runs of stored.changes) forEachChange(runs, (index, after) => states[index] = after);
  return true;
}

/** Each array has a place for every x + 32 z. */
export class MapColumn {
  /** The first solid block, or air. */
  readonly ground: Uint16Array = new Uint16Array(LAYER);
  readonly heights: Int32Array = new Int32Array(LAYER);
  /** The topmost liquid above the ground, and how many blocks of liquid there are. */
  readonly liquid: Uint16Array = new Uint16Array(LAYER);
  readonly depths: Uint8Array = new Uint8Array(LAYER);
  #open = LAYER;

  /** Whether nothing lower down can be seen. */
  get isCovered(): boolean {
    return this.#open === 0;
  }

  /** Takes the chunks from the top down. `states` is room to work in. */
  add(chunkY: number, stored: StoredChunk, { kinds }: MapPalette, states: Uint16Array): void {
    if (!unpack(stored, states)) return;
    const { ground, heights, liquid, depths } = this;
    for (let at = 0; at < LAYER; at++) {
      for (let y = CHUNK_SIZE - 1; y >= 0 && ground[at] === AIR; y--) {
        const state = states[at + y * LAYER], kind = kinds[state];
        if (kind === CLEAR) continue;
        if (kind === LIQUID) liquid[at] ||= state;
        if (kind === LIQUID && ++depths[at] < DEEP) continue;
        ground[at] = state;
        heights[at] = chunkY * CHUNK_SIZE + y;
        this.#open--;
      }
    }
  }
}
