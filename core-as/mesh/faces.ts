// Finds the visible faces of one look and facing, and sorts them into 32 planes of 32 rows.
import { Look } from "../grid/states";
import { paddedIndex, SIDE, strideOf } from "./layout";
import { opaqueEast, opaqueWest, rowsOf } from "./masks";

/** Bit u of the u32 at 32 * plane + v is a face. Merging clears them again. */
export const planes = memory.data(32 * 32 * 4 + 4, 16);
/** For each plane, a bit for each row that has faces. */
export const usedRows = memory.data(32 * 4, 16);

const layerFaces = memory.data(32 * 4, 16);

function addFaces(plane: i32, v: i32, faces: u32): void {
  const row = planes + (((plane << 5) + v) << 2);
  store<u32>(row, load<u32>(row) | faces);
  store<u32>(usedRows + (plane << 2), load<u32>(usedRows + (plane << 2)) | (1 << v));
}

/** A bit for each of the 32 cells in a row that equals the cell `offset` bytes from it. */
function sameAsNeighbour(row: usize, offset: i32): u32 {
  let same: u32 = 0;
  for (let i = 0; i < 4; i++) {
    const at = row + (i << 4);
    same |= i16x8.bitmask(i16x8.eq(v128.load(at), v128.load(at + offset))) << (i << 3);
  }
  return same;
}

/** A face shows unless the cell in front is opaque, or has the same state. */
export function findFaces(cells: usize, look: Look, facing: u32): void {
  const axis = facing >> 1, step = facing & 1 ? -strideOf(axis) : strideOf(axis);
  const own = rowsOf(look);
  const front = axis == 0 ? (facing & 1 ? opaqueWest : opaqueEast) : rowsOf(Look.Opaque) + ((step / SIDE) << 2);
  for (let y = 0; y < 32; y++) {
    let rows: u32 = 0;
    for (let z = 0; z < 32; z += 4) {
      const at = (z + 1 + SIDE * (y + 1)) << 2;
      const faces = v128.andnot(v128.load(own + at), v128.load(front + at));
      v128.store(layerFaces + (z << 2), faces);
      rows |= i32x4.bitmask(i32x4.eq(faces, i32x4.splat(0))) << z;
    }
    for (rows = ~rows; rows; rows &= rows - 1) {
      const z = <i32> ctz(rows);
      let faces = load<u32>(layerFaces + (z << 2));
      if (look != Look.Opaque) {
        faces &= ~sameAsNeighbour(cells + (paddedIndex(0, y, z) << 1), step << 1);
        if (!faces) continue;
      }
      if (axis == 1) addFaces(y, z, faces);
      else if (axis == 2) addFaces(z, y, faces);
      else for (; faces; faces &= faces - 1) addFaces(ctz(faces), y, 1 << z);
    }
  }
}
