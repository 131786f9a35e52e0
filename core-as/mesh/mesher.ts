// The greedy mesher. Faces merge when their state, corner openness and corner light are all equal. Neighbouring faces
// share corners, so equal faces are also constant in the direction of the merge, and the picture does not change.
import { Look } from "../grid/states";
import { findFaces, planes, usedRows } from "./faces";
import { cells, light, setInput, uniformLight } from "./input";
import {
  heightAxisOf,
  LOWERED,
  offsetOf,
  paddedIndex,
  PASS_GROUPS,
  PLANT_GROUP,
  QUAD_BYTES,
  SIDE,
  strideOf,
  widthAxisOf,
} from "./layout";
import { isLiquidTop } from "./liquids";
import { buildMasks, DETAIL, rowsOf, VARIANT } from "./masks";
import { count, emit, endGroup, endQuadsAt, finish, nextQuad, reserve, rewind, writeQuad } from "./output";
import { evenLight, opennessOf, ringAt, smoothLightAt } from "./shade";
import { meshDetails, siftPlane } from "./shapes";

/** Words 1 to 3 of the record of each face in the current plane, after a row that is never used. */
const surfaces = memory.data(33 * 32 * 16, 16) + 32 * 16;
/** For each row of the plane, the faces that equal the one before them, and those that equal the one below. */
const likeBefore = memory.data(32 * 4, 16), likeBelow = memory.data(33 * 4, 16);

function shadePlane(look: Look, facing: u32, plane: i32, rows: u32, isAlongX: bool, isSmooth: bool): void {
  const axis = facing >> 1, du = isAlongX ? 1 : SIDE, dv = strideOf(heightAxisOf(axis));
  const origin = paddedIndex(0, 0, 0) + plane * strideOf(axis), step = offsetOf(facing);
  const states = cells, lights = light;
  for (; rows; rows &= rows - 1) {
    const v = <i32> ctz(rows), start = origin + v * dv;
    let before: u32 = 0, below: u32 = 0, lastSurface: u32 = 0, lastCorners: u64 = 0;
    for (let faces = load<u32>(planes + (((plane << 5) + v) << 2)); faces; faces &= faces - 1) {
      const u = <i32> ctz(faces), index = start + u * du, under = surfaces + (((v << 5) + u - 32) << 4);
      const state: u32 = load<u16>(states + (index << 1)), ring = inline.always(ringAt(index + step, du, dv));
      const lowered = look != Look.Opaque && isLiquidTop(index, state) ? LOWERED : 0;
      const surface = state | (opennessOf(ring) << 16) | lowered, face = faces & -faces;
      let fromBefore: u64 = surface ^ lastSurface, fromBelow: u64 = surface ^ load<u32>(under);
      store<u32>(under, lastSurface = surface, 32 * 16);
      if (isSmooth) {
        const corners = inline.always(smoothLightAt(lights, index + step, du, dv, ring));
        fromBefore |= corners ^ lastCorners;
        fromBelow |= corners ^ load<u64>(under, 8);
        store<u64>(under, lastCorners = corners, 32 * 16 + 8);
      }
      before |= select<u32>(0, face, fromBefore != 0);
      below |= select<u32>(0, face, fromBelow != 0);
    }
    store<u32>(likeBefore + (v << 2), before);
    store<u32>(likeBelow + (v << 2), below);
  }
}

/** Where there is no face before or below, a likeness means nothing. Merging looks at it only where there is one. */
function mergePlane(facing: u32, plane: i32, rows: u32, merges: bool, isSmooth: bool): void {
  const axis = facing >> 1, uShift = widthAxisOf(axis) * 5, vShift = heightAxisOf(axis) * 5;
  const place = (facing << 25) | (plane << (axis * 5)), masks = planes + (plane << 7);
  const even = evenLight(uniformLight), allowed = -i32(merges);
  let quad = nextQuad();
  for (; rows; rows &= rows - 1) {
    const v = <i32> ctz(rows), first = masks + (v << 2), rowPlace = place | (v << vShift);
    let faces = load<u32>(first);
    const joined = (faces & load<u32>(likeBefore + (v << 2)) & allowed) >> 1;
    const raised = load<u32>(first, 4) & load<u32>(likeBelow + (v << 2), 4) & allowed;
    store<u32>(first, 0);
    for (; faces; quad += QUAD_BYTES) {
      const u = <i32> ctz(faces), wider = <i32> ctz(~(joined >> u)), run = ((<u32> 2 << wider) - 1) << u;
      const slot = surfaces + (((v << 5) + u) << 4);
      let taller = 0;
      for (let above = raised; !(~above & run);) {
        const row = first + (++taller << 2);
        store<u32>(row, load<u32>(row) ^ run);
        above = load<u32>(row, 4) & load<u32>(likeBelow + ((v + taller) << 2), 4);
      }
      faces ^= run;
      const corners = isSmooth ? load<u64>(slot, 8) : even;
      writeQuad(quad, rowPlace | (u << uShift) | (wider << 15) | (taller << 20), load<u32>(slot), corners);
    }
  }
  endQuadsAt(quad);
}

function meshCubes(look: Look, facing: u32, merges: bool, isSifted: bool): void {
  findFaces(cells, look, facing);
  for (let plane = 0; plane < 32; plane++) {
    const rows = load<u32>(usedRows + (plane << 2));
    if (!rows) continue;
    store<u32>(usedRows + (plane << 2), 0);
    reserve(1024);
    if (isSifted) siftPlane(facing, plane, rows);
    // Inlining with constants gives each kind of light, and each way that rows lie, its own loops.
    if (uniformLight < 0) {
      if (facing < 2) inline.always(shadePlane(look, facing, plane, rows, false, true));
      else inline.always(shadePlane(look, facing, plane, rows, true, true));
      inline.always(mergePlane(facing, plane, rows, merges, true));
    } else {
      if (facing < 2) inline.always(shadePlane(look, facing, plane, rows, false, false));
      else inline.always(shadePlane(look, facing, plane, rows, true, false));
      inline.always(mergePlane(facing, plane, rows, merges, false));
    }
  }
}

/** `masks` is from `buildMasks`. Returns a bit for each axis that has quads. */
function meshPass(look: Look, masks: u32, merges: bool, arms: u32): u32 {
  let axes: u32 = 0;
  for (let facing: u32 = 0; facing < 6; facing++) {
    const start = count;
    if (masks & (1 << look)) meshCubes(look, facing, merges, (masks & ((1 << DETAIL) | (1 << VARIANT))) != 0);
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
    if (popcnt(meshPass(look, masks, true, arms)) > 1 && look == Look.Translucent) {
      // Merged quads that cross have no right order for blending. Parallel ones, such as a sea, and single faces do.
      rewind(start);
      meshPass(look, masks, false, arms);
    }
  }
  if (masks & (1 << Look.Plant)) meshPlants();
  endGroup(PLANT_GROUP);
  return finish();
}
