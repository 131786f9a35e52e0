import { gzipSync } from "fflate";
import { ByteWriter } from "../../../common/binary/byte_writer.ts";
import { FormatError } from "../../../common/binary/format_error.ts";
import type { Voxels } from "../../../common/voxel/voxels.ts";
import { checkedVolume } from "./build.ts";
import { TAG_TYPES, type TagType } from "./nbt_tags.ts";

/** Minecraft 1.20.1. WorldEdit renames the blocks that have changed since, and lets newer names through. */
const DATA_VERSION = 3465;
const MAX_SIDE = 0xffff;

/** A gzipped Sponge schematic of version 2. Every kind must be Minecraft's. */
export function writeSchem(voxels: Voxels): Uint8Array {
  const { low, size } = voxels.bounds(), sides = [size.x, size.y, size.z].map((side) => Math.max(side, 1));
  checkedVolume(size);
  if (Math.max(...sides) > MAX_SIDE) throw new FormatError(`it is too long for a .schem, which has ${MAX_SIDE} a side`);
  const palette = [...new Set(["minecraft:air", ...voxels.census().keys()])];
  const entries = new Uint16Array(voxels.kinds.length), data = new ByteWriter("big");
  palette.forEach((kind, entry) => {
    if (!kind.startsWith("minecraft:")) throw new TypeError(`a .schem holds only Minecraft's blocks, and not ${kind}`);
    if (entry > 0) entries[voxels.indexOf(kind)] = entry;
  });
  for (let y = 0; y < sides[1]; y++) {
    for (let z = 0; z < sides[2]; z++) {
      for (let x = 0; x < sides[0]; x++) data.varint(entries[voxels.get(low.x + x, low.y + y, low.z + z)]);
    }
  }

  const writer = new ByteWriter("big"),
    type = (name: TagType): ByteWriter => writer.number("u8", TAG_TYPES.indexOf(name));
  const tag = (kind: TagType, name: string): ByteWriter => type(kind).text(name, "u16");
  tag("compound", "Schematic");
  tag("int", "Version").number("i32", 2);
  tag("int", "DataVersion").number("i32", DATA_VERSION);
  ["Width", "Height", "Length"].forEach((name, axis) => tag("short", name).number("u16", sides[axis]));
  tag("ints", "Offset").array("i32", [0, 0, 0], "i32");
  tag("int", "PaletteMax").number("i32", palette.length);
  tag("compound", "Palette");
  palette.forEach((kind, entry) => tag("int", kind).number("i32", entry));
  type("end");
  tag("bytes", "BlockData").bytes(data.finish(), "i32");
  tag("list", "BlockEntities");
  type("compound").number("i32", 0);
  type("end");
  return gzipSync(writer.finish(), { mtime: 0 });
}
