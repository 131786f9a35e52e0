import { looksLikeTga } from "./tga.ts";

export type ImageFormat = "png" | "jpeg" | "gif" | "bmp" | "tga" | "dds" | "hdr" | "pfm";

const SIGNATURES: [ImageFormat, RegExp][] = [
  ["png", /^\x89PNG/],
  ["jpeg", /^\xff\xd8\xff/],
  ["gif", /^GIF8[79]a/],
  // The zeros are the top of the header's size. Two letters alone would match text, such as a binary font's "BMF".
  ["bmp", /^BM[^]{12}[^\0]\0\0\0/],
  ["dds", /^DDS /],
  ["hdr", /^#\?[A-Z]/],
  ["pfm", /^P[Ff]\s+[\d#]/],
];

export function imageFormatOf(bytes: Uint8Array): ImageFormat | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 18));
  return SIGNATURES.find(([, signature]) => signature.test(start))?.[0] ?? (looksLikeTga(bytes) ? "tga" : undefined);
}
