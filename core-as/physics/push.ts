// Frees a body from grids that have moved into it. Only their poses are known, so it takes the shortest way out.
import { Body, snapOut } from "./body";
import { Vector } from "./frame";
import { frameCount, frameOf, home, Role } from "./scene";
import { contact, escape, isInside, isSteep, sweep } from "./sweep";
import { LOW_STEP } from "./walk";

const HEART_SIZE: f64 = 1.0 / 32;

const trial = changetype<Body>(memory.data(offsetof<Body>(), 8));
const best = changetype<Vector>(memory.data(offsetof<Vector>(), 8));
let bestLength: f64 = 0;

/** Whether `trial` can go up or down, and then sideways. */
function canTravel(dx: f64, dy: f64, dz: f64, among: Role): bool {
  if (dy != 0 && sweep(trial, 0, dy, 0, 1, among) < 1) return false;
  trial.y += dy;
  return (dx == 0 && dz == 0) || sweep(trial, dx, 0, dz, 1, among) == 1;
}

/** The box may cross more of what it is in, but its very middle may not, or it would go through thin walls. */
function isOpen(body: Body, dx: f64, dy: f64, dz: f64): bool {
  trial.copy(body);
  if (!canTravel(dx, dy, dz, Role.Unmarked)) return false;
  trial.y = body.y + body.height / 2;
  trial.halfWidth = HEART_SIZE / 2;
  trial.height = HEART_SIZE;
  return escape(trial, 0, 1, 0, 0, Role.Marked) > 0 || canTravel(dx, dy, dz, Role.Marked);
}

function offer(body: Body, dx: f64, dy: f64, dz: f64): void {
  const length = sqrt(dx * dx + dy * dy + dz * dz);
  if (length >= bestLength || !isOpen(body, dx, dy, dz)) return;
  best.set(dx, dy, dz);
  bestLength = length;
}

/** Offers the nearer way out along a level line. Whatever is within `skirt` of the feet is stepped onto instead. */
function offerSideways(body: Body, dx: f64, dz: f64, skirt: f64, limit: f64): void {
  trial.copy(body);
  trial.y += skirt;
  trial.height -= skirt;
  const on = escape(trial, dx, 0, dz, limit, Role.Marked), back = escape(trial, -dx, 0, -dz, limit, Role.Marked);
  const distance = on <= back ? on : -back;
  if (distance == 0 || abs(distance) >= bestLength) return;
  dx = snapOut(dx * distance);
  dz = snapOut(dz * distance);
  trial.copy(body);
  trial.place(body.x + dx, body.y, body.z + dz);
  offer(body, dx, escape(trial, 0, 1, 0, min(limit, LOW_STEP), Role.Any), dz);
}

function findWayOut(body: Body, limit: f64): void {
  const up = escape(body, 0, 1, 0, limit, Role.Marked), isLift = up <= LOW_STEP && !isSteep(contact);
  if (isLift) offer(body, 0, up, 0);
  if (bestLength < Infinity) return;
  const down = escape(body, 0, -1, 0, limit, Role.Marked);
  offer(body, 0, up <= down ? up : -down, 0);
  for (let index = 0; index < frameCount; index++) {
    const yaw = frameOf(index).yaw - frameOf(home).yaw;
    // Rounded, so that a quarter turn gives an axis exactly.
    const sin = nearest(Math.sin(yaw) * 65536) / 65536, cos = nearest(Math.cos(yaw) * 65536) / 65536;
    for (let i = 0; i < 2; i++) {
      const skirt = i ? min(LOW_STEP, body.height / 2) : 0;
      offerSideways(body, cos, -sin, skirt, limit);
      offerSideways(body, sin, cos, skirt, limit);
    }
  }
}

/**
 * Moves the body by up to `limit`, and returns whether it is then free. Its own grid pushes it only if `isHomePushing`.
 */
export function pushOut(body: Body, limit: f64, isHomePushing: bool): bool {
  let isFree = true;
  for (let index = 0; index < frameCount; index++) {
    if ((index == home && !isHomePushing) || !isInside(body, index)) continue;
    frameOf(index).role = Role.Marked;
    isFree = false;
  }
  if (isFree) return true;
  bestLength = Infinity;
  findWayOut(body, limit);
  for (let index = 0; index < frameCount; index++) frameOf(index).role = Role.Unmarked;
  if (bestLength == Infinity) return false;
  body.place(body.x + best.x, body.y + best.y, body.z + best.z);
  return true;
}
