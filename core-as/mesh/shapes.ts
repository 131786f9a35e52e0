// What the greedy mesher leaves: shaped cells, liquids that slope, and the faces of cubes that are next to a shape.
import { filledCornersOf, formOf, Look, lookOf } from "../grid/states";
import { armsAt, isCovered, WHOLE_SIDE } from "./cover";
import { planes } from "./faces";
import { stateAt } from "./input";
import { heightAxisOf, INNER, LOWERED, offsetOf, paddedIndex, SIDE, strideOf, widthAxisOf } from "./layout";
import { isLiquidTop, meshLiquid } from "./liquids";
import { DETAIL, rowsOf } from "./masks";
import { emit, emitDetailed } from "./output";
import { facingOf, firstPolygonOf, INSIDE, isSlope, isThereWith, POLYGON_BYTES, sideOf } from "./polygons";
import { cornerLights, Lie, shadeFace } from "./shade_shapes";

const ALL_AXES: u32 = 7;

/** Words 1 to 3 of a record for each lie and facing, which all such polygons of a cell share. */
const shades = memory.data(3 * 6 * 16, 16);

function isShadedByShape(front: i32, du: i32, dv: i32): bool {
  let corners: u32 = 0;
  for (let at = front - dv; at <= front + dv; at += dv) {
    corners |= filledCornersOf(stateAt(at - du)) | filledCornersOf(stateAt(at)) | filledCornersOf(stateAt(at + du));
  }
  return corners != 0;
}

/** Takes from a plane the faces that are hidden after all, and emits singly those that a shape shades. */
export function siftPlane(facing: u32, plane: i32, rows: u32): void {
  const axis = facing >> 1, uAxis = widthAxisOf(axis), vAxis = heightAxisOf(axis);
  const du = strideOf(uAxis), dv = strideOf(vAxis), origin = paddedIndex(0, 0, 0) + plane * strideOf(axis);
  for (; rows; rows &= rows - 1) {
    const v = <i32> ctz(rows), row = planes + (((plane << 5) + v) << 2);
    for (let faces = load<u32>(row); faces; faces &= faces - 1) {
      const u = <i32> ctz(faces), index = origin + u * du + v * dv, front = index + offsetOf(facing);
      if (!stateAt(front) || !isCovered(index, facing, WHOLE_SIDE)) {
        if (!isShadedByShape(front, du, dv)) continue;
        const state = stateAt(index), openness = shadeFace(index, facing, Lie.Boundary);
        const place = (facing << 25) | (plane << (axis * 5)) | (u << (uAxis * 5)) | (v << (vAxis * 5));
        emit(place, state | (openness << 16) | (isLiquidTop(index, state) ? LOWERED : 0), cornerLights);
      }
      store<u32>(row, load<u32>(row) ^ (1 << u));
    }
  }
}

function meshShape(index: i32, place: u32, moreArms: u32): u32 {
  const state = stateAt(index), form = formOf(state), arms = armsAt(index) | moreArms, end = firstPolygonOf(form + 1);
  let shaded: u32 = 0;
  for (let polygon = firstPolygonOf(form), number = 0; polygon < end; polygon += POLYGON_BYTES, number++) {
    const side = sideOf(polygon), facing = facingOf(polygon), isInside = side == INSIDE;
    if (!isThereWith(polygon, arms) || (!isInside && isCovered(index, side, polygon))) continue;
    const lie = !isInside ? Lie.Boundary : isSlope(polygon) ? Lie.Slope : Lie.Inside;
    const way = lie * 6 + facing, shade = shades + (way << 4);
    if (!(shaded & (1 << way))) {
      store<u32>(shade, state | (shadeFace(index, facing, lie) << 16));
      store<u64>(shade, cornerLights, 8);
      shaded |= 1 << way;
    }
    emitDetailed(place | (facing << 25) | (isInside ? INNER : 0), load<u32>(shade), load<u64>(shade, 8), number);
  }
  return ALL_AXES;
}

/** Returns a bit for each axis that may have faces. */
export function meshDetails(look: Look, moreArms: u32): u32 {
  let axes: u32 = 0;
  for (let y = 0; y < 32; y++) {
    for (let z = 0; z < 32; z++) {
      for (let row = load<u32>(rowsOf(DETAIL) + ((z + 1 + SIDE * (y + 1)) << 2)); row; row &= row - 1) {
        const x = <i32> ctz(row),
          index = paddedIndex(x, y, z),
          place = x | (y << 5) | (z << 10),
          state = stateAt(index);
        if (lookOf(state) == look) axes |= formOf(state) ? meshShape(index, place, moreArms) : meshLiquid(index, place);
      }
    }
  }
  return axes;
}
