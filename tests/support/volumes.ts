// The meshing volumes of the corpus, which is read in place through HEWN_CORPUS.
import { gunzipSync } from "fflate";
import { join } from "node:path";

export const CORPUS = Deno.env.get("HEWN_CORPUS") || undefined;
export const SIZE = { x: 248, y: 124, z: 248 };

/** `cells` has the index `x + 248 * (z + 248 * y)`. */
export function corpusVolumes() {
  const expected = JSON.parse(Deno.readTextFileSync(join(CORPUS, "volumes", "expected.json")));
  return Object.entries(expected).map(([name, { faces }]) => ({
    name,
    faces,
    cells: gunzipSync(Deno.readFileSync(join(CORPUS, "volumes", `${name}.u8.gz`))),
  }));
}

export function cellAt(cells, x, y, z) {
  return x < 0 || y < 0 || z < 0 || x >= SIZE.x || y >= SIZE.y || z >= SIZE.z
    ? 0
    : cells[x + SIZE.x * (z + SIZE.z * y)];
}

/** Each 32³ chunk that holds or touches a solid cell, with its 34³ padded cells. */
export function paddedChunks(cells) {
  const chunks = [];
  for (let y = 0; y * 32 < SIZE.y; y++) {
    for (let z = 0; z * 32 < SIZE.z; z++) {
      for (let x = 0; x * 32 < SIZE.x; x++) {
        const padded = new Uint16Array(34 ** 3).map((_, i) =>
          cellAt(cells, x * 32 + i % 34 - 1, y * 32 + Math.floor(i / 1156) - 1, z * 32 + Math.floor(i / 34) % 34 - 1)
        );
        if (padded.some(Boolean)) chunks.push({ x, y, z, padded });
      }
    }
  }
  return chunks;
}

export function areaOf(quads) {
  let area = 0;
  for (let i = 0; i < quads.length; i += 4) area += ((quads[i] >> 15 & 31) + 1) * ((quads[i] >> 20 & 31) + 1);
  return area;
}
