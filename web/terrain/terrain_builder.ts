import type { Replica } from "../../common/client/replica.ts";
import { type ChunkMesh, Mesher, type PaddedChunk } from "../../common/core/mesher.ts";
import {
  type Address,
  chunksAround,
  distanceSquared,
  keyOf,
  TERRAIN,
  type Vec3,
} from "../../common/voxel/coordinates.ts";
import { isInView, type View } from "../../common/voxel/view.ts";

const MOST_JOBS = 64;
const MOST_URGENT_MESHES = 8;
const IDLE_BUDGET_MS = 4;

export interface MeshSink {
  /** Without a mesh, the chunk shows nothing. */
  show(chunk: Address, mesh?: ChunkMesh): void;
  forget(chunk: Address): void;
}

interface Entry {
  chunk: Address;
  isLit: boolean;
  isOutdated: boolean;
  /** The number of the request whose mesh is shown, or 0. Replies may overtake each other. */
  shown: number;
}

/** Lights a replica's chunks and keeps their meshes current, nearest first. */
export class TerrainBuilder implements Disposable {
  readonly #replica: Replica;
  readonly #meshElsewhere: (chunk: PaddedChunk) => Promise<ChunkMesh>;
  readonly #sink: MeshSink;
  readonly #mesher: Mesher;
  readonly #entries = new Map<string, Entry>();
  /** In order of arrival, which is nearest first. */
  readonly #unlit = new Set<Entry>();
  /** Outdated, and perhaps ready to mesh. One that is not ready returns here when a neighbour or the view changes. */
  readonly #candidates = new Set<Entry>();
  readonly #edited = new Set<Entry>();
  #view?: View;
  #requests = 0;
  #jobs = 0;

  constructor(replica: Replica, meshElsewhere: (chunk: PaddedChunk) => Promise<ChunkMesh>, sink: MeshSink) {
    this.#replica = replica;
    this.#meshElsewhere = meshElsewhere;
    this.#sink = sink;
    this.#mesher = new Mesher(replica.grid.core);
    replica.on("chunkAdded", (chunk) => this.#add(chunk));
    replica.on("chunkRemoved", (chunk) => this.#remove(chunk));
    replica.on("blockChanged", (block) => {
      for (const chunk of chunksAround(block, 1)) {
        const entry = this.#entries.get(keyOf(chunk));
        if (entry?.shown) this.#edited.add(entry);
      }
    });
  }

  /** How many chunks wait for light or a mesh. */
  get backlog(): number {
    return this.#unlit.size + this.#candidates.size + this.#jobs;
  }

  /** The share of the chunks within `margin` blocks of a point that have been meshed. */
  shareShownAround(point: Vec3, margin: number): number {
    const chunks = [...chunksAround(point, margin)];
    return chunks.filter((chunk) => this.#entries.get(keyOf(chunk))?.shown).length / chunks.length;
  }

  /** For when the sink has lost its meshes. */
  rebuildAll(): void {
    for (const entry of this.#entries.values()) this.#outdate(entry);
  }

  /** Works for about this long. */
  work(budgetMs: number): void {
    const { grid, view } = this.#replica, start = performance.now();
    if (!view || this.#entries.size === 0) return;
    if (view !== this.#view) {
      this.#view = view;
      for (const entry of this.#entries.values()) if (entry.isOutdated) this.#candidates.add(entry);
    }
    const urgent = this.#edited.values().take(MOST_URGENT_MESHES).toArray();
    for (const entry of urgent) if (!entry.isLit) this.#light(entry);
    for (const entry of this.#unlit) {
      this.#light(entry);
      if (performance.now() > start + budgetMs * 0.6) break;
    }
    grid.takeOutdated((x, y, z) => this.#outdate(this.#entries.get(keyOf({ grid: TERRAIN, x, y, z }))));

    // The chunks that an edit touches are meshed here and now, so that it shows at once, and on all sides of a border.
    for (const entry of urgent) {
      if (entry.isOutdated && this.#isReady(entry, view)) this.#mesh(entry, true);
    }
    this.#edited.clear();

    const nearestFirst = [...this.#candidates].sort((a, b) =>
      distanceSquared(a.chunk, view) - distanceSquared(b.chunk, view)
    );
    const deadline = performance.now() + budgetMs * 0.4;
    for (const entry of nearestFirst) {
      if (this.#jobs >= MOST_JOBS) break;
      if (this.#isReady(entry, view)) this.#mesh(entry, false);
      this.#candidates.delete(entry);
      if (performance.now() > deadline) break;
    }
  }

  [Symbol.dispose](): void {
    for (const { chunk } of this.#entries.values()) this.#remove(chunk);
    this.#mesher[Symbol.dispose]();
  }

  #add(chunk: Address): void {
    const entry = this.#entries.get(keyOf(chunk)) ?? { chunk, isLit: false, isOutdated: true, shown: 0 };
    entry.isLit = false;
    this.#entries.set(keyOf(chunk), entry);
    this.#unlit.add(entry);
    // A grid that is lifted or set down must change places with the terrain within one frame.
    if (entry.shown) this.#edited.add(entry);
  }

  #light(entry: Entry): void {
    this.#replica.grid.lightChunk(entry.chunk);
    entry.isLit = true;
    this.#unlit.delete(entry);
  }

  #remove(chunk: Address): void {
    const entry = this.#entries.get(keyOf(chunk));
    if (!entry) return;
    this.#entries.delete(keyOf(chunk));
    for (const set of [this.#unlit, this.#candidates, this.#edited]) set.delete(entry);
    this.#sink.forget(chunk);
  }

  #outdate(entry: Entry | undefined): void {
    if (!entry) return;
    entry.isOutdated = true;
    this.#candidates.add(entry);
  }

  /** A mesh needs its 26 neighbours, as far as they are going to come. */
  #isReady({ chunk, isLit }: Entry, view: View): boolean {
    if (!isLit || !isInView(view, chunk)) return false;
    for (let i = 0; i < 27; i++) {
      const x = chunk.x + i % 3 - 1, y = chunk.y + Math.floor(i / 9) - 1, z = chunk.z + Math.floor(i / 3) % 3 - 1;
      const neighbour = { grid: chunk.grid, x, y, z }, entry = this.#entries.get(keyOf(neighbour));
      if (entry ? !entry.isLit : isInView(view, neighbour)) return false;
    }
    return true;
  }

  #mesh(entry: Entry, isUrgent: boolean): void {
    const { grid } = this.#replica, request = ++this.#requests;
    const show = (mesh?: ChunkMesh): void => {
      if (request < entry.shown || this.#entries.get(keyOf(entry.chunk)) !== entry) return;
      entry.shown = request;
      this.#sink.show(entry.chunk, mesh?.quads.length ? mesh : undefined);
    };
    entry.isOutdated = false;
    this.#candidates.delete(entry);
    if (grid.isEmpty(entry.chunk)) return show();
    const padded = this.#mesher.pad(grid, entry.chunk);
    if (isUrgent) return show(this.#mesher.mesh(padded));
    this.#jobs++;
    this.#meshElsewhere(padded).then((mesh) => {
      show(mesh);
      // Where frames are slow, the workers would otherwise stand idle until the next.
      if (--this.#jobs === 0) this.work(IDLE_BUDGET_MS);
    });
  }
}
