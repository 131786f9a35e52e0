import { ByteReader } from "../../../common/binary/byte_reader.ts";
import { FormatError, quoted } from "../../../common/binary/format_error.ts";
import { inflate, isGzip, MAX_FILE_BYTES } from "../../../common/binary/inflate.ts";
import type { Build } from "./build.ts";
import { readLitematic } from "./litematic_reader.ts";
import { readMcedit } from "./mcedit_reader.ts";
import { readMts } from "./mts_reader.ts";
import { type Compound, nbtOrder, readNbt } from "./nbt_reader.ts";
import { readSponge } from "./sponge_reader.ts";
import { readStructure } from "./structure_reader.ts";
import { readVox } from "./vox_reader.ts";

const SLAB6_PALETTE_BYTES = 768;

function startsWith(bytes: Uint8Array, signature: string): boolean {
  return new ByteReader(bytes, "big").take(signature);
}

/** It looks at the first bytes only, and does not unpack them. */
export function looksLikeBuild(bytes: Uint8Array): boolean {
  return startsWith(bytes, "VOX ") || startsWith(bytes, "MTSM") || nbtOrder(bytes) !== undefined;
}

/** Slab6 has no signature: just three sides, a byte for each cell, and a palette. */
function isSlab6(bytes: Uint8Array): boolean {
  if (bytes.length <= SLAB6_PALETTE_BYTES) return false;
  const reader = new ByteReader(bytes, "little"), [x, y, z] = reader.array("u32", 3);
  return reader.remaining === x * y * z + SLAB6_PALETTE_BYTES;
}

function readMinecraft(root: Compound): Build {
  const tags = root.has("Schematic", "compound") ? root.compound("Schematic") : root;
  if (tags.has("Regions", "compound")) return readLitematic(tags);
  if (tags.has("Blocks", "bytes")) return readMcedit(tags);
  if (tags.has("BlockData") || tags.has("Blocks", "compound") || tags.has("Version") && tags.has("Width")) {
    return readSponge(tags);
  }
  if (tags.has("blocks", "list") && tags.has("size")) return readStructure(tags);
  if (tags.has("Data", "compound")) {
    throw new FormatError("it is a world's level.dat, which holds no blocks: save a part with WorldEdit or Litematica");
  }
  throw new FormatError(`it is NBT, but no schematic or structure: its tags are ${quoted(tags.names.join(", "))}`);
}

/** Tells the format by the content, which may be gzipped. */
export function readBuild(file: Uint8Array): Build {
  if (file.length > MAX_FILE_BYTES) throw new FormatError(`it is larger than ${MAX_FILE_BYTES} bytes`);
  const bytes = isGzip(file) ? inflate(file, "gzip") : file, order = nbtOrder(bytes);
  if (startsWith(bytes, "VOX ")) return readVox(bytes);
  if (startsWith(bytes, "MTSM")) return readMts(bytes);
  if (isSlab6(bytes)) throw new FormatError("it is a Slab6 .vox, and only MagicaVoxel's .vox can be read");
  if (order === "big") return readMinecraft(readNbt(bytes));
  if (order === "little") {
    throw new FormatError("it is from Bedrock Edition, as a .mcstructure is: convert it to a Java .schem or .nbt");
  }
  throw new FormatError("it is not a MagicaVoxel .vox, a .schem, .schematic, .litematic, structure .nbt or .mts");
}
