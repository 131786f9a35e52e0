import { m4 } from "twgl.js";
import type { Presence } from "./scene.ts";

/** A few coloured boxes that share a place and a light, and are drawn in one call. */
export class BoxModel implements Presence {
  readonly boxes: { matrix: m4.Mat4; color: number[] }[] = [];
  light: number;
  /** It is no part of the world: unlit, and in no shadow or reflection. */
  isMarker = false;
  shading?: string;
  isWarm?: boolean;
  isChosen?: boolean;
  isUnseen?: boolean;
  #added = 0;

  constructor(light: number) {
    this.light = light;
  }

  /** The boxes that are added next take the places of those that it has, which must be as many. */
  rewind(): this {
    this.#added = 0;
    return this;
  }

  /** `joint` leads from the box's own space to the anchor's. The colour is linear. */
  add(joint: m4.Mat4, middle: number[], size: number[], color: number[]): void {
    const box = this.boxes[this.#added++] ??= { matrix: m4.identity(), color };
    m4.scale(m4.translate(joint, middle, box.matrix), size, box.matrix);
    box.color = color;
  }
}

/** The twelve edges of a box around the middle of its base. They look equally thick at any distance. */
export function outlineModel(
  joint: m4.Mat4,
  box: number[],
  distance: number,
  color: number[],
  model: BoxModel = new BoxModel(0),
): BoxModel {
  const thickness = 0.004 + distance * 0.0032, middle = [0.5, 0.5, 0.5], size = [0.5, 0.5, 0.5];
  model.rewind().isMarker = true;
  for (let edge = 0; edge < 12; edge++) {
    for (let turn = 0; turn < 3; turn++) {
      const axis = ((edge >> 2) + turn) % 3, share = turn === 0 ? 0.5 : edge >> turn - 1 & 1;
      middle[axis] = (axis === 1 ? share : share - 0.5) * box[axis];
      size[axis] = turn === 0 ? thickness + box[axis] : thickness;
    }
    model.add(joint, middle, size, color);
  }
  return model;
}
