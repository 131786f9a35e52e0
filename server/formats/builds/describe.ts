import { createHash } from "node:crypto";
import { nameOf, paintOf } from "../../../common/voxel/kinds.ts";
import { type Box, BRICK_SIZE, type Voxels } from "../../../common/voxel/voxels.ts";
import type { Build } from "./build.ts";

export interface Description {
  /** Of the tight box: x, y and z, with y up. */
  size: [number, number, number];
  blocks: number;
  /** Distinct states. Paints count by colour alone, and Luanti's nodes by name. */
  kinds: number;
  /** Of a line `x,y,z` for each cell, counted from the box's corner and sorted by x, y and z. Absent without cells. */
  shapeSha256?: string;
}

const BUFFER_BYTES = 1 << 16;
/** More than the lines of one row of a brick. */
const ROW_BYTES = 512;

/** Walks the bricks in the order of the lines, so that no cell is stored or sorted. */
function hashShape(voxels: Voxels, { low, size }: Box, flipsZ: boolean): string {
  const hash = createHash("sha256"), buffer = new Uint8Array(BUFFER_BYTES + ROW_BYTES);
  let length = 0;
  const put = (value: number, end: number): void => {
    let unit = 1;
    while (unit * 10 <= value) unit *= 10;
    for (; unit > 0; unit = unit / 10 | 0) buffer[length++] = 48 + (value / unit | 0) % 10;
    buffer[length++] = end;
  };
  const putRow = (cells: Uint16Array, start: number, x: number, y: number, firstZ: number): void => {
    for (let step = 0, line = -1, prefix = 0; step < BRICK_SIZE; step++) {
      if (cells[start | (flipsZ ? 15 - step : step) << 4] === 0) continue;
      if (line >= 0) { for (let i = 0; i < prefix; i++) buffer[length++] = buffer[line + i]; }
      else {
        line = length;
        put(x, 44);
        put(y, 44);
        prefix = length - line;
      }
      put(firstZ + step, 10);
    }
    if (length < BUFFER_BYTES) return;
    hash.update(buffer.subarray(0, length));
    length = 0;
  };
  const bricks = voxels.bricks.sort((a, b) => a.x - b.x || a.y - b.y || (flipsZ ? b.z - a.z : a.z - b.z));
  for (const [left, slab] of Map.groupBy(bricks, ({ x }) => x)) {
    const beams = Map.groupBy(slab, ({ y }) => y);
    for (let x = 0; x < BRICK_SIZE; x++) {
      for (const [bottom, beam] of beams) {
        for (let y = 0; y < BRICK_SIZE; y++) {
          for (const { z, cells } of beam) {
            const firstZ = flipsZ ? low.z + size.z - z - BRICK_SIZE : z - low.z;
            putRow(cells, x | y << 8, left + x - low.x, bottom + y - low.y, firstZ);
          }
        }
      }
    }
  }
  return hash.update(buffer.subarray(0, length)).digest("hex");
}

function describe(voxels: Voxels, isLuanti: boolean): Description {
  const box = voxels.bounds(), census = voxels.census();
  return {
    size: [box.size.x, box.size.y, box.size.z],
    blocks: census.values().reduce((sum, count) => sum + count, 0),
    kinds: new Set(census.keys().map((kind) => isLuanti || paintOf(kind) ? nameOf(kind) : kind)).size,
    ...census.size > 0 && { shapeSha256: hashShape(voxels, box, isLuanti) },
  };
}

export function describeVoxels(voxels: Voxels): Description {
  return describe(voxels, false);
}

/** As other tools see the file: a .mts has its z turned back. */
export function describeBuild({ format, voxels }: Build): Description {
  return describe(voxels, format === "mts");
}
