// Blocks going from the terrain to a moving grid, and back. Each way is one tick's transaction, and cannot be undone.
import { fromLocal } from "../../../common/core/carriers.ts";
import { AIR, UNKNOWN } from "../../../common/voxel/blocks.ts";
import { middleOf } from "../../../common/voxel/building.ts";
import { blockAt, cellIndex, chunkAt, isInWorld, keyOf, type Vec3 } from "../../../common/voxel/coordinates.ts";
import { boxAround, isInBox } from "../../../common/voxel/moving_grid.ts";
import { type AreaChange, Refusal } from "../../modding/api/mod.ts";
import type { Game, Registries } from "../game.ts";
import type { Space, World } from "../world/world.ts";
import type { MovingGrid } from "./moving_grid.ts";

export const MAX_LIFTED = 32_768;
const LONGEST_SIDE = 96;
/** How far beyond its blocks a grid can be built on. */
const MARGIN = 16;

interface Move {
  from: Vec3;
  to: Vec3;
  state: number;
}

/** Puts blocks, with their data, in another space. The old ones are emptied if it is a lift. */
function carry(
  moves: Move[],
  source: Space,
  target: Space,
  kind: AreaChange["kind"],
  { editor }: Game,
  actor: string,
): void {
  const data = moves.map(({ from }) => source.terrain.allDataOf(from));
  const write = (space: Space, blocks: (Vec3 & { state: number })[]): void => {
    const drafts = Map.groupBy(blocks, (block) => keyOf(chunkAt(block))).values().map((group) =>
      editor.draft(
        space,
        chunkAt(group[0], space.id),
        (cells) => group.forEach(({ x, y, z, state }) => cells[cellIndex(x, y, z)] = state),
      )
    );
    editor.apply(space, [...drafts], kind, { actor, via: kind, deed: 0 });
  };
  write(target, moves.map(({ to, state }) => ({ ...to, state })));
  moves.forEach(({ to }, i) => data[i].forEach(([mod, value]) => target.terrain.setData(to, mod, value)));
  if (kind === "lift") write(source, moves.map(({ from }) => ({ ...from, state: AIR })));
}

export function lift(world: World, blocks: Vec3[], given: Vec3 | undefined, game: Game, actor: string): MovingGrid {
  const box = boxAround(blocks), { low, high } = box;
  if (Math.max(high.x - low.x, high.y - low.y, high.z - low.z) >= LONGEST_SIDE) {
    throw new Refusal(`That is too large to move: a side is at most ${LONGEST_SIDE} blocks.`);
  }
  const pivot = given ?? blockAt({ x: (low.x + high.x) / 2, y: low.y, z: (low.z + high.z) / 2 });
  if (blocks.length > 0 && !isInBox(boxAround([low, high], MARGIN), pivot)) {
    throw new RangeError(`the pivot lies within ${MARGIN} blocks of the rest`);
  }
  if (blocks.length > 0) game.editor.demand(world, "lift", box);
  const moves = blocks.map((from) => ({
    from,
    to: { x: from.x - pivot.x, y: from.y - pivot.y, z: from.z - pivot.z },
    state: world.terrain.get(from),
  }))
    .filter(({ state }) => state !== AIR);
  if (moves.length === 0) throw new Refusal("There is nothing there to lift.");
  if (moves.some(({ state }) => state === UNKNOWN)) throw new Refusal("That part of the world is not available.");
  const pose = { x: pivot.x + 0.5, y: pivot.y, z: pivot.z + 0.5, yaw: 0, pitch: 0, roll: 0 };
  const grid = game.grids.create(world, { room: boxAround(moves.map(({ to }) => to), MARGIN), pose });
  carry(moves, world, grid, "lift", game, actor);
  grid.terrain.announce();
  grid.measure();
  return grid;
}

export function setDown(grid: MovingGrid, game: Game, { blocks: { table } }: Registries, actor: string): void {
  const { world, record } = grid, { x, y, z, yaw } = record.pose, turns = Math.round(yaw / (Math.PI / 2)) & 3;
  const pose = {
    x: Math.floor(x) + 0.5,
    y: Math.round(y),
    z: Math.floor(z) + 0.5,
    yaw: turns * Math.PI / 2,
    pitch: 0,
    roll: 0,
  };
  const movesOf = (): Move[] =>
    [...grid.blocks()].map((from) => ({
      from,
      to: blockAt(fromLocal(middleOf(from), pose)),
      state: table.arranged(from.state, { turns, isMirrored: false }),
    }));
  game.editor.demand(world, "setDown", boxAround(movesOf().map(({ to }) => to)));
  if (!game.grids.find(grid.id)) return;
  const moves = movesOf(), stuck = moves.find(({ to }) => !isInWorld(to) || !table.givesWay(world.terrain.get(to)))?.to;
  if (stuck) {
    throw new Refusal(`There is no room to set it down: the block at ${stuck.x} ${stuck.y} ${stuck.z} is in the way.`);
  }
  if (moves.some(({ state }) => state === UNKNOWN)) {
    throw new Refusal("A part of it cannot be read, so it stays as it is.");
  }
  record.pose = pose;
  carry(moves, grid, world, "setDown", game, actor);
  if (game.grids.find(grid.id)) game.grids.remove(grid);
}
