import { type Carrier, toLocal } from "../core/carriers.ts";
import { blockAt, type Vec3 } from "../voxel/coordinates.ts";
import { boxAround, isInBox } from "../voxel/moving_grid.ts";
import type { Session } from "./session.ts";

const CHANNELS = [0xf000, 0xf00, 0xf0, 0xf];

export function brightestOf(lights: number[]): number {
  return CHANNELS.reduce((all, channel) => all | Math.max(...lights.map((light) => light & channel)), 0);
}

/** As `Grid.light` gives it. A moving grid shades what is within it, and its lamps shine there. */
export function lightAt({ terrain, grids, entities }: Session, point: Vec3): number {
  const light = terrain.grid.light(Math.floor(point.x), Math.floor(point.y), Math.floor(point.z));
  const carriers = grids.carriersAt(entities.shownTick);
  return carriers.length === 0 ? light : lightWithin(carriers, point, light);
}

function lightWithin(carriers: Carrier[], point: Vec3, light: number): number {
  return carriers.reduce((outside, { grid, low, high, pose }) => {
    const cell = blockAt(toLocal(point, pose));
    if (!isInBox(boxAround([low, high], 3), cell)) return outside;
    const own = grid.light(cell.x, cell.y, cell.z);
    return brightestOf([own & 0xfff, outside & 0xfff]) | Math.round((own >> 12) * (outside >> 12) / 15) << 12;
  }, light);
}
