import { Stance } from "../../common/core/body.ts";
import type { Vec3 } from "../../common/voxel/coordinates.ts";

/** The blocks from one sound to the next. */
const LENGTHS = { step: 1.75, sneak: 1.1, climb: 1.1, swim: 2.4 };
/** A shorter fall is a stair, or a swimmer who bobs. */
const LEAST_FALL = { land: 0.7, splash: 0.9 };
/** In blocks a second. What is faster is a teleport. */
const FASTEST = 70;
const SNEAKING_VOLUME = 0.3;

export interface Footfall {
  kind: "step" | "land" | "climb" | "swim" | "splash";
  volume: number;
}

/** Tells from one body's path when it makes a sound. It goes by distances, so the frame rate does not matter. */
export class Stride {
  readonly #last = { x: 0, y: 0, z: 0 };
  #carrier = -1;
  #stance = 0;
  #travelled = 0;
  /** How far it has come down since it was last held up, or rose. */
  #fallen = 0;

  /** `feet` is in the frame of the carrier, so one who only rides is silent. */
  advance(feet: Vec3, carrier: number, stance: number, seconds: number): Footfall | undefined {
    const last = this.#last, across = Math.hypot(feet.x - last.x, feet.z - last.z), rise = feet.y - last.y;
    const isSameFrame = carrier === this.#carrier, before = this.#stance;
    last.x = feet.x;
    last.y = feet.y;
    last.z = feet.z;
    this.#carrier = carrier;
    this.#stance = stance;
    if (stance & Stance.flying || (isSameFrame && Math.hypot(across, rise) > 2 + FASTEST * seconds)) {
      return void (this.#fallen = 0);
    }
    return isSameFrame ? this.#move(before, stance, across, rise) : this.#move(before, stance, 0, 0);
  }

  #move(before: number, stance: number, across: number, rise: number): Footfall | undefined {
    const held = Stance.grounded | Stance.swimming | Stance.climbing;
    if (!(before & held)) this.#fallen = rise > 0 && !(stance & held) ? 0 : this.#fallen - rise;
    else if (!(stance & held)) this.#fallen = Math.max(-rise, 0);
    if (!(stance & held)) return undefined;
    const fallen = this.#fallen, isSwimming = stance & Stance.swimming, isClimbing = stance & Stance.climbing;
    const isSneaking = stance & Stance.sneaking, volume = isSneaking ? SNEAKING_VOLUME : 1;
    this.#fallen = 0;
    if (!isClimbing && fallen >= LEAST_FALL[isSwimming ? "splash" : "land"]) {
      this.#travelled = 0;
      const force = Math.min(fallen / 8, 1);
      return isSwimming
        ? { kind: "splash", volume: 0.4 + 0.6 * force }
        : { kind: "land", volume: volume + 1.4 * force };
    }
    const kind = isSwimming ? "swim" : isClimbing ? "climb" : "step";
    const length = LENGTHS[kind === "step" && isSneaking ? "sneak" : kind];
    this.#travelled += isClimbing
      ? Math.hypot(across, rise)
      : isSwimming
      ? Math.hypot(across, Math.max(rise, 0))
      : across;
    if (this.#travelled < length) return undefined;
    this.#travelled %= length;
    return { kind, volume };
  }
}
