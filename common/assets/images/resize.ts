import type { Image } from "../image.ts";

/**
 * The image itself if it fits, or a smaller one of the same shape, without `floats`. Each new pixel is the mean of the
 * area that it covers. Colours count by their alpha, so that what cannot be seen does not bleed into edges.
 */
export function shrunk(image: Image, longestSide: number): Image {
  const scale = Math.max(1, Math.floor(longestSide)) / Math.max(image.width, image.height);
  if (scale >= 1) return image;
  const width = Math.max(1, Math.round(image.width * scale)), height = Math.max(1, Math.round(image.height * scale));
  const source = image.data, data = new Uint8Array(width * height * 4);
  for (let y = 0, to = 0; y < height; y++) {
    const top = y * image.height / height, bottom = (y + 1) * image.height / height;
    for (let x = 0; x < width; x++, to += 4) {
      const left = x * image.width / width, right = (x + 1) * image.width / width;
      let red = 0, green = 0, blue = 0, alpha = 0;
      for (let row = Math.floor(top); row < bottom; row++) {
        const rowShare = overlap(row, top, bottom);
        for (let column = Math.floor(left); column < right; column++) {
          const from = (row * image.width + column) * 4;
          const weight = source[from + 3] * rowShare * overlap(column, left, right);
          red += source[from] * weight;
          green += source[from + 1] * weight;
          blue += source[from + 2] * weight;
          alpha += weight;
        }
      }
      if (alpha === 0) continue;
      data[to] = Math.round(red / alpha);
      data[to + 1] = Math.round(green / alpha);
      data[to + 2] = Math.round(blue / alpha);
      data[to + 3] = Math.round(alpha / ((bottom - top) * (right - left)));
    }
  }
  return { width, height, data };
}

function overlap(pixel: number, start: number, end: number): number {
  return Math.min(pixel + 1, end) - Math.max(pixel, start);
}
