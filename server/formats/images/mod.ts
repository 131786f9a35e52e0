import type { Image } from "../../../common/assets/image.ts";
import { decodeRareImage, imageFormatOf, isRareImageFormat } from "../../../common/assets/images/mod.ts";
import { FormatError } from "../../../common/binary/format_error.ts";
import { decodeBmp } from "./bmp.ts";
import { decodeGif } from "./gif.ts";
import { decodeJpeg } from "./jpeg.ts";
import { decodePng } from "./png.ts";

export { type ImageFormat, imageFormatOf } from "../../../common/assets/images/mod.ts";
export { encodePng } from "./png_writer.ts";

const DECODERS = { png: decodePng, jpeg: decodeJpeg, gif: decodeGif, bmp: decodeBmp };

/** The content decides the format. */
export function decodeImage(bytes: Uint8Array): Image {
  const format = imageFormatOf(bytes);
  if (!format) throw new FormatError("it is not a PNG, JPEG, GIF, BMP, TGA, DDS, HDR or PFM image");
  return isRareImageFormat(format) ? decodeRareImage(bytes, format) : DECODERS[format](bytes);
}
