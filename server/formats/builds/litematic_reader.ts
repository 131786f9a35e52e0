import { FormatError } from "../../../common/binary/format_error.ts";
import type { Vec3 } from "../../../common/voxel/coordinates.ts";
import { Voxels } from "../../../common/voxel/voxels.ts";
import { readState, unlessEmpty } from "./block_states.ts";
import { type Build, checkCellCount, checkedVolume, fillBox, MAX_BUILD_CELLS, missingEntry } from "./build.ts";
import type { Compound } from "./nbt_reader.ts";

export const MAX_REGIONS = 4096;

interface Region {
  tags: Compound;
  low: Vec3;
  size: Vec3;
}

function byAxis(value: (axis: keyof Vec3) => number): Vec3 {
  return { x: value("x"), y: value("y"), z: value("z") };
}

/** A region reaches from its position in either direction, but its cells always run up from the low corner. */
function regionOf(tags: Compound): Region {
  const position = tags.compound("Position"), size = tags.compound("Size");
  return {
    tags,
    low: byAxis((axis) => position.integer(axis) + Math.min(size.integer(axis) + 1, 0)),
    size: byAxis((axis) => Math.abs(size.integer(axis))),
  };
}

function drawRegion(voxels: Voxels, { tags, low, size }: Region, origin: Vec3): void {
  const indices = Array.from(tags.items("BlockStatePalette"), (entry) => voxels.indexOf(unlessEmpty(readState(entry))));
  const bits = Math.max(2, 32 - Math.clz32(Math.max(indices.length - 1, 0))), mask = (1 << bits) - 1;
  const longs = tags.bytes("BlockStates", "longs");
  checkCellCount(Math.floor(longs.length * 8 / bits), checkedVolume(size));
  fillBox(voxels, size, (row, first) => {
    for (let x = 0, bit = first * bits; x < row.length; x++, bit += bits) {
      // Values run from the low bit up and cross longs, which are big-endian: byte n of that stream lies at n ^ 7.
      const at = bit >> 3,
        entry = (longs[at ^ 7] | longs[at + 1 ^ 7] << 8 | longs[at + 2 ^ 7] << 16) >> (bit & 7) & mask;
      row[x] = indices[entry] ?? missingEntry(entry);
    }
  }, byAxis((axis) => low[axis] - origin[axis]));
}

export function readLitematic(tags: Compound): Build {
  const all = tags.compound("Regions"), voxels = new Voxels();
  if (all.names.length > MAX_REGIONS) throw new FormatError(`it has more than ${MAX_REGIONS} regions`);
  const regions = all.names.map((name) => regionOf(all.compound(name))).filter(({ size }) => checkedVolume(size) > 0);
  if (regions.reduce((sum, { size }) => sum + checkedVolume(size), 0) > MAX_BUILD_CELLS) {
    throw new FormatError(`it is too large: its regions have more than ${MAX_BUILD_CELLS} cells`);
  }
  const origin = byAxis((axis) => Math.min(...regions.map(({ low }) => low[axis])));
  for (const region of regions) drawRegion(voxels, region, origin);
  return { format: "litematic", voxels, clears: true };
}
