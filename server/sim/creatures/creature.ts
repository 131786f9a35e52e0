import * as v from "valibot";
import { Button, type Movement, Stance, STEPS_PER_SECOND } from "../../../common/core/body.ts";
import { TICKS_PER_SECOND } from "../../../common/net/protocol.ts";
import type { Vec3 } from "../../../common/voxel/coordinates.ts";
import { angleBetween } from "../../../common/voxel/pose_track.ts";
import type { CreatureBody } from "../../modding/api/mod.ts";
import type { Walker } from "../grids/walker.ts";
import type { Thing } from "../objects/thing.ts";
import { between, checkPoint, checkValue } from "../options.ts";
import { unknownName } from "../suggest.ts";
import type { BodyType } from "./body_options.ts";

/** In radians a step. */
const TURNING = 0.2;
/** A way is given up if its next cell is not reached in this time. */
const PATIENCE_STEPS = 3 * STEPS_PER_SECOND;
const speedSchema = between(0, 8, "must be a number from 0 to 8");
const angleSchema = v.pipe(v.number("must be a number"), v.finite("must be a number"));

/** An object that lies in the world and has a body. Only where it is and where it looks are saved. */
export class Creature {
  readonly thing: Thing;
  readonly type: BodyType;
  readonly walker: Walker;
  readonly bends: number[];
  readonly api: CreatureBody;
  /** Where it is to find a way to. */
  goal?: Vec3;
  /** The cells that are still to come. */
  path: Vec3[] = [];
  pitch = 0;
  /** The position that its last steps gave it. Any other is from a mod. */
  reached?: Vec3;
  #speed = 1;
  #gaze?: Vec3;
  #patience = PATIENCE_STEPS;

  constructor(thing: Thing, type: BodyType, walker: Walker) {
    this.thing = thing;
    this.type = type;
    this.walker = walker;
    this.bends = type.names.map(() => 0);
    this.reached = thing.record.position;
    this.api = this.#createApi(this);
  }

  advance(): void {
    const { walker, type, thing: { record } } = this, snap = (size: number): number => Math.round(size * 4096) / 4096;
    const movement: Movement = {
      speed: this.#speed,
      jump: 1,
      gravity: 1,
      canFly: false,
      halfWidth: snap(type.width / 2),
      height: snap(type.height),
    };
    for (let i = 0; i < STEPS_PER_SECOND / TICKS_PER_SECOND; i++) {
      const body = walker.bodyAt(),
        next = this.#nextCell(body),
        ahead = next && { x: next.x + 0.5, y: body.y + type.height, z: next.z + 0.5 };
      const seen = ahead ?? this.#gaze, yaw = seen ? Math.atan2(body.x - seen.x, body.z - seen.z) : record.yaw;
      record.yaw = angleBetween(0, record.yaw + Math.max(-TURNING, Math.min(angleBetween(record.yaw, yaw), TURNING)));
      this.pitch = seen ? Math.atan2(seen.y - body.y - type.height, Math.hypot(seen.x - body.x, seen.z - body.z)) : 0;
      const jumps = (next && next.y > body.y + 0.5) || body.stance & Stance.swimming;
      walker.step({ buttons: jumps ? Button.jump : 0, forward: next ? 1 : 0, right: 0, yaw, pitch: 0 }, movement);
    }
    const { x, y, z } = walker.bodyAt();
    this.reached = record.position = { x, y, z };
  }

  #nextCell(feet: Vec3): Vec3 | undefined {
    const [next] = this.path;
    if (!next) return undefined;
    const isThere = Math.hypot(next.x + 0.5 - feet.x, next.z + 0.5 - feet.z) < 0.3 && feet.y > next.y - 0.75;
    if (isThere) this.path.shift();
    else if (--this.#patience <= 0) this.path = [];
    else return next;
    this.#patience = PATIENCE_STEPS;
    return this.path[0];
  }

  #createApi(self: Creature): CreatureBody {
    const pointOf = (point: Vec3): Vec3 => checkPoint(point?.x, point?.y, point?.z);
    return Object.freeze({
      get speed(): number {
        return self.#speed;
      },
      set speed(speed: number) {
        self.#speed = Math.fround(checkValue("a speed", speedSchema, speed));
      },
      get isWalking(): boolean {
        return !!self.goal || self.path.length > 0;
      },
      get isOnGround(): boolean {
        return (self.walker.motion.stance & Stance.grounded) !== 0;
      },
      walkTo: (point: Vec3) => void ([self.goal, self.#gaze] = [pointOf(point), undefined]),
      stop: () => void ([self.goal, self.path] = [undefined, []]),
      lookAt: (point: Vec3) => void (self.#gaze = pointOf(point)),
      push: (velocity: Vec3) => self.walker.push(pointOf(velocity)),
      bend(joint: string, angle: number): void {
        if (!self.type.names.includes(joint)) throw unknownName("joint", joint, self.type.names);
        self.bends[self.type.names.indexOf(joint)] = angleBetween(0, checkValue("an angle", angleSchema, angle));
      },
    });
  }
}
