import { FormatError } from "../../../common/binary/format_error.ts";
import type { Vec3 } from "../../../common/voxel/coordinates.ts";
import type { Voxels } from "../../../common/voxel/voxels.ts";

/** What a file may declare, air included. */
export const MAX_BUILD_CELLS = 2 ** 25;

export interface Build {
  format: "vox" | "sponge" | "mcedit" | "litematic" | "structure" | "mts";
  /** In the world's axes, without air, and with the file's own states as kinds. */
  voxels: Voxels;
  /** Whether placing it should, by default, empty the rest of its box. */
  clears: boolean;
}

/** Call it with what a header declares, before anything is allocated. */
export function checkedVolume({ x, y, z }: Vec3, most: number = MAX_BUILD_CELLS): number {
  if (Math.min(x, y, z) < 0) throw new FormatError(`it gives a size of ${x} by ${y} by ${z}`);
  if (x * y * z <= most) return x * y * z;
  throw new FormatError(`it is too large: ${x} by ${y} by ${z} is more than ${most} cells`);
}

/**
 * Draws a box, row by row in Minecraft's order: along z, then up. `read` puts a row's indices into `row`, given the
 * number of its first cell in that order. A 0 leaves a cell as it is.
 */
export function fillBox(
  voxels: Voxels,
  size: Vec3,
  read: (row: Uint16Array, first: number, y: number, z: number) => void,
  low: Vec3 = { x: 0, y: 0, z: 0 },
): void {
  if (checkedVolume(size) === 0) return;
  const row = new Uint16Array(size.x);
  for (let y = 0; y < size.y; y++) {
    for (let z = 0; z < size.z; z++) {
      read(row, (y * size.z + z) * size.x, y, z);
      drawRow(voxels, row, low.x, low.y + y, low.z + z);
    }
  }
}

function drawRow(voxels: Voxels, row: Uint16Array, x: number, y: number, z: number): void {
  const start = (z & 15) << 4 | (y & 15) << 8;
  let cells: Uint16Array | undefined;
  for (let i = 0; i < row.length; i++, x++) {
    if ((x & 15) === 0) cells = undefined;
    if (row[i] !== 0) (cells ??= voxels.brickAt(x, y, z).cells)[start | x & 15] = row[i];
  }
}

export function checkCellCount(found: number, wanted: number): void {
  if (found < wanted) throw new FormatError(`it is cut short: it has data for ${found} of its ${wanted} cells`);
}

export function missingEntry(index: number): never {
  throw new FormatError(`it uses block number ${index}, which is not in its palette`);
}
