import { type Mod, type MovingGrid, type Player, Refusal, type Vec3, type World } from "hewn";
import { LIFT, STOP } from "./blocks.ts";
import type { Fleet, Script } from "./fleet.ts";
import { kindAt, plus, withLoad } from "./gathering.ts";
import { glide, settle } from "./motion.ts";
import { type Memory, memoryOf, Shafts, STOP_REACH, stopsOf } from "./shafts.ts";

const SPEED = 3;
/** A lift that sinks turns back this far above someone's feet. */
const HEADROOM = 2.1;
const BUSY = "The lift is on its way. Try again when it has stopped.";

/** A lift is named by any block in its shaft, or within 2 blocks of that. Each call throws a `Refusal` if it cannot go. */
export interface Lifts {
  /** Sends it to the next stop, and returns the height that its control will have there. */
  send(world: World, place: Vec3, direction: "up" | "down"): number;
  /** Brings its control to the height of the place. */
  call(world: World, place: Vec3): void;
  /** The heights of its stops, lowest first, and of its control, and where that is going. Undefined if there is no lift. */
  stateOf(world: World, place: Vec3): { stops: number[]; height: number; to?: number } | undefined;
}

declare module "hewn" {
  interface Services {
    "vehicles:lifts": Lifts;
  }
}

/** The heights are those of the control. */
interface Ride extends Pick<Memory, "deck"> {
  vehicle: "lift";
  user?: string;
  home: number;
  from: number;
  stops?: number[];
  to: number;
}

function isAnyoneUnder(grid: MovingGrid): boolean {
  const { low, high } = grid.box;
  return grid.world.players.some(({ position, riding }) => {
    const { x, y, z } = grid.toLocal(position);
    if (riding?.id === grid.id || y > low.y || y < low.y - HEADROOM || x < low.x - 1 || x > high.x + 2) return false;
    return [-0.25, 0.25].some((dx) => [-0.25, 0.25].some((dz) => grid.getBlock(x + dx, low.y, z + dz) !== "air"));
  });
}

function movingPast(world: World, place: Vec3): MovingGrid | undefined {
  return world.grids.find(({ locals, pose, box: { low, high } }) =>
    locals.vehicle === "lift" && (["x", "z"] as const).every((axis) => {
      const offset = place[axis] - Math.floor(pose[axis]);
      return offset >= low[axis] - STOP_REACH && offset <= high[axis] + STOP_REACH;
    })
  );
}

function* run(grid: MovingGrid, fleet: Fleet, shafts: Shafts): Script {
  const ride = grid.locals as Ride, { world } = grid, { home, from, to, deck } = ride;
  if (!(yield* glide(grid, { y: to }, SPEED, () => to >= from || !isAnyoneUnder(grid)))) {
    fleet.tell(grid, "Something is in the lift's way, so it goes back.");
    ride.to = from;
    yield* glide(grid, { y: from }, SPEED);
  }
  if (!(yield* settle(grid, fleet))) return;
  const { pose } = grid, control = { x: Math.floor(pose.x), y: pose.y, z: Math.floor(pose.z) };
  if (kindAt(world, control) !== LIFT) return;
  // After turning back, it tries the other way next.
  const memory: Memory = { deck, height: control.y - home, isRising: (to > from) === (control.y === to) };
  world.setData(control.x, control.y, control.z, memory);
  shafts.note(world, control);
}

export function defineLifts(mod: Mod, fleet: Fleet): Lifts {
  const shafts = new Shafts(mod);

  const start = (world: World, control: Vec3, to: number, player?: Player): void => {
    const memory = memoryOf(mod, world, control), { deck, height } = memory, stops = stopsOf(world, control, memory);
    const blocks = withLoad(mod, world, deck.map((offset) => plus(control, offset)));
    const grid = world.lift([control, ...blocks], { pivot: control });
    const ride: Ride = {
      vehicle: "lift",
      user: player?.name,
      deck,
      home: control.y - height,
      from: control.y,
      to,
      stops,
    };
    Object.assign(grid.locals, ride);
    shafts.forget(world, control);
    fleet.wake(grid);
  };
  const nextStops = (world: World, control: Vec3): { up?: number; down?: number } => {
    const stops = stopsOf(world, control, memoryOf(mod, world, control));
    return { up: stops.find((y) => y > control.y), down: stops.findLast((y) => y < control.y) };
  };
  const controlAt = (world: World, place: Vec3): Vec3 => {
    const control = shafts.find(world, place);
    if (control) return control;
    throw new Refusal(
      movingPast(world, place)
        ? BUSY
        : `No lift passes here. Put the stop within ${STOP_REACH} blocks of a lift's shaft.`,
    );
  };
  const call = (world: World, place: Vec3, player?: Player): void => {
    const control = controlAt(world, place);
    if (control.y === Math.floor(place.y)) throw new Refusal("The lift is here. Right-click its control to ride.");
    start(world, control, Math.floor(place.y), player);
  };

  // A ride ends by itself.
  fleet.define("lift", { run: (grid) => run(grid, fleet, shafts), land: () => {} });
  mod.behavior(LIFT, {
    use({ x, y, z, player, blocks }): void {
      if ("pose" in blocks) {
        const grid = blocks as MovingGrid;
        if (grid.locals.vehicle !== "lift") throw new Refusal("A lift does not work on something that moves.");
        fleet.wake(grid);
        throw new Refusal(BUSY);
      }
      const { world } = player, control = { x, y, z }, { up, down } = nextStops(world, control);
      const to = (memoryOf(mod, world, control).isRising ? up ?? down : down ?? up)!;
      start(world, control, to, player);
      player.tell(`Going ${to > y ? "up" : "down"} ${Math.abs(to - y)}. Lift stops beside the shaft set the floors.`);
    },
  });
  mod.behavior(STOP, {
    use({ x, y, z, player, blocks }): void {
      if ("pose" in blocks) throw new Refusal("A lift stop belongs beside the shaft, where it stays.");
      call(player.world, { x, y, z }, player);
      player.tell("The lift is coming.");
    },
  });
  const lifts: Lifts = {
    stateOf(given, place) {
      const world = mod.worlds.get(given.name),
        grid = movingPast(world, place),
        ride = grid?.locals as Ride | undefined;
      if (!grid || !ride) return shafts.survey(world, place);
      return { stops: [...ride.stops ?? [ride.from, ride.to].sort((a, b) => a - b)], height: grid.pose.y, to: ride.to };
    },
    call: (world, place) => call(mod.worlds.get(world.name), place),
    send(given, place, direction): number {
      // Block data goes by the mod whose world it is read from.
      const world = mod.worlds.get(given.name), control = controlAt(world, place);
      const to = nextStops(world, control)[direction];
      if (to === undefined) throw new Refusal(`The lift goes no farther ${direction}.`);
      start(world, control, to);
      return to;
    },
  };
  mod.provide("lifts", lifts);
  return lifts;
}
