import {
  type Body,
  Button,
  type Input,
  type Movement,
  restingBody,
  stepBody,
  STEPS_PER_SECOND,
  USUAL_MOVEMENT,
} from "../core/body.ts";
import type { Grid } from "../core/grid.ts";
import { decodeFrame, encodeFrame } from "../net/codec.ts";
import { type ClientMessage, input as inputCodec, MAX_INPUTS_PER_MESSAGE } from "../net/protocol.ts";
import { chunksAround, distanceSquared, mixPoints, type Vec3 } from "../voxel/coordinates.ts";

const STEP_SECONDS = 1 / STEPS_PER_SECOND;
/** After a longer frame, the rest of the time is let go. */
const LONGEST_FRAME_SECONDS = 0.5;
/** With this many steps unconfirmed, the player waits for the server. */
const MOST_UNCONFIRMED = 2 * STEPS_PER_SECOND;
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

/** The input as the server will read it, so that both run the very same step. */
function inputOf({ forward, right, jump, sneak, sprint, fly, yaw, pitch }: Controls): Input {
  const clamp = (value: number): number => Math.max(-1, Math.min(value, 1));
  const buttons = Number(jump) * Button.jump | Number(sneak) * Button.sneak | Number(sprint) * Button.sprint |
    Number(fly) * Button.fly;
  const input = { buttons, forward: clamp(forward), right: clamp(right), yaw, pitch };
  return decodeFrame(inputCodec, encodeFrame(inputCodec, [input]))[0];
}

/** Moves the player ahead of the server, and replays the unconfirmed steps whenever the server speaks. */
export class Predictor {
  /** As the server last said. */
  movement: Movement = USUAL_MOVEMENT;
  readonly #grid: Grid;
  readonly #send: (message: ClientMessage) => void;
  #body: Body = restingBody(NO_OFFSET);
  #previous: Vec3 = NO_OFFSET;
  /** What the picture has yet to make up after a correction or a step up. */
  #lag: Vec3 = NO_OFFSET;
  #unconfirmed: Input[] = [];
  #lastStep = 0;
  #unsent = 0;
  #spareSeconds = 0;

  constructor(grid: Grid, send: (message: ClientMessage) => void) {
    this.#grid = grid;
    this.#send = send;
  }

  get body(): Body {
    return this.#body;
  }

  /** Where to draw the player's feet: between two steps, and gliding over small jumps. */
  get shownPosition(): Vec3 {
    const { x, y, z } = mixPoints(this.#previous, this.#body, this.#spareSeconds / STEP_SECONDS);
    return { x: x + this.#lag.x, y: y + this.#lag.y, z: z + this.#lag.z };
  }

  /** Whether the chunks that the next step could touch have arrived. */
  get hasGround(): boolean {
    for (const chunk of chunksAround(this.#body, 3)) if (!this.#grid.hasChunk(chunk)) return false;
    return true;
  }

  reset(body: Body): void {
    this.#previous = this.#body = body;
    this.#lag = NO_OFFSET;
    this.#unconfirmed = [];
    this.#lastStep = this.#unsent = 0;
  }

  advance(seconds: number, controls: Controls): void {
    this.#lag = mixPoints(NO_OFFSET, this.#lag, Math.exp(-14 * seconds));
    this.#spareSeconds += Math.min(seconds, LONGEST_FRAME_SECONDS);
    for (; this.#spareSeconds >= STEP_SECONDS; this.#spareSeconds -= STEP_SECONDS) {
      this.#previous = this.#body;
      if (this.#unconfirmed.length >= MOST_UNCONFIRMED || !this.hasGround) continue;
      const input = inputOf(controls);
      this.#body = stepBody(this.#grid, this.#body, input, this.movement);
      this.#unconfirmed.push(input);
      this.#lastStep++;
      this.#unsent++;
      const rise = this.#body.y - this.#previous.y;
      if (rise > 0.25) this.#glide({ x: 0, y: rise, z: 0 });
    }
    if (this.#unsent >= STEPS_PER_MESSAGE) this.flush();
  }

  /** Sends the steps that are still held back. */
  flush(): void {
    while (this.#unsent > 0) {
      const steps = this.#unconfirmed.slice(-this.#unsent).slice(0, MAX_INPUTS_PER_MESSAGE);
      this.#send({ type: "inputs", first: this.#lastStep - this.#unsent + 1, steps });
      this.#unsent -= steps.length;
    }
  }

  /** Takes the server's body as it was after a step. */
  reconcile(step: number, confirmed: Body): void {
    this.#unconfirmed.splice(0, Math.max(this.#unconfirmed.length - (this.#lastStep - step), 0));
    const predicted = this.#body;
    this.#body = this.#unconfirmed.reduce((body, input) => stepBody(this.#grid, body, input, this.movement), confirmed);
    if (distanceSquared(predicted, this.#body) > LARGEST_GLIDE ** 2) {
      this.#previous = this.#body;
      this.#lag = NO_OFFSET;
    } else this.#glide({ x: this.#body.x - predicted.x, y: this.#body.y - predicted.y, z: this.#body.z - predicted.z });
  }

  /** Hides a jump of the body from the picture, which then catches up. */
  #glide(jump: Vec3): void {
    this.#previous = { x: this.#previous.x + jump.x, y: this.#previous.y + jump.y, z: this.#previous.z + jump.z };
    this.#lag = { x: this.#lag.x - jump.x, y: this.#lag.y - jump.y, z: this.#lag.z - jump.z };
  }
}
