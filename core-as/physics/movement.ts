// The one movement step. The server runs it with authority, and clients run it to predict. Units are blocks and seconds.
import { getCell, Grid } from "../grid/grid";
import { LIQUID, traitsOf } from "../grid/states";
import { Box, clearance, snap } from "./sweep";

const STEP: f64 = 1.0 / 60;
const GRAVITY: f64 = 30;
const JUMP_SPEED: f64 = 9;
const FALL_SPEED: f64 = 60;
const STEP_HEIGHT: f64 = 1;

const enum Button {
  Jump = 1,
  Sneak = 2,
  Sprint = 4,
  Fly = 8,
}

const enum Stance {
  Grounded = 1,
  Swimming = 2,
  Flying = 4,
  Sneaking = 8,
}

@unmanaged
export class Body extends Box {
  vx: f64;
  vy: f64;
  vz: f64;
  stance: f64;
  /** Factors on the usual speed, jump speed and gravity. */
  speed: f64;
  jump: f64;
  gravity: f64;
}

function isInLiquid(grid: Grid, body: Body, height: f64): bool {
  return (traitsOf(getCell(grid, <i32> floor(body.x), <i32> floor(body.y + height), <i32> floor(body.z))) & LIQUID) !=
    0;
}

function isSupported(grid: Grid, body: Body): bool {
  return clearance(grid, body, 1, -0.5) > -0.5;
}

function shift(body: Body, axis: u32, distance: f64): void {
  if (axis == 0) body.x += distance;
  else body.z += distance;
}

/** Moves along x or z, onto a ledge if allowed. Returns whether the whole distance was covered. */
function walk(grid: Grid, body: Body, axis: u32, distance: f64, mayClimb: bool, keepsFooting: bool): bool {
  let travelled = clearance(grid, body, axis, distance);
  if (travelled != distance && mayClimb) {
    const feet = body.y, rise = floor(feet) + STEP_HEIGHT - feet;
    if (clearance(grid, body, 1, rise) == rise) {
      body.y += rise;
      if (clearance(grid, body, axis, distance) == distance) travelled = distance;
      else body.y = feet;
    }
  }
  shift(body, axis, travelled);
  if (keepsFooting && !isSupported(grid, body)) {
    shift(body, axis, -travelled);
    return false;
  }
  return travelled == distance;
}

function topSpeed(buttons: u32, flying: bool, swimming: bool): f64 {
  const sprinting = (buttons & Button.Sprint) != 0;
  if (flying) return sprinting ? 26 : 11;
  if (swimming) return sprinting ? 4.2 : 2.8;
  return buttons & Button.Sneak ? 1.6 : sprinting ? 7 : 4.5;
}

/** Closes a share of the gap to a speed. Speeds are rounded to f32, which is how they are sent. */
function approach(speed: f64, wanted: f64, grip: f64): f64 {
  const next = speed + (wanted - speed) * grip * STEP;
  return abs(next) < 0.01 ? 0 : <f64> <f32> next;
}

/** `forward` and `right` run from -1 to 1. A yaw of 0 looks along -z, and it grows to the left. */
export function stepBody(grid: Grid, body: Body, buttons: u32, forward: f64, right: f64, yaw: f64): void {
  const flying = (buttons & Button.Fly) != 0, sneaking = !flying && (buttons & Button.Sneak) != 0;
  const swimming = !flying && isInLiquid(grid, body, 0.5);
  const wasGrounded = (<u32> body.stance & Stance.Grounded) != 0;
  const rising = <f64> (i32((buttons & Button.Jump) != 0) - i32((buttons & Button.Sneak) != 0));

  const speed = body.speed * topSpeed(buttons, flying, swimming) / max(1, sqrt(forward * forward + right * right));
  const grip: f64 = flying ? 7 : swimming ? 6 : wasGrounded ? 16 : 5;
  const sin = Math.sin(yaw), cos = Math.cos(yaw);
  body.vx = approach(body.vx, (right * cos - forward * sin) * speed, grip);
  body.vz = approach(body.vz, (-right * sin - forward * cos) * speed, grip);

  if (flying) body.vy = approach(body.vy, rising * 9, 9);
  else if (swimming) body.vy = approach(body.vy, rising == 0 ? -0.8 : rising * 3.6, 5);
  else if (wasGrounded && buttons & Button.Jump) body.vy = <f32> (JUMP_SPEED * body.jump);
  else body.vy = <f32> max(body.vy - GRAVITY * body.gravity * STEP, -FALL_SPEED);

  const lift = snap(body.vy * STEP), lifted = clearance(grid, body, 1, lift);
  const grounded = lift < 0 && lifted != lift;
  body.y += lifted;
  if (lifted != lift) body.vy = 0;

  const mayClimb = (grounded && !sneaking) || (!flying && isInLiquid(grid, body, 0));
  if (!walk(grid, body, 0, snap(body.vx * STEP), mayClimb, grounded && sneaking)) body.vx = 0;
  if (!walk(grid, body, 2, snap(body.vz * STEP), mayClimb, grounded && sneaking)) body.vz = 0;

  const stance = (grounded ? Stance.Grounded : 0) | (swimming ? Stance.Swimming : 0) | (flying ? Stance.Flying : 0) |
    (sneaking ? Stance.Sneaking : 0);
  body.stance = stance;
}
