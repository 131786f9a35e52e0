// The .schematic of MCEdit, Schematica and WorldEdit before Minecraft 1.13.
import { Voxels } from "../../../common/voxel/voxels.ts";
import { cleanName } from "./block_states.ts";
import { type Build, checkCellCount, checkedVolume, fillBox } from "./build.ts";
import { legacyKind } from "./legacy_states.ts";
import type { Compound } from "./nbt_reader.ts";

/** Mods' ids differ from world to world, so some editors save what they stood for. */
function namesOfIds(tags: Compound): Map<number, string> {
  if (tags.has("SchematicaMapping", "compound")) {
    const ids = tags.compound("SchematicaMapping");
    return new Map(ids.names.map((name) => [ids.unsigned(name), cleanName(name)]));
  }
  if (!tags.has("BlockIDs", "compound")) return new Map();
  const names = tags.compound("BlockIDs");
  return new Map(names.names.map((id) => [Number(id), cleanName(names.text(id))]));
}

/** Bits 8 to 11 of each cell's id, if the file has them. */
function highBitsOf(tags: Compound): ((cell: number) => number) | undefined {
  if (!tags.has("AddBlocks")) {
    const bytes = tags.has("Add") ? tags.bytes("Add") : undefined;
    return bytes && ((cell) => bytes[cell] & 15);
  }
  // WorldEdit puts the first cell in the low half of a byte. Schematica and MCEdit, known by their own tags, do not.
  const isHighFirst = ["SchematicaMapping", "Icon", "BlockIDs", "Biomes"].some((name) => tags.has(name));
  const nibbles = tags.bytes("AddBlocks"), flip = isHighFirst && !tags.has("WEOffsetX") ? 1 : 0;
  return (cell) => nibbles[cell >> 1] >> ((cell & 1 ^ flip) << 2) & 15;
}

export function readMcedit(tags: Compound): Build {
  const size = { x: tags.unsigned("Width"), y: tags.unsigned("Height"), z: tags.unsigned("Length") };
  const volume = checkedVolume(size), ids = tags.bytes("Blocks");
  const data = tags.has("Data") ? tags.bytes("Data") : undefined;
  checkCellCount(Math.min(ids.length, data?.length ?? volume), volume);
  const names = namesOfIds(tags), highBits = highBitsOf(tags);
  const voxels = new Voxels(), indices = new Uint16Array(1 << 16);
  fillBox(voxels, size, (row, first) => {
    for (let x = 0, cell = first; x < row.length; x++, cell++) {
      const id = highBits ? ids[cell] | highBits(cell) << 8 : ids[cell], variant = data ? data[cell] & 15 : 0;
      row[x] = id && (indices[id << 4 | variant] ||= voxels.indexOf(legacyKind(id, variant, names.get(id))));
    }
  });
  return { format: "mcedit", voxels, clears: true };
}
