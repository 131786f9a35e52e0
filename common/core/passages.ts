import type { Core } from "./core.ts";
import type { ChunkMesh, Mesher, PaddedChunk } from "./mesher.ts";

/** The ways that sight can take through a chunk. The layout is drawn in `core-as/sight/passages.ts`. */
export type Passages = number[];

export interface TerrainMesh extends ChunkMesh {
  passages: Passages;
}

export const PASSAGE_WORDS = 6;
export const WHOLE_SIDE = 32 << 24 | 32 << 16;
export const ALL_OPEN: Passages = Array.from({ length: PASSAGE_WORDS }, () => WHOLE_SIDE);

export function findPassages(core: Core, { cells }: PaddedChunk): Passages {
  using buffer = core.allocate(cells.byteLength);
  buffer.view(Uint16Array).set(cells);
  const result = core.exports.findPassages(buffer.address);
  return [...new Int32Array(core.bytes.buffer, result + 4, core.heap.getUint32(result, true) * PASSAGE_WORDS)];
}

/** The mesher must be of that core. */
export function meshTerrain(core: Core, mesher: Mesher, chunk: PaddedChunk): TerrainMesh {
  return { ...mesher.mesh(chunk), passages: findPassages(core, chunk) };
}
