import { m4 } from "twgl.js";
import type { Presence } from "./scene.ts";

/** A few coloured boxes that share a place and a light, and are drawn in one call. */
export class BoxModel implements Presence {
  readonly boxes: { matrix: m4.Mat4; color: number[] }[] = [];
  readonly light: number;
  /** It is no part of the world: unlit, and in no shadow or reflection. */
  isMarker = false;
  shading?: string;
  isWarm?: boolean;
  isChosen?: boolean;
  isUnseen?: boolean;

  constructor(light: number) {
    this.light = light;
  }

  /** `joint` leads from the box's own space to the anchor's. The colour is linear. */
  add(joint: m4.Mat4, middle: number[], size: number[], color: number[]): void {
    this.boxes.push({ matrix: m4.scale(m4.translate(joint, middle), size), color });
  }
}

/** The twelve edges of a box around the middle of its base. They look equally thick at any distance. */
export function outlineModel(joint: m4.Mat4, box: number[], distance: number, color: number[]): BoxModel {
  const model = Object.assign(new BoxModel(0), { isMarker: true }), thickness = 0.004 + distance * 0.0032;
  for (let edge = 0; edge < 12; edge++) {
    const axis = edge >> 2, share = [0.5, 0.5, 0.5], size = [thickness, thickness, thickness];
    share[(axis + 1) % 3] = edge & 1;
    share[(axis + 2) % 3] = edge >> 1 & 1;
    size[axis] += box[axis];
    model.add(joint, share.map((part, i) => (i === 1 ? part : part - 0.5) * box[i]), size, color);
  }
  return model;
}
