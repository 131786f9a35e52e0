import { FormatError } from "../../binary/format_error.ts";
import { checkImageSize, type Image } from "../image.ts";

/** Lower than for other images, since a pixel takes 16 bytes. */
export const MAX_FLOAT_PIXELS = 4096 * 2048;

const MIDDLE_GREY = 0.18;
const SRGB_STEPS = 16383;

export function checkFloatImageSize(width: number, height: number): void {
  checkImageSize(width, height);
  if (width * height <= MAX_FLOAT_PIXELS) return;
  throw new FormatError(`it is ${width} by ${height} pixels, but an HDR or PFM image has ${MAX_FLOAT_PIXELS} at most`);
}

/** `toByte` says how a value is shown. */
export function floatImage(
  width: number,
  height: number,
  values: Float32Array,
  toByte: (value: number) => number,
): Image {
  const channels = values.length / (width * height), step = channels === 3 ? 1 : 0;
  const data = new Uint8Array(width * height * 4).fill(255);
  for (let from = 0, to = 0; to < data.length; from += channels, to += 4) {
    for (let channel = 0; channel < 3; channel++) data[to + channel] = toByte(values[from + channel * step]);
  }
  return { width, height, data, floats: { channels, data: values } };
}

/** Linear light as sRGB, with 1 as white. An image that would be mostly white is dimmed to middle grey instead. */
export function asLight(values: Float32Array): (value: number) => number {
  const typical = median(values), scale = SRGB_STEPS * (typical > 1 ? MIDDLE_GREY / typical : 1);
  const table = new Uint8Array(SRGB_STEPS + 1).map((_, step) => {
    const light = step / SRGB_STEPS;
    return Math.round(255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055));
  });
  return (value) => value > 0 ? table[Math.min(Math.round(value * scale), SRGB_STEPS)] : 0;
}

/** Of a few thousand values, evenly spread. */
function median(values: Float32Array): number {
  const length = Math.min(values.length, 4099);
  const picked = Float32Array.from({ length }, (_, i) => values[Math.floor(i * values.length / length)]);
  const finite = picked.filter(Number.isFinite).sort();
  return finite[finite.length >> 1] ?? 0;
}
