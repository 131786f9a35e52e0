import { type ChunkMesh, QUAD_WORDS } from "../../common/core/mesher.ts";

/** A mesh for each shading that its blocks have, with the same groups. `shadings` has the states that have one. */
export function splitByShading(mesh: ChunkMesh, shadings: ReadonlyMap<number, string>): [string, ChunkMesh][] {
  const { quads, starts } = mesh,
    present = new Set<string>(),
    shadingOf = (quad: number): string => shadings.get(quads[quad * QUAD_WORDS + 1] & 0xffff) ?? "";
  for (let quad = 0; shadings.size > 0 && quad < starts.at(-1)!; quad++) present.add(shadingOf(quad));
  if (present.size <= 1) return [[[...present][0] ?? "", mesh]];
  return [...present].map((shading) => {
    const own = new Uint32Array(quads.length);
    let count = 0, quad = 0;
    const ownStarts = starts.map((end) => {
      for (; quad < end; quad++) {
        if (shadingOf(quad) === shading) {
          own.set(quads.subarray(quad * QUAD_WORDS, (quad + 1) * QUAD_WORDS), count++ * QUAD_WORDS);
        }
      }
      return count;
    });
    return [shading, { quads: own.slice(0, count * QUAD_WORDS), starts: ownStarts }];
  });
}
