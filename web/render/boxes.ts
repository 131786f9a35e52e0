import { m4 } from "twgl.js";
import type { Vec3 } from "../../common/voxel/coordinates.ts";

/** As in `boxes.vert.glsl`. */
export const MOST_BOXES = 20;

/** A few coloured boxes that share a place and a light, and are drawn in one call. */
export class BoxModel {
  readonly matrices: Float32Array = new Float32Array(MOST_BOXES * 16);
  readonly colors: Float32Array = new Float32Array(MOST_BOXES * 3);
  /** As `Grid.light` gives it. */
  readonly light: number;
  count = 0;

  constructor(light: number) {
    this.light = light;
  }

  /** `joint` leads from the box's own space to the camera's. The colour is linear. */
  add(joint: m4.Mat4, middle: number[], size: number[], color: number[]): void {
    const matrix = this.matrices.subarray(this.count * 16, this.count * 16 + 16);
    m4.scale(m4.translate(joint, middle, matrix), size, matrix);
    this.colors.set(color, this.count++ * 3);
  }
}

export function relativeTo(eye: Vec3, { x, y, z }: Vec3): m4.Mat4 {
  return m4.translation([x - eye.x, y - eye.y, z - eye.z]);
}

/** The twelve edges of a box around the middle of its base. They look equally thick at any distance. */
export function outlineModel(joint: m4.Mat4, box: number[], distance: number, color: number[]): BoxModel {
  const model = new BoxModel(0), thickness = 0.004 + distance * 0.0032;
  for (let edge = 0; edge < 12; edge++) {
    const axis = edge >> 2, share = [0.5, 0.5, 0.5], size = [thickness, thickness, thickness];
    share[(axis + 1) % 3] = edge & 1;
    share[(axis + 2) % 3] = edge >> 1 & 1;
    size[axis] += box[axis];
    model.add(
      joint,
      share.map((part, i) => (i === 1 ? part : part - 0.5) * box[i]),
      size,
      color,
    );
  }
  return model;
}
