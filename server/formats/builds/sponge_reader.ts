// Sponge .schem, versions 1 to 3. The layout decides, and not the Version tag, which some files lack.
import { ByteReader } from "../../../common/binary/byte_reader.ts";
import { FormatError } from "../../../common/binary/format_error.ts";
import { Voxels } from "../../../common/voxel/voxels.ts";
import { readState, unlessEmpty } from "./block_states.ts";
import { type Build, checkCellCount, checkedVolume, fillBox, missingEntry } from "./build.ts";
import type { Compound } from "./nbt_reader.ts";

const NEWEST_VERSION = 3;

export function readSponge(tags: Compound): Build {
  const version = tags.has("Version") ? tags.integer("Version") : 1;
  if (version > NEWEST_VERSION) {
    throw new FormatError(`it is a version ${version} .schem, and the newest known is ${NEWEST_VERSION}`);
  }
  const size = { x: tags.unsigned("Width"), y: tags.unsigned("Height"), z: tags.unsigned("Length") };
  const volume = checkedVolume(size), voxels = new Voxels(), build: Build = { format: "sponge", voxels, clears: true };
  // Version 3 may hold only biomes or entities.
  if (version === 3 && !tags.has("Blocks") && !tags.has("BlockData")) return build;

  const holder = tags.has("Blocks") ? tags.compound("Blocks") : tags;
  const data = new ByteReader(holder.bytes(holder.has("Data") && holder !== tags ? "Data" : "BlockData"), "big");
  checkCellCount(data.remaining, volume);
  const palette = holder.compound("Palette"), indices: (number | undefined)[] = [];
  for (const state of palette.names) indices[palette.integer(state)] = voxels.indexOf(unlessEmpty(readState(state)));
  fillBox(voxels, size, (row) => {
    for (let x = 0; x < row.length; x++) {
      const entry = data.varint();
      row[x] = indices[entry] ?? missingEntry(entry);
    }
  });
  return build;
}
