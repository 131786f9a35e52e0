// Whether things overlap where they stand.
import { Chunk, indexOf, unpackCells } from "../grid/chunk";
import { findChunk } from "../grid/grid";
import { formOf, SOLID, traitsOf } from "../grid/states";
import { Frame, FRAME_BYTES, frameAt, relate } from "./frame";
import { around, cover, first, last, overlapsForm, scan, setHeading, setSize } from "./probe";

/** Half of a carrier's cell, less what lets it rest on the ground and slide along a wall. */
const HALF_CELL: f64 = 0.5 - 1.0 / 32;
/** This many layers of a chunk are ruled out at a time. */
const BAND: i32 = 4;

const unmoved = changetype<Frame>(memory.data(FRAME_BYTES, 8));
const row = memory.data(32 * 2, 16);

/** For an upright box whose base has its middle at a point, measured from the corner of the state's cell. */
export function touchesState(state: u32, x: f64, y: f64, z: f64, halfWidth: f64, height: f64): bool {
  relate(unmoved, true, unmoved, true);
  setSize(halfWidth, height / 2, halfWidth);
  return (traitsOf(state) & SOLID) != 0 && overlapsForm(unmoved, formOf(state), x, y + height / 2, z);
}

function isHollow(chunk: Chunk): bool {
  for (let i: u32 = 0; i < chunk.paletteLength; i++) {
    if (traitsOf(load<u16>(chunk.palette + (i << 1))) & SOLID) return false;
  }
  return chunk.bits < 16;
}

function isSolidInRow(x: i32): bool {
  return (traitsOf(load<u16>(row + ((x & 31) << 1))) & SOLID) != 0;
}

/** Fills `row`, and returns whether it is more than air. */
function readRow(chunk: Chunk, y: i32, z: i32): bool {
  unpackCells(chunk, indexOf(0, y, z), 32, row);
  const left = v128.or(v128.load(row), v128.load(row, 16)), right = v128.or(v128.load(row, 32), v128.load(row, 48));
  return v128.any_true(v128.or(left, right));
}

/** Whether a chunk has a solid among the cells that `cover` found. */
function hasCoveredSolid(chunk: Chunk): bool {
  if (isHollow(chunk)) return false;
  const startX = max(chunk.x << 5, <i32> first.x), endX = min((chunk.x << 5) + 31, <i32> last.x);
  for (let y = max(chunk.y << 5, <i32> first.y); y <= min((chunk.y << 5) + 31, <i32> last.y); y++) {
    for (let z = max(chunk.z << 5, <i32> first.z); z <= min((chunk.z << 5) + 31, <i32> last.z); z++) {
      if (!readRow(chunk, y, z)) continue;
      for (let x = startX; x <= endX; x++) if (isSolidInRow(x)) return true;
    }
  }
  return false;
}

/** Whether the obstacle has a solid within the bounds that a box of the carrier's cells has there. */
function mayTouch(obstacle: Frame, x: i32, y: i32, z: i32, endX: i32, endY: i32, endZ: i32): bool {
  setSize(0.5 * (endX - x), 0.5 * (endY - y), 0.5 * (endZ - z));
  if (!cover(obstacle, 0.5 * (x + endX), 0.5 * (y + endY), 0.5 * (z + endZ), 0, 0)) return false;
  const firstX = <i32> first.x, firstY = <i32> first.y, firstZ = <i32> first.z;
  const lastX = <i32> last.x, lastY = <i32> last.y, lastZ = <i32> last.z;
  // These two corners tell of the world's edge.
  if (traitsOf(obstacle.stateAt(firstX, firstY, firstZ)) & SOLID) return true;
  if (traitsOf(obstacle.stateAt(lastX, lastY, lastZ)) & SOLID) return true;
  for (let j = firstY >> 5; j <= lastY >> 5; j++) {
    for (let k = firstZ >> 5; k <= lastZ >> 5; k++) {
      for (let i = firstX >> 5; i <= lastX >> 5; i++) {
        const chunk = findChunk(obstacle.grid, i, j, k);
        if (chunk ? hasCoveredSolid(chunk) : (traitsOf(obstacle.grid.outside) & SOLID) != 0) return true;
      }
    }
  }
  return false;
}

function chunkTouches(carrier: Frame, chunk: Chunk, obstacle: Frame): bool {
  const startX = max(chunk.x << 5, <i32> carrier.lowX), endX = min((chunk.x << 5) + 31, <i32> carrier.highX) + 1;
  const startY = max(chunk.y << 5, <i32> carrier.lowY), endY = min((chunk.y << 5) + 31, <i32> carrier.highY) + 1;
  const startZ = max(chunk.z << 5, <i32> carrier.lowZ), endZ = min((chunk.z << 5) + 31, <i32> carrier.highZ) + 1;
  for (let bottom = startY; bottom < endY; bottom += BAND) {
    const top = min(bottom + BAND, endY);
    if (!mayTouch(obstacle, startX, bottom, startZ, endX, top, endZ)) continue;
    setSize(HALF_CELL, HALF_CELL, HALF_CELL);
    for (let y = bottom; y < top; y++) {
      for (let z = startZ; z < endZ; z++) {
        if (!readRow(chunk, y, z)) continue;
        for (let x = startX; x < endX; x++) {
          if (!isSolidInRow(x)) continue;
          scan(obstacle, 0.5 + x, 0.5 + y, 0.5 + z, 0, 0);
          if (around.distance > 0) return true;
        }
      }
    }
  }
  return false;
}

/** Whether a solid cell of the last frame overlaps a solid of any other. */
export function carrierTouches(frames: usize, count: i32): bool {
  const carrier = frameAt(frames, count - 1);
  for (let index = 0; index < count - 1; index++) relate(frameAt(frames, index), false, carrier, false);
  setHeading(0, 0, 0);
  for (let y = <i32> carrier.lowY >> 5; y <= <i32> carrier.highY >> 5; y++) {
    for (let z = <i32> carrier.lowZ >> 5; z <= <i32> carrier.highZ >> 5; z++) {
      for (let x = <i32> carrier.lowX >> 5; x <= <i32> carrier.highX >> 5; x++) {
        const chunk = findChunk(carrier.grid, x, y, z);
        if (!chunk || isHollow(chunk)) continue;
        for (let index = 0; index < count - 1; index++) {
          if (chunkTouches(carrier, chunk, frameAt(frames, index))) return true;
        }
      }
    }
  }
  return false;
}
