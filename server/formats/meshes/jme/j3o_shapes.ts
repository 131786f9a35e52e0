import { FormatError, quoted } from "../../../../common/binary/format_error.ts";
import type { UnknownCapsule } from "../../../../common/capsule/mod.ts";
import { type Attribute, attributeOf, type Piece } from "../piece.ts";
import { numberAt, objectsAt, textAt } from "./fields.ts";

export type Shape = Omit<Piece, "look" | "matrixOf">;

const MODES = new Map<string, Piece["mode"]>([["Triangles", "triangles"], ["TriangleStrip", "strip"], [
  "TriangleFan",
  "fan",
]]);

type View = new (buffer: ArrayBufferLike, offset: number, length: number) => ArrayLike<number>;

/** How to see each format's bytes, how many make a number, and what stands for 1 if it is normalized. */
const FORMATS = new Map<string, [View, number, number]>([
  ["Float", [Float32Array, 4, 1]],
  ["Half", [Float16Array, 2, 1]],
  ["Byte", [Int8Array, 1, 127]],
  ["UnsignedByte", [Uint8Array, 1, 255]],
  ["Short", [Int16Array, 2, 32767]],
  ["UnsignedShort", [Uint16Array, 2, 65535]],
  ["Int", [Int32Array, 4, 2 ** 31 - 1]],
  ["UnsignedInt", [Uint32Array, 4, 2 ** 32 - 1]],
]);

/** The triangles of a com.jme3.scene.Mesh, in the bind pose if it has one. Undefined for points and lines. */
export function shapeOf(mesh: UnknownCapsule): Shape | undefined {
  const mode = MODES.get(textAt(mesh, "mode") ?? "Triangles");
  if (!mode) return undefined;
  const buffers = new Map(objectsAt(mesh, "buffers").map((buffer) => [textAt(buffer, "buffer_type"), buffer]));
  const read = (type: string): Attribute | undefined => {
    const buffer = buffers.get(type);
    return buffer && attributeIn(buffer, type);
  };
  const positions = read("BindPosePosition") ?? read("Position");
  return positions && {
    mode,
    positions: positions.size === 2
      ? { ...positions, size: 3, at: (i, axis) => axis < 2 ? positions.at(i, axis) : 0 }
      : positions,
    indices: read("Index"),
    normals: read("BindPoseNormal") ?? read("Normal"),
    uvs: read("TexCoord"),
    colors: read("Color"),
  };
}

function attributeIn(buffer: UnknownCapsule, type: string): Attribute | undefined {
  const format = textAt(buffer, "format") ?? "Float", layout = FORMATS.get(format), data = buffer.get(`data${format}`);
  const size = type === "Index" ? 1 : numberAt(buffer, "components");
  if (!layout || !ArrayBuffer.isView(data) || !Number.isInteger(size) || size < 1) {
    if (type !== "Position" && type !== "Index") return undefined;
    throw new FormatError(`a mesh's ${type} buffer has no data that can be read as ${quoted(format)}`);
  }
  const [View, bytes, one] = layout, whole = new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  const aligned = data.byteOffset % bytes === 0 ? whole : whole.slice();
  const raw = attributeOf(new View(aligned.buffer, aligned.byteOffset, Math.floor(aligned.length / bytes)), size);
  // Indices are unsigned, whatever their format says.
  if (type === "Index") return bytes < 4 ? { ...raw, at: (i) => raw.at(i, 0) & (1 << 8 * bytes) - 1 } : raw;
  const isNormalized = buffer.get("normalized") === true || type === "Color";
  return isNormalized ? { ...raw, at: (i, component) => raw.at(i, component) / one } : raw;
}
