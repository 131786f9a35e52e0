// How a block's pictures lie on its forms. `terrain.vert.glsl` does the same on the GPU.
import type { Vec3 } from "./coordinates.ts";
import { type Orientation, orientationOf } from "./orientation.ts";
import { rotateBack } from "./rotation.ts";
import type { Form } from "./shapes.ts";

const UP = 2, DOWN = 3;

/** A slope of 45° counts as a side, so the rows of a roof run level all around it. */
function nearestFacing({ x, y, z }: Vec3): number {
  const [across, up, along] = [Math.abs(x), Math.abs(y) * 0.99, Math.abs(z) * 1.01];
  return up > Math.max(across, along) ? 2 + Number(y < 0) : across > along ? Number(x < 0) : 4 + Number(z < 0);
}

/**
 * The orientation that a form's texture coordinates have. It is the form's own, except that courses of bricks should
 * meet those of the cubes around: so it is never upside down, and where a form on its side has the choice, its top
 * hangs like the side of a cube.
 */
export function frameOf(form: Form): Orientation {
  const { up, front } = form.orientation;
  if (up === UP || up === DOWN) return orientationOf(UP, front);
  const hanging = orientationOf(up, DOWN);
  return form.shape.formFor(hanging) === form ? hanging : form.orientation;
}

/** 0 for the top, 1 for the side and 2 for the bottom. */
export function pictureOf({ matrix }: Orientation, normal: Vec3): number {
  const facing = nearestFacing(rotateBack(matrix, normal));
  return facing === UP ? 0 : facing === DOWN ? 2 : 1;
}

/** Where a point lies in its picture: across and down, from 0 to 1 within the cell at the origin. */
export function unfold({ matrix }: Orientation, normal: Vec3, point: Vec3): [number, number] {
  const { x, y, z } = rotateBack(matrix, { x: point.x - 0.5, y: point.y - 0.5, z: point.z - 0.5 });
  const facing = nearestFacing(rotateBack(matrix, normal));
  return [0.5 + [-z, z, x, x, x, -x][facing], 0.5 + (facing >> 1 === 1 ? z : -y)];
}
