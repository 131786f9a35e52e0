// The one movement step. The server runs it with authority, and clients run it to predict. A rider's body is kept in
// the level frame of its carrier, where the carrier's travel and yaw do not show.
import { asSent, Body, snap, Stance } from "./body";
import { cell, locate, relate, within } from "./frame";
import { move } from "./movement";
import { pushOut } from "./push";
import { frameOf, home, NO_FRAME, setHome, setScene, TERRAIN } from "./scene";
import { ground, settle } from "./walk";

const LONGEST_PUSH: f64 = 1.5;
/** A ride ends this far from the carrier's box, and twice as far above it. */
const RIDE_MARGIN: f64 = 2;

const before = changetype<Body>(memory.data(offsetof<Body>(), 8));

function isNearHome(body: Body, depth: f64): bool {
  const frame = frameOf(home), margin = max(RIDE_MARGIN, 2 * body.halfWidth);
  locate(frame, body.x, body.y - depth, body.z);
  const x = cell.x + within.x, y = cell.y + within.y, z = cell.z + within.z;
  const below = max(frame.lowX - x, max(frame.lowY - y, frame.lowZ - z));
  return max(below, max(x - frame.highX, max(y - frame.highY, z - frame.highZ)) - 1) <= margin;
}

/** Sets a body that was standing down in its new frame. Returns whether it stands about as high, and on any new deck. */
function keepsFooting(body: Body): bool {
  const y = body.y;
  if (!(<u32> body.stance & Stance.Grounded)) return true;
  return settle(body) && y - body.y <= body.halfWidth && (home == TERRAIN || ground.frame == home);
}

/**
 * The box turns with the frame, so it may need a nudge. The change waits if the box would not fit, or would slip off the
 * edge that it has landed on, since it would then change back and forth.
 */
function changeFrame(body: Body, index: i32, isStuck: bool): void {
  const target = frameOf(index), vx = body.vx, vz = body.vz;
  before.copy(body);
  relate(target, true, frameOf(home), true);
  locate(target, body.x, body.y, body.z);
  body.place(cell.x + snap(within.x), cell.y + snap(within.y), cell.z + snap(within.z));
  body.vx = asSent(target.row(0).dot(vx, 0, vz));
  body.vz = asSent(target.row(2).dot(vx, 0, vz));
  body.frame = index;
  setHome(index);
  const fits = pushOut(body, body.halfWidth, true);
  if (!isStuck && !(fits && keepsFooting(body))) body.copy(before);
}

/** `forward` and `right` run from -1 to 1. A yaw of 0 looks along the world's -z, and it grows to the left. */
export function stepBody(
  frames: usize,
  count: i32,
  body: Body,
  buttons: u32,
  forward: f64,
  right: f64,
  yaw: f64,
): void {
  setScene(frames, count, <i32> body.frame);
  const isStuck = !pushOut(body, LONGEST_PUSH, !frameOf(home).isAligned);
  const holder = move(body, buttons, forward, right, yaw - frameOf(home).yaw, isStuck);
  if (holder != NO_FRAME && holder != home) changeFrame(body, holder, false);
  else if (home != TERRAIN && !isNearHome(body, 0) && !isNearHome(body, RIDE_MARGIN)) {
    changeFrame(body, TERRAIN, isStuck);
  }
}
