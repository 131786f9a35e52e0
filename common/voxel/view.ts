// Which chunks a client holds. Both ends apply the same rule to the same view, so nothing need say what to forget.
import { distanceSquared, type Vec3 } from "./coordinates.ts";

export const MIN_VIEW_RADIUS = 2;
export const MAX_VIEW_RADIUS = 12;

/** A ball of chunks. */
export interface View extends Vec3 {
  radius: number;
}

export function isInView(view: View, chunk: Vec3): boolean {
  return distanceSquared(view, chunk) <= (view.radius + 0.5) ** 2;
}

/** A chunk is kept a little beyond the view, so that pacing across a border sends nothing twice. */
export function isKept(view: View, chunk: Vec3): boolean {
  return distanceSquared(view, chunk) <= (view.radius + 1.5) ** 2;
}

const offsetsByRadius = new Map<number, Vec3[]>();

/** The offsets of the chunks in a view, nearest first. Among equals the higher comes first, as sky light falls. */
export function viewOffsets(radius: number): readonly Vec3[] {
  let offsets = offsetsByRadius.get(radius);
  if (offsets) return offsets;
  const origin = { x: 0, y: 0, z: 0, radius };
  offsets = [];
  for (let y = radius; y >= -radius; y--) {
    for (let z = -radius; z <= radius; z++) {
      for (let x = -radius; x <= radius; x++) if (isInView(origin, { x, y, z })) offsets.push({ x, y, z });
    }
  }
  offsetsByRadius.set(radius, offsets.sort((a, b) => distanceSquared(a, origin) - distanceSquared(b, origin)));
  return offsets;
}
