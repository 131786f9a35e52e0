import { ByteWriter } from "../../../common/binary/byte_writer.ts";
import { type Finish, type Paint, paintKind, paintOf } from "../../../common/voxel/kinds.ts";
import { reduceColors } from "../../../common/voxel/reduce_colors.ts";
import type { Voxels } from "../../../common/voxel/voxels.ts";

const VERSION = 150;
const COLORS = 255;
const MODEL_SIDE = 256;

/** Older editors read the strength from `_weight`. */
const MATERIALS: Record<Finish, Record<string, string> | undefined> = {
  plain: undefined,
  glow: { _type: "_emit", _weight: "1", _emit: "1", _flux: "1" },
  glass: { _type: "_glass", _weight: "0.6", _alpha: "0.6", _trans: "0.6", _rough: "0.1", _ior: "0.3" },
};

/** A number is written as an i32, and an object as a dictionary. */
type Field = number | Uint8Array | Record<string, string>;

interface Part {
  /** In the file's axes. */
  corner: number[];
  size: number[];
  cells: ByteWriter;
}

function writeChunk(writer: ByteWriter, id: string, ...fields: Field[]): void {
  const content = new ByteWriter("little");
  for (const field of fields) {
    if (typeof field === "number") content.number("i32", field);
    else if (field instanceof Uint8Array) content.bytes(field);
    else {
      content.number("i32", Object.keys(field).length);
      for (const text of Object.entries(field).flat()) content.text(text, "i32");
    }
  }
  writer.text(id).array("i32", [content.length, 0]).bytes(content.finish());
}

/** At most 255 paints, and each kind's colour index. No finish is lost: they share the places, the smallest first. */
function paletteOf(voxels: Voxels): { paints: Paint[]; indices: Uint8Array } {
  const counts = new Map<Finish, Map<number, number>>();
  for (const [kind, count] of voxels.census()) {
    const paint = paintOf(kind);
    if (!paint) throw new TypeError(`a .vox holds only paints, and not ${kind}`);
    counts.set(paint.finish, (counts.get(paint.finish) ?? new Map()).set(paint.color, count));
  }
  const groups = [...counts].sort(([, a], [, b]) => a.size - b.size);
  const paints: Paint[] = [], indices = new Uint8Array(voxels.kinds.length);
  groups.forEach(([finish, colors], i) => {
    const share = Math.sqrt(colors.size) / groups.slice(i).reduce((sum, [, { size }]) => sum + Math.sqrt(size), 0);
    const places = new Map<number, number>();
    for (const [from, color] of reduceColors(colors, Math.max(1, Math.round((COLORS - paints.length) * share)))) {
      const place = places.get(color) ?? paints.push({ color, finish });
      places.set(color, place);
      indices[voxels.indexOf(paintKind(from, finish))] = place;
    }
  });
  return { paints, indices };
}

/** Cuts voxels into models. The scene stands on the editor's floor, around its middle. */
function partsOf(voxels: Voxels, indices: Uint8Array): Part[] {
  const { low, size } = voxels.bounds(), sides = [size.x, size.z, size.y], parts = new Map<number, Part>();
  const partAt = (key: number, ...cell: number[]): Part => {
    const start = cell.map((value) => value - value % MODEL_SIDE);
    const part = {
      corner: start.map((value, axis) => axis < 2 ? value - (sides[axis] >> 1) : value),
      size: start.map((value, axis) => Math.min(MODEL_SIDE, Math.max(sides[axis] - value, 1))),
      cells: new ByteWriter("little"),
    };
    parts.set(key, part);
    return part;
  };
  voxels.forEach((x, y, z, index) => {
    const east = x - low.x, north = low.z + size.z - 1 - z, up = y - low.y;
    const key = east >> 8 | north >> 8 << 10 | up >> 8 << 20,
      { cells } = parts.get(key) ?? partAt(key, east, north, up);
    cells.number("i32", east & 255 | (north & 255) << 8 | (up & 255) << 16 | indices[index] << 24);
  });
  return parts.size > 0 ? [...parts.values()] : [partAt(0, 0, 0, 0)];
}

/** A MagicaVoxel file. Every kind must be a paint. */
export function writeVox(voxels: Voxels): Uint8Array {
  const { paints, indices } = paletteOf(voxels), parts = partsOf(voxels, indices), body = new ByteWriter("little");
  for (const { size, cells } of parts) {
    writeChunk(body, "SIZE", ...size);
    writeChunk(body, "XYZI", cells.length / 4, cells.finish());
  }
  writeChunk(body, "nTRN", 0, {}, 1, -1, -1, 1, {});
  writeChunk(body, "nGRP", 1, {}, parts.length, ...parts.map((_, i) => 2 + i * 2));
  parts.forEach(({ corner, size }, i) => {
    const middle = corner.map((value, axis) => value + (size[axis] >> 1));
    writeChunk(body, "nTRN", 2 + i * 2, {}, 3 + i * 2, -1, 0, 1, { _t: middle.join(" ") });
    writeChunk(body, "nSHP", 3 + i * 2, {}, 1, i, {});
  });
  writeChunk(body, "LAYR", 0, {}, -1);
  const colors = Array.from({ length: COLORS + 1 }, (_, i) => (paints[i]?.color ?? 0) << 8 | 255);
  writeChunk(body, "RGBA", new ByteWriter("big").array("i32", colors).finish());
  paints.forEach(({ finish }, i) => MATERIALS[finish] && writeChunk(body, "MATL", i + 1, MATERIALS[finish]));
  const file = new ByteWriter("little").text("VOX ").number("i32", VERSION);
  return file.text("MAIN").number("i32", 0).bytes(body.finish(), "i32").finish();
}
