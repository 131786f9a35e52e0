import type { Hull } from "./hull.ts";
import type { Rotation } from "./rotation.ts";

/** A bit for each x, in the row of sixteenths at y and z, whose middle lies in a hull. The arithmetic is exact. */
function rowOf({ faces }: Hull, y: number, z: number): number {
  let low = 0, high = 15;
  for (const { normal, offset } of faces) {
    // Inside is where normal.x * x is at most this.
    const room = 16 * offset - normal.x / 2 - normal.y * (y + 0.5) - normal.z * (z + 0.5);
    if (normal.x > 0) high = Math.min(high, Math.floor(room / normal.x));
    else if (normal.x < 0) low = Math.max(low, Math.ceil(room / normal.x));
    else if (room < 0) return 0;
  }
  return low > high ? 0 : (2 << high) - (1 << low);
}

/** Which of the 16³ small cubes of a cell some parts fill, going by their middles. */
export class Sixteenths {
  /** By z + 16y. */
  readonly #rows = new Uint16Array(256);

  constructor(parts: Hull[]) {
    for (const part of parts) for (let row = 0; row < 256; row++) this.#rows[row] |= rowOf(part, row >> 4, row & 15);
  }

  get isWhole(): boolean {
    return this.#rows.every((row) => row === 0xffff);
  }

  /** A hash of what is filled after a turn or a mirroring about the middle of the cell, whatever the order. */
  hashUnder(m: Rotation): number {
    // Coordinates are in thirty-seconds from the middle. A cell's number has five bits for each, once it is turned.
    const [perX, perY, perZ] = [0, 1, 2].map((axis) => m[axis] + 32 * m[3 + axis] + 1024 * m[6 + axis] | 0);
    let sum = 0;
    for (let row = 0; row < 256; row++) {
      let cell = 16 * (1 + 32 + 1024) - 15 * perX + ((row >> 4) * 2 - 15) * perY + ((row & 15) * 2 - 15) * perZ;
      for (let bits = this.#rows[row]; bits !== 0; bits >>= 1, cell += 2 * perX) {
        const mixed = Math.imul(cell ^ cell << 13, 0x9e3779b1);
        if (bits & 1) sum += Math.imul(mixed ^ mixed >>> 15, 0x85ebca6b) >>> 0;
      }
    }
    return sum;
  }
}
