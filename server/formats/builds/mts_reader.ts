// Luanti's schematics, versions 1 to 4. Every node is taken, whatever its probability.
import { ByteReader } from "../../../common/binary/byte_reader.ts";
import { FormatError } from "../../../common/binary/format_error.ts";
import { inflate, MAX_FILE_BYTES } from "../../../common/binary/inflate.ts";
import { kindOf } from "../../../common/voxel/kinds.ts";
import { Voxels } from "../../../common/voxel/voxels.ts";
import { cleanName } from "./block_states.ts";
import { type Build, checkCellCount, checkedVolume, fillBox, missingEntry } from "./build.ts";

const NEWEST_VERSION = 4;
/** Two for the name, one for the probability and one for param2, each in an array of its own. */
const CELL_BYTES = 4;

function canBePlaced(probability: number, version: number): boolean {
  return version === 1 || (version < 4 ? probability : probability & 127) > 0;
}

export function readMts(bytes: Uint8Array): Build {
  const reader = new ByteReader(bytes, "big").skip(4), [version, x, y, z] = reader.array("u16", 4), size = { x, y, z };
  if (version < 1 || version > NEWEST_VERSION) {
    throw new FormatError(`it is a version ${version} .mts, and the newest known is ${NEWEST_VERSION}`);
  }
  const volume = checkedVolume(size, MAX_FILE_BYTES / CELL_BYTES);
  const slices = version >= 3 ? reader.bytes(y) : undefined;
  const names = reader.list("u16", () => cleanName(reader.text("u16")) || "ignore");
  const body = inflate(reader.bytes(reader.remaining), "zlib", volume * CELL_BYTES);
  checkCellCount(Math.floor(body.length / CELL_BYTES), volume);

  const voxels = new Voxels(), indices = new Map<number, number>();
  const indexOf = (entry: number, param2: number): number => {
    const name = names[entry] ?? missingEntry(entry), isEmpty = name === "air" || name === "ignore";
    const index = isEmpty ? 0 : voxels.indexOf(kindOf(name, param2 > 0 ? [["param2", `${param2}`]] : []));
    // Only kinds are limited in number, so empty cells would let the map grow without bound.
    if (!isEmpty) indices.set(entry << 8 | param2, index);
    return index;
  };
  let clears = false;
  fillBox(voxels, size, (row, _, up, south) => {
    // Luanti's z points north, and ours south.
    const first = ((z - 1 - south) * y + up) * x, isSlicePlaced = !slices || canBePlaced(slices[up], version);
    for (let i = 0, cell = first; i < x; i++, cell++) {
      const entry = body[cell * 2] << 8 | body[cell * 2 + 1], param2 = body[volume * 3 + cell];
      row[i] = indices.get(entry << 8 | param2) ?? indexOf(entry, param2);
      clears ||= row[i] === 0 && isSlicePlaced && canBePlaced(body[volume * 2 + cell], version) &&
        names[entry] === "air";
    }
  });
  return { format: "mts", voxels, clears };
}
