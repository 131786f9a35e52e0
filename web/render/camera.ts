import { m4 } from "twgl.js";
import type { Vec3 } from "../../common/voxel/coordinates.ts";

const FIELD_OF_VIEW = 72 * Math.PI / 180;
const NEAR = 0.08;
const FAR = 1000;

/** A perspective camera. Its matrices take positions relative to it, which keeps them exact far from the origin. */
export class Camera {
  position: Vec3 = { x: 0, y: 0, z: 0 };
  yaw = 0;
  pitch = 0;
  /** Widens the view, to give a feeling of speed. */
  zoomOut = 1;
  aspect = 1;
  readonly projection: m4.Mat4 = m4.identity();
  readonly orientation: m4.Mat4 = m4.identity();
  readonly viewProjection: m4.Mat4 = m4.identity();

  /** Half the height of the view, at a distance of 1. */
  get spread(): number {
    return Math.tan(FIELD_OF_VIEW / 2) * this.zoomOut;
  }

  /** Call it after changing any field. */
  update(): void {
    m4.perspective(2 * Math.atan(this.spread), this.aspect, NEAR, FAR, this.projection);
    m4.rotateX(m4.rotationY(this.yaw, this.orientation), this.pitch, this.orientation);
    m4.multiply(this.projection, m4.transpose(this.orientation, this.viewProjection), this.viewProjection);
  }

  /** Whether any of a cube may be in view. (x, y, z) is its middle, relative to the camera. */
  seesCube(x: number, y: number, z: number, halfSize: number): boolean {
    const m = this.viewProjection;
    for (let plane = 0; plane < 4; plane++) {
      const row = plane >> 1, sign = plane & 1 ? -1 : 1;
      const a = m[3] + sign * m[row], b = m[7] + sign * m[4 + row], c = m[11] + sign * m[8 + row];
      if (a * x + b * y + c * z + (Math.abs(a) + Math.abs(b) + Math.abs(c)) * halfSize < 0) return false;
    }
    return true;
  }

  /** A point of the world on the screen, from 0 to 1 across and down. Undefined if it is behind the camera. */
  toScreen(point: Vec3): { x: number; y: number; depth: number } | undefined {
    const m = this.viewProjection,
      x = point.x - this.position.x,
      y = point.y - this.position.y,
      z = point.z - this.position.z;
    const row = (i: number): number => m[i] * x + m[4 + i] * y + m[8 + i] * z + m[12 + i];
    const depth = row(3);
    return depth < NEAR ? undefined : { x: 0.5 + row(0) / depth / 2, y: 0.5 - row(1) / depth / 2, depth };
  }
}
