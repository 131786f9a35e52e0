/** Cutting ears off takes quadratic time at best. A file gets this many steps, and then its polygons become fans. */
const MAX_STEPS = 30_000_000;

/** Cuts polygons, concave ones too, into triangles that keep their winding. */
export class Triangulator {
  #steps = 0;
  /** The corners, flattened so that they run counter-clockwise. */
  readonly #xs: number[] = [];
  readonly #ys: number[] = [];

  /** Always gives `count - 2` triangles. Corners are numbered from 0. */
  cut(
    count: number,
    coordinate: (corner: number, axis: number) => number,
    emit: (a: number, b: number, c: number) => void,
  ): void {
    if (count === 3) return emit(0, 1, 2);
    this.#flatten(count, coordinate);
    const ring: number[] = [];
    let isConvex = true;
    for (let i = 0; i < count; i++) {
      ring.push(i);
      isConvex &&= this.#turn(i, (i + 1) % count, (i + 2) % count) > 0;
    }
    for (let at = 1, misses = 0; !isConvex && ring.length > 3 && misses < ring.length && this.#steps < MAX_STEPS;) {
      at %= ring.length;
      const a = ring[(at + ring.length - 1) % ring.length], b = ring[at], c = ring[(at + 1) % ring.length];
      this.#steps += ring.length;
      if (this.#isEar(ring, a, b, c)) {
        emit(a, b, c);
        ring.splice(at, 1);
        misses = 0;
      } else {
        at++;
        misses++;
      }
    }
    for (let i = 2; i < ring.length; i++) emit(ring[0], ring[i - 1], ring[i]);
  }

  /** Drops the axis along which the polygon looks largest. */
  #flatten(count: number, coordinate: (corner: number, axis: number) => number): void {
    let depth = 0, largest = 0;
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3, v = (axis + 2) % 3;
      let area = 0;
      for (let i = 0, before = count - 1; i < count; before = i++) {
        area += (coordinate(before, u) - coordinate(i, u)) * (coordinate(before, v) + coordinate(i, v));
      }
      if (Math.abs(area) <= Math.abs(largest)) continue;
      depth = axis;
      largest = area;
    }
    for (let i = 0; i < count; i++) {
      this.#xs[i] = coordinate(i, (depth + 1) % 3) * Math.sign(largest);
      this.#ys[i] = coordinate(i, (depth + 2) % 3);
    }
  }

  /** A polygon with a hole visits two corners twice. Those do not spoil an ear that they are part of. */
  #isEar(ring: number[], a: number, b: number, c: number): boolean {
    const turn = this.#turn(a, b, c);
    if (turn <= 0) return turn === 0 && (this.#isSame(a, b) || this.#isSame(b, c) || this.#isSame(a, c));
    for (const other of ring) {
      const isInside = this.#turn(a, b, other) >= 0 && this.#turn(b, c, other) >= 0 && this.#turn(c, a, other) >= 0;
      if (isInside && !this.#isSame(other, a) && !this.#isSame(other, b) && !this.#isSame(other, c)) return false;
    }
    return true;
  }

  #isSame(a: number, b: number): boolean {
    return this.#xs[a] === this.#xs[b] && this.#ys[a] === this.#ys[b];
  }

  /** Positive for a left turn. */
  #turn(a: number, b: number, c: number): number {
    const xs = this.#xs, ys = this.#ys;
    return (xs[b] - xs[a]) * (ys[c] - ys[a]) - (ys[b] - ys[a]) * (xs[c] - xs[a]);
  }
}
