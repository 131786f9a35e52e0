import { toLocal } from "../../../common/core/carriers.ts";
import { AIR } from "../../../common/voxel/blocks.ts";
import { digSeconds, eyeOf, isInReach, refusalOf } from "../../../common/voxel/building.ts";
import { keyOf, type Vec3 } from "../../../common/voxel/coordinates.ts";
import type { Game, Registries } from "../game.ts";
import type { Avatar, EditRequest } from "./avatar.ts";

/** A client counts frames, and the server steps. */
const DIG_SLACK_SECONDS = 0.15;

/** Places or breaks a block for a player. Returns the reason if it refuses. */
export function editByHand(
  avatar: Avatar,
  { block, state }: EditRequest,
  game: Game,
  { blocks }: Registries,
): string | undefined {
  const { world, rules, digging, inventory, player } = avatar,
    { table } = blocks,
    grid = game.grids.find(block.grid),
    space = grid ?? world;
  if (space.id !== block.grid || space.world !== world) return "There is no such grid.";
  const pose = grid?.track.at(avatar.seenTick ?? Infinity),
    local = (point: Vec3): Vec3 => pose ? toLocal(point, pose) : point;
  const players: Vec3[] = [];
  for (const { walker } of game.players.avatars) {
    const feet = walker.world === world && local(walker.bodyAt(avatar.seenTick));
    if (feet && isInReach(feet, block)) players.push(feet);
  }
  const edit = { eye: local(eyeOf(avatar.seenBody)), block, after: state, players, room: grid?.room };
  const refusal = refusalOf(edit, table, space.terrain.grid.core, (at) => space.terrain.get(at));
  if (refusal) return refusal;

  const isSpent = !rules.isCreative && state !== AIR, held = inventory.at(avatar.selected);
  if (isSpent && held?.record.block !== table.byState(state)!.block.id) return "You hold none of that.";
  const needed = state === AIR ? digSeconds(rules, table.byState(space.terrain.get(block))) : 0;
  const dug = digging && keyOf(digging.block) === keyOf(block) ? avatar.seconds - digging.since : 0;
  if (dug < needed - DIG_SLACK_SECONDS) return "That takes longer to dig.";
  avatar.digging = undefined;
  const { revision } = space.terrain, veto = game.editor.set(space, block, blocks.idOf(state), "", { player });
  if (isSpent && veto === undefined && space.terrain.revision !== revision) {
    game.things.setCount(held!, held!.record.count - 1);
  }
  return veto;
}
