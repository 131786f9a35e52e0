import {
  type Body,
  Button,
  type Input,
  type Movement,
  Stance,
  STEPS_PER_SECOND,
  USUAL_MOVEMENT,
} from "../../../common/core/body.ts";
import { nameKey } from "../../../common/net/names.ts";
import {
  ALL_PLAYERS,
  CREATIVE,
  type Meter,
  type Outline,
  type Rules,
  type Step,
} from "../../../common/net/protocol.ts";
import { RateLimit } from "../../../common/net/rate_limit.ts";
import type { Role } from "../../../common/net/roles.ts";
import type { Address, Vec3 } from "../../../common/voxel/coordinates.ts";
import { tickOf } from "../../../common/voxel/pose_track.ts";
import type { Player } from "../../modding/api/mod.ts";
import type { PlayerEvent, PresentPlayer, TickFrame } from "../frames.ts";
import type { Walker } from "../grids/walker.ts";
import type { Holder, Thing } from "../objects/thing.ts";
import type { World } from "../world/world.ts";
import { Told } from "./told.ts";
import type { SavedPose } from "./saved_pose.ts";

/** Clocks differ a little, and after a stall, a client has up to two seconds of steps to be caught up on. */
const STEP_RATE = STEPS_PER_SECOND * 1.02;
const STEP_BURST = 2.25 * STEPS_PER_SECOND;
const MOST_WAITING = 4 * STEPS_PER_SECOND;
/** A client that sends no steps for this long does not hang in the air: the server takes empty ones for it. */
const SILENCE_MS = 1000;
const EDIT_RATE = 20;
const EDIT_BURST = 60;
/** In blocks a second. Walking down a slope is no landing. */
const SOFTEST_LANDING = 4;

export type EditRequest = Extract<PlayerEvent, { type: "edit" }>;
/** What is judged from where the steps before it have led. */
export type Wish = Extract<PlayerEvent, { type: "edit" | "request" }>;

/** A player's body on the server. It moves only by their inputs, in order with their wishes, and no faster than time. */
export class Avatar {
  readonly session: number;
  readonly name: string;
  /** That of their name. */
  readonly key: string;
  readonly role: Role;
  readonly isAdmin: boolean;
  readonly player: Player;
  readonly inventory: Holder;
  readonly walker: Walker;
  /** For edits and for the requests that change the world. */
  readonly editLimit: RateLimit = new RateLimit(EDIT_RATE, EDIT_BURST);
  movement: Movement = USUAL_MOVEMENT;
  rules: Rules = CREATIVE;
  revealed: typeof ALL_PLAYERS = ALL_PLAYERS;
  /** The hotbar slot in hand. */
  selected: number;
  /** The container that they look into. */
  opened?: Thing;
  /** The object that they have last been given a preview of. */
  offered?: Thing;
  /** What they have begun to dig, and when by their `seconds`. */
  digging?: { block: Address; since: number };
  /** These two are by mod and name. */
  readonly outlines: Map<string, Outline & { world: number }> = new Map();
  readonly meters: Map<string, Meter> = new Map();
  told: Told = new Told();
  /** Where they last were in other worlds, by id. */
  readonly elsewhere: Record<string, Vec3>;
  /** That of their last step. */
  input: Input;
  /** The number of the last input that the body includes. */
  step: number;
  /** The time that their steps add up to. */
  seconds = 0;
  /** When the moving grids were where they last saw them. */
  seenTick?: number;
  readonly #stepLimit = new RateLimit(STEP_RATE, STEP_BURST);
  readonly #waiting: ({ step: number; input: Step } | Wish)[] = [];
  #silentMs = 0;

  constructor(
    { session, name, role, last }: PresentPlayer,
    pose: SavedPose,
    { inventory, walker }: Pick<Avatar, "inventory" | "walker">,
    apiFor: (avatar: Avatar) => Player,
  ) {
    this.session = session;
    this.name = name;
    this.key = nameKey(name);
    this.role = role;
    this.isAdmin = role === "admin";
    this.inventory = inventory;
    this.walker = walker;
    this.elsewhere = pose.elsewhere ?? {};
    this.input = { buttons: 0, forward: 0, right: 0, yaw: (last ?? pose).yaw, pitch: (last ?? pose).pitch };
    this.step = last?.step ?? 0;
    this.selected = last?.selected ?? 0;
    this.player = apiFor(this);
  }

  get world(): World {
    return this.walker.world;
  }

  /** In the world. */
  get body(): Body {
    return this.walker.bodyAt();
  }

  /** The same as they see it, which is what reach is judged by. */
  get seenBody(): Body {
    return this.walker.bodyAt(this.seenTick);
  }

  /** What is in hand, unless that is a block. */
  get heldObject(): Thing | undefined {
    const held = this.inventory.at(this.selected);
    return held?.record.block ? undefined : held;
  }

  /** The client has closed the container itself, but news of it may be on its way, so the client is told again. */
  close(): void {
    this.opened = undefined;
    this.told.container = undefined;
  }

  get pose(): SavedPose {
    const { x, y, z, stance } = this.body, { name, elsewhere, input: { yaw, pitch }, walker: { motion, world } } = this;
    const ride = motion.carrier ? { carrier: motion.carrier, x: motion.x, y: motion.y, z: motion.z } : undefined;
    return { x, y, z, yaw, pitch, isFlying: (stance & Stance.flying) !== 0, name, world: world.id, ride, elsewhere };
  }

  /** Their client has taken so many steps. Any of them that have not been run yet are let go. */
  skipTo(step: number): void {
    this.step = step;
    this.#waiting.splice(0, Infinity, ...this.#waiting.filter((next) => !("input" in next)));
  }

  /** Steps that find the queue full are dropped, and the client is corrected. */
  queueSteps(first: number, inputs: Step[]): void {
    for (let i = 0; i < inputs.length && this.#waiting.length < MOST_WAITING; i++) {
      this.#waiting.push({ step: first + i >>> 0, input: inputs[i] });
    }
  }

  /** Returns whether there was room. */
  queueWish(wish: Wish): boolean {
    return this.#waiting.length < MOST_WAITING + EDIT_BURST && this.#waiting.push(wish) > 0;
  }

  advance(
    { elapsedMs, tick }: Pick<TickFrame, "elapsedMs" | "tick">,
    perform: (wish: Wish) => void,
    land: (speed: number) => void,
  ): void {
    this.#stepLimit.refill(elapsedMs);
    this.editLimit.refill(elapsedMs);
    this.#silentMs += elapsedMs;
    while (this.#waiting.length > 0) {
      const next = this.#waiting[0];
      if ("input" in next && !this.#stepLimit.take()) break;
      this.#waiting.shift();
      if ("input" in next) {
        this.#move(next.input, tickOf(next.input.moment, tick), land);
        this.step = next.step;
        this.#silentMs = 0;
      } else perform(next);
    }
    if (this.#silentMs <= SILENCE_MS) return;
    const buttons = this.walker.motion.stance & Stance.flying ? Button.fly : 0;
    const steps = Math.round(elapsedMs * STEPS_PER_SECOND / 1000);
    for (let i = 0; i < steps && this.#stepLimit.take(); i++) {
      this.#move({ ...this.input, buttons, forward: 0, right: 0 }, undefined, land);
    }
  }

  #move(input: Input, tick: number | undefined, land: (speed: number) => void): void {
    const { walker } = this, before = walker.motion;
    walker.step(input, this.movement, this.seenTick = tick);
    this.input = Math.abs(input.pitch) <= Math.PI / 2
      ? input
      : { ...input, pitch: Math.sign(input.pitch) * Math.PI / 2 };
    this.seconds += 1 / STEPS_PER_SECOND;
    if (walker.motion.stance & ~before.stance & Stance.grounded && -before.vy >= SOFTEST_LANDING) land(-before.vy);
  }
}
