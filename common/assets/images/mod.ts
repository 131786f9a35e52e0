import type { Image } from "../image.ts";
import { decodeDds } from "./dds.ts";
import type { ImageFormat } from "./format.ts";
import { decodeHdr } from "./hdr.ts";
import { decodePfm } from "./pfm.ts";
import { decodeTga } from "./tga.ts";

export { type ImageFormat, imageFormatOf } from "./format.ts";

const DECODERS = { tga: decodeTga, dds: decodeDds, hdr: decodeHdr, pfm: decodePfm };

/** A format that browsers do not decode. */
export type RareImageFormat = keyof typeof DECODERS;

export function isRareImageFormat(format: ImageFormat | undefined): format is RareImageFormat {
  return format !== undefined && format in DECODERS;
}

export function decodeRareImage(bytes: Uint8Array, format: RareImageFormat): Image {
  return DECODERS[format](bytes);
}
