// Small files that ask for too much. `readBuild` must refuse each.
import { Buffer } from "node:buffer";
import { deflateSync, gzipSync } from "node:zlib";
import { MAX_FILE_BYTES } from "../../common/binary/inflate.ts";
import { chunk, group, longs, model, move, mts, nbt, shape, sides, Tag, vox } from "./build_files.ts";

const STONE = { Name: "minecraft:stone" }, Palette = { "minecraft:stone": 0 };

function repeated(bytes, count) {
  return Buffer.alloc(bytes.length * count, Uint8Array.from(bytes));
}

function compounds(count, item = [0]) {
  return new Tag(9, (writer) => writer.number("u8", 10).number("i32", count).bytes(repeated(item, count)));
}

function regions(count, side) {
  const region = { Position: { x: 0, y: 0, z: 0 }, Size: { x: side, y: -side, z: side }, BlockStatePalette: [STONE] };
  const all = Array.from({ length: count }, (_, i) => [`r${i}`, { ...region, BlockStates: longs([0n]) }]);
  return gzipSync(nbt({ Regions: Object.fromEntries(all) }));
}

/** Each group holds the next one twice. */
function doubling(levels, cells) {
  const groups = Array.from({ length: levels }, (_, i) => group(i, [i + 1, i + 1]));
  return vox([model([256, 256, 1], cells), groups, shape(levels, 0)]);
}

function sheet(side, step = 1) {
  return Array.from({ length: side * side }, (_, i) => [i % side * step, Math.floor(i / side) * step, 0, 1]);
}

export const BOMBS: Record<string, () => Uint8Array> = {
  "huge.schem": () => gzipSync(nbt({ Version: 2, ...sides([-1, -1, -1]), Palette, BlockData: new Uint8Array(8) })),
  "huge.schematic": () => gzipSync(nbt({ ...sides([30000, 30000, 30000]), Blocks: new Uint8Array(8) })),
  "huge.litematic": () => regions(1, 2 ** 31 - 1),
  "huge.nbt": () => gzipSync(nbt({ size: [1e9, 1e9, 1e9], palette: [STONE], blocks: [] })),
  "huge.mts": () => mts([1, 1, 1], []).fill(255, 6, 12),
  "huge.vox": () => vox([chunk("SIZE", 256, 256, 256), chunk("XYZI", 2 ** 31 - 1)]),
  "many_regions.litematic": () => regions(1000, 300),
  "endless.schem": () => gzipSync(nbt({ Version: 2, BlockData: new Uint8Array(MAX_FILE_BYTES + 1) })),
  "endless.mts": () => mts([2, 2, 2], [], { pack: () => deflateSync(new Uint8Array(MAX_FILE_BYTES + 1)) }),
  "empty_compounds.nbt": () => gzipSync(nbt({ size: [1, 1, 1], palette: [STONE], blocks: compounds(20e6) })),
  "endless_palette.nbt": () => gzipSync(nbt({ size: [1, 1, 1], palette: compounds(3e6), blocks: [] })),
  "many_tags.schem": () => gzipSync(nbt({ Entities: compounds(3e6, [1, 0, 0, 0, 0]) })),
  "many_names.schem": () =>
    gzipSync(nbt({ Schematic: new Tag(10, (w) => w.bytes(repeated([1, 0, 0, 0], 1e5)).text("\0")) })),
  "deep.nbt": () => gzipSync(nbt({ blocks: new Tag(9, (writer) => writer.bytes(repeated([9, 0, 0, 0, 1], 1e5))) })),
  "shared_nodes.vox": () => doubling(60, sheet(1)),
  "shared_models.vox": () => doubling(14, sheet(128)),
  "cycle.vox": () => vox([move(0, 1), group(1, [0])]),
  "many_chunks.vox": () => gzipSync(vox([repeated(chunk("NOTE"), 2e5)])),
  "many_children.vox": () => gzipSync(vox([chunk("nGRP", 0, {}, 1e6, new Uint8Array(4e6))])),
  "scattered.vox": () => {
    const floors = Array.from({ length: 40 }, (_, i) => i + 2);
    const moves = floors.map((id) => move(id, 1, { _t: `0 0 ${id * 16}` }));
    return vox([model([256, 256, 1], sheet(16, 16)), group(0, floors), shape(1, 0), moves]);
  },
};
