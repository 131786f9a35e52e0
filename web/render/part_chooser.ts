import { CHUNK_SIZE, chunkOf } from "../../common/voxel/coordinates.ts";
import type { Camera } from "../gpu/camera.ts";
import type { Sight } from "./sight.ts";
import type { TerrainPart } from "./terrain_part.ts";

const HALF = CHUNK_SIZE / 2;
const ALL_FACINGS = 63;
/** Parts are ordered by their steps from the camera's chunk, up to this many. No view is as deep. */
const MOST_STEPS = 255;

/** Chooses the parts of the terrain that a view may show, and their facings. */
export class PartChooser {
  /** Nearest first. Only the first `count` are meant: an array that is cut short would have to grow again. */
  readonly chosen: (TerrainPart | undefined)[] = [];
  count = 0;
  /** Those with equal steps make a chain: the index of the first for each number, and of the next for each part. */
  readonly #firsts = new Int32Array(MOST_STEPS + 1);
  #nexts = new Int32Array(0);

  /** A `sight` must have looked through this camera. */
  choose(parts: readonly TerrainPart[], camera: Camera, viewDistance: number, sight?: Sight): void {
    if (this.#nexts.length < parts.length) this.#nexts = new Int32Array(parts.length * 2);
    const { position: { x: eyeX, y: eyeY, z: eyeZ }, planes, orientation } = camera;
    const homeX = chunkOf(eyeX), homeY = chunkOf(eyeY), homeZ = chunkOf(eyeZ), isParallel = !!camera.parallelHeight;
    const firsts = this.#firsts.fill(-1), nexts = this.#nexts;
    let parallelFacings = 0;
    for (let axis = 0; axis < 3; axis++) {
      const back = orientation[8 + axis];
      parallelFacings |= (back > 0 ? 1 : back < 0 ? 2 : 0) << 2 * axis;
    }
    for (let i = parts.length - 1; i >= 0; i--) {
      const part = parts[i];
      // A material may move its quads to where they are seen, or show their backs.
      if (sight && !part.shading && !sight.sees(part.x, part.y, part.z)) continue;
      const x = part.x * CHUNK_SIZE + HALF - eyeX, y = part.y * CHUNK_SIZE + HALF - eyeY;
      const z = part.z * CHUNK_SIZE + HALF - eyeZ;
      let plane = 0;
      for (; plane < 24; plane += 4) {
        const a = planes[plane], b = planes[plane + 1], c = planes[plane + 2];
        if (a * x + b * y + c * z + planes[plane + 3] < (Math.abs(a) + Math.abs(b) + Math.abs(c)) * -(HALF + 0.5)) {
          break;
        }
      }
      if (plane < 24) continue;
      const gapX = Math.max(Math.abs(x) - HALF, 0), gapY = Math.max(Math.abs(y) - HALF, 0);
      const gapZ = Math.max(Math.abs(z) - HALF, 0);
      part.distance = isParallel ? 0 : Math.sqrt(gapX * gapX + gapY * gapY + gapZ * gapZ);
      if (part.distance > viewDistance) continue;
      part.facings = part.shading
        ? ALL_FACINGS
        : isParallel
        ? parallelFacings
        : (x < HALF ? 1 : 0) | (x > -HALF ? 2 : 0) |
          (y < HALF ? 4 : 0) | (y > -HALF ? 8 : 0) | (z < HALF ? 16 : 0) | (z > -HALF ? 32 : 0);
      const steps = Math.min(
        Math.abs(part.x - homeX) + Math.abs(part.y - homeY) + Math.abs(part.z - homeZ),
        MOST_STEPS,
      );
      nexts[i] = firsts[steps];
      firsts[steps] = i;
    }
    this.#gather(parts);
  }

  #gather(parts: readonly TerrainPart[]): void {
    const { chosen } = this;
    let count = 0;
    for (let steps = 0; steps <= MOST_STEPS; steps++) {
      for (let i = this.#firsts[steps]; i >= 0; i = this.#nexts[i]) chosen[count++] = parts[i];
    }
    if (count < this.count) chosen.fill(undefined, count, this.count);
    this.count = count;
  }
}
