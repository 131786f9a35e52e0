// Reads MagicaVoxel files: every visible instance of the scene graph, in its first frame.
import { ByteReader } from "../../common/binary/byte_reader.ts";
import { GLOW } from "../../common/voxel/model.ts";

/** Shared nodes let a small file describe an endless scene. */
const MAX_VOXELS = 4_000_000;
const MAX_VISITS = 100_000;
const MAX_DEPTH = 64;

type Dictionary = Map<string, string>;
/** Three rows of a rotation, each followed by its translation. */
type Transform = number[][];

type SceneNode =
  | { kind: "nTRN"; isHidden: boolean; layer: number; child: number; transform: Transform }
  | { kind: "nGRP"; isHidden: boolean; children: number[] }
  | { kind: "nSHP"; isHidden: boolean; model: number | undefined };

interface VoxFile {
  version: number;
  models: { size: number[]; voxels: Uint8Array }[];
  palette: number[];
  glowing: Set<number>;
  nodes: Map<number, SceneNode>;
  hiddenLayers: Set<number>;
}

const IDENTITY: Transform = [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0]];

/** For files without one: a cube of six levels a channel without black, then ramps of red, green, blue and grey. */
function defaultPalette(): number[] {
  const level = (step: number): number => 0xff - 0x33 * (Math.floor(step) % 6);
  const cube = Array.from({ length: 215 }, (_, i) => level(i / 36) << 16 | level(i / 6) << 8 | level(i));
  const ramp = [0xee, 0xdd, 0xbb, 0xaa, 0x88, 0x77, 0x55, 0x44, 0x22, 0x11];
  return [...cube, ...[0x10000, 0x100, 1, 0x10101].flatMap((unit) => ramp.map((value) => value * unit))];
}

function readText(reader: ByteReader, length: number = reader.number("u32")): string {
  return new TextDecoder().decode(reader.bytes(length));
}

function readList<Item>(reader: ByteReader, read: () => Item): Item[] {
  const items: Item[] = [];
  for (let left = reader.number("u32"); left > 0; left--) items.push(read());
  return items;
}

function readDictionary(reader: ByteReader): Dictionary {
  return new Map(readList(reader, () => [readText(reader), readText(reader)]));
}

function firstFrame<Frame extends { values: Dictionary }>(frames: Frame[]): Frame | undefined {
  return frames.sort((a, b) => Number(a.values.get("_f") ?? 0) - Number(b.values.get("_f") ?? 0))[0];
}

function transformOf(frame: Dictionary = new Map()): Transform {
  const bits = Number(frame.get("_r") ?? 4), shift = (frame.get("_t") ?? "0 0 0").split(" ").map(Number);
  const columns = [bits & 3, bits >> 2 & 3, 3 - (bits & 3) - (bits >> 2 & 3)];
  if (columns.toSorted().join("") !== "012" || shift.length !== 3 || !shift.every(Number.isSafeInteger)) {
    throw new Error("a node has a rotation or a translation that is not valid");
  }
  return columns.map((column, row) => [0, 0, 0, shift[row]].with(column, bits >> 4 + row & 1 ? -1 : 1));
}

function readNode(kind: SceneNode["kind"], reader: ByteReader): SceneNode {
  const isHidden = readDictionary(reader).get("_hidden") === "1", number = (): number => reader.number("i32");
  if (kind === "nGRP") return { kind, isHidden, children: readList(reader, number) };
  if (kind === "nSHP") {
    return {
      kind,
      isHidden,
      model: firstFrame(readList(reader, () => ({ model: number(), values: readDictionary(reader) })))?.model,
    };
  }
  const [child, , layer] = [number(), number(), number()],
    frames = readList(reader, () => ({ values: readDictionary(reader) }));
  return { kind, isHidden, child, layer, transform: transformOf(firstFrame(frames)?.values) };
}

function readFile(bytes: Uint8Array): VoxFile {
  const reader = new ByteReader(bytes, "little");
  if (bytes.length < 8 || readText(reader, 4) !== "VOX ") {
    throw new Error(`it is not a MagicaVoxel file, which starts with "VOX "`);
  }
  const version = reader.number("i32");
  const file: VoxFile = {
    version,
    models: [],
    palette: defaultPalette(),
    glowing: new Set(),
    nodes: new Map(),
    hiddenLayers: new Set(),
  };
  for (let size = [0, 0, 0]; reader.remaining > 0;) {
    const id = readText(reader, 4), length = reader.number("u32"), childrenLength = reader.number("u32");
    const content = new ByteReader(reader.bytes(length), "little");
    if (childrenLength > reader.remaining) throw new Error("the file is cut short");
    if (id === "SIZE") size = size.map(() => content.number("i32"));
    if (id === "XYZI") file.models.push({ size, voxels: content.bytes(content.number("u32") * 4) });
    if (id === "RGBA") {
      file.palette = file.palette.map(() => content.bytes(4).subarray(0, 3).reduce((all, part) => all << 8 | part, 0));
    }
    if (id === "nTRN" || id === "nGRP" || id === "nSHP") file.nodes.set(content.number("i32"), readNode(id, content));
    if (id !== "LAYR" && id !== "MATL") continue;
    const number = content.number("i32"), values = readDictionary(content);
    if (id === "LAYR" && values.get("_hidden") === "1") file.hiddenLayers.add(number);
    if (id === "MATL" && values.get("_type") === "_emit") file.glowing.add(number);
  }
  return file;
}

function instancesOf(
  { models, nodes, hiddenLayers }: VoxFile,
): { model: VoxFile["models"][number]; transform: Transform }[] {
  // Without a scene graph, further models are frames of an animation.
  if (nodes.size === 0) return models.slice(0, 1).map((model) => ({ model, transform: IDENTITY }));
  let visits = 0;
  const visit = (id: number, outer: Transform, depth: number): ReturnType<typeof instancesOf> => {
    const node = nodes.get(id);
    if (depth > MAX_DEPTH || ++visits > MAX_VISITS) throw new Error("its scene graph is too large, or has a cycle");
    if (!node) throw new Error(`its scene graph lacks node ${id}`);
    if (node.isHidden) return [];
    if (node.kind === "nGRP") return node.children.flatMap((child) => visit(child, outer, depth + 1));
    if (node.kind === "nSHP") {
      if (node.model !== undefined && !models[node.model]) throw new Error(`it lacks model ${node.model}`);
      return node.model === undefined ? [] : [{ model: models[node.model], transform: outer }];
    }
    const combined = outer.map((row) =>
      row.map((_, column) =>
        node.transform.reduce((sum, inner, i) => sum + row[i] * inner[column], column === 3 ? row[3] : 0)
      )
    );
    return hiddenLayers.has(node.layer) ? [] : visit(node.child, combined, depth + 1);
  };
  return visit(0, IDENTITY, 0);
}

/** Calls `put` for each voxel, with y up. Where two overlap, the later call is the one to keep. */
export function readVox(bytes: Uint8Array, put: (x: number, y: number, z: number, color: number) => void): void {
  const file = readFile(bytes), instances = instancesOf(file);
  if (instances.reduce((sum, { model }) => sum + model.voxels.length / 4, 0) > MAX_VOXELS) {
    throw new Error(`it has more than ${MAX_VOXELS} voxels`);
  }
  for (const { model: { size, voxels }, transform } of file.version >= 200 ? instances.reverse() : instances) {
    for (let i = 0; i < voxels.length; i += 4) {
      // Turning a cell's middle, and not its corner, keeps it in its cell when an axis is negated.
      const [u, v, w] = size.map((side, axis) => voxels[i + axis] + 0.5 - Math.floor(side / 2)), index = voxels[i + 3];
      const [x, y, z] = transform.map((row) => Math.floor(row[0] * u + row[1] * v + row[2] * w + row[3]));
      if (index > 0) put(x, z, -y, file.palette[index - 1] | (file.glowing.has(index) ? GLOW : 0));
    }
  }
}
