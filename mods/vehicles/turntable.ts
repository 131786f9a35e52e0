import { type Mod, type MovingGrid, type Player, Refusal, type Vec3, type World } from "hewn";
import { TURNTABLE } from "./blocks.ts";
import { type Fleet, type Script, TICK_SECONDS } from "./fleet.ts";
import { deckUnder, kindAt, withLoad } from "./gathering.ts";
import { aligned, canFollow, glide, QUARTER, settle } from "./motion.ts";

/** In radians a second, and the same each second. */
const SPEED = 0.4, ACCELERATION = 0.4;
const GLIDE_SPEED = 2;
const FULL_TURN = [1, 2, 3, 4].map((turns) => ({ yaw: turns * QUARTER }));

interface Turning {
  vehicle: "turntable";
  user: string;
  /** The height at which it rests, and the one at which it turns. */
  restY: number;
  turnY: number;
  isStopping: boolean;
}

function stateOf(grid: MovingGrid): Turning {
  return grid.locals as Turning;
}

/** The first quarter turn from a yaw on at which it fits back into its place. */
function restingYaw(grid: MovingGrid, yaw: number): number {
  const { restY, turnY } = stateOf(grid), yaws = [0, 1, 2, 3].map((i) => (Math.ceil(yaw / QUARTER) + i) * QUARTER);
  return yaws.find((yaw) => canFollow(grid, [{ y: restY }], { y: turnY, yaw })) ?? yaws[0];
}

/** Returns false where it is blocked. */
function* spin(grid: MovingGrid): Script<boolean> {
  let { yaw } = grid.pose, speed = 0, end = Infinity;
  while (yaw < end) {
    if (end === Infinity && (stateOf(grid).isStopping || kindAt(grid, { x: 0, y: 0, z: 0 }) !== TURNTABLE)) {
      end = restingYaw(grid, yaw + speed ** 2 / (2 * ACCELERATION) - 1e-4);
    }
    speed = Math.min(speed + ACCELERATION * TICK_SECONDS, SPEED, Math.sqrt(2 * ACCELERATION * Math.max(end - yaw, 0)));
    yaw = Math.min(yaw + speed * TICK_SECONDS, end);
    if (!grid.moveTo({ yaw })) return false;
    yield;
  }
  return true;
}

function* run(grid: MovingGrid, fleet: Fleet): Script {
  const state = stateOf(grid);
  if (!(yield* glide(grid, { y: state.turnY }, GLIDE_SPEED)) || !(yield* spin(grid))) {
    fleet.tell(grid, "Something is in the turntable's way, so it stops.");
    yield* glide(grid, { yaw: Math.floor(grid.pose.yaw / QUARTER + 1e-4) * QUARTER }, GLIDE_SPEED);
  }
  state.isStopping = true;
  yield* glide(grid, { ...aligned(grid.pose), y: state.restY }, GLIDE_SPEED);
  yield* settle(grid, fleet);
}

function start(mod: Mod, world: World, pivot: Vec3, player: Player): MovingGrid {
  const grid = world.lift(withLoad(mod, world, deckUnder(mod, world, pivot)), { pivot }), restY = pivot.y;
  // A deck that is flush with the ground comes up out of it.
  const turnY = [restY, restY + 1].find((y) => canFollow(grid, [{ y }, ...FULL_TURN]));
  if (turnY === undefined) {
    grid.setDown();
    throw new Refusal("It has no room to turn. Clear a circle as wide as its corners reach.");
  }
  const state: Turning = { vehicle: "turntable", user: player.name, restY, turnY, isStopping: false };
  Object.assign(grid.locals, state);
  return grid;
}

export function defineTurntables(mod: Mod, fleet: Fleet): void {
  fleet.define("turntable", { run: (grid) => run(grid, fleet), land: (grid) => stateOf(grid).isStopping = true });
  mod.behavior(TURNTABLE, {
    use({ x, y, z, player, blocks }): void {
      if (!("pose" in blocks)) {
        fleet.wake(start(mod, player.world, { x, y, z }, player));
        return player.tell("It turns. Right-click the turntable again to stop it.");
      }
      const grid = blocks as MovingGrid;
      if (grid.locals.vehicle !== "turntable") throw new Refusal("A turntable does not work on something that moves.");
      stateOf(grid).user = player.name;
      fleet.land(grid);
      player.tell("It stops at a quarter turn.");
    },
  });
}
