import type { TilePlace } from "../../common/net/admin_status.ts";
import type { Api } from "./api.ts";

const MOST_TILES = 2048;
const AT_ONCE = 2;
/** A tile where much happens is not asked for more often than this. */
const LEAST_AGE_MS = 2000;
/** The list of changes has a limit, and knows nothing of new colours. */
const MOST_AGE_MS = 120_000;

interface Tile {
  picture?: ImageBitmap;
  askedAt: number;
  isStale: boolean;
  isLoading: boolean;
}

/** The map's tiles. It loads those that are in view, a few at a time. */
export class TileCache {
  readonly #api: Api;
  readonly #onLoad: () => void;
  readonly #tiles = new Map<string, Tile>();
  #wanted: TilePlace[] = [];
  #loading = 0;

  constructor(api: Api, onLoad: () => void) {
    this.#api = api;
    this.#onLoad = onLoad;
  }

  pictureAt(place: TilePlace): ImageBitmap | undefined {
    return this.#tiles.get(place.join())?.picture;
  }

  /** The most urgent first. */
  want(places: TilePlace[]): void {
    this.#wanted = places;
    if (this.#tiles.size > MOST_TILES) this.#forgetOthers();
    this.#loadMore();
  }

  /** Without places, it is all of them. Old pictures show until new ones have come. */
  markStale(places?: TilePlace[]): void {
    for (const tile of places?.map((place) => this.#tiles.get(place.join())) ?? this.#tiles.values()) {
      if (tile) tile.isStale = true;
    }
  }

  #forgetOthers(): void {
    const kept = new Set(this.#wanted.map((place) => place.join()));
    for (const [key, { picture }] of this.#tiles) {
      if (kept.has(key)) continue;
      picture?.close();
      this.#tiles.delete(key);
    }
  }

  #loadMore(): void {
    const isDue = (tile?: Tile): boolean =>
      !!tile && !tile.isLoading && performance.now() - tile.askedAt > (tile.isStale ? LEAST_AGE_MS : MOST_AGE_MS);
    while (this.#loading < AT_ONCE) {
      const next = this.#wanted.find((place) => !this.#tiles.has(place.join())) ??
        this.#wanted.find((place) => isDue(this.#tiles.get(place.join())));
      if (!next) return;
      this.#load(next);
    }
  }

  async #load(place: TilePlace): Promise<void> {
    const tile: Tile = { picture: this.pictureAt(place), askedAt: performance.now(), isStale: false, isLoading: true };
    this.#tiles.set(place.join(), tile);
    this.#loading++;
    try {
      const old = tile.picture;
      tile.picture = await this.#api.tile(place);
      old?.close();
      if (old || tile.picture) this.#onLoad();
    } catch {
      // Nothing more is asked for until the next frame, which comes only once the server answers again.
      tile.isStale = true;
      this.#wanted = [];
    }
    tile.isLoading = false;
    this.#loading--;
    this.#loadMore();
  }
}
