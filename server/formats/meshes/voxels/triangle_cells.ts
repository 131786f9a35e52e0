/** A triangle that comes less than this far into a cell only touches it. It hides the rounding of 32-bit positions. */
export const MARGIN = 1 / 1024;
const HALF = 0.5 - MARGIN;

/** Finds the cells of a grid that a triangle passes through, in time that grows with their number. */
export class TriangleCells {
  /** The x, y and z of each corner, in cells. Fill it, then `scan`. */
  readonly corners: Float64Array = new Float64Array(9);
  readonly #size: number[];
  readonly #normal = new Float64Array(3);
  readonly #low = new Int32Array(3);
  readonly #high = new Int32Array(3);
  readonly #cell = new Int32Array(3);
  /** For each edge as seen along each axis: (a, b, c), where a u + b v + c >= 0 for a cell that reaches its inner side. */
  readonly #edges = new Float64Array(27);

  constructor(size: number[]) {
    this.#size = size;
  }

  /** About how many cells its inside crosses. */
  area(): number {
    const n = this.#findNormal();
    return (Math.abs(n[0]) + Math.abs(n[1]) + Math.abs(n[2])) / 2;
  }

  /** About how many cells its sides cross. */
  length(): number {
    let length = 0;
    for (let i = 0; i < 9; i++) length += Math.abs(this.corners[i] - this.corners[(i + 3) % 9]);
    return length;
  }

  scan(visit: (x: number, y: number, z: number) => void): void {
    const p = this.corners, low = this.#low, high = this.#high, cell = this.#cell, edges = this.#edges;
    if (!(this.area() > 0)) return;
    for (let axis = 0; axis < 3; axis++) this.#findRange(axis);
    if (low[0] === high[0] && low[1] === high[1] && low[2] === high[2]) return visit(low[0], low[1], low[2]);
    this.#findEdges();
    const n = this.#normal, nx = Math.abs(n[0]), ny = Math.abs(n[1]), nz = Math.abs(n[2]);
    // Columns run along w, the axis that the triangle faces most, so each holds three of its cells at most.
    const w = nx >= ny && nx >= nz ? 0 : ny >= nz ? 1 : 2, u = (w + 1) % 3, v = (w + 2) % 3;
    const slopeU = -n[u] / n[w], slopeV = -n[v] / n[w], reach = HALF * (1 + Math.abs(slopeU) + Math.abs(slopeV));
    for (cell[v] = low[v]; cell[v] <= high[v]; cell[v]++) {
      let first = low[u], last = high[u];
      for (let at = 9 * w; at < 9 * w + 9; at += 3) {
        const rest = edges[at + 1] * cell[v] + edges[at + 2];
        if (edges[at] > 0) first = Math.max(first, Math.ceil(-rest / edges[at]));
        else if (edges[at] < 0) last = Math.min(last, Math.floor(-rest / edges[at]));
      }
      for (let column = first; column <= last; column++) {
        cell[u] = column;
        const depth = p[w] + slopeU * (column + 0.5 - p[u]) + slopeV * (cell[v] + 0.5 - p[v]) - 0.5;
        const deepest = Math.min(high[w], Math.floor(depth + reach));
        for (cell[w] = Math.max(low[w], Math.ceil(depth - reach)); cell[w] <= deepest; cell[w]++) {
          if (this.#isWithinEdges(u) && this.#isWithinEdges(v)) visit(cell[0], cell[1], cell[2]);
        }
      }
    }
  }

  #findNormal(): Float64Array {
    const p = this.corners;
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3, v = (axis + 2) % 3;
      this.#normal[axis] = (p[u + 3] - p[u]) * (p[v + 6] - p[v]) - (p[v + 3] - p[v]) * (p[u + 6] - p[u]);
    }
    return this.#normal;
  }

  /** A triangle that lies between two layers of cells is moved into the one behind it. */
  #findRange(axis: number): void {
    const p = this.corners, last = this.#size[axis] - 1;
    let low = Math.floor(Math.min(p[axis], p[axis + 3], p[axis + 6]) + MARGIN);
    let high = Math.min(Math.ceil(Math.max(p[axis], p[axis + 3], p[axis + 6]) - MARGIN) - 1, last);
    if (low > high) {
      const layer = Math.max(0, Math.min(this.#normal[axis] > 0 ? high : low, last));
      p[axis] = p[axis + 3] = p[axis + 6] = layer + (layer < low ? 1 - 2 * MARGIN : 2 * MARGIN);
      low = high = layer;
      this.#findNormal()[axis] ||= 1;
    }
    this.#low[axis] = low;
    this.#high[axis] = high;
  }

  #findEdges(): void {
    const p = this.corners, edges = this.#edges;
    for (let axis = 0, at = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3, v = (axis + 2) % 3, sign = this.#normal[axis] < 0 ? -1 : 1;
      for (let from = 0; from < 9; from += 3) {
        const to = (from + 3) % 9, a = sign * (p[from + v] - p[to + v]), b = sign * (p[to + u] - p[from + u]);
        edges[at++] = a;
        edges[at++] = b;
        edges[at++] = a * (0.5 - p[from + u]) + b * (0.5 - p[from + v]) + HALF * (Math.abs(a) + Math.abs(b));
      }
    }
  }

  #isWithinEdges(axis: number): boolean {
    const edges = this.#edges, u = this.#cell[(axis + 1) % 3], v = this.#cell[(axis + 2) % 3];
    for (let at = 9 * axis; at < 9 * axis + 9; at += 3) {
      if (edges[at] * u + edges[at + 1] * v + edges[at + 2] < 0) return false;
    }
    return true;
  }
}
