// All blocks' pictures as one asset, so that a join takes one request for them. It is never stored.
import type { Image } from "../assets/image.ts";
import { ByteReader } from "../binary/byte_reader.ts";
import { ByteWriter } from "../binary/byte_writer.ts";
import { inflate } from "../binary/inflate.ts";
import { MAX_TEXTURE_SIZE, MAX_TEXTURES } from "./blocks.ts";

const MAX_BYTES = 2 + 2 * MAX_TEXTURES * (1 + 4 * MAX_TEXTURE_SIZE ** 2);

/** The images are square. The result is to be gzipped. */
export function packTextures(images: Image[]): Uint8Array {
  const writer = new ByteWriter("little").number("u16", images.length);
  for (const { width, data } of images) writer.number("u8", width).bytes(data);
  return writer.finish();
}

export function unpackTextures(bytes: Uint8Array): Image[] {
  return new ByteReader(inflate(bytes, "gzip", MAX_BYTES), "little").list("u16", (reader) => {
    const width = reader.number("u8");
    return { width, height: width, data: reader.bytes(4 * width * width) };
  });
}
