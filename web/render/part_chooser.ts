import { CHUNK_SIZE, chunkOf, type Vec3 } from "../../common/voxel/coordinates.ts";
import type { Camera } from "../gpu/camera.ts";
import type { Sight } from "./sight.ts";
import type { TerrainPart } from "./terrain_part.ts";

const HALF = CHUNK_SIZE / 2;
const ALL_FACINGS = 63;
/** Parts are ordered by their steps from the camera's chunk, up to this many. No view is as deep. */
const MOST_STEPS = 255;

/** Holds all parts of the terrain, and chooses those that a view may show, and their facings. */
export class PartChooser {
  /** Nearest first. Only the first `count` are meant: an array that is cut short would have to grow again. */
  readonly chosen: (TerrainPart | undefined)[] = [];
  count = 0;
  readonly #parts: TerrainPart[] = [];
  /** For each part: x, y, z, and 1 if it has a material. Most are ruled out by these, which lie close in memory. */
  #places = new Int32Array(0);
  /** Those with equal steps make a chain: the index of the first for each number, and of the next for each part. */
  readonly #firsts = new Int32Array(MOST_STEPS + 1);
  #nexts = new Int32Array(0);

  add(part: TerrainPart): void {
    part.index = this.#parts.push(part) - 1;
    if (part.index === this.#nexts.length) {
      const old = this.#places;
      this.#nexts = new Int32Array(this.#parts.length * 2);
      (this.#places = new Int32Array(this.#nexts.length * 4)).set(old);
    }
    this.#places.set([part.x, part.y, part.z, part.shading ? 1 : 0], part.index * 4);
  }

  remove({ index }: TerrainPart): void {
    const last = this.#parts.pop()!;
    if (last.index === index) return;
    this.#places.copyWithin(index * 4, last.index * 4, last.index * 4 + 4);
    this.#parts[last.index = index] = last;
  }

  /** No part is farther than this many blocks. */
  reachFrom(eye: Vec3): number {
    const places = this.#places, homeX = chunkOf(eye.x), homeY = chunkOf(eye.y), homeZ = chunkOf(eye.z);
    let most = 0;
    for (let at = 0, end = this.#parts.length * 4; at < end; at += 4) {
      const x = places[at] - homeX, y = places[at + 1] - homeY, z = places[at + 2] - homeZ;
      most = Math.max(most, x * x + y * y + z * z);
    }
    return Math.ceil(Math.sqrt(most) * CHUNK_SIZE);
  }

  /** A `sight` must have looked through this camera. */
  choose(camera: Camera, viewDistance: number, sight?: Sight): void {
    const parts = this.#parts, places = this.#places;
    const { position: { x: eyeX, y: eyeY, z: eyeZ }, planes, orientation } = camera;
    const homeX = chunkOf(eyeX), homeY = chunkOf(eyeY), homeZ = chunkOf(eyeZ), isParallel = !!camera.parallelHeight;
    const firsts = this.#firsts.fill(-1), nexts = this.#nexts;
    let parallelFacings = 0;
    for (let axis = 0; axis < 3; axis++) {
      const back = orientation[8 + axis];
      parallelFacings |= (back > 0 ? 1 : back < 0 ? 2 : 0) << 2 * axis;
    }
    for (let i = parts.length - 1; i >= 0; i--) {
      const chunkX = places[4 * i], chunkY = places[4 * i + 1], chunkZ = places[4 * i + 2];
      // A material may move its quads to where they are seen, or show their backs.
      if (sight && places[4 * i + 3] === 0 && !sight.sees(chunkX, chunkY, chunkZ)) continue;
      const x = chunkX * CHUNK_SIZE + HALF - eyeX, y = chunkY * CHUNK_SIZE + HALF - eyeY;
      const z = chunkZ * CHUNK_SIZE + HALF - eyeZ;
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
      const distance = isParallel ? 0 : Math.sqrt(gapX * gapX + gapY * gapY + gapZ * gapZ);
      if (distance > viewDistance) continue;
      const part = parts[i];
      part.distance = distance;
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
    this.#gather();
  }

  #gather(): void {
    const { chosen } = this, parts = this.#parts;
    let count = 0;
    for (let steps = 0; steps <= MOST_STEPS; steps++) {
      for (let i = this.#firsts[steps]; i >= 0; i = this.#nexts[i]) chosen[count++] = parts[i];
    }
    if (count < this.count) chosen.fill(undefined, count, this.count);
    this.count = count;
  }
}
