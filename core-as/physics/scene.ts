// The grids of the step in hand, as seen from the level frame of the one that the body is in.
import { Frame, frameAt, relate } from "./frame";

export const TERRAIN: i32 = 0;
export const NO_FRAME: i32 = -1;

/** A search can be kept to the frames that are marked, or to the rest. Whoever marks one unmarks it. */
export const enum Role {
  Unmarked = 1,
  Marked = 2,
  Any = 3,
}

let frames: usize = 0;
export let frameCount: i32 = 0;
export let home: i32 = TERRAIN;

export function frameOf(index: i32): Frame {
  return frameAt(frames, index);
}

/** Lists the body's own frame first, so that it wins a tie. */
export function inTurn(turn: i32): i32 {
  return turn == 0 ? home : turn <= home ? turn - 1 : turn;
}

export function setHome(index: i32): void {
  home = index;
  for (let i = 0; i < frameCount; i++) {
    relate(frameOf(i), false, frameOf(home), true);
    frameOf(i).role = Role.Unmarked;
  }
}

export function setScene(address: usize, count: i32, index: i32): void {
  frames = address;
  frameCount = count;
  setHome(index);
}
