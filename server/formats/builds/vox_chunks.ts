// The chunks of a MagicaVoxel file, as they stand. Of an animation, only the first frame is kept.
import { ByteReader } from "../../../common/binary/byte_reader.ts";
import { FormatError } from "../../../common/binary/format_error.ts";
import type { Finish } from "../../../common/voxel/kinds.ts";

/** Children, frames and the pairs of dictionaries, all counted together. */
export const MAX_VOX_ENTRIES = 2 ** 19;
export const MAX_VOX_CHUNKS = 2 ** 17;
const HEADER_BYTES = 12;
/** Longer values, such as notes, are of no use here. */
const MAX_TEXT_BYTES = 128;
/** By the type in a MATT chunk, which came before MATL. */
const OLD_FINISHES: Finish[] = ["plain", "plain", "glass", "glow"];

type Dictionary = Map<string, string>;

export type SceneNode =
  | { kind: "nTRN"; isHidden: boolean; layer: number; child: number; rotation?: string; translation?: string }
  | { kind: "nGRP"; isHidden: boolean; children: number[] }
  | { kind: "nSHP"; isHidden: boolean; model?: number };

export interface VoxModel {
  size: number[];
  /** x, y, z and a colour index for each voxel. */
  voxels: Uint8Array;
}

export interface VoxFile {
  version: number;
  models: VoxModel[];
  /** Colour index 1 comes first. */
  palette: number[];
  finishes: Map<number, Finish>;
  nodes: Map<number, SceneNode>;
  hiddenLayers: Set<number>;
}

/** For files without one: a cube of six levels a channel without black, then ramps of red, green, blue and grey. */
function defaultPalette(): number[] {
  const level = (step: number): number => 0xff - 0x33 * (Math.floor(step) % 6);
  const cube = Array.from({ length: 215 }, (_, i) => level(i / 36) << 16 | level(i / 6) << 8 | level(i));
  const ramp = [0xee, 0xdd, 0xbb, 0xaa, 0x88, 0x77, 0x55, 0x44, 0x22, 0x11];
  return [...cube, ...[0x10000, 0x100, 1, 0x10101].flatMap((unit) => ramp.map((value) => value * unit))];
}

function finishOf(material: Dictionary): Finish {
  const type = material.get("_type");
  const blends = (key: string): boolean => type === "_blend" && Number(material.get(key)) > 0;
  if (type === "_emit" || blends("_emit")) return "glow";
  return type === "_glass" || blends("_trans") || blends("_alpha") ? "glass" : "plain";
}

/** Reads the parts of chunks, and keeps count of them. */
class ChunkReader extends ByteReader {
  #entries = 0;

  /** How many entries follow. */
  count(): number {
    const count = this.number("u32");
    if ((this.#entries += count) <= MAX_VOX_ENTRIES) return count;
    throw new FormatError(`its scene has more than ${MAX_VOX_ENTRIES} entries`);
  }

  dictionary(): Dictionary {
    const values: Dictionary = new Map();
    for (let left = this.count(); left > 0; left--) values.set(this.#shortText(), this.#shortText());
    return values;
  }

  firstFrame<Frame extends { values: Dictionary }>(read: () => Frame): Frame | undefined {
    let first: Frame | undefined, earliest = Infinity;
    for (let left = this.count(); left > 0; left--) {
      const frame = read(), time = Number(frame.values.get("_f")) || 0;
      if (time < earliest) [first, earliest] = [frame, time];
    }
    return first;
  }

  node(kind: SceneNode["kind"]): SceneNode {
    const isHidden = this.dictionary().get("_hidden") === "1", number = (): number => this.number("i32");
    if (kind === "nGRP") return { kind, isHidden, children: this.list(this.count(), number) };
    if (kind === "nSHP") {
      return { kind, isHidden, model: this.firstFrame(() => ({ model: number(), values: this.dictionary() }))?.model };
    }
    const [child, , layer] = this.list(3, number), frame = this.firstFrame(() => ({ values: this.dictionary() }));
    return { kind, isHidden, child, layer, rotation: frame?.values.get("_r"), translation: frame?.values.get("_t") };
  }

  #shortText(): string {
    const length = this.number("u32");
    if (length <= MAX_TEXT_BYTES) return this.text(length);
    this.skip(length);
    return "";
  }
}

export function readVoxChunks(bytes: Uint8Array): VoxFile {
  const reader = new ChunkReader(bytes, "little").skip(4), number = (): number => reader.number("i32");
  const file: VoxFile = {
    version: number(),
    models: [],
    palette: defaultPalette(),
    finishes: new Map(),
    nodes: new Map(),
    hiddenLayers: new Set(),
  };
  if (!reader.take("MAIN")) throw new FormatError("it lacks its MAIN chunk");
  const [ownLength, childrenLength] = reader.array("u32", 2), end = reader.skip(ownLength).offset + childrenLength;
  if (end > bytes.length) throw new FormatError(`it is cut short: it has ${bytes.length} of its ${end} bytes`);

  for (let size = [0, 0, 0], chunks = 1; reader.offset < end || reader.remaining >= HEADER_BYTES; chunks++) {
    if (chunks > MAX_VOX_CHUNKS) throw new FormatError(`it has more than ${MAX_VOX_CHUNKS} chunks`);
    const isExtra = reader.offset >= end, id = reader.text(4), length = reader.number("u32");
    const next = reader.skip(4).offset + length;
    // Some writers give MAIN too small a size, and others leave bytes after it.
    if (isExtra && (next > bytes.length || !/^\w{4}$/.test(id))) break;
    if (id === "SIZE") size = reader.list(3, number);
    else if (id === "XYZI") file.models.push({ size, voxels: reader.bytes(reader.number("u32") * 4) });
    else if (id === "RGBA") {
      const colors = reader.part(255 * 4, "big");
      file.palette = file.palette.map(() => colors.number("u32") >>> 8);
    } else if (id === "nTRN" || id === "nGRP" || id === "nSHP") file.nodes.set(number(), reader.node(id));
    else if (id === "MATL") file.finishes.set(number(), finishOf(reader.dictionary()));
    else if (id === "MATT") file.finishes.set(number(), OLD_FINISHES[number()] ?? "plain");
    else if (id === "LAYR") {
      const layer = number();
      if (reader.dictionary().get("_hidden") === "1") file.hiddenLayers.add(layer);
    }
    if (reader.offset > next) throw new FormatError(`its ${id} chunk holds more than its size of ${length} bytes`);
    reader.skip(next - reader.offset);
  }
  return file;
}
