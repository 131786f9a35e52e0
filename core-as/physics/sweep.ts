// A body's box against all the grids of the scene. Unloaded chunks are solid.
import { Body, GRAIN, snapOut } from "./body";
import { ahead, around, Contact, scan, setHeading, setSize } from "./probe";
import { frameCount, frameOf, inTurn, Role } from "./scene";

/** A long way is searched this much at a time, so that the search ends at the first thing on it. */
const LEG: f64 = 2;
/** The square of the cosine of 48 degrees. */
const STEEPEST: f64 = 0.448;

/** The face that stopped the last sweep, or that the last escape left by. */
export const contact = changetype<Contact>(memory.data(offsetof<Contact>(), 8));

/** Only a tilted grid has faces that one slides off. Any slope of an upright block gives a foothold. */
export function isSteep(face: Contact): bool {
  return frameOf(face.frame).isTilted && face.y * face.y < STEEPEST * face.dot(face.x, face.y, face.z);
}

function prepare(body: Body, dx: f64, dy: f64, dz: f64): void {
  setSize(body.halfWidth, body.height / 2, body.halfWidth);
  setHeading(dx, dy, dz);
}

/**
 * How many times the box can travel a vector, up to `reach`. Parts that it is already in do not hold it, so a buried
 * player can walk out.
 */
export function sweep(body: Body, dx: f64, dy: f64, dz: f64, reach: f64, among: Role): f64 {
  prepare(body, dx, dy, dz);
  for (let turn = 0; turn < frameCount; turn++) {
    const index = inTurn(turn), frame = frameOf(index);
    if (!(frame.role & among)) continue;
    for (let from: f64 = 0; from < reach; from += LEG) {
      const to = min(from + LEG, reach);
      scan(frame, body.x, body.y + body.height / 2, body.z, from, to);
      if (ahead.distance == to) continue;
      reach = floor(abs(ahead.distance) / GRAIN) * GRAIN;
      contact.copy(ahead);
      contact.frame = index;
    }
  }
  return reach;
}

/** How much of `distance` the box can travel along an axis. */
export function clearance(body: Body, axis: u32, distance: f64): f64 {
  const sign: f64 = distance < 0 ? -1 : 1;
  return sign * sweep(body, axis == 0 ? sign : 0, axis == 1 ? sign : 0, axis == 2 ? sign : 0, abs(distance), Role.Any);
}

/** How far the box must go in a direction to be in no part: Infinity if that is beyond `limit`. */
export function escape(body: Body, dx: f64, dy: f64, dz: f64, limit: f64, among: Role): f64 {
  prepare(body, dx, dy, dz);
  let isInBarrier = false;
  for (let distance: f64 = 0; distance <= limit;) {
    const x = body.x + snapOut(dx * distance), z = body.z + snapOut(dz * distance);
    const y = body.y + body.height / 2 + snapOut(dy * distance);
    let further: f64 = 0;
    for (let index = 0; index < frameCount; index++) {
      const frame = frameOf(index);
      if (!(frame.role & among)) continue;
      scan(frame, x, y, z, 0, 0);
      isInBarrier = isInBarrier || around.isBarrier;
      if (around.distance <= further) continue;
      further = around.distance;
      contact.copy(around);
      contact.frame = index;
    }
    contact.isBarrier = isInBarrier;
    if (further == 0) return distance;
    distance += snapOut(further);
  }
  return Infinity;
}

export function isInside(body: Body, index: i32): bool {
  prepare(body, 0, 0, 0);
  scan(frameOf(index), body.x, body.y + body.height / 2, body.z, 0, 0);
  return around.distance > 0;
}
