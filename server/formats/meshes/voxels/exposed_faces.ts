import { type Brick, BRICK_SIZE, type Voxels } from "../../../../common/voxel/voxels.ts";

/** Seen from outside, axis `u` runs to the right and `v` up, each the way of its sign. `w` and `out` face the viewer. */
export interface Facing {
  u: number;
  v: number;
  w: number;
  right: number;
  up: number;
  out: number;
}

/** Cells from (`u0`, `v0`) up to but not including (`u1`, `v1`). */
export interface Rectangle {
  u0: number;
  v0: number;
  u1: number;
  v1: number;
  surface: number;
}

/** For each kind of a grid. */
export interface KindTable {
  /** The number of the surface that its faces have, or 0 for none. */
  surfaces: Uint16Array;
  /** A bit for each of +x, -x, +y, -y, +z and -z, where it hides the face of any neighbour. */
  hides: Uint8Array;
}

type Emit = (facing: Facing, plane: number, rectangle: Rectangle) => void;

const FACINGS: Facing[] = [
  { w: 0, out: 1, u: 2, right: -1, v: 1, up: 1 },
  { w: 0, out: -1, u: 2, right: 1, v: 1, up: 1 },
  { w: 1, out: 1, u: 0, right: 1, v: 2, up: -1 },
  { w: 1, out: -1, u: 0, right: 1, v: 2, up: 1 },
  { w: 2, out: 1, u: 0, right: 1, v: 1, up: 1 },
  { w: 2, out: -1, u: 0, right: -1, v: 1, up: 1 },
];

const AXES = ["x", "y", "z"] as const;
const STRIDES = [1, BRICK_SIZE ** 2, BRICK_SIZE];

/** Merged across bricks. As in the game, a face shows unless the cell in front hides it or has the same surface. */
export function forEachExposedRectangle(voxels: Voxels, table: KindTable, emit: Emit): void {
  const { bricks } = voxels, byPlace = new Map(bricks.map((brick) => [`${brick.x},${brick.y},${brick.z}`, brick]));
  for (const facing of FACINGS) {
    const u = AXES[facing.u], v = AXES[facing.v], w = AXES[facing.w];
    const withFront = (brick: Brick): Pair => {
      const ahead = AXES.map((axis) => brick[axis] + (axis === w ? facing.out * BRICK_SIZE : 0));
      return { brick, front: byPlace.get(ahead.join()) };
    };
    for (
      const slab of Map.groupBy(bricks.toSorted((a, b) => a[v] - b[v] || a[u] - b[u]), (brick) => brick[w]).values()
    ) {
      const rows = [...Map.groupBy(slab.map(withFront), ({ brick }) => brick[v]).values()];
      for (let layer = 0; layer < BRICK_SIZE; layer++) {
        const plane = slab[0][w] + layer + (facing.out > 0 ? 1 : 0);
        const merger = new Merger((rectangle) => emit(facing, plane, rectangle));
        for (const row of rows) {
          for (let line = 0; line < BRICK_SIZE; line++) scanLine(row, facing, layer, line, table, merger);
        }
        merger.finish();
      }
    }
  }
}

interface Pair {
  brick: Brick;
  front?: Brick;
}

/** Finds the runs of like faces in one line of cells, through a row of bricks. */
function scanLine(
  row: Pair[],
  { u, v, w, out }: Facing,
  layer: number,
  line: number,
  table: KindTable,
  merger: Merger,
): void {
  const { surfaces, hides } = table,
    back = 1 << 2 * w + Number(out > 0),
    height = row[0].brick[AXES[v]] + line,
    ahead = layer + out,
    stride = STRIDES[u];
  const offset = ((ahead & BRICK_SIZE - 1) - layer) * STRIDES[w];
  let start = 0, end = 0, current = 0;
  for (const { brick, front } of row) {
    const { cells } = brick, inFront = ahead >= 0 && ahead < BRICK_SIZE ? cells : front?.cells, first = brick[AXES[u]];
    for (let i = 0, at = layer * STRIDES[w] + line * STRIDES[v]; i < BRICK_SIZE; i++, at += stride) {
      const surface = surfaces[cells[at]];
      if (surface === 0) continue;
      const neighbour = inFront ? inFront[at + offset] : 0;
      if (hides[neighbour] & back || surfaces[neighbour] === surface) continue;
      if (surface !== current || first + i !== end) {
        if (current !== 0) merger.add(start, end, height, current);
        start = first + i;
        current = surface;
      }
      end = first + i + 1;
    }
  }
  if (current !== 0) merger.add(start, end, height, current);
}

/** Joins each run to an equal one in the line before. */
class Merger {
  readonly #open = new Map<number, Rectangle>();
  readonly #emit: (rectangle: Rectangle) => void;

  constructor(emit: (rectangle: Rectangle) => void) {
    this.#emit = emit;
  }

  add(u0: number, u1: number, v: number, surface: number): void {
    const open = this.#open.get(u0);
    if (open?.u1 === u1 && open.v1 === v && open.surface === surface) {
      open.v1++;
      return;
    }
    if (open) this.#emit(open);
    this.#open.set(u0, { u0, u1, v0: v, v1: v + 1, surface });
  }

  finish(): void {
    for (const rectangle of this.#open.values()) this.#emit(rectangle);
  }
}
