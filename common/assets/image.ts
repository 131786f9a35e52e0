import { FormatError } from "../binary/format_error.ts";

export const MAX_IMAGE_SIDE = 8192;
export const MAX_IMAGE_PIXELS = 4096 * 4096;

/** Rows from the top, each pixel as red, green, blue and alpha. Alpha is straight, and profiles are ignored. */
export interface Image {
  width: number;
  height: number;
  data: Uint8Array;
  /** HDR and PFM: the file's own values, with `channels` for each pixel. `data` is those, brought into range as sRGB. */
  floats?: { channels: number; data: Float32Array };
}

/** Call it with what a header declares, before anything is allocated. */
export function checkImageSize(width: number, height: number): void {
  const isSide = (side: number): boolean => Number.isInteger(side) && side >= 1 && side <= MAX_IMAGE_SIDE;
  if (isSide(width) && isSide(height) && width * height <= MAX_IMAGE_PIXELS) return;
  throw new FormatError(
    `it is ${width} by ${height} pixels, but an image has 1 to ${MAX_IMAGE_SIDE} a side, and ${MAX_IMAGE_PIXELS} in all`,
  );
}

/** The mean red, green and blue of what can be seen, from 0 to 255. */
export function meanColor({ data }: { data: ArrayLike<number> }): number[] {
  const sums = [0, 0, 0, 0];
  for (let i = 0; i < data.length; i++) sums[i & 3] += (i & 3) === 3 ? data[i] : data[i] * data[i | 3];
  return sums.slice(0, 3).map((sum) => sum / (sums[3] || 1));
}
