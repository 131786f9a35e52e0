// Moves a body by its velocity, one axis at a time: over steps, and along slopes and slanting walls.
import { asSent, Body, GRAIN, snap, snapOut, STEP } from "./body";
import { Contact } from "./probe";
import { frameOf, Role } from "./scene";
import { clearance, contact, escape, isSteep } from "./sweep";

/** What a sneaker steps up, and a walker steps down without falling. */
export const LOW_STEP: f64 = 0.625;
/** The most that a slope rises for each block that it runs, if one is to glide up it in the air. */
const GLIDE: f64 = 1.25;
/** A tilted step leans back, so its top is sought this much farther on, a few times over. */
const LEAN: f64 = 0.125;

export const enum Footing {
  None,
  /** Follows the ground down steps and slopes. */
  Follows,
  /** Also stops at an edge. */
  Keeps,
}

/** What the body last stood on. */
export const ground = changetype<Contact>(memory.data(offsetof<Contact>(), 8));
const wall = changetype<Contact>(memory.data(offsetof<Contact>(), 8));

/** Sets the body down on ground that is at most a low step below it. Returns whether there was any. */
export function settle(body: Body): bool {
  const drop = clearance(body, 1, -LOW_STEP - GRAIN);
  if (drop < -LOW_STEP || isSteep(contact)) return false;
  body.y += drop;
  ground.copy(contact);
  return true;
}

/** Gives way to the steep face in `ground`, to rise or fall on by `rest`. Returns how far: 0 in a shallow groove. */
function slip(body: Body, rest: f64): f64 {
  const x = body.x, z = body.z, share = -rest * ground.y / ground.dot(ground.x, 0, ground.z);
  body.x += clearance(body, 0, snapOut(share * ground.x));
  body.z += clearance(body, 2, snapOut(share * ground.z));
  const slipped = clearance(body, 1, rest);
  if (abs(slipped) < abs(rest) / 2) {
    body.place(x, body.y, z);
    return 0;
  }
  body.y += slipped;
  return slipped;
}

/** Moves up or down. Returns whether the body landed, as it also does when wedged between steep faces. */
export function fall(body: Body): bool {
  const lift = snap(body.vy * STEP), lifted = clearance(body, 1, lift);
  body.y += lifted;
  if (lifted == lift) return false;
  ground.copy(contact);
  const slipped = isSteep(ground) ? slip(body, lift - lifted) : 0;
  body.vy = slipped == 0 ? 0 : asSent(body.vy * (lifted + slipped) / lift);
  return lift < 0 && slipped == 0;
}

/** Goes up by `height`, over, and down again to `rise`, or else nowhere. */
function vault(body: Body, axis: u32, distance: f64, rise: f64, height: f64): bool {
  height = clearance(body, 1, height);
  if (height < rise) return false;
  body.y += height;
  if (clearance(body, axis, distance) != distance) {
    body.y -= height;
    return false;
  }
  body.shift(axis, distance);
  body.y += clearance(body, 1, rise - height);
  return true;
}

/** Covers the distance by rising as little as it must, so that a low step needs little headroom. */
function stepUp(body: Body, axis: u32, distance: f64, limit: f64, isOnBarrier: bool): bool {
  for (let tries = 0; tries < 4; tries++, distance += copysign(LEAN, distance)) {
    body.shift(axis, distance);
    const rise = escape(body, 0, 1, 0, limit, Role.Any);
    body.shift(axis, -distance);
    if (rise > limit || (contact.isBarrier && !(isOnBarrier && rise <= LOW_STEP))) return false;
    if (rise > 0 && isSteep(contact)) continue;
    // The way may lead over a ridge that is higher than both of its ends.
    return vault(body, axis, distance, rise, rise) || vault(body, axis, distance, rise, min(rise + LEAN, limit));
  }
  return false;
}

/** Moves along x or z. Returns whether it went all the way. If not, `wall` is why, and is 0 for an edge. */
function stride(body: Body, axis: u32, distance: f64, maxRise: f64, footing: Footing): bool {
  if (distance == 0) return true;
  const x = body.x, y = body.y, z = body.z, travelled = clearance(body, axis, distance);
  let isThrough = travelled == distance;
  if (isThrough) body.shift(axis, distance);
  else {
    wall.copy(contact);
    const glide = wall.y > 0 && !isSteep(wall) ? snapOut(abs(distance) * GLIDE) : 0;
    const isStanding = footing != Footing.None, extra = isStanding && frameOf(ground.frame).isTilted ? 2 * LEAN : 0;
    const limit = max(maxRise + extra, glide);
    isThrough = limit > 0 && stepUp(body, axis, distance, limit, isStanding && ground.isBarrier);
    if (!isThrough && glide > 0) {
      // What is in the way is not the slope, but something on it.
      body.y += clearance(body, 1, glide);
      if (clearance(body, axis, distance) != distance) wall.copy(contact);
      body.y = y;
    }
    if (!isThrough) body.shift(axis, travelled);
  }
  if (footing == Footing.None || settle(body) || footing == Footing.Follows) return isThrough;
  body.place(x, y, z);
  wall.set(0, 0, 0);
  return false;
}

function walkAlong(body: Body, axis: u32, distance: f64, maxRise: f64, footing: Footing): void {
  const goal = (axis == 0 ? body.x : body.z) + distance;
  if (stride(body, axis, distance, maxRise, footing)) return;
  if (wall.x != 0 && wall.z != 0) {
    const length = sqrt(wall.dot(wall.x, 0, wall.z)), nx = wall.x / length, nz = wall.z / length;
    const x = body.x, y = body.y, z = body.z, rest = goal - (axis == 0 ? x : z), across = axis == 0 ? nz : nx;
    if (stride(body, 2 - axis, snapOut(-rest * nx * nz), maxRise, footing)) {
      stride(body, axis, snap(rest * across * across), maxRise, footing);
      const into = min(body.vx * nx + body.vz * nz, 0);
      body.vx = asSent(body.vx - into * nx);
      body.vz = asSent(body.vz - into * nz);
      return;
    }
    body.place(x, y, z);
  }
  if (axis == 0) body.vx = 0;
  else body.vz = 0;
}

/** Moves along x and z, onto ledges of up to `maxRise`. */
export function walk(body: Body, maxRise: f64, footing: Footing): void {
  const dx = snap(body.vx * STEP), dz = snap(body.vz * STEP);
  walkAlong(body, 0, dx, maxRise, footing);
  walkAlong(body, 2, dz, maxRise, footing);
}
