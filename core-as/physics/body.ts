// Units are blocks and seconds. Positions and distances are multiples of 1/4096, which an f64 holds exactly anywhere in
// the world. So the same inputs give the same path at the origin and at the limit.
export const STEP: f64 = 1.0 / 60;
export const GRAIN: f64 = 1.0 / 4096;

export const enum Stance {
  Grounded = 1,
  Swimming = 2,
  Flying = 4,
  Sneaking = 8,
  Climbing = 16,
}

/** An upright box, placed by the middle of its base. `common/core/body.ts` reads and writes every field. */
@unmanaged
export class Body {
  x: f64;
  y: f64;
  z: f64;
  vx: f64;
  vy: f64;
  vz: f64;
  stance: f64;
  /** The index of the frame that it is in. */
  frame: f64;
  halfWidth: f64;
  height: f64;
  /** Factors on the usual speed, jump speed and gravity. */
  speed: f64;
  jump: f64;
  gravity: f64;

  place(x: f64, y: f64, z: f64): void {
    this.x = x;
    this.y = y;
    this.z = z;
  }

  shift(axis: u32, distance: f64): void {
    if (axis == 0) this.x += distance;
    else if (axis == 1) this.y += distance;
    else this.z += distance;
  }

  copy(other: Body): void {
    memory.copy(changetype<usize>(this), changetype<usize>(other), offsetof<Body>());
  }
}

export function snap(value: f64): f64 {
  return nearest(value / GRAIN) * GRAIN;
}

/** Rounds away from 0. */
export function snapOut(value: f64): f64 {
  return copysign(ceil(abs(value) / GRAIN) * GRAIN, value);
}

/** Speeds are rounded to f32, which is how they are sent. */
export function asSent(speed: f64): f64 {
  return speed == 0 ? 0 : <f64> <f32> speed;
}
