import {
  type Body,
  Button,
  type Input,
  type Movement,
  restingBody,
  Stance,
  stepBody,
  STEPS_PER_SECOND,
  USUAL_MOVEMENT,
} from "../../../common/core/body.ts";
import type { Outline } from "../../../common/net/protocol.ts";
import { RateLimit } from "../../../common/net/rate_limit.ts";
import { chunksAround, type Vec3 } from "../../../common/voxel/coordinates.ts";
import type { Player } from "../../modding/api/mod.ts";
import type { PlayerEvent, PresentPlayer } from "../frames.ts";
import type { Holder, Thing } from "../objects/thing.ts";
import type { Terrain } from "../world/terrain.ts";

/** No step touches a block farther than this from the feet. */
const STEP_MARGIN = 5;
/** Clocks differ a little, and a stalled line delivers a second of steps at once. */
const STEP_RATE = STEPS_PER_SECOND * 1.02;
const STEP_BURST = STEPS_PER_SECOND;
const MOST_WAITING = 4 * STEPS_PER_SECOND;
/** A client that sends no steps for this long does not hang in the air: the server takes empty ones for it. */
const SILENCE_MS = 1000;
const EDIT_RATE = 20;
const EDIT_BURST = 60;

export type EditRequest = Extract<PlayerEvent, { type: "edit" }>;
/** What is judged from where the steps before it have led. */
export type Deed = Extract<PlayerEvent, { type: "edit" | "request" }>;

/** What is saved of a player. */
export interface SavedPose extends Vec3 {
  yaw: number;
  pitch: number;
  isFlying: boolean;
}

/** A player's body on the server. It moves only by their inputs, in order with their deeds, and no faster than time. */
export class Avatar {
  readonly session: number;
  readonly name: string;
  readonly isAdmin: boolean;
  readonly player: Player;
  readonly inventory: Holder;
  /** For edits and for the requests that change the world. */
  readonly editLimit: RateLimit = new RateLimit(EDIT_RATE, EDIT_BURST);
  movement: Movement = USUAL_MOVEMENT;
  /** The hotbar slot in hand. */
  selected: number;
  /** The container that they look into. */
  opened?: Thing;
  /** The object that they have last been given a preview of. */
  offered?: Thing;
  /** By mod and name. */
  readonly outlines: Map<string, Outline> = new Map();
  /** The revisions of what their client has been told. */
  told: { inventory?: number; opened?: string; permissions?: number; hasOutlines?: boolean } = {};
  body: Body;
  yaw: number;
  pitch: number;
  /** The number of the last input that the body includes. */
  step: number;
  readonly #stepLimit = new RateLimit(STEP_RATE, STEP_BURST);
  readonly #waiting: ({ step: number; input: Input } | Deed)[] = [];
  #silentMs = 0;

  constructor(
    { session, name, isAdmin, last }: PresentPlayer,
    pose: SavedPose,
    inventory: Holder,
    apiFor: (avatar: Avatar) => Player,
  ) {
    this.session = session;
    this.name = name;
    this.isAdmin = isAdmin;
    this.inventory = inventory;
    this.body = last?.body ?? restingBody(pose, pose.isFlying ? Stance.flying : 0);
    this.yaw = (last ?? pose).yaw;
    this.pitch = (last ?? pose).pitch;
    this.step = last?.step ?? 0;
    this.selected = last?.selected ?? 0;
    this.player = apiFor(this);
  }

  /** What is in hand, unless that is a block. */
  get heldObject(): Thing | undefined {
    const held = this.inventory.at(this.selected);
    return held?.record.block ? undefined : held;
  }

  /** The client has closed the container itself, but news of it may be on its way, so the client is told again. */
  close(): void {
    this.opened = undefined;
    this.told.opened = undefined;
  }

  get pose(): SavedPose {
    const { x, y, z, stance } = this.body;
    return { x, y, z, yaw: this.yaw, pitch: this.pitch, isFlying: (stance & Stance.flying) !== 0 };
  }

  /** Steps that find the queue full are dropped, and the client is corrected. */
  queueSteps(first: number, inputs: Input[]): void {
    inputs.slice(0, Math.max(MOST_WAITING - this.#waiting.length, 0))
      .forEach((input, i) => this.#waiting.push({ step: first + i >>> 0, input }));
  }

  /** Returns whether there was room. */
  queueDeed(deed: Deed): boolean {
    return this.#waiting.length < MOST_WAITING + EDIT_BURST && this.#waiting.push(deed) > 0;
  }

  advance(terrain: Terrain, elapsedMs: number, perform: (deed: Deed) => void): void {
    this.#stepLimit.refill(elapsedMs);
    this.editLimit.refill(elapsedMs);
    this.#silentMs += elapsedMs;
    while (this.#waiting.length > 0) {
      const next = this.#waiting[0];
      if ("input" in next && !this.#stepLimit.take()) break;
      this.#waiting.shift();
      if ("input" in next) {
        this.#move(terrain, next.input);
        this.step = next.step;
        this.#silentMs = 0;
      } else perform(next);
    }
    if (this.#silentMs <= SILENCE_MS) return;
    const buttons = this.body.stance & Stance.flying ? Button.fly : 0;
    const steps = Math.round(elapsedMs * STEPS_PER_SECOND / 1000);
    for (let i = 0; i < steps && this.#stepLimit.take(); i++) {
      this.#move(terrain, { buttons, forward: 0, right: 0, yaw: this.yaw, pitch: this.pitch });
    }
  }

  #move(terrain: Terrain, input: Input): void {
    for (const chunk of chunksAround(this.body, STEP_MARGIN)) terrain.load(chunk);
    this.body = stepBody(terrain.grid, this.body, input, this.movement);
    this.yaw = input.yaw;
    this.pitch = Math.max(-Math.PI / 2, Math.min(input.pitch, Math.PI / 2));
  }
}
