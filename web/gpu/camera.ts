import { m4, v3 } from "twgl.js";
import type { Vec3 } from "../../common/voxel/coordinates.ts";

/** A part of the canvas, in shares of it from the top left. */
export interface Viewport {
  x: number;
  y: number;
  width: number;
  height: number;
}

export type Containment = "inside" | "intersects" | "outside";

/** Its matrices take positions relative to it, which keeps them exact far from the origin. Call `update` after a change. */
export class Camera {
  position: Vec3 = { x: 0, y: 0, z: 0 };
  /** From top to bottom, in radians. */
  fieldOfView: number = 72 * Math.PI / 180;
  /** Makes the view parallel, and this many blocks high. */
  parallelHeight?: number;
  near = 0.08;
  far = 1000;
  viewport: Viewport = { x: 0, y: 0, width: 1, height: 1 };
  /** Takes the place of the near plane: only what lies on the side of its normal is drawn. The camera must not. */
  clipPlane?: { point: Vec3; normal: Vec3 };
  /** From its own axes to the world's. */
  readonly orientation: m4.Mat4 = m4.identity();
  readonly viewProjection: m4.Mat4 = m4.identity();
  readonly inverse: m4.Mat4 = m4.identity();
  /** `forward` as a shader takes it, as of the last update. */
  readonly ahead: Float32Array = new Float32Array(3);
  /** Four numbers for each of the six, which point inwards. */
  readonly planes = new Float64Array(24);
  readonly #canvas = { width: 1, height: 1 };
  readonly #pixels: [number, number, number, number] = [0, 0, 1, 1];

  /** Its viewport in pixels, as WebGL takes it. It is the same array each time. */
  get pixels(): [x: number, y: number, width: number, height: number] {
    const { x, y, width, height } = this.viewport, canvas = this.#canvas, pixels = this.#pixels;
    pixels[0] = Math.max(Math.round(x * canvas.width), 0);
    pixels[1] = Math.max(Math.round((1 - y - height) * canvas.height), 0);
    pixels[2] = Math.max(Math.round(width * canvas.width), 1);
    pixels[3] = Math.max(Math.round(height * canvas.height), 1);
    return pixels;
  }

  get aspect(): number {
    return this.viewport.width * this.#canvas.width / (this.viewport.height * this.#canvas.height);
  }

  get forward(): Vec3 {
    const m = this.orientation;
    return { x: -m[8], y: -m[9], z: -m[10] };
  }

  /** Tells it the size of what it draws into. */
  resize(width: number, height: number): this {
    this.#canvas.width = Math.max(width, 1);
    this.#canvas.height = Math.max(height, 1);
    return this;
  }

  turn(yaw: number, pitch: number): this {
    m4.rotateX(m4.rotationY(yaw, this.orientation), pitch, this.orientation);
    return this;
  }

  lookAt({ x, y, z }: Vec3, up: Vec3 = { x: 0, y: 1, z: 0 }): this {
    const { position } = this;
    m4.lookAt([0, 0, 0], [x - position.x, y - position.y, z - position.z], [up.x, up.y, up.z], this.orientation);
    return this;
  }

  update(): this {
    const { near, far, aspect, viewProjection: m } = this, half = (this.parallelHeight ?? 0) / 2;
    if (half) m4.ortho(-half * aspect, half * aspect, -half, half, near, far, m);
    else m4.perspective(this.fieldOfView, aspect, near, far, m);
    m4.multiply(m, m4.transpose(this.orientation, this.inverse), m);
    for (let i = 0; i < 3; i++) this.ahead[i] = -this.orientation[8 + i];
    if (this.clipPlane) this.#clip(this.clipPlane.point, this.clipPlane.normal);
    m4.inverse(m, this.inverse);
    for (let i = 0; i < 24; i++) this.planes[i] = m[4 * (i & 3) + 3] + (i & 4 ? -1 : 1) * m[4 * (i & 3) + (i >> 3)];
    return this;
  }

  /** Where a cube lies, by its middle relative to the camera. One just beyond an edge of the view may count as intersecting. */
  locate(x: number, y: number, z: number, halfSize: number): Containment {
    const planes = this.planes;
    let result: Containment = "inside";
    for (let i = 0; i < 24; i += 4) {
      const a = planes[i], b = planes[i + 1], c = planes[i + 2], distance = a * x + b * y + c * z + planes[i + 3];
      const reach = (Math.abs(a) + Math.abs(b) + Math.abs(c)) * halfSize;
      if (distance < -reach) return "outside";
      if (distance < reach) result = "intersects";
    }
    return result;
  }

  /** A point of the world on the canvas, in shares from the top left, with how far ahead it is. Undefined if it is behind. */
  toScreen(point: Vec3): { x: number; y: number; depth: number } | undefined {
    const { position, forward, viewport } = this,
      offset = [point.x - position.x, point.y - position.y, point.z - position.z];
    const depth = v3.dot(offset, [forward.x, forward.y, forward.z]),
      [x, y] = m4.transformPoint(this.viewProjection, offset);
    return depth < this.near
      ? undefined
      : { x: viewport.x + (1 + x) / 2 * viewport.width, y: viewport.y + (1 - y) / 2 * viewport.height, depth };
  }

  /** The inverse of `toScreen`. */
  toWorld({ x, y, depth }: { x: number; y: number; depth: number }): Vec3 {
    const { position, viewport } = this,
      half = this.parallelHeight ? this.parallelHeight / 2 : Math.tan(this.fieldOfView / 2) * depth;
    const across = (2 * (x - viewport.x) / viewport.width - 1) * half * this.aspect,
      up = (1 - 2 * (y - viewport.y) / viewport.height) * half;
    const [dx, dy, dz] = m4.transformDirection(this.orientation, [across, up, -depth]);
    return { x: position.x + dx, y: position.y + dy, z: position.z + dz };
  }

  /** Lengyel's method: the row for depth becomes the plane, scaled so that the far plane still takes in all of the view. */
  #clip(point: Vec3, { x, y, z }: Vec3): void {
    const { position, viewProjection: m } = this, n = m4.inverse(m, this.inverse);
    const w = x * (position.x - point.x) + y * (position.y - point.y) + z * (position.z - point.z);
    let reach = 0;
    for (let i = 0; i < 16; i += 4) {
      const part = x * n[i] + y * n[i + 1] + z * n[i + 2] + w * n[i + 3];
      reach += i < 8 ? Math.abs(part) : part;
    }
    const scale = 2 / reach;
    m[2] = x * scale - m[3], m[6] = y * scale - m[7], m[10] = z * scale - m[11], m[14] = w * scale - m[15];
  }
}
