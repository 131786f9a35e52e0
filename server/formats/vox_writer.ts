import { ByteWriter } from "../../common/binary/byte_writer.ts";
import { forEachVoxel, GLOW, type Model } from "../../common/voxel/model.ts";

const VERSION = 150;

/** A number is written as an i32, and text with its length in front. */
type Field = number | string | Uint8Array;

function pack(fields: Field[]): Uint8Array {
  const writer = new ByteWriter("little");
  for (const field of fields) {
    if (typeof field === "string") writer.number("i32", field.length);
    if (typeof field === "number") writer.number("i32", field);
    else writer.bytes(typeof field === "string" ? tag(field) : field);
  }
  return writer.finish();
}

function tag(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

function chunk(id: string, ...fields: Field[]): Uint8Array {
  const content = pack(fields);
  return pack([tag(id), content.length, 0, content]);
}

/** A MagicaVoxel file of one model. The format has no scale. */
export function writeVox(model: Model): Uint8Array {
  const { size, palette } = model, voxels: number[] = [], colors = new Uint8Array(1024);
  forEachVoxel(model, (x, y, z, cell) => voxels.push(x, size.z - 1 - z, y, cell));
  palette.forEach((color, i) => colors.set([color >> 16, color >> 8, color, 255], i * 4));
  const children = pack([
    chunk("SIZE", size.x, size.z, size.y),
    chunk("XYZI", voxels.length / 4, Uint8Array.from(voxels)),
    chunk("RGBA", colors),
    ...palette.flatMap((color, i) => color & GLOW ? [chunk("MATL", i + 1, 2, "_type", "_emit", "_emit", "1")] : []),
  ]);
  return pack([tag("VOX "), VERSION, tag("MAIN"), 0, children.length, children]);
}
