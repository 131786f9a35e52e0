import type { GridCopy } from "../../common/client/moving_grids.ts";
import type { ChunkMesh, Mesher } from "../../common/core/mesher.ts";
import { type Address, keyOf, TERRAIN, type Vec3 } from "../../common/voxel/coordinates.ts";

/** A grid's chunks, meshed with their own light. It is replaced, and never changed. */
export interface LitMeshes {
  meshes: [Vec3, ChunkMesh][];
}

/** Lights a moving grid and keeps its meshes current. A grid is small, so that is done as it is drawn. */
export class GridMeshes {
  readonly #copy: GridCopy;
  readonly #meshes = new Map<string, [Vec3, ChunkMesh]>();
  #unlit: Address[];
  #shown: LitMeshes = { meshes: [] };

  constructor(copy: GridCopy) {
    this.#copy = copy;
    this.#unlit = [...copy.replica.chunks];
    copy.replica.on("chunkAdded", (chunk) => this.#unlit.push(chunk));
  }

  current(mesher: Mesher): LitMeshes {
    const { grid } = this.#copy.replica, outdated = new Map(this.#unlit.map((chunk) => [keyOf(chunk), chunk]));
    for (const chunk of [...outdated.values()].sort((a, b) => b.y - a.y)) grid.lightChunk(chunk);
    this.#unlit = [];
    grid.takeOutdated((x, y, z) => outdated.set(keyOf({ grid: TERRAIN, x, y, z }), { grid: TERRAIN, x, y, z }));
    for (const [key, chunk] of outdated) {
      if (!grid.hasChunk(chunk) || grid.isEmpty(chunk)) this.#meshes.delete(key);
      else this.#meshes.set(key, [chunk, mesher.mesh(mesher.pad(grid, chunk))]);
    }
    return outdated.size > 0 ? this.#shown = { meshes: [...this.#meshes.values()] } : this.#shown;
  }
}
