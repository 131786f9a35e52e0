// A ray against the parts of one block.
import { Grid } from "../grid/grid";
import { endOfParts, firstPart, Part, SIXTEENTH, Slab } from "../physics/parts";

/** The axis nearest to the face that `pierce` hit, or -1 if the ray starts inside. */
export let faceFacing: i32 = -1;
/** Where in the cell the face crosses that axis, or NaN if it slants. */
export let faceOffset: f64 = 0;

/** A slope of 45 degrees counts as a top or a bottom. */
function setFace(slab: Slab, isHigh: bool): void {
  const x = abs(slab.x), y = abs(slab.y), z = abs(slab.z), axis = y >= max(x, z) ? 1 : x >= z ? 0 : 2;
  faceFacing = 2 * axis + i32((axis == 0 ? slab.x : axis == 1 ? slab.y : slab.z) > 0 != isHigh);
  faceOffset = x + y + z == 1 ? SIXTEENTH * (isHigh ? slab.high : slab.low) : NaN;
}

/** Returns the distance to the part if that is less than `nearest`. */
function piercePart(part: Part, x: f64, y: f64, z: f64, dx: f64, dy: f64, dz: f64, nearest: f64): f64 {
  let enter = -Infinity, leave = Infinity, face = part.slab(0);
  for (let i: u32 = 0; i < part.slabCount; i++) {
    const slab = part.slab(i), at = slab.dot(x, y, z), rate = slab.dot(dx, dy, dz);
    const below = SIXTEENTH * slab.low - at, above = SIXTEENTH * slab.high - at;
    if (rate == 0) {
      if (below > 0 || above < 0) return nearest;
      continue;
    }
    const enters = (rate > 0 ? below : above) / rate;
    leave = min(leave, (rate > 0 ? above : below) / rate);
    if (enters <= enter) continue;
    enter = enters;
    face = slab;
  }
  if (leave <= 0 || enter > leave || max(enter, 0) >= nearest) return nearest;
  if (enter < 0) faceFacing = -1;
  else setFace(face, face.dot(dx, dy, dz) < 0);
  return max(enter, 0);
}

/** How far a ray goes to the form in a cell, or Infinity. Its start is measured from the corner of that cell. */
export function pierce(
  grid: Grid,
  form: u32,
  cellX: i32,
  cellY: i32,
  cellZ: i32,
  x: f64,
  y: f64,
  z: f64,
  dx: f64,
  dy: f64,
  dz: f64,
): f64 {
  let nearest = Infinity;
  for (let part = firstPart(form), end = endOfParts(form); part != end; part = part.next()) {
    if (part.isPresent(grid, cellX, cellY, cellZ)) nearest = piercePart(part, x, y, z, dx, dy, dz, nearest);
  }
  return nearest;
}
