// The liquids and ladders that a body is in.
import { CLIMBABLE, detailsOf, levelOf, LIQUID, traitsOf } from "../grid/states";
import { Body } from "./body";
import { cell, locate, within } from "./frame";
import { frameCount, frameOf, home, inTurn, NO_FRAME, Role, TERRAIN } from "./scene";
import { sweep } from "./sweep";

/** A rider is dry while its carrier is this near below it, so that the sea does not fill a hull. */
const HOLD_DEPTH: f64 = 4;

function stateAbove(body: Body, index: i32, height: f64): u32 {
  locate(frameOf(index), body.x, body.y + height, body.z);
  return frameOf(index).stateAt(<i32> cell.x, <i32> cell.y, <i32> cell.z);
}

function isAboard(body: Body): bool {
  if (home == TERRAIN) return false;
  frameOf(home).role = Role.Marked;
  const depth = sweep(body, 0, -1, 0, HOLD_DEPTH, Role.Marked);
  frameOf(home).role = Role.Unmarked;
  return depth < HOLD_DEPTH;
}

/** Whether the point this high above the feet is below a liquid's surface. Each level is an eighth of a block. */
export function isInLiquid(body: Body, height: f64): bool {
  for (let index = 0; index < frameCount; index++) {
    const state = stateAbove(body, index, height), level = levelOf(state);
    if (!(traitsOf(state) & LIQUID) || (level > 0 && within.y * 8 >= <f64> level)) continue;
    if (index != TERRAIN || !isAboard(body)) return true;
  }
  return false;
}

/** The frame that has a climbable cell at the body's feet or at its middle. */
export function findLadder(body: Body): i32 {
  for (let turn = 0; turn < frameCount; turn++) {
    const index = inTurn(turn);
    const details = detailsOf(stateAbove(body, index, 0)) | detailsOf(stateAbove(body, index, body.height / 2));
    if (details & CLIMBABLE) return index;
  }
  return NO_FRAME;
}
