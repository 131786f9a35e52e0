// Draws a block that is no plain cube pixel by pixel, because its faces may hide each other in any order.
import type { Vec3 } from "../../common/voxel/coordinates.ts";
import { dot } from "../../common/voxel/hull.ts";
import type { Form } from "../../common/voxel/shapes.ts";
import { SHOWN_ARMS, surfaceWith } from "../../common/voxel/surface.ts";
import { frameOf, pictureOf, unfold } from "../../common/voxel/texturing.ts";

/** How tall an upright edge is drawn, where a level one is 1 wide. */
export const RISE = 1.19;
/** Of the top, the left side and the right side. */
export const SHADES: readonly number[] = [1, 0.82, 0.62];
const TO_EYE = { x: 1, y: 1 / RISE, z: 1 };

function shadeOf({ x, y, z }: Vec3): number {
  return y * y * (y > 0 ? SHADES[0] : SHADES[2]) + z * z * SHADES[1] + x * x * SHADES[2];
}

function texelOf(share: number, width: number): number {
  return Math.max(0, Math.min(Math.floor(share * width), width - 1));
}

function isWithin(outline: number[][], across: number, down: number): boolean {
  for (let i = 0, from = outline[outline.length - 1]; i < outline.length; from = outline[i++]) {
    const to = outline[i];
    if ((to[0] - from[0]) * (down - from[1]) - (to[1] - from[1]) * (across - from[0]) > 0.001) return false;
  }
  return true;
}

/** `pictures` are the top, the side and the bottom. The cell is `2 * unit` pixels wide, in the middle of the icon. */
export function drawForm(form: Form, pictures: ImageData[], size: number, unit: number): ImageData {
  const icon = new ImageData(size, size),
    nearest = new Float32Array(size * size).fill(-Infinity),
    frame = frameOf(form);
  const middle = size / 2, top = middle + (RISE - 1) / 2 * unit;
  for (const { corners, normal } of surfaceWith(form, SHOWN_ARMS)) {
    const facing = dot(normal, TO_EYE), picture = pictures[pictureOf(form.orientation, normal)];
    if (facing < 0.001) continue;
    const outline = corners.map(({ x, y, z }) => [middle + (x - z) * unit, top + ((x + z) / 2 - y * RISE) * unit]);
    const offset = dot(normal, corners[0]), shade = shadeOf(normal), colors = picture.data, painted = icon.data;
    const [[left, right], [upper, lower]] = [0, 1].map((axis) =>
      [Math.min, Math.max].map((of) => Math.floor(of(...outline.map((point) => point[axis]))))
    );
    for (let row = upper; row <= lower; row++) {
      for (let column = left; column <= right; column++) {
        if (!isWithin(outline, column + 0.5, row + 0.5)) continue;
        const across = (column + 0.5 - middle) / unit, down = (row + 0.5 - top) / unit, pixel = column + row * size;
        const ground = { x: down + across / 2, y: 0, z: down - across / 2 };
        const depth = (offset - dot(normal, ground)) / facing;
        if (depth < nearest[pixel]) continue;
        const place = unfold(frame, normal, { x: ground.x + depth, y: depth / RISE, z: ground.z + depth });
        const at = 4 * (texelOf(place[0], picture.width) + texelOf(place[1], picture.width) * picture.width);
        if (colors[at + 3] === 0) continue;
        nearest[pixel] = depth;
        for (let i = 0; i < 4; i++) painted[4 * pixel + i] = i < 3 ? colors[at + i] * shade : colors[at + i];
      }
    }
  }
  return icon;
}
