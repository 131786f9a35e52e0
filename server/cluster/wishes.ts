import { type Address, keyOf } from "../../common/voxel/coordinates.ts";
import { farKeyOf } from "../gateway/far_stream.ts";
import type { News, TileAddress } from "../sim/frames.ts";

/** One gateway's lists of what its guests lack. */
export class Wishes {
  chunks: Address[] = [];
  /** Those that the next tick is to be asked for. */
  tiles: TileAddress[] = [];
  /** A list may be replaced while the host works on it, so the one before counts too. */
  #asked = [new Set<string>(), new Set<string>()];
  #askedTiles = new Set<string>();
  /** The number of the message that each chunk went with, for as long as the gateway may not have had that. */
  readonly #served = new Map<string, number>();

  wantChunks(chunks: Address[], heard: number): void {
    for (const [key, number] of this.#served) if (number <= heard) this.#served.delete(key);
    this.chunks = chunks.filter((chunk) => !this.#served.has(keyOf(chunk)));
    this.#asked = [new Set(this.chunks.map(keyOf)), this.#asked[0]];
  }

  wantTiles(tiles: TileAddress[]): void {
    this.#askedTiles = new Set((this.tiles = tiles).map(farKeyOf));
  }

  /** This gateway's share, which is to go with the message of that number. */
  pickChunks(served: News["served"], number: number): News["served"] {
    const picked = served.filter(({ chunk }) => this.#asked.some((keys) => keys.has(keyOf(chunk))));
    for (const { chunk } of picked) this.#served.set(keyOf(chunk), number);
    if (picked.length > 0) this.chunks = this.chunks.filter((chunk) => !this.#served.has(keyOf(chunk)));
    return picked;
  }

  pickTiles(tiles: News["tiles"]): News["tiles"] {
    this.tiles = [];
    return tiles.filter(({ tile }) => this.#askedTiles.has(farKeyOf(tile)));
  }
}
