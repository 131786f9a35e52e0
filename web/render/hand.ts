// Where held things stand.
import { m4 } from "twgl.js";
import { extentOf } from "../../common/voxel/model.ts";
import type { Camera } from "../gpu/camera.ts";
import { matrixAt, type Shape } from "./scene.ts";

/** Scales a matrix, in place, so that a shape's longest side is `size` blocks. */
export function fitted(matrix: m4.Mat4, shape: Shape, size: number): m4.Mat4 {
  const factor = size / (typeof shape === "number" ? 1 : extentOf(shape));
  return m4.scale(matrix, [factor, factor, factor], matrix);
}

/** The player's own hand. `swing` runs from 0 to 1 over one stroke, and `stride` grows as they walk. */
export function ownHand(
  camera: Camera,
  shape: Shape,
  isPlant: boolean,
  swing: number,
  stride: number,
  into: m4.Mat4,
): m4.Mat4 {
  const thrust = Math.sin(swing * Math.PI), isCube = typeof shape === "number" && !isPlant;
  const across = Math.min(camera.aspect * 1.7, 3.2) - thrust * 0.7 + Math.sin(stride) * 0.07;
  const up = (isCube ? -2.55 : -2.3) + thrust * 0.3 - Math.abs(Math.cos(stride)) * 0.07;
  m4.multiply(matrixAt(camera.position, camera.position, into), camera.orientation, into);
  m4.translate(into, [across, up, -3.8 - thrust * 0.6], into);
  return fitted(m4.rotateY(m4.rotateX(into, 0.12 - thrust * 0.6, into), 0.22, into), shape, isCube ? 1 : 1.4);
}
