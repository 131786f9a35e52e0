import { type Body, type Input, type Movement, restingBody, Stance } from "../../../common/core/body.ts";
import { inFrameOf, inWorld, type Motion, stepMotion } from "../../../common/core/carriers.ts";
import { type Address, chunkOf, chunksAround, type Vec3 } from "../../../common/voxel/coordinates.ts";
import type { World } from "../world/world.ts";
import type { MovingGrid } from "./moving_grid.ts";
import type { MovingGrids } from "./moving_grids.ts";

/** No step touches a block farther than this from the feet. */
const STEP_MARGIN = 5;
const TOP_SPEED = 60;
/** Well within the time for which an unused chunk stays loaded. */
const RELOAD_TICKS = 100;
/** It looks this many seconds ahead, and this far around, which is about as far as a hand reaches. */
const FORESIGHT = { seconds: 0.75, margin: 8 };

/** The body of a player or a creature, on the terrain or on a moving grid. */
export class Walker {
  world: World;
  motion: Motion;
  readonly #grids: MovingGrids;
  /** Where and when the terrain was last loaded for it. */
  #loaded?: { world: World; body: Vec3; tick: number; purges: number };

  constructor(grids: MovingGrids, world: World, motion: Motion) {
    this.#grids = grids;
    this.world = world;
    this.motion = motion;
  }

  get carrier(): MovingGrid | undefined {
    return this.#grids.find(this.motion.carrier);
  }

  /** In the world: with the grids where they were at a tick, or where they are. */
  bodyAt(tick?: number): Body {
    const { carrier, motion } = this;
    return carrier ? inWorld(motion, tick === undefined ? carrier.record.pose : carrier.track.at(tick)) : motion;
  }

  step(input: Input, movement: Movement, tick?: number): void {
    const { world, carrier } = this, body = this.bodyAt(tick), carriers = this.#grids.carriersNear(world, body, tick);
    if (carrier && !carriers.some(({ id }) => id === carrier.id)) this.motion = { ...body, carrier: 0 };
    this.#loadAround(body);
    this.motion = stepMotion(world.terrain.grid, carriers, this.motion, input, movement);
  }

  /** Those that it may soon need, and that are not ready. */
  chunksAhead(): Iterable<Address> {
    const { x, y, z, vx, vy, vz } = this.bodyAt(), { seconds, margin } = FORESIGHT, { id, terrain } = this.world;
    // A fall usually ends sooner.
    const place = { x: x + vx * seconds, y: y + vy * seconds / 4, z: z + vz * seconds };
    return chunksAround(place, margin, id).filter((chunk) => !terrain.isReady(chunk));
  }

  put(world: World, feet: Vec3): void {
    this.world = world;
    this.motion = { ...restingBody(feet, this.motion.stance & Stance.flying), carrier: 0 };
  }

  push({ x, y, z }: Vec3): void {
    const body = this.bodyAt(), pose = this.carrier?.record.pose;
    const sum = (a: number, b: number): number => Math.fround(Math.max(-TOP_SPEED, Math.min(a + b, TOP_SPEED)));
    const pushed = { ...body, vx: sum(body.vx, x), vy: sum(body.vy, y), vz: sum(body.vz, z) },
      { vx, vy, vz } = pose ? inFrameOf(pushed, pose) : pushed;
    this.motion = { ...this.motion, vx, vy, vz, stance: this.motion.stance & ~(y > 0 ? Stance.grounded : 0) };
  }

  /** Call it before a grid goes. They keep their stride and their footing. */
  leave(grid: MovingGrid): void {
    if (this.carrier === grid) this.motion = { ...this.bodyAt(), carrier: 0 };
  }

  #loadAround(body: Vec3): void {
    const { world } = this, { tick } = this.#grids, last = this.#loaded;
    const { purges } = world.terrain;
    const isCovered = last?.world === world && last.purges === purges && tick - last.tick < RELOAD_TICKS &&
      reachAlike(last.body.x, body.x) &&
      reachAlike(last.body.y, body.y) && reachAlike(last.body.z, body.z);
    if (isCovered) return;
    for (const chunk of chunksAround(body, STEP_MARGIN)) world.terrain.load(chunk);
    this.#loaded = { world, body, tick, purges };
  }
}

/** Whether steps from two places on an axis can touch the same chunks. */
function reachAlike(a: number, b: number): boolean {
  return chunkOf(a - STEP_MARGIN) === chunkOf(b - STEP_MARGIN) && chunkOf(a + STEP_MARGIN) === chunkOf(b + STEP_MARGIN);
}
