// The greedy mesher. Faces merge when their state, corner openness and corner light are all equal. Neighbouring faces
// share corners, so equal faces are also constant in the direction of the merge, and the picture does not change.
import { LIQUID, Look, SOLID, traitsOf } from "../grid/states";
import { findFaces, planes, usedRows } from "./faces";
import {
  heightAxisOf,
  LAYER,
  LOWERED,
  paddedIndex,
  PLANT_GROUP,
  QUAD_BYTES,
  SIDE,
  strideOf,
  widthAxisOf,
} from "./layout";
import { buildMasks, rowsOf } from "./masks";
import { evenLight, opennessAt, smoothLightAt } from "./shade";
import { free, resize } from "../memory/buffers";

/** `common/core/mesher.ts` reads this: the address of the quads, then where each group ends, in quads. */
const result = memory.data((PLANT_GROUP + 2) * 4, 16);
/** Words 1 to 3 of the record of each face in the current plane. */
const surfaces = memory.data(1024 * 4, 16);
const lights = memory.data(1024 * 8, 16);

let cells: usize = 0;
let light: usize = 0;
let uniformLight: i32 = 0;
let quads: usize = 0;
let capacity: u32 = 0;
let count: u32 = 0;

function reserve(more: u32): void {
  if (count + more <= capacity) return;
  capacity = (count + more) << 1;
  quads = resize(quads, capacity * QUAD_BYTES);
}

function emit(place: u32, surface: u32, corners: u64): void {
  const quad = quads + count++ * QUAD_BYTES;
  store<u32>(quad, place);
  store<u32>(quad, surface, 4);
  store<u64>(quad, corners, 8);
}

function endGroup(group: u32): void {
  store<u32>(result + (group << 2), count, 4);
}

function isLiquidTop(index: i32, state: u32): bool {
  return (traitsOf(state) & LIQUID) != 0 && !(traitsOf(load<u16>(cells + ((index + LAYER) << 1))) & (LIQUID | SOLID));
}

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

/** Returns a bit for each axis that has quads. */
function meshPass(look: Look, longest: i32): u32 {
  let axes: u32 = 0;
  for (let facing: u32 = 0; facing < 6; facing++) {
    findFaces(cells, look, facing);
    for (let plane = 0; plane < 32; plane++) {
      const rows = load<u32>(usedRows + (plane << 2));
      if (!rows) continue;
      store<u32>(usedRows + (plane << 2), 0);
      axes |= 1 << (facing >> 1);
      reserve(1024);
      // Inlining with a constant gives each kind of light its own loops.
      if (uniformLight < 0) {
        inline.always(shadePlane(look, facing, plane, rows, true));
        inline.always(mergePlane(facing, plane, rows, longest, true));
      } else {
        inline.always(shadePlane(look, facing, plane, rows, false));
        inline.always(mergePlane(facing, plane, rows, longest, false));
      }
    }
    endGroup(look * 6 + facing);
  }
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

/** With `uniform` at 0 or more, every cell has that light and `paddedLight` is not read. The next call reuses the result. */
export function meshChunk(paddedCells: usize, paddedLight: usize, uniform: i32): usize {
  cells = paddedCells;
  light = paddedLight;
  uniformLight = uniform;
  count = 0;
  const looks = buildMasks(cells);
  for (let look = Look.Opaque; look <= Look.Translucent; look++) {
    const start = count;
    if (!(looks & (1 << look))) {
      for (let facing = 0; facing < 6; facing++) endGroup(look * 6 + facing);
    } else if (popcnt(meshPass(look, 32)) > 1 && look == Look.Translucent) {
      // Merged quads that cross have no right order for blending. Parallel ones, such as a sea, and single faces do.
      count = start;
      meshPass(look, 1);
    }
  }
  if (looks & (1 << Look.Plant)) meshPlants();
  endGroup(PLANT_GROUP);
  store<u32>(result, quads);
  return result;
}

export function releaseQuads(): void {
  free(quads);
  quads = capacity = 0;
}
