// A moving box against the parts of one grid, by separating axes. The box is upright in its own frame, and turned any
// way in the grid's. Where it is not turned, all of the arithmetic but the last division is exact.
import { BARRIER, detailsOf, formOf, SOLID, traitsOf } from "../grid/states";
import { cell, Frame, locate, Vector, within } from "./frame";
import { endOfParts, firstPart, Part, SIXTEENTH } from "./parts";

/** The box is this much smaller on each side, so that to touch is not to overlap, whatever the rounding. */
const SKIN: f64 = 6e-11;
/** An overlap below this share of the box's size is rounding, by a box that was stopped at a face. */
const NOISE: f64 = SKIN / 4;

/** A face that a box meets or leaves. The vector points out of it, in the box's frame, and has any length. */
@unmanaged
export class Contact extends Vector {
  distance: f64;
  /** An index into the scene. */
  frame: i32;
  isBarrier: bool;

  copy(other: Contact): void {
    memory.copy(changetype<usize>(this), changetype<usize>(other), offsetof<Contact>());
  }
}

/** Of the parts that `scan` found ahead, where the box meets the first. */
export const ahead = changetype<Contact>(memory.data(offsetof<Contact>(), 8));
/** Of those that the box is in, where it leaves the last, and whether any is a barrier. A distance of 0 means none. */
export const around = changetype<Contact>(memory.data(offsetof<Contact>(), 8));

const entry = changetype<Contact>(memory.data(offsetof<Contact>(), 8));
const exit = changetype<Contact>(memory.data(offsetof<Contact>(), 8));
const half = changetype<Vector>(memory.data(offsetof<Vector>(), 8));
const heading = changetype<Vector>(memory.data(offsetof<Vector>(), 8));
/** The middle of the box, from the corner of the cell in hand. */
const middle = changetype<Vector>(memory.data(offsetof<Vector>(), 8));

export function setSize(halfX: f64, halfY: f64, halfZ: f64): void {
  half.set(halfX - SKIN, halfY - SKIN, halfZ - SKIN);
}

/** Distances are in lengths of this vector. */
export function setHeading(x: f64, y: f64, z: f64): void {
  heading.set(x, y, z);
}

/** Narrows the stretch between `entry` and `exit` to where the box is in a slab. Returns whether any is left ahead. */
function clip(frame: Frame, x: f64, y: f64, z: f64, low: f64, high: f64): bool {
  const a = frame.row(0), b = frame.row(1), c = frame.row(2);
  const u = x * a.x + y * b.x + z * c.x, v = x * a.y + y * b.y + z * c.y, w = x * a.z + y * b.z + z * c.z;
  const radius = half.dot(abs(u), abs(v), abs(w)), at = middle.dot(x, y, z), rate = heading.dot(u, v, w);
  let below = low * SIXTEENTH - radius - at, above = high * SIXTEENTH + radius - at;
  if (abs(below) < radius * NOISE) below = 0;
  if (abs(above) < radius * NOISE) above = 0;
  if (rate == 0) return below < 0 && above > 0;
  const sign = copysign(1.0, rate),
    enters = (rate > 0 ? below : above) / rate,
    leaves = (rate > 0 ? above : below) / rate;
  if (enters > entry.distance) {
    entry.distance = enters;
    entry.set(-sign * u, -sign * v, -sign * w);
  }
  if (leaves < exit.distance) {
    exit.distance = leaves;
    exit.set(sign * u, sign * v, sign * w);
  }
  return exit.distance > max(entry.distance, 0);
}

function clipAlong(frame: Frame, part: Part, x: f64, y: f64, z: f64): bool {
  if (abs(x) + abs(y) + abs(z) < 1e-9) return true;
  let low = Infinity, high = -Infinity;
  for (let i: u32 = 0; i < part.vertexCount; i++) {
    const height = part.vertex(i).dot(x, y, z);
    if (height < low) low = height;
    if (height > high) high = height;
  }
  return clip(frame, x, y, z, low, high);
}

function meets(frame: Frame, part: Part): bool {
  entry.distance = -Infinity;
  exit.distance = Infinity;
  for (let i: u32 = 0; i < part.slabCount; i++) {
    const slab = part.slab(i);
    if (!clip(frame, slab.x, slab.y, slab.z, slab.low, slab.high)) return false;
  }
  if (frame.isAligned && part.slabCount == 3) return true;
  for (let axis: usize = 0; axis < 3; axis++) {
    const column = changetype<usize>(frame.row(0)) + (axis << 3);
    const x = load<f64>(column), y = load<f64>(column, offsetof<Vector>());
    const z = load<f64>(column, 2 * offsetof<Vector>());
    if (!clipAlong(frame, part, x, y, z)) return false;
    for (let i: u32 = 0; i < part.edgeCount; i++) {
      const e = part.edge(i);
      if (!clipAlong(frame, part, y * e.z - z * e.y, z * e.x - x * e.z, x * e.y - y * e.x)) return false;
    }
  }
  return true;
}

function scanCell(frame: Frame, state: u32, x: i32, y: i32, z: i32): void {
  const form = formOf(state), isBarrier = (detailsOf(state) & BARRIER) != 0, end = endOfParts(form);
  middle.set(cell.x - x + within.x, cell.y - y + within.y, cell.z - z + within.z);
  for (let part = firstPart(form); part != end; part = part.next()) {
    if (!part.isPresent(frame.grid, x, y, z) || !meets(frame, part)) continue;
    if (entry.distance < 0) {
      exit.isBarrier = around.isBarrier = around.isBarrier || isBarrier;
      if (exit.distance > around.distance) around.copy(exit);
    } else if (entry.distance < ahead.distance) {
      ahead.copy(entry);
      ahead.isBarrier = isBarrier;
    }
  }
}

/** The cells that `cover` found, inclusive. */
export const first = changetype<Vector>(memory.data(offsetof<Vector>(), 8));
export const last = changetype<Vector>(memory.data(offsetof<Vector>(), 8));

/** Bounds the cells that the box around a point passes between two distances. Returns whether the frame has any. */
export function cover(frame: Frame, x: f64, y: f64, z: f64, from: f64, to: f64): bool {
  locate(frame, x, y, z);
  for (let axis: u32 = 0; axis < 3; axis++) {
    const row = frame.row(axis), at = axis << 3, rate = heading.dot(row.x, row.y, row.z);
    const radius = half.dot(abs(row.x), abs(row.y), abs(row.z));
    const whole = load<f64>(changetype<usize>(cell) + at), rest = load<f64>(changetype<usize>(within) + at);
    const bounds = changetype<usize>(frame) + at;
    const low = whole + floor(rest + min(rate * from, rate * to) - radius);
    const high = whole + floor(rest + max(rate * from, rate * to) + radius);
    const start = max(low, load<f64>(bounds, offsetof<Frame>("lowX")));
    const end = min(high, load<f64>(bounds, offsetof<Frame>("highX")));
    if (!(start <= end)) return false;
    store<f64>(changetype<usize>(first) + at, start);
    store<f64>(changetype<usize>(last) + at, end);
  }
  return true;
}

/** Sets `ahead` and `around` for the box around a point. `ahead` is at `to` if the box meets nothing sooner. */
export function scan(frame: Frame, x: f64, y: f64, z: f64, from: f64, to: f64): void {
  ahead.distance = to;
  around.distance = 0;
  around.isBarrier = false;
  if (!cover(frame, x, y, z, from, to)) return;
  const firstX = <i32> first.x, firstZ = <i32> first.z, lastX = <i32> last.x, lastY = <i32> last.y;
  const lastZ = <i32> last.z;
  for (let j = <i32> first.y; j <= lastY; j++) {
    for (let k = firstZ; k <= lastZ; k++) {
      for (let i = firstX; i <= lastX; i++) {
        const state = frame.stateAt(i, j, k);
        if (traitsOf(state) & SOLID) scanCell(frame, state, i, j, k);
      }
    }
  }
}

/** Whether the box around a point overlaps a form, without its arms, in the cell at the origin. */
export function overlapsForm(frame: Frame, form: u32, x: f64, y: f64, z: f64): bool {
  setHeading(0, 0, 0);
  middle.set(x, y, z);
  for (let part = firstPart(form), end = endOfParts(form); part != end; part = part.next()) {
    if (part.joins < 0 && meets(frame, part)) return true;
  }
  return false;
}
