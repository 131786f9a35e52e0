// The greedy mesher. Faces merge when their state, corner openness and corner light are all equal. Neighbouring faces
// share corners, so equal faces are also constant in the direction of the merge, and the picture does not change.
import { Look } from "../grid/states";
import { findFaces, planes, usedRows } from "./faces";
import { cells, light, setInput, uniformLight } from "./input";
import { heightAxisOf, LOWERED, paddedIndex, PASS_GROUPS, PLANT_GROUP, SIDE, strideOf, widthAxisOf } from "./layout";
import { isLiquidTop } from "./liquids";
import { buildMasks, DETAIL, rowsOf, VARIANT } from "./masks";
import { count, emit, endGroup, finish, reserve, rewind } from "./output";
import { evenLight, opennessAt, smoothLightAt } from "./shade";
import { meshDetails, siftPlane } from "./shapes";

/** Words 1 to 3 of the record of each face in the current plane. */
const surfaces = memory.data(1024 * 4, 16);
const lights = memory.data(1024 * 8, 16);

function shadePlane(look: Look, facing: u32, plane: i32, rows: u32, isSmooth: bool): void {
  const axis = facing >> 1, du = strideOf(widthAxisOf(axis)), dv = strideOf(heightAxisOf(axis));
  const origin = paddedIndex(0, 0, 0) + plane * strideOf(axis), step = facing & 1 ? -strideOf(axis) : strideOf(axis);
  const states = cells;
  for (; rows; rows &= rows - 1) {
    const v = <i32> ctz(rows), start = origin + v * dv;
    for (let faces = load<u32>(planes + (((plane << 5) + v) << 2)); faces; faces &= faces - 1) {
      const u = <i32> ctz(faces), index = start + u * du, slot = (v << 5) + u;
      const state: u32 = load<u16>(states + (index << 1));
      const openness = inline.always(opennessAt(index + step, du, dv));
      const lowered = look != Look.Opaque && isLiquidTop(index, state) ? LOWERED : 0;
      store<u32>(surfaces + (slot << 2), state | (openness << 16) | lowered);
      if (isSmooth) store<u64>(lights + (slot << 3), smoothLightAt(light, index + step, du, dv, openness));
    }
  }
}

function matches(slot: i32, surface: u32, corners: u64, isSmooth: bool): bool {
  return load<u32>(surfaces + (slot << 2)) == surface && (!isSmooth || load<u64>(lights + (slot << 3)) == corners);
}

/** `longest` is the greatest width and height that a quad may have. */
function mergePlane(facing: u32, plane: i32, rows: u32, longest: i32, isSmooth: bool): void {
  const axis = facing >> 1, uShift = widthAxisOf(axis) * 5, vShift = heightAxisOf(axis) * 5;
  const place = (facing << 25) | (plane << (axis * 5)), masks = planes + (plane << 7);
  const even = evenLight(uniformLight);
  for (; rows; rows &= rows - 1) {
    const v = <i32> ctz(rows), tallest = min(longest, 32 - v);
    let faces = load<u32>(masks + (v << 2));
    store<u32>(masks + (v << 2), 0);
    while (faces) {
      const u = <i32> ctz(faces), slot = (v << 5) + u;
      const surface = load<u32>(surfaces + (slot << 2)), corners = isSmooth ? load<u64>(lights + (slot << 3)) : even;
      const widest = min(longest, <i32> ctz(~(faces >> u)));
      let width = 1, height = 1;
      while (width < widest && matches(slot + width, surface, corners, isSmooth)) width++;
      const run = (<u32> -1 >> (32 - width)) << u;
      for (; height < tallest; height++) {
        const row = masks + ((v + height) << 2);
        if (~load<u32>(row) & run) break;
        let same = 0;
        while (same < width && matches(slot + (height << 5) + same, surface, corners, isSmooth)) same++;
        if (same < width) break;
        store<u32>(row, load<u32>(row) ^ run);
      }
      faces ^= run;
      emit(place | (u << uShift) | (v << vShift) | ((width - 1) << 15) | ((height - 1) << 20), surface, corners);
    }
  }
}

function meshCubes(look: Look, facing: u32, longest: i32, isSifted: bool): void {
  findFaces(cells, look, facing);
  for (let plane = 0; plane < 32; plane++) {
    const rows = load<u32>(usedRows + (plane << 2));
    if (!rows) continue;
    store<u32>(usedRows + (plane << 2), 0);
    reserve(1024);
    if (isSifted) siftPlane(facing, plane, rows);
    // Inlining with a constant gives each kind of light its own loops.
    if (uniformLight < 0) {
      inline.always(shadePlane(look, facing, plane, rows, true));
      inline.always(mergePlane(facing, plane, rows, longest, true));
    } else {
      inline.always(shadePlane(look, facing, plane, rows, false));
      inline.always(mergePlane(facing, plane, rows, longest, false));
    }
  }
}

/** `masks` is from `buildMasks`. Returns a bit for each axis that has quads. */
function meshPass(look: Look, masks: u32, longest: i32, arms: u32): u32 {
  let axes: u32 = 0;
  for (let facing: u32 = 0; facing < 6; facing++) {
    const start = count;
    if (masks & (1 << look)) meshCubes(look, facing, longest, (masks & ((1 << DETAIL) | (1 << VARIANT))) != 0);
    if (count > start) axes |= 1 << (facing >> 1);
    endGroup(look * PASS_GROUPS + facing);
  }
  if (masks & (1 << DETAIL)) axes |= meshDetails(look, arms);
  endGroup(look * PASS_GROUPS + 6);
  return axes;
}

function meshPlants(): void {
  for (let y = 0; y < 32; y++) {
    for (let z = 0; z < 32; z++) {
      for (let row = load<u32>(rowsOf(Look.Plant) + ((z + 1 + SIDE * (y + 1)) << 2)); row; row &= row - 1) {
        const x = <i32> ctz(row), at = paddedIndex(x, y, z) << 1, place = x | (y << 5) | (z << 10);
        const surface = <u32> load<u16>(cells + at) | (0xff << 16);
        const corners = evenLight(uniformLight < 0 ? <i32> load<u16>(light + at) : uniformLight);
        reserve(2);
        emit(place | (6 << 25), surface, corners);
        emit(place | (7 << 25), surface, corners);
      }
    }
  }
}

/**
 * With `uniform` at 0 or more, every cell has that light and `paddedLight` is not read. Shapes have the set of `arms`
 * whatever is beside them. The next call reuses the result.
 */
export function meshChunk(paddedCells: usize, paddedLight: usize, uniform: i32, arms: u32): usize {
  setInput(paddedCells, paddedLight, uniform);
  rewind(0);
  const masks = buildMasks(cells);
  for (let look = Look.Opaque; look <= Look.Translucent; look++) {
    const start = count;
    if (popcnt(meshPass(look, masks, 32, arms)) > 1 && look == Look.Translucent) {
      // Merged quads that cross have no right order for blending. Parallel ones, such as a sea, and single faces do.
      rewind(start);
      meshPass(look, masks, 1, arms);
    }
  }
  if (masks & (1 << Look.Plant)) meshPlants();
  endGroup(PLANT_GROUP);
  return finish();
}
