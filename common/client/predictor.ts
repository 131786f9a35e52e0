import { type Body, Button, type Movement, restingBody, STEPS_PER_SECOND, USUAL_MOVEMENT } from "../core/body.ts";
import { inFrameOf, inWorld, type Motion, stepMotion } from "../core/carriers.ts";
import type { Grid } from "../core/grid.ts";
import { decodeFrame, encodeFrame } from "../net/codec.ts";
import { input as inputCodec, MAX_INPUTS_PER_MESSAGE, type Step, TICKS_PER_SECOND } from "../net/protocol.ts";
import { distanceSquared, mixPoints, type Vec3 } from "../voxel/coordinates.ts";
import { ChunkRange } from "../voxel/chunk_range.ts";
import { momentOf, tickOf } from "../voxel/pose_track.ts";
import type { Connection } from "./connection.ts";
import type { MovingGrids } from "./moving_grids.ts";

const STEP_SECONDS = 1 / STEPS_PER_SECOND;
/** After a longer frame, the rest of the time is let go. */
const LONGEST_FRAME_SECONDS = 0.5;
/** With this many steps unconfirmed, the player waits for the server. */
const MOST_UNCONFIRMED = MAX_INPUTS_PER_MESSAGE;
/** With more than this many, datagrams may have stopped getting through, and steps go the sure way. */
const MOST_UNSURE = 0.6 * STEPS_PER_SECOND;
const STEPS_PER_MESSAGE = 3;
/** A correction of more than this many blocks is a teleport, and is not smoothed. */
const LARGEST_GLIDE = 3;
const NO_OFFSET: Vec3 = { x: 0, y: 0, z: 0 };

/** What the player is doing. Change the fields at any time. */
export interface Controls {
  /** From -1 to 1. */
  forward: number;
  right: number;
  jump: boolean;
  sneak: boolean;
  sprint: boolean;
  fly: boolean;
  /** Radians. A yaw of 0 looks along -z, and it grows to the left. Pitch grows upwards. */
  yaw: number;
  pitch: number;
}

export type Uplink = Pick<Connection, "send" | "hasDatagrams" | "wishes">;

export interface Surroundings {
  terrain: Grid;
  grids: Pick<MovingGrids, "carriersAt" | "poseOf" | "isReady">;
  /** The last tick that the server has told of, and the moment that is drawn. */
  clock: { tick: number; shownTick: number };
}

/** The input as the server will read it, so that both run the very same step. */
function stepOf({ forward, right, jump, sneak, sprint, fly, yaw, pitch }: Controls, tick: number): Step {
  const clamp = (value: number): number => Math.max(-1, Math.min(value, 1));
  const buttons = Number(jump) * Button.jump | Number(sneak) * Button.sneak | Number(sprint) * Button.sprint |
    Number(fly) * Button.fly;
  const step = { buttons, forward: clamp(forward), right: clamp(right), yaw, pitch, moment: momentOf(tick) };
  return decodeFrame(inputCodec, encodeFrame(inputCodec, [step]))[0];
}

/**
 * Moves the player ahead of the server, and replays the unconfirmed steps whenever the server speaks. A rider is moved in
 * the frame of their grid, so however that moves, they stand still on it.
 */
export class Predictor {
  /** As the server last said. */
  movement: Movement = USUAL_MOVEMENT;
  /** How far the server's word has moved the player so far, in blocks. Teleports count. */
  corrected = 0;
  readonly #around: Surroundings;
  readonly #line: () => Uplink;
  readonly #touched = new ChunkRange();
  #motion: Motion = { ...restingBody(NO_OFFSET), carrier: 0 };
  /** In the same frame. */
  #previous: Vec3 = NO_OFFSET;
  /** What the picture has yet to make up after a correction or a step up. */
  #lag: Vec3 = NO_OFFSET;
  #unconfirmed: Step[] = [];
  #lastStep = 0;
  /** The last step that is sure to arrive, and how many moments for a step have passed since the last message. */
  #lastSure = 0;
  #sinceSent = 0;
  #spareSeconds = 0;

  constructor(around: Surroundings, line: () => Uplink) {
    this.#around = around;
    this.#line = line;
  }

  get motion(): Motion {
    return this.#motion;
  }

  /** The time that the steps add up to, which is what the server times digging by. */
  get seconds(): number {
    return this.#lastStep * STEP_SECONDS;
  }

  /** In the world. */
  get body(): Body {
    return this.#inWorld(this.#motion, this.#motion.carrier);
  }

  /** Where to draw the player's feet: between two steps, and gliding over small jumps. */
  get shownPosition(): Vec3 {
    const between = mixPoints(this.#previous, this.#motion, this.#spareSeconds / STEP_SECONDS);
    const { carrier } = this.#motion, lag = this.#lag;
    const { x, y, z } = carrier ? this.#inWorld({ ...this.#motion, ...between }, carrier) : between;
    between.x = x + lag.x, between.y = y + lag.y, between.z = z + lag.z;
    return between;
  }

  /** Whether all that the next step could touch has arrived. */
  get hasGround(): boolean {
    const { terrain, grids } = this.#around;
    return grids.isReady(this.#motion.carrier) &&
      this.#touched.around(this.body, 3).every((chunk) => terrain.hasChunk(chunk));
  }

  reset(motion: Motion): void {
    this.#previous = this.#motion = motion;
    this.#lag = NO_OFFSET;
    this.#unconfirmed = [];
    this.#lastStep = this.#lastSure = this.#sinceSent = 0;
  }

  advance(seconds: number, controls: Controls): void {
    this.#lag = mixPoints(NO_OFFSET, this.#lag, Math.exp(-14 * seconds));
    this.#spareSeconds += Math.min(seconds, LONGEST_FRAME_SECONDS);
    for (; this.#spareSeconds >= STEP_SECONDS; this.#spareSeconds -= STEP_SECONDS) {
      const before = this.#previous = this.#motion;
      this.#sinceSent++;
      if (this.#unconfirmed.length >= MOST_UNCONFIRMED || !this.hasGround) continue;
      const step = stepOf(
        controls,
        this.#around.clock.shownTick - (this.#spareSeconds - STEP_SECONDS) * TICKS_PER_SECOND,
      );
      this.#motion = this.#step(before, step);
      this.#previous = this.#reframed(before, before.carrier);
      this.#unconfirmed.push(step);
      this.#lastStep++;
      const rise = this.#motion.y - this.#previous.y;
      if (rise > 0.25) this.#glide({ ...this.#motion, y: this.#previous.y });
    }
    if (this.#sinceSent >= STEPS_PER_MESSAGE) {
      this.#send(!this.#line().hasDatagrams || this.#unconfirmed.length > MOST_UNSURE);
    }
  }

  /** Sees to it that all steps so far arrive before the next message does. */
  flush(): void {
    this.#send(true);
  }

  /** Takes the server's body as it was after a step. */
  reconcile(step: number, confirmed: Motion): void {
    this.#unconfirmed.splice(0, Math.max(this.#unconfirmed.length - (this.#lastStep - step), 0));
    const old = this.#motion, isKnown = this.#around.grids.isReady(confirmed.carrier);
    this.#motion = isKnown
      ? this.#unconfirmed.reduce((motion, step) => this.#step(motion, step), confirmed)
      : confirmed;
    const predicted = this.#reframed(old, old.carrier);
    this.#previous = this.#reframed({ ...old, ...this.#previous }, old.carrier);
    const error = Math.sqrt(distanceSquared(predicted, this.#motion));
    this.corrected += error;
    if (error <= LARGEST_GLIDE) return this.#glide(predicted);
    this.#previous = this.#motion;
    this.#lag = NO_OFFSET;
  }

  /** A datagram has every step that may not have arrived, so the loss of one costs nothing. */
  #send(isSure: boolean): void {
    const line = this.#line(), count = Math.min(this.#lastStep - this.#lastSure, this.#unconfirmed.length);
    const first = this.#lastStep - count + 1, steps = this.#unconfirmed.slice(-count);
    this.#sinceSent = 0;
    if (count > 0) {
      line.send(isSure ? { type: "inputs", first, steps } : { type: "steps", first, steps, wishes: line.wishes });
    }
    if (isSure) this.#lastSure = this.#lastStep;
  }

  #step(motion: Motion, step: Step): Motion {
    const { terrain, grids, clock } = this.#around;
    return stepMotion(terrain, grids.carriersAt(tickOf(step.moment, clock.tick)), motion, step, this.movement);
  }

  #inWorld(body: Body, carrier: number): Body {
    const pose = this.#around.grids.poseOf(carrier, this.#around.clock.shownTick);
    return pose ? inWorld(body, pose) : body;
  }

  /** A body of some frame, in the frame that the player is in now. */
  #reframed(body: Body, carrier: number): Body {
    if (carrier === this.#motion.carrier) return body;
    const pose = this.#around.grids.poseOf(this.#motion.carrier, this.#around.clock.shownTick),
      outside = this.#inWorld(body, carrier);
    return pose ? inFrameOf(outside, pose) : outside;
  }

  /** Hides from the picture that the body has jumped here from somewhere. The picture then catches up. */
  #glide(from: Body): void {
    const to = this.#motion,
      seenFrom = this.#inWorld(from, to.carrier),
      seenTo = this.body,
      previous = this.#previous,
      lag = this.#lag;
    this.#previous = { x: previous.x + to.x - from.x, y: previous.y + to.y - from.y, z: previous.z + to.z - from.z };
    this.#lag = {
      x: lag.x + seenFrom.x - seenTo.x,
      y: lag.y + seenFrom.y - seenTo.y,
      z: lag.z + seenFrom.z - seenTo.z,
    };
  }
}
