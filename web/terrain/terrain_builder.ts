import type { Replica } from "../../common/client/replica.ts";
import { Mesher, type PaddedChunk } from "../../common/core/mesher.ts";
import { meshTerrain, type TerrainMesh } from "../../common/core/passages.ts";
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
/** How much goes to the sink for each millisecond that a frame has to spare. */
export const UPLOAD_BYTES_PER_MS = 64 * 1024;
/** While this many meshes wait for a frame, no more are made. */
const MOST_ARRIVED = 512;

export interface MeshSink {
  /** Without a mesh, the chunk is all air. */
  show(chunk: Address, mesh?: TerrainMesh): void;
  forget(chunk: Address): void;
}

interface Entry {
  chunk: Address;
  isLit: boolean;
  isOutdated: boolean;
  /** The number of the request whose mesh is shown, or 0. Replies may overtake each other. */
  shown: number;
}

interface Made {
  entry: Entry;
  request: number;
  mesh?: TerrainMesh;
}

/** Lights a replica's chunks and keeps their meshes current, nearest first. */
export class TerrainBuilder implements Disposable {
  readonly #replica: Replica;
  readonly #meshElsewhere: (chunk: PaddedChunk) => Promise<TerrainMesh>;
  readonly #sink: MeshSink;
  readonly #mesher: Mesher;
  readonly #entries = new Map<string, Entry>();
  /** In order of arrival, which is nearest first. */
  readonly #unlit = new Set<Entry>();
  /** Outdated, and perhaps ready to mesh. One that is not ready returns here when a neighbour or the view changes. */
  readonly #candidates = new Set<Entry>();
  readonly #edited = new Set<Entry>();
  /** By the player, which go before those. */
  readonly #ownEdited = new Set<Entry>();
  /** From the workers, and not yet shown. */
  readonly #arrived: Made[] = [];
  readonly #outdateAt = (x: number, y: number, z: number): void =>
    this.#outdate(this.#entries.get(keyOf({ grid: TERRAIN, x, y, z })));
  #view?: View;
  #requests = 0;
  #jobs = 0;

  constructor(replica: Replica, meshElsewhere: (chunk: PaddedChunk) => Promise<TerrainMesh>, sink: MeshSink) {
    this.#replica = replica;
    this.#meshElsewhere = meshElsewhere;
    this.#sink = sink;
    this.#mesher = new Mesher(replica.grid.core);
    replica.on("chunkAdded", (chunk) => this.#add(chunk));
    replica.on("chunkRemoved", (chunk) => this.#remove(chunk));
    replica.on("blockChanged", (block) => {
      for (const chunk of chunksAround(block, 1)) {
        const entry = this.#entries.get(keyOf(chunk));
        if (entry?.shown) (block.cause === "predicted" ? this.#ownEdited : this.#edited).add(entry);
      }
    });
  }

  /** How many chunks wait for light or a mesh. */
  get backlog(): number {
    return this.#unlit.size + this.#candidates.size + this.#jobs + this.#arrived.length;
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

  /** One frame's work, of about this long. */
  work(budgetMs: number): void {
    // One that is larger than a frame's share still goes, alone.
    for (let bytes = 0; this.#arrived.length > 0;) {
      const size = this.#arrived[0].mesh!.quads.byteLength;
      if (bytes > 0 && bytes + size > budgetMs * UPLOAD_BYTES_PER_MS) break;
      bytes += size;
      this.#show(this.#arrived.shift()!);
    }
    this.#prepare(budgetMs);
  }

  [Symbol.dispose](): void {
    for (const { chunk } of this.#entries.values()) this.#remove(chunk);
    this.#mesher[Symbol.dispose]();
  }

  #prepare(budgetMs: number): void {
    const { grid, view } = this.#replica;
    if (!view || this.#entries.size === 0) return;
    if (view !== this.#view) {
      this.#view = view;
      for (const entry of this.#entries.values()) if (entry.isOutdated) this.#candidates.add(entry);
    }
    grid.takeOutdated(this.#outdateAt);
    if (this.#unlit.size + this.#candidates.size + this.#edited.size + this.#ownEdited.size > 0) {
      this.#catchUp(view, budgetMs);
    }
  }

  #catchUp(view: View, budgetMs: number): void {
    const { grid } = this.#replica, start = performance.now();
    const urgent = [...new Set([...this.#ownEdited, ...this.#edited])].slice(0, MOST_URGENT_MESHES);
    for (const entry of urgent) if (!entry.isLit) this.#light(entry);
    for (const entry of this.#unlit) {
      this.#light(entry);
      if (performance.now() > start + budgetMs * 0.6) break;
    }
    grid.takeOutdated(this.#outdateAt);

    // The chunks that an edit touches are meshed here and now, so that it shows at once, and on all sides of a border.
    for (const entry of urgent) {
      if (entry.isOutdated && this.#isReady(entry, view)) this.#mesh(entry, true);
    }
    this.#edited.clear();
    this.#ownEdited.clear();

    const nearestFirst = [...this.#candidates].sort((a, b) =>
      distanceSquared(a.chunk, view) - distanceSquared(b.chunk, view)
    );
    const deadline = performance.now() + budgetMs * 0.4;
    for (const entry of nearestFirst) {
      if (this.#jobs >= MOST_JOBS || this.#arrived.length >= MOST_ARRIVED) break;
      if (this.#isReady(entry, view)) this.#mesh(entry, false);
      this.#candidates.delete(entry);
      if (performance.now() > deadline) break;
    }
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
    for (const set of [this.#unlit, this.#candidates, this.#edited, this.#ownEdited]) set.delete(entry);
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
    entry.isOutdated = false;
    this.#candidates.delete(entry);
    if (grid.isEmpty(entry.chunk)) return this.#show({ entry, request });
    const padded = this.#mesher.pad(grid, entry.chunk);
    if (isUrgent) return this.#show({ entry, request, mesh: meshTerrain(grid.core, this.#mesher, padded) });
    this.#jobs++;
    this.#meshElsewhere(padded).then((mesh) => {
      this.#arrived.push({ entry, request, mesh });
      // Where frames are slow, the workers would otherwise stand idle until the next.
      if (--this.#jobs === 0) this.#prepare(IDLE_BUDGET_MS);
    });
  }

  #show({ entry, request, mesh }: Made): void {
    if (request < entry.shown || this.#entries.get(keyOf(entry.chunk)) !== entry) return;
    entry.shown = request;
    this.#sink.show(entry.chunk, mesh);
  }
}
