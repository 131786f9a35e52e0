import { type Mod, type MovingGrid, type Player, Refusal, type Vec3 } from "hewn";
import { HELM } from "./blocks.ts";
import type { Fleet, Script } from "./fleet.ts";
import { Flight, HANDS_OFF } from "./flight.ts";
import { kindAt } from "./gathering.ts";
import { castOff, isGrounded, moor } from "./mooring.ts";
import { QUARTER } from "./motion.ts";
import { Pilot } from "./pilot.ts";

/** A helm faces its pilot, so one that faces south steers north. Each is a quarter turn to the left of the last. */
const FACINGS = ["south", "east", "north", "west"];
const SOUNDING_TICKS = 5;

interface Ship {
  vehicle: "airship";
  user: string;
  /** The one that was last used, and the yaw within the grid that it steers to. */
  helm: Vec3;
  bow: number;
  pilot?: string;
  /** It sinks by itself, and lands where it touches down. */
  isComingDown?: boolean;
  isLanding?: boolean;
}

function shipOf(grid: MovingGrid): Ship {
  return grid.locals as Ship;
}

function land(grid: MovingGrid): void {
  Object.assign(shipOf(grid), { pilot: undefined, isComingDown: undefined, isLanding: true });
}

/** Ends once it hovers without a pilot, or has landed. */
function* run(mod: Mod, fleet: Fleet, grid: MovingGrid, pilots: Map<string, Pilot>): Script {
  const ship = shipOf(grid), flight = new Flight(grid);
  let pilot: Pilot | undefined, isDown = false, wasRising = false;
  const release = (): void => {
    if (pilot) pilots.delete(pilot.player.name);
    pilot?.release();
    pilot = undefined;
  };
  try {
    for (let tick = 0;; tick++) {
      const player = mod.players.find(({ name }) => name === ship.pilot);
      if (player !== pilot?.player) release();
      if (player && !pilots.has(player.name)) pilots.set(player.name, pilot = new Pilot(player, grid));
      const hasHelm = kindAt(grid, ship.helm) === HELM;
      if (ship.pilot && (!player || !hasHelm || pilot?.stays(ship.helm) === false)) {
        if (!hasHelm) player?.tell("The helm is gone. Place another on board, or type /land.");
        delete ship.pilot;
        release();
      }
      const input = pilot?.isAboard ? pilot.player.input : HANDS_OFF;
      // Steps run a little behind controls, so a jump that was let go just before must not call the landing off.
      if ((input.jump && !wasRising) || !ship.pilot) delete ship.isComingDown;
      wasRising = input.jump;
      const hasMoved = flight.advance(ship.isComingDown ? { ...input, sneak: true } : input, ship.bow);
      if (pilot && tick % SOUNDING_TICKS === 0) isDown = isGrounded(grid);
      pilot?.show(flight.speed, ship.isComingDown ? "comingDown" : isDown ? "grounded" : "aloft");
      if (ship.isComingDown && isDown && isGrounded(grid)) land(grid);
      if (!ship.pilot && !hasMoved) break;
      yield;
    }
  } finally {
    release();
  }
  if (!ship.isLanding) return;
  yield* moor(mod, fleet, grid, { ...ship.helm });
  if (grid.exists) delete ship.isLanding;
}

export function defineAirships(mod: Mod, fleet: Fleet): void {
  // By name. Nobody steers two ships, or the second would take their halted movement for the usual.
  const pilots = new Map<string, Pilot>();

  const shipUnder = ({ riding }: Player): MovingGrid => {
    if (!riding || shipOf(riding).vehicle !== "airship") throw new Refusal("That works only on an airship.");
    if (shipOf(riding).isLanding) throw new Refusal("The ship is landing.");
    return riding;
  };
  const letGo = (player: Player, grid: MovingGrid): void => {
    const ship = shipOf(grid);
    if (isGrounded(grid)) land(grid);
    delete ship.pilot;
    player.tell(ship.isLanding ? "Landing." : "The ship hovers. Take the helm again, or type /land.");
  };
  const takeHelm = ({ name }: Player, grid: MovingGrid, helm: Vec3, bow: number): void => {
    Object.assign(shipOf(grid), { vehicle: "airship", user: name, helm, bow, pilot: name } satisfies Ship);
    grid.driver = name;
    fleet.wake(grid);
  };

  fleet.define("airship", { run: (grid) => run(mod, fleet, grid, pilots), land });
  mod.behavior(HELM, {
    use({ x, y, z, id, player, blocks }): void {
      const isAloft = "pose" in blocks;
      const grid = isAloft ? blocks as MovingGrid : castOff(mod, player, { x, y, z }), ship = shipOf(grid);
      if (isAloft && ship.vehicle !== "airship") throw new Refusal("A helm does not work on a lift or a turntable.");
      if (ship.isLanding) throw new Refusal("The ship is landing.");
      if (ship.pilot === player.name) return letGo(player, grid);
      if (ship.pilot) throw new Refusal(`${ship.pilot} is steering.`);
      if (isAloft && player.riding?.id !== grid.id) throw new Refusal("Stand on the ship to steer it.");
      takeHelm(
        player,
        grid,
        isAloft ? { x, y, z } : { x: 0, y: 0, z: 0 },
        FACINGS.indexOf(mod.blockInfo(id)!.facing) * QUARTER,
      );
      player.tell(isAloft ? "You have the helm." : "You have the helm. Hold jump to lift off.");
    },
  });
  mod.control("let_go", {
    label: "Let go of the helm",
    group: "vehicle",
    bindings: ["KeyH", "PadBack+PadUp"],
    pressed({ player }): void {
      const grid = shipUnder(player);
      if (shipOf(grid).pilot !== player.name) throw new Refusal("You do not have the helm.");
      letGo(player, grid);
    },
  });
  mod.control("land", {
    label: "Land the ship",
    group: "vehicle",
    bindings: ["KeyL", "PadBack+PadDown"],
    pressed({ player }): void {
      const ship = shipOf(shipUnder(player));
      if (ship.pilot !== player.name) throw new Refusal("Take the helm to land the ship.");
      ship.isComingDown = !ship.isComingDown;
    },
  });
}
