// Encoders for other games' files, which share no code with the readers. A cell is [x, y, z, value] in the file's axes.
import { zlibSync } from "fflate";
import { ByteWriter } from "../../common/binary/byte_writer.ts";
import { nameOf, propertiesOf } from "../../common/voxel/kinds.ts";
import { Voxels } from "../../common/voxel/voxels.ts";

export function voxelsOf(cells) {
  const voxels = new Voxels();
  for (const [x, y, z, kind] of cells) voxels.set(x, y, z, voxels.indexOf(kind));
  return voxels;
}

/** Sorted lines, with the tight box moved to the origin. */
export function linesOf(cells) {
  const low = [0, 1, 2].map((axis) => Math.min(...cells.map((cell) => cell[axis])));
  return cells.map(([x, y, z, kind]) => `${x - low[0]} ${y - low[1]} ${z - low[2]} ${kind}`).sort();
}

export function cellsOf(voxels) {
  const cells = [];
  voxels.forEach((x, y, z, index) => cells.push([x, y, z, voxels.kinds[index]]));
  return cells;
}

export class Tag {
  constructor(type, write) {
    Object.assign(this, { type, write });
  }
}

export const short = (value) => new Tag(2, (writer) => writer.number("i16", value));
export const ints = (values) => new Tag(11, (writer) => writer.array("i32", values, "i32"));
export const longs = (values) =>
  new Tag(12, (writer) => values.reduce((w, value) => w.bigint("u64", value), writer.number("i32", values.length)));

function tagOf(value) {
  if (value instanceof Tag) return value;
  if (typeof value === "number") return new Tag(3, (writer) => writer.number("i32", value));
  if (typeof value === "string") return new Tag(8, (writer) => writer.text(value, "u16"));
  if (value instanceof Uint8Array) return new Tag(7, (writer) => writer.bytes(value, "i32"));
  if (Array.isArray(value)) {
    return new Tag(9, (writer) => {
      writer.number("u8", value.length > 0 ? tagOf(value[0]).type : 0).number("i32", value.length);
      for (const item of value) tagOf(item).write(writer);
    });
  }
  return new Tag(10, (writer) => {
    for (const [name, item] of Object.entries(value)) {
      if (item !== undefined) tagOf(item).write(writer.number("u8", tagOf(item).type).text(name, "u16"));
    }
    writer.number("u8", 0);
  });
}

/** Numbers are ints, arrays are lists, and objects are compounds. */
export function nbt(root, name = "", order = "big") {
  const writer = new ByteWriter(order).number("u8", 10).text(name, "u16");
  tagOf(root).write(writer);
  return writer.finish();
}

function dense([width, height, length], cells, empty) {
  const values = new Array(width * height * length).fill(empty);
  for (const [x, y, z, value] of cells) values[x + z * width + y * width * length] = value;
  return values;
}

export function sides([width, height, length]) {
  return { Width: short(width), Height: short(height), Length: short(length) };
}

function stateTag(kind) {
  return { Name: nameOf(kind), Properties: kind.includes("[") ? Object.fromEntries(propertiesOf(kind)) : undefined };
}

/** Air comes last, after `unused` other entries. */
function paletteOf(cells, unused = 0) {
  const filler = Array.from({ length: unused }, (_, i) => `test:unused_${i}`);
  return [...new Set([...filler, ...cells.map((cell) => cell[3]), "minecraft:air"])];
}

export function sponge(size, cells, { version = 2, unused = 0, isWrapped = version === 3, more = {} } = {}) {
  const states = paletteOf(cells, unused), Palette = Object.fromEntries(states.map((state, i) => [state, i]));
  const data = dense(size, cells, "minecraft:air").reduce((w, kind) => w.varint(Palette[kind]), new ByteWriter("big"));
  const blocks = version === 3 ? { Blocks: { Palette, Data: data.finish() } } : { Palette, BlockData: data.finish() };
  const Schematic = { Version: version, ...sides(size), ...more, ...blocks };
  return isWrapped ? nbt({ Schematic }) : nbt(Schematic, "Schematic");
}

/** A cell's value is [id, data]. */
export function mcedit(size, cells, { isHighFirst = false, more = {} } = {}) {
  const values = dense(size, cells, [0, 0]), added = new Uint8Array((values.length >> 1) + 1);
  values.forEach(([id], i) => added[i >> 1] |= (i % 2 === 0) === isHighFirst ? id >> 8 << 4 : id >> 8);
  return nbt({
    ...sides(size),
    Materials: "Alpha",
    Blocks: Uint8Array.from(values, ([id]) => id),
    Data: Uint8Array.from(values, ([, data]) => data),
    AddBlocks: added.some(Boolean) ? added : undefined,
    ...more,
  }, "Schematic");
}

/** A region has `size`, `cells`, its `low` corner, and the axes on which it is saved `backwards`. */
export function litematic(regions, unused = 0) {
  const xyz = (value) => ({ x: value(0), y: value(1), z: value(2) });
  const tags = regions.map(({ size, cells, low = [0, 0, 0], backwards = [] }, i) => {
    const states = paletteOf(cells, unused), bits = Math.max(2, Math.ceil(Math.log2(states.length)));
    const values = dense(size, cells, "minecraft:air").map((kind) => BigInt(states.indexOf(kind)));
    const all = values.reduceRight((all, value) => all << BigInt(bits) | value, 0n);
    const count = Math.ceil(values.length * bits / 64);
    return [`region ${i}`, {
      Position: xyz((axis) => low[axis] + (backwards[axis] ? size[axis] - 1 : 0)),
      Size: xyz((axis) => backwards[axis] ? -size[axis] : size[axis]),
      BlockStatePalette: states.map(stateTag),
      BlockStates: longs(Array.from({ length: count }, (_, n) => BigInt.asUintN(64, all >> BigInt(n * 64)))),
    }];
  });
  return nbt({ Version: 6, Regions: Object.fromEntries(tags) });
}

export function structure(size, cells, { hasAlternatives = false } = {}) {
  const states = paletteOf(cells), palette = states.map(stateTag);
  return nbt({
    size,
    entities: [],
    blocks: cells.map(([x, y, z, kind]) => ({ pos: [x, y, z], state: states.indexOf(kind) })),
    ...hasAlternatives ? { palettes: [palette, palette.map(() => ({ Name: "minecraft:tnt" }))] } : { palette },
  });
}

/** A cell's value is [name, param2]. `pack` gets the arrays before they are compressed. */
export function mts(size, cells, { version = 4, airChance = 0, sliceChance = 127, pack = zlibSync } = {}) {
  const [width, height, length] = size, nodes = new Array(width * height * length).fill(["air", 0]);
  for (const [x, y, z, node] of cells) nodes[x + y * width + z * width * height] = node;
  const names = [...new Set(nodes.map(([name]) => name))];
  const file = new ByteWriter("big").text("MTSM").array("u16", [version, ...size]);
  if (version >= 3) file.bytes(new Uint8Array(height).fill(sliceChance));
  names.reduce((writer, name) => writer.text(name, "u16"), file.number("u16", names.length));
  const body = new ByteWriter("big").array("u16", nodes.map(([name]) => names.indexOf(name)))
    .array("u8", nodes.map(([name]) => name === "air" ? airChance : 127)).array("u8", nodes.map((node) => node[1]));
  return file.bytes(pack(body.finish())).finish();
}

/** Numbers are i32, and objects are dictionaries. */
export function chunk(id, ...fields) {
  const content = new ByteWriter("little");
  for (const field of fields) {
    if (typeof field === "number") content.number("i32", field);
    else if (field instanceof Uint8Array) content.bytes(field);
    else {
      content.number("i32", Object.keys(field).length);
      for (const [key, value] of Object.entries(field)) content.text(key, "i32").text(`${value}`, "i32");
    }
  }
  return new ByteWriter("little").text(id).array("i32", [content.length, 0]).bytes(content.finish()).finish();
}

/** A cell's value is a colour index. */
export function model(size, cells) {
  return [chunk("SIZE", ...size), chunk("XYZI", cells.length, Uint8Array.from(cells.flat()))];
}

export const move = (id, child, frame = {}, layer = 0) => chunk("nTRN", id, {}, child, -1, layer, 1, frame);
export const group = (id, children) => chunk("nGRP", id, {}, children.length, ...children);
export const shape = (id, number) => chunk("nSHP", id, {}, 1, number, {});

export function vox(chunks, version = 150) {
  const body = chunks.flat().reduce((writer, bytes) => writer.bytes(bytes), new ByteWriter("little")).finish();
  return new ByteWriter("little").text("VOX ").number("i32", version).text("MAIN").number("i32", 0).bytes(body, "i32")
    .finish();
}
