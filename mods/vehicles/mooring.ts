// An airship going from the terrain to the air, and back.
import { type Mod, type MovingGrid, type Player, Refusal, type Vec3 } from "hewn";
import { HELM } from "./blocks.ts";
import type { Fleet, Script } from "./fleet.ts";
import { gather, isBuilt, keyOf, kindAt, minus, MOST_BLOCKS, plus, SIDES } from "./gathering.ts";
import { aligned, canFollow, glide, settle } from "./motion.ts";

const LANDING_SPEED = 3;
/** How far it may rise to find room for lining up. */
const RISES = [0, 1, 2, 3, 4, 6, 8];
/** As many as fit in a block's data. */
const MOST_MOORINGS = 4000;

function cellOf({ x, y, z }: Vec3): Vec3 {
  return { x: Math.floor(x), y: Math.floor(y), z: Math.floor(z) };
}

function standsOn(cells: Vec3[], { x, y, z }: Vec3): boolean {
  return cells.some((cell) =>
    Math.abs(cell.x + 0.5 - x) < 0.8 && Math.abs(cell.z + 0.5 - z) < 0.8 && cell.y < y && cell.y > y - 4
  );
}

export function castOff(mod: Mod, player: Player, helm: Vec3): MovingGrid {
  const { world } = player, moorings = new Set(world.getData<string[]>(helm.x, helm.y, helm.z));
  const cells = gather(mod, world, [helm], (cell) => !moorings.has(keyOf(minus(cell, helm))));
  if (!cells) {
    throw new Refusal(`A ship has at most ${MOST_BLOCKS} blocks. Cut it free of the buildings that it touches.`);
  }
  if (cells.length === 1) throw new Refusal("Put the helm on a ship that you have built, of planks for example.");
  if (!standsOn(cells, player.position)) throw new Refusal("Stand on the ship to steer it.");
  return world.lift(cells, { pivot: helm });
}

export function isGrounded(grid: MovingGrid): boolean {
  return !canFollow(grid, [{ y: grid.pose.y - 0.5 }]);
}

/** Has the helm remember the built blocks that the ship lies against, so that it leaves a dock behind next time. */
function noteMoorings(mod: Mod, grid: MovingGrid, helm: Vec3, ship: Vec3[]): void {
  const inWorld = (cell: Vec3): Vec3 => cellOf(grid.toWorld(plus(cell, { x: 0.5, y: 0.5, z: 0.5 })));
  const { world } = grid, at = inWorld(helm), cells = ship.map(inWorld), own = new Set(cells.map(keyOf));
  const moorings = cells.flatMap((cell) => SIDES.map((side) => plus(cell, side)))
    .filter((cell) => !own.has(keyOf(cell)) && isBuilt(mod, world, cell)).map((cell) => keyOf(minus(cell, at)));
  if (kindAt(world, at) === HELM) world.setData(at.x, at.y, at.z, [...new Set(moorings)].slice(0, MOST_MOORINGS));
}

/** Lines it up with the terrain, and sets it down. */
export function* moor(mod: Mod, fleet: Fleet, grid: MovingGrid, helm: Vec3): Script {
  const goal = aligned(grid.pose);
  const rise = RISES.find((rise) => canFollow(grid, [{ y: goal.y + rise }, { ...goal, y: goal.y + rise }]));
  if (rise !== undefined) {
    if (rise > 0) yield* glide(grid, { y: goal.y + rise }, LANDING_SPEED);
    yield* glide(grid, { ...goal, y: goal.y + rise }, LANDING_SPEED);
    const lowest = RISES.find((lower) => lower < rise && canFollow(grid, [{ y: goal.y + lower }]));
    if (lowest !== undefined) yield* glide(grid, { y: goal.y + lowest }, LANDING_SPEED);
  }
  const ship = gather(mod, grid, [helm], () => true) ?? [];
  if (!(yield* settle(grid, fleet))) return;
  noteMoorings(mod, grid, helm, ship);
  fleet.tell(grid, "The ship has landed.");
}
