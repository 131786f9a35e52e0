// Mods make pictures at every start of the sim, where a deflater in JavaScript is too cold to be quick.
import { crc32, deflateSync } from "node:zlib";
import type { Image } from "../../../common/assets/image.ts";
import { ByteWriter } from "../../../common/binary/byte_writer.ts";

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10);
/** Eight bits a sample, with colour and alpha, and the usual methods. */
const FORMAT = Uint8Array.of(8, 6, 0, 0, 0);

export function encodePng({ width, height, data }: Image): Uint8Array {
  // Each row starts with a 0, for no filter.
  const stride = 4 * width, rows = new Uint8Array((1 + stride) * height), file = new ByteWriter("big").bytes(SIGNATURE);
  for (let y = 0; y < height; y++) rows.set(data.subarray(y * stride, (y + 1) * stride), y * (1 + stride) + 1);
  const chunks = {
    IHDR: new ByteWriter("big").number("u32", width).number("u32", height).bytes(FORMAT).finish(),
    IDAT: deflateSync(rows, { level: 3 }),
    IEND: new Uint8Array(),
  };
  for (const [type, content] of Object.entries(chunks)) {
    const body = new ByteWriter("big").bytes(new TextEncoder().encode(type)).bytes(content).finish();
    file.number("u32", content.length).bytes(body).number("u32", crc32(body));
  }
  return file.finish();
}
