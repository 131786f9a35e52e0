// What a body does with its input for one step, within one frame.
import { asSent, Body, Stance, STEP } from "./body";
import { home, NO_FRAME } from "./scene";
import { findLadder, isInLiquid } from "./surroundings";
import { fall, Footing, ground, LOW_STEP, settle, walk } from "./walk";

const GRAVITY: f64 = 30;
const JUMP_SPEED: f64 = 9;
const FALL_SPEED: f64 = 60;
const CLIMB_SPEED: f64 = 3;
const SLIDE_SPEED: f64 = 2;
const STEP_HEIGHT: f64 = 1;

const enum Button {
  Jump = 1,
  Sneak = 2,
  Sprint = 4,
  Fly = 8,
}

function topSpeed(buttons: u32, flying: bool, swimming: bool): f64 {
  const sprinting = (buttons & Button.Sprint) != 0;
  if (flying) return sprinting ? 26 : 11;
  if (swimming) return sprinting ? 4.2 : 2.8;
  return buttons & Button.Sneak ? 1.6 : sprinting ? 7 : 4.5;
}

/** Closes a share of the gap to a speed. */
function approach(speed: f64, wanted: f64, grip: f64): f64 {
  const next = speed + (wanted - speed) * grip * STEP;
  return abs(next) < 0.01 ? 0 : asSent(next);
}

/**
 * Returns the frame that the body then stands or climbs on, if any. One that `isStuck` in a moving grid does not sink
 * through it, but may walk out.
 */
export function move(body: Body, buttons: u32, forward: f64, right: f64, yaw: f64, isStuck: bool): i32 {
  const flying = (buttons & Button.Fly) != 0, sneaking = !flying && (buttons & Button.Sneak) != 0;
  const jumping = (buttons & Button.Jump) != 0, wasGrounded = (<u32> body.stance & Stance.Grounded) != 0;
  const ascending = jumping || forward > 0;
  const ladder = flying || (wasGrounded && !ascending) ? NO_FRAME : findLadder(body), onLadder = ladder != NO_FRAME;
  const swimming = !flying && !onLadder && isInLiquid(body, min(0.5, body.height / 2));
  const rising = <f64> (i32(jumping) - i32((buttons & Button.Sneak) != 0));

  const speed = body.speed * topSpeed(buttons, flying, swimming) / max(1, sqrt(forward * forward + right * right));
  const grip: f64 = flying ? 7 : swimming ? 6 : wasGrounded || onLadder ? 16 : 5;
  const sin = Math.sin(yaw), cos = Math.cos(yaw);
  body.vx = approach(body.vx, (right * cos - forward * sin) * speed, grip);
  body.vz = approach(body.vz, (-right * sin - forward * cos) * speed, grip);

  if (flying) body.vy = approach(body.vy, rising * 9, 9);
  else if (onLadder) body.vy = ascending ? CLIMB_SPEED : sneaking ? 0 : -SLIDE_SPEED;
  else if (swimming) body.vy = approach(body.vy, rising == 0 ? -0.8 : rising * 3.6, 5);
  else if (wasGrounded && jumping) body.vy = asSent(JUMP_SPEED * body.jump);
  else body.vy = asSent(max(body.vy - GRAVITY * body.gravity * STEP, -FALL_SPEED));

  // A tilting deck drops away faster than a body starts to fall.
  const isHeld = !flying && body.vy < 0 && (isStuck || (wasGrounded && !swimming && settle(body)));
  if (isHeld) body.vy = 0;
  const grounded = isHeld || fall(body), climbing = onLadder && !grounded;

  const mayStep = (grounded && !sneaking) || (!flying && isInLiquid(body, 0));
  const footing = !grounded || flying || isStuck ? Footing.None : sneaking ? Footing.Keeps : Footing.Follows;
  walk(body, mayStep ? STEP_HEIGHT : grounded ? LOW_STEP : 0, footing);

  const stance = (grounded ? Stance.Grounded : 0) | (swimming ? Stance.Swimming : 0) | (flying ? Stance.Flying : 0) |
    (sneaking ? Stance.Sneaking : 0) | (climbing ? Stance.Climbing : 0);
  body.stance = stance;
  return isStuck ? home : grounded ? ground.frame : climbing ? ladder : NO_FRAME;
}
