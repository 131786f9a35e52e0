// Scenes of shaped blocks, and geometry by brute force that shares nothing with the core's.
import { HALF_WIDTH, HEIGHT } from "../../common/core/body.ts";
import { Grid } from "../../common/core/grid.ts";
import { FACINGS } from "../../common/voxel/coordinates.ts";
import { dot, hullOf, minus } from "../../common/voxel/hull.ts";
import { cube } from "./core.ts";
import { shapedCore, TABLE } from "./shapes.ts";

export const AXES = ["x", "y", "z"];
export const core = shapedCore();
export const stateOf = (id) => TABLE.byId(`test:${id}`).state;
export const STONE = stateOf("stone");
/** One state for each form. */
export const SHAPED = TABLE.all.filter(({ id, form }) => form && /^test:(stone|ladder)/.test(id));
export const vector = (at) => ({ x: at("x"), y: at("y"), z: at("z") });
export const plus = (a, b, times = 1) => vector((axis) => a[axis] + b[axis] * times);

const CUBE = { ...hullOf([...cube(0, 1)]), joins: -1 }, EMPTY = new Uint16Array(32768);

/** Eight chunks around (origin, origin, origin). Its methods take and give places from there. */
export class Scene {
  #cells = new Map();

  constructor({ origin = 0, isWhole = false } = {}) {
    this.origin = vector(() => origin);
    this.grid = new Grid(core, isWhole);
    this.low = vector(() => Infinity);
    this.high = vector(() => -Infinity);
    for (const chunk of cube(-1, 0)) this.grid.setCells(plus(chunk, this.origin, 1 / 32), EMPTY);
  }

  set(x, y, z, state) {
    const cell = { x, y, z };
    this.#cells.set(x + 256 * (y + 256 * z), state);
    this.grid.set(x + this.origin.x, y + this.origin.y, z + this.origin.z, state);
    this.low = vector((axis) => Math.min(this.low[axis], cell[axis]));
    this.high = vector((axis) => Math.max(this.high[axis], cell[axis]));
    return this;
  }

  fill([x1, y1, z1], [x2, y2, z2], state = STONE) {
    for (let x = x1; x <= x2; x++) {
      for (let y = y1; y <= y2; y++) {
        for (let z = z1; z <= z2; z++) this.set(x, y, z, typeof state === "function" ? state(x, y, z) : state);
      }
    }
    return this;
  }

  #blockAt({ x, y, z }) {
    return TABLE.byState(this.#cells.get(x + 256 * (y + 256 * z)));
  }

  /** Within the cell from 0 to 1. */
  partsAt(cell) {
    const block = this.#blockAt(cell);
    return (block?.solid ? block.form?.parts ?? [CUBE] : []).filter(({ joins }) => {
      if (joins < 0) return true;
      const { form, draw } = this.#blockAt(plus(cell, FACINGS[joins])) ?? {};
      return form && !form.shape.isCube ? form.shape.type.arms.length > 0 : draw === "opaque";
    });
  }

  /** Whether a box, given by its corners in the order of `cube`, overlaps a solid. */
  overlaps(corners) {
    const ends = (pick) => vector((axis) => Math.floor(pick(...corners.map((corner) => corner[axis]))));
    const low = ends(Math.min), high = ends(Math.max);
    for (let x = low.x; x <= high.x; x++) {
      for (let y = low.y; y <= high.y; y++) {
        for (let z = low.z; z <= high.z; z++) {
          const cell = { x, y, z }, parts = this.partsAt(cell);
          if (parts.some((part) => boxMeets(corners.map((corner) => minus(corner, cell)), part))) return true;
        }
      }
    }
    return false;
  }

  carrier(id, pose = {}) {
    const { grid, low, high } = this;
    return { id, grid, low, high, scene: this, pose: { x: 0.5, y: 0, z: 0.5, yaw: 0, pitch: 0, roll: 0, ...pose } };
  }
}

function crosses(from, to, faces) {
  let enter = 0, leave = 1;
  for (const { normal, offset } of faces) {
    const a = dot(normal, from) - offset, b = dot(normal, to) - offset;
    if (a > 0 && b > 0) return false;
    if (a > 0) enter = Math.max(enter, a / (a - b));
    if (b > 0) leave = Math.min(leave, a / (a - b));
  }
  return enter <= leave;
}

/** Two convex solids meet exactly if an edge of one has a point in the other. */
export function boxMeets(corners, part) {
  const sides = [1, 2, 4].flatMap((bit) =>
    [[0, bit], [bit, 0]].map(([from, to]) => {
      const normal = minus(corners[to], corners[from]);
      return { normal, offset: dot(normal, corners[to]) };
    })
  );
  return corners.some((from, i) => [1, 2, 4].some((bit) => i & bit && crosses(from, corners[i ^ bit], part.faces))) ||
    part.faces.some((face) => face.corners.some((from, i) => crosses(from, face.corners.at(i - 1), sides)));
}

/** A body's box, made a little smaller so that touching is not overlapping. */
export function cornersOf(feet, { halfWidth = HALF_WIDTH, height = HEIGHT } = {}, margin = 1e-7) {
  const across = (side) => (2 * side - 1) * (halfWidth - margin);
  return [...cube(0, 1)].map(({ x, y, z }) =>
    plus(feet, { x: across(x), y: y ? height - margin : margin, z: across(z) })
  );
}
