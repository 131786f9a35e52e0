// The game's mesher beside `ao-mesher`. `docs/performance.md` gives the method.
import aoMesher from "ao-mesher";
import ndarray from "ndarray";
import { Mesher } from "../../common/core/mesher.ts";
import { areaOf, paddedChunks } from "../support/volumes.ts";
import { CHUNKS, gridOf, volumes, withLamps } from "./scenes.ts";
import { medianTimes } from "./timing.ts";

const FULL_SKY = 0xf000;
/** The red, green and blue of two corners. */
const COLOUR_BITS = 0x0fff0fff;
/** `ao-mesher` writes six vertices of eight bytes for each quad. */
const BASELINE_QUAD_BYTES = 48;

function inCore(core, values) {
  const buffer = core.allocate(values.byteLength + 16);
  buffer.view(Uint16Array).set(values);
  return buffer;
}

function tally(mesher, inputs) {
  let quads = 0, faces = 0, colouredQuads = 0;
  for (const { cells, light } of inputs) {
    const words = mesher.meshInPlace(cells, light).quads;
    quads += words.length / 4;
    faces += areaOf(words);
    for (let i = 0; i < words.length; i += 4) if ((words[i + 2] | words[i + 3]) & COLOUR_BITS) colouredQuads++;
  }
  return { quads, faces, colouredQuads };
}

function measure({ name, cells, faces: expectedFaces }) {
  const chunks = paddedChunks(cells), lit = withLamps(cells), grid = gridOf(lit.cells, lit.lamps, true);
  const { core } = grid, mesher = new Mesher(core);
  for (const chunk of CHUNKS) grid.lightChunk(chunk);
  const even = chunks.map(({ padded }) => ({ cells: inCore(core, padded), light: FULL_SKY }));
  const smooth = chunks.map((chunk) => mesher.pad(grid, chunk)).map(({ cells, light }) => ({
    cells: inCore(core, cells),
    light: typeof light === "number" ? light : inCore(core, light),
  }));
  const theirs = chunks.map(({ padded }) =>
    ndarray(Int32Array.from(padded, (cell) => cell && cell | 1 << 15), [34, 34, 34])
  );

  const meshAll = (inputs) => () => inputs.forEach(({ cells, light }) => mesher.meshInPlace(cells, light));
  const [ms, baselineMs, litMs] = medianTimes([
    meshAll(even),
    () => theirs.forEach((array) => aoMesher(array)),
    meshAll(smooth),
  ]);

  const { quads, faces } = tally(mesher, even), litTally = tally(mesher, smooth), expected = expectedFaces ?? faces;
  if (faces !== expected || litTally.faces !== expected) {
    throw new Error(`${name}: the meshes have ${faces} and ${litTally.faces} faces, but the volume has ${expected}`);
  }
  const baselineQuads = theirs.reduce((sum, array) => sum + (aoMesher(array)?.length ?? 0) / BASELINE_QUAD_BYTES, 0);
  return [
    [name, { ms, baselineMs, quads, baselineQuads, faces, litMs, chunks: chunks.length }],
    [`${name}Lit`, { ms: litMs, baselineMs, ...litTally, lamps: lit.count }],
  ];
}

export function benchMesh() {
  return Object.fromEntries(volumes().flatMap(measure));
}
