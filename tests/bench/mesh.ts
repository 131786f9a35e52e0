// The game's mesher beside `ao-mesher`. `docs/performance.md` gives the method.
import aoMesher from "ao-mesher";
import ndarray from "ndarray";
import { Core } from "../../common/core/core.ts";
import { Grid } from "../../common/core/grid.ts";
import { Mesher } from "../../common/core/mesher.ts";
import { cellsOf, coreModule } from "../support/core.ts";
import { simulate } from "../support/simulation.ts";
import { areaOf, cellAt, CORPUS, corpusVolumes, paddedChunks, SIZE } from "../support/volumes.ts";
import { medianTimes } from "./timing.ts";

const FULL_SKY = 0xf000;
/** `ao-mesher` writes six vertices of eight bytes for each quad. */
const BASELINE_QUAD_BYTES = 48;

/** The default landscape, with its opaque blocks alone, as the baseline knows no others. */
function generatedVolume() {
  const world = simulate({ generator: "base:landscape" }),
    cells = new Uint8Array(SIZE.x * SIZE.y * SIZE.z),
    chunks = new Map();
  const opaque = new Set(world.content.blocks.filter(({ draw }) => draw === "opaque").map(({ state }) => state));
  for (let i = 0; i < cells.length; i++) {
    const x = i % SIZE.x, z = Math.floor(i / SIZE.x) % SIZE.z, y = Math.floor(i / SIZE.x / SIZE.z);
    const key = (x >> 5) + 8 * (z >> 5) + 64 * (y >> 5);
    if (!chunks.has(key)) chunks.set(key, world.cellsAt(x >> 5, y >> 5, z >> 5));
    const state = chunks.get(key)[(x & 31) + 32 * (z & 31) + 1024 * (y & 31)];
    cells[i] = opaque.has(state) ? state : 0;
  }
  return { name: "terrain", cells };
}

/** The sky light that the volume has in the game, padded for each chunk. */
function realLight(core, mesher, cells, chunks) {
  using grid = new Grid(core);
  for (let y = 4; y >= -1; y--) {
    for (let i = 0; i < 100; i++) {
      const chunk = { x: i % 10 - 1, y, z: Math.floor(i / 10) - 1 };
      grid.setCells(chunk, cellsOf(chunk, (x, y, z) => cellAt(cells, x, y, z)));
      grid.lightChunk(chunk);
    }
  }
  return chunks.map((chunk) => mesher.pad(grid, chunk).light);
}

function measure({ name, cells, faces: expectedFaces }) {
  const core = new Core(coreModule), mesher = new Mesher(core), chunks = paddedChunks(cells);
  const inCore = (values) => {
    const buffer = core.allocate(values.byteLength + 16);
    buffer.view(Uint16Array).set(values);
    return buffer;
  };
  const ours = chunks.map(({ padded }) => inCore(padded));
  const lights = realLight(core, mesher, cells, chunks).map((light) =>
    typeof light === "number" ? light : inCore(light)
  );
  const theirs = chunks.map(({ padded }) =>
    ndarray(Int32Array.from(padded, (cell) => cell && cell | 1 << 15), [34, 34, 34])
  );

  const [ms, baselineMs, litMs] = medianTimes([
    () => ours.forEach((buffer) => mesher.meshInPlace(buffer, FULL_SKY)),
    () => theirs.forEach((array) => aoMesher(array)),
    () => ours.forEach((buffer, i) => mesher.meshInPlace(buffer, lights[i])),
  ]);

  let quads = 0, faces = 0;
  for (const buffer of ours) {
    const mesh = mesher.meshInPlace(buffer, FULL_SKY);
    quads += mesh.quads.length / 4;
    faces += areaOf(mesh.quads);
  }
  if (expectedFaces !== undefined && faces !== expectedFaces) {
    throw new Error(`${name}: the mesh has ${faces} faces, but the volume has ${expectedFaces}`);
  }
  const baselineQuads = theirs.reduce((sum, array) => sum + (aoMesher(array)?.length ?? 0) / BASELINE_QUAD_BYTES, 0);
  return { ms, baselineMs, quads, baselineQuads, faces, litMs, chunks: chunks.length };
}

export function benchMesh() {
  return Object.fromEntries(
    (CORPUS ? corpusVolumes() : [generatedVolume()]).map((volume) => [volume.name, measure(volume)]),
  );
}
