// The .nbt that Minecraft's structure blocks save.
import { FormatError } from "../../../common/binary/format_error.ts";
import { Voxels } from "../../../common/voxel/voxels.ts";
import { isAir, readState, unlessEmpty } from "./block_states.ts";
import { type Build, checkedVolume, MAX_BUILD_CELLS, missingEntry } from "./build.ts";
import type { Compound } from "./nbt_reader.ts";

export function readStructure(tags: Compound): Build {
  const [x, y, z] = tags.triple("size"), voxels = new Voxels();
  checkedVolume({ x, y, z });
  // A shipwreck has a palette for each wood, of which the game picks one.
  const states = Array.from(tags.items(tags.has("palettes") ? "palettes" : "palette"), readState);
  const palette = states.map((state) => ({ index: voxels.indexOf(unlessEmpty(state)), isAir: isAir(state) }));
  let clears = false;
  for (const block of tags.items("blocks", MAX_BUILD_CELLS)) {
    if (typeof block === "string") throw new FormatError("its blocks have no positions");
    const state = block.integer("state"), entry = palette[state] ?? missingEntry(state);
    voxels.set(...block.triple("pos"), entry.index);
    clears ||= entry.isAir;
  }
  return { format: "structure", voxels, clears };
}
