// Meshes a square of a tile. It has walls all around, so it meets its neighbours of any level without a crack.
import { LIQUID, traitsOf } from "../grid/states";
import { BOTTOMLESS, COLUMNS, DIM, heightIn, Plane, stateIn, SURFACE, SURFACE_GROUP } from "./layout";

/** The ground and the cover, each below and above the cut. */
const LAYERS: u32 = 4;
/** Where the cut lies this far under the ground, only a cave can show it. */
const DEEP: i32 = 8;
const TOPLESS: i32 = 32767;

/** For each layer and column, four i32: its bottom, its top, its top state and its side state. It is empty without those. */
const spans = memory.data(LAYERS * COLUMNS * 16, 16);
/** For each column, the face that it shows one way: 0, or the state and flags above the box's bottom and top. */
const faces = memory.data(COLUMNS * 8, 16);
/** `common/core/far.ts` reads this: where each group ends, in quads, and then the lowest and the highest top. */
const result = memory.data(9 * 4, 16);

let out: usize = 0, count: u32 = 0, size: i32 = 0, first: u32 = 0, lowest: i32 = 0, highest: i32 = 0;

function spanOf(layer: u32, column: u32): usize {
  return spans + ((layer * COLUMNS + column) << 4);
}

function setSpan(layer: u32, column: u32, bottom: i32, top: i32, topState: u32, sideState: u32): void {
  const isThere = topState != 0 && top > bottom;
  v128.store(spanOf(layer, column), isThere ? i32x4(bottom, top, topState, sideState) : i32x4(0, 0, 0, 0));
}

function packFace(look: u32, bottom: i32, top: i32): u64 {
  return (<u64> look << 32) | (<u32> (bottom & 0xffff) << 16) | <u32> (top & 0xffff);
}

function isLiquid(state: u32): bool {
  return (traitsOf(state) & LIQUID) != 0;
}

function layOut(tile: usize, step: i32, low: i32, high: i32): void {
  const rock = stateIn(tile, Plane.Side, first) | DIM;
  for (let i = 0; i < size * size; i++) {
    const column = first + i % size + 32 * (i / size), cover = stateIn(tile, Plane.Cover, column);
    const state = stateIn(tile, Plane.Top, column), side = stateIn(tile, Plane.Side, column);
    // A liquid is opaque from afar. It has a bed of its own colour, deep enough for the depth buffer to tell them apart.
    const ground = heightIn(tile, Plane.Ground, column) - (isLiquid(state) ? step + 1 : 0);
    const top = state && cover ? state | DIM : state, isDeep = state != 0 && ground > low + DEEP;
    const from = heightIn(tile, Plane.CoverBottom, column), to = heightIn(tile, Plane.CoverTop, column);
    if (state) lowest = min(lowest, ground);
    setSpan(0, column, BOTTOMLESS, min(ground, low), isDeep ? rock : top, isDeep ? rock : side);
    setSpan(1, column, high, ground, top, side);
    setSpan(2, column, from, min(to, low), cover, cover);
    setSpan(3, column, max(from, high), to, cover, cover);
  }
}

/** A side is left out where its neighbour hides one end of it. What that hides in the middle does no harm. */
function faceOf(layer: u32, facing: u32, x: i32, z: i32): u64 {
  const span = spanOf(layer, first + x + 32 * z), look = load<u32>(span, 8), side = load<u32>(span, 12);
  let bottom = load<i32>(span), top = load<i32>(span, 4);
  if (!look) return 0;
  if (facing == 2) return packFace(look, top, top);
  if (facing == 3) return bottom == BOTTOMLESS ? 0 : packFace(side | DIM, bottom, bottom);
  const step = facing & 1 ? -1 : 1, otherX = facing < 2 ? x + step : x, otherZ = facing < 2 ? z : z + step;
  if (<u32> otherX < <u32> size && <u32> otherZ < <u32> size) {
    const other = spanOf(layer, first + otherX + 32 * otherZ), from = load<i32>(other), to = load<i32>(other, 4);
    if (from <= bottom && to > from) bottom = max(bottom, to);
    else if (to >= top && to > from) top = min(top, from);
  }
  return top > bottom ? packFace(side, bottom, top) : 0;
}

function isRowOf(face: u64, x: i32, z: i32, width: i32): bool {
  for (let i = 0; i < width; i++) if (load<u64>(faces + ((x + i + 32 * z) << 3)) != face) return false;
  return true;
}

/** Merges equal faces in their plane, and writes them out. */
function emitFaces(facing: u32): void {
  for (let z = 0; z < size; z++) {
    for (let x = 0; x < size; x++) {
      const face = load<u64>(faces + ((x + 32 * z) << 3));
      if (!face) continue;
      let width = 1, depth = 1;
      while (facing >= 2 && x + width < size && isRowOf(face, x + width, z, 1)) width++;
      while (facing < 4 && z + depth < size && isRowOf(face, x, z + depth, width)) depth++;
      for (let row = 0; row < depth; row++) memory.fill(faces + ((x + 32 * (z + row)) << 3), 0, width << 3);
      const look = <u32> (face >> 32), top = <i32> <i16> face;
      const place = (first + x + 32 * z) | ((width - 1) << 10) | ((depth - 1) << 15) | (facing << 20);
      v128.store(out + (count++ << 4), i32x4(place | (look & ~0xffff), look & 0xffff, <i16> (face >> 16), top));
      highest = max(highest, top);
    }
  }
}

/**
 * Meshes `side` by `side` columns from the column `start`, which are `step` blocks wide. It cuts out the blocks from `low`
 * up to `high`, which are drawn in full detail. `quads` has room for 25 for each column.
 */
export function meshColumns(tile: usize, start: u32, side: i32, step: i32, low: i32, high: i32, quads: usize): usize {
  out = quads;
  count = 0;
  size = side;
  first = start;
  lowest = TOPLESS;
  highest = BOTTOMLESS;
  layOut(tile, step, low, high);
  for (let facing: u32 = 0; facing < 6; facing++) {
    for (let layer: u32 = 0; layer < LAYERS; layer += high < TOPLESS ? 1 : 2) {
      for (let z = 0; z < size; z++) {
        for (let x = 0; x < size; x++) store<u64>(faces + ((x + 32 * z) << 3), faceOf(layer, facing, x, z));
      }
      emitFaces(facing);
    }
    store<u32>(result + (facing << 2), count);
  }
  for (let i = 0; i < size * size; i++) {
    const place = i % size + 32 * (i / size), state = stateIn(tile, Plane.Top, first + place);
    const level = heightIn(tile, Plane.Ground, first + place),
      isShown = isLiquid(state) && (level <= low || level > high);
    store<u64>(faces + (place << 3), isShown ? packFace(state | SURFACE, level, level) : 0);
  }
  emitFaces(2);
  store<u32>(result + (SURFACE_GROUP << 2), count);
  store<i32>(result, lowest, 28);
  store<i32>(result, highest, 32);
  return result;
}
