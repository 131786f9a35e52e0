import type { Session } from "../../common/client/session.ts";
import type { BlockState } from "../../common/voxel/blocks.ts";
import type { Vec3 } from "../../common/voxel/coordinates.ts";
import type { Bank } from "./bank.ts";
import { type Ear, placeOn, type PoseOf } from "./hearing.ts";
import type { Mixer } from "./mixer.ts";

/** What those who turn the game into sound work with. */
export interface Stage {
  session: Session;
  ear: Ear;
  poseOf: PoseOf;
  mixer: Mixer;
  bank: Bank;
}

/** The block at a point of the world: of a moving grid if one is named, and else of the terrain. */
export function blockNear({ session, poseOf }: Stage, point: Vec3, carrier: number = 0): BlockState | undefined {
  const { x, y, z } = placeOn(carrier, point, poseOf);
  const grid = (carrier ? session.grids.get(carrier)?.replica : session.terrain)?.grid;
  return grid && session.catalogue.blocks.byState(grid.get(Math.floor(x), Math.floor(y), Math.floor(z)));
}
