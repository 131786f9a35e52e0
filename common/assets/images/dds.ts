import { ByteReader } from "../../binary/byte_reader.ts";
import { FormatError, quoted } from "../../binary/format_error.ts";
import { checkImageSize, type Image } from "../image.ts";
import { decodeDxt, type Dxt } from "./dxt.ts";
import { BGR, BGRA, BGRA5551, type Masks, unpackPixels } from "./pixels.ts";

type Encoding = Dxt | { size: number; masks: Masks };

const PIXEL_FORMAT_AT = 80, HEADER_BYTES = 128;
const HAS_ALPHA = 1, ALPHA_ONLY = 2, FOUR_CC = 4, RGB = 0x40, LUMINANCE = 0x20000;
const WAY_OUT = "Save it as DXT1, DXT3, DXT5 or uncompressed RGBA";

/** The DXGI_FORMAT numbers of each encoding: typeless, linear and sRGB hold the same bytes. */
const DXGI_FORMATS: [number[], Encoding][] = [
  [[70, 71, 72], "DXT1"],
  [[73, 74, 75], "DXT3"],
  [[76, 77, 78], "DXT5"],
  [[23, 24], { size: 4, masks: [0x3ff, 0xffc00, 0x3ff00000, 0xc0000000] }],
  [[27, 28, 29], { size: 4, masks: [0xff, 0xff00, 0xff0000, 0xff000000] }],
  [[87, 90, 91], { size: 4, masks: BGRA }],
  [[88, 92, 93], { size: 4, masks: BGR }],
  [[48, 49], { size: 2, masks: [0xff, 0xff00, 0, 0] }],
  [[56], { size: 2, masks: [0xffff, 0xffff, 0xffff, 0] }],
  [[85], { size: 2, masks: [0xf800, 0x7e0, 0x1f, 0] }],
  [[86], { size: 2, masks: BGRA5551 }],
  [[115], { size: 2, masks: [0xf00, 0xf0, 0xf, 0xf000] }],
  [[60, 61], { size: 1, masks: [0xff, 0xff, 0xff, 0] }],
  [[65], { size: 1, masks: [0, 0, 0, 0xff] }],
];

/** The top mip level of the first face or layer. */
export function decodeDds(bytes: Uint8Array): Image {
  const reader = new ByteReader(bytes, "little");
  if (!reader.take("DDS ")) throw new FormatError("it does not start as a DDS image does");
  const height = reader.skip(8).number("u32"), width = reader.number("u32");
  checkImageSize(width, height);
  const encoding = readEncoding(reader);
  if (typeof encoding === "string") return decodeDxt(reader, encoding, width, height);
  const source = reader.bytes(width * height * encoding.size), data = new Uint8Array(width * height * 4);
  unpackPixels(source, encoding.size, encoding.masks, data);
  return { width, height, data };
}

/** Leaves the reader at the pixels. */
function readEncoding(reader: ByteReader): Encoding {
  const flags = reader.seek(PIXEL_FORMAT_AT).number("u32"), name = reader.text(4, "latin-1");
  const [depth, red, green, blue, alphaMask] = reader.array("u32", 5);
  reader.seek(HEADER_BYTES);
  if (flags & FOUR_CC) {
    if (name === "DXT1" || name === "DXT3" || name === "DXT5") return name;
    if (name === "DX10") return dxgiEncoding(reader.part(20).number("u32"));
    const shown = /^\w+ *$/.test(name) ? quoted(name) : `Direct3D format ${name.charCodeAt(0)}`;
    throw new FormatError(`its pixels are in ${shown}, which is not supported. ${WAY_OUT}`);
  }
  if (!(flags & (RGB | LUMINANCE | ALPHA_ONLY)) || ![8, 16, 24, 32].includes(depth)) {
    throw new FormatError(`its kind of pixel (${depth} bits, flags ${flags}) is not supported. ${WAY_OUT}`);
  }
  const alpha = flags & (HAS_ALPHA | ALPHA_ONLY) ? alphaMask : 0;
  if (!(flags & LUMINANCE)) return { size: depth / 8, masks: [red, green, blue, alpha] };
  // Some writers give masks of grey and alpha that lie outside the pixel.
  const grey = red & 2 ** depth - 1 || 0xff;
  return { size: depth / 8, masks: [grey, grey, grey, alpha >= 2 ** depth ? 2 ** depth - 256 : alpha] };
}

function dxgiEncoding(format: number): Encoding {
  const found = DXGI_FORMATS.find(([numbers]) => numbers.includes(format));
  if (!found) throw new FormatError(`its pixels are in DXGI format ${format}, which is not supported. ${WAY_OUT}`);
  return found[1];
}
