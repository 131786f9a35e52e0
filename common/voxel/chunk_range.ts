import { type Address, chunkOf, chunksAround, type Vec3 } from "./coordinates.ts";

/** The chunks within a margin of a moving point. What is worked out from them can be kept until they change. */
export class ChunkRange {
  readonly #low: Vec3 = { x: 1, y: 0, z: 0 };
  readonly #high: Vec3 = { x: 0, y: 0, z: 0 };
  #chunks: Address[] = [];

  /** It is the same array for as long as they are the same. */
  around({ x, y, z }: Vec3, margin: number): readonly Address[] {
    const low = this.#low, high = this.#high;
    const x1 = chunkOf(x - margin), y1 = chunkOf(y - margin), z1 = chunkOf(z - margin);
    const x2 = chunkOf(x + margin), y2 = chunkOf(y + margin), z2 = chunkOf(z + margin);
    if (x1 === low.x && y1 === low.y && z1 === low.z && x2 === high.x && y2 === high.y && z2 === high.z) {
      return this.#chunks;
    }
    low.x = x1, low.y = y1, low.z = z1, high.x = x2, high.y = y2, high.z = z2;
    return this.#chunks = [...chunksAround({ x, y, z }, margin)];
  }
}
