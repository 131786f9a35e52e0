import { m4, type v3 } from "twgl.js";
import { Camera } from "../gpu/camera.ts";
import type { UniformBuffer } from "../gpu/uniform_buffer.ts";
import type { Scene } from "./scene.ts";

/** How far towards the light, beyond a map's own radius, something still casts a shadow. */
const CASTER_REACH = 160;
const MOST_CASCADES = 3;
const SOUTH = [0, 0, 1], ORIGIN = [0, 0, 0];

/** Keeps the shadow maps around the eye. */
export class Cascades {
  /** A parallel camera along the light for each. Only as many as the quality has are in use. */
  readonly cameras: Camera[] = Array.from({ length: MOST_CASCADES }, () => Object.assign(new Camera(), { near: 0 }));
  /** Each moves by whole texels, and is what its map turns around with the sun, so that shadows' edges do not crawl. */
  readonly #middles = this.cameras.map(() => new Float64Array(3).fill(Infinity));
  readonly #matrices = this.cameras.map(() => m4.identity());
  readonly #texels = new Float64Array(MOST_CASCADES);
  readonly #offset = [0.5, 0.5, 0.5];

  /** Moves the cameras, and writes the uniforms that find a point in their maps. */
  fit(scene: Scene, toLight: v3.Vec3, frame: UniformBuffer): void {
    const { anchor, quality: { cascades, shadowSize }, viewDistance } = scene, offset = this.#offset;
    this.#texels.fill(0);
    for (let i = 0; i < cascades.length; i++) {
      const light = this.cameras[i], { orientation, position } = light, middle = this.#middles[i];
      const radius = Math.min(cascades[i], viewDistance * 0.8), back = radius + CASTER_REACH;
      light.parallelHeight = 2 * radius;
      light.far = radius + back;
      this.#texels[i] = 2 * radius / shadowSize;
      for (let axis = 0; axis < 3; axis++) offset[axis] = -toLight[axis];
      m4.lookAt(ORIGIN, offset, SOUTH, orientation);
      this.#follow(i, scene.camera);
      position.x = middle[0] + orientation[8] * back;
      position.y = middle[1] + orientation[9] * back;
      position.z = middle[2] + orientation[10] * back;
      offset[0] = anchor.x - position.x, offset[1] = anchor.y - position.y, offset[2] = anchor.z - position.z;
      m4.translate(light.resize(shadowSize, shadowSize).update().viewProjection, offset, this.#matrices[i]);
    }
    if (cascades.length === 0) return;
    frame.setField("g_Cascades", this.#matrices);
    frame.setField("g_CascadeTexels", this.#texels);
  }

  /** Brings a map's middle to a little ahead of the eye. */
  #follow(index: number, { position, ahead }: Camera): void {
    const { orientation: m, parallelHeight } = this.cameras[index], middle = this.#middles[index];
    const radius = parallelHeight! / 2, texel = this.#texels[index], lead = radius * 0.55;
    const x = position.x + ahead[0] * lead, y = position.y + ahead[1] * lead, z = position.z + ahead[2] * lead;
    const dx = x - middle[0], dy = y - middle[1], dz = z - middle[2];
    if (dx * dx + dy * dy + dz * dz >= 4 * radius * radius) return void (middle[0] = x, middle[1] = y, middle[2] = z);
    for (let at = 0; at < 12; at += 4) {
      const step = Math.round((m[at] * dx + m[at + 1] * dy + m[at + 2] * dz) / texel) * texel;
      for (let axis = 0; axis < 3; axis++) middle[axis] += m[at + axis] * step;
    }
  }
}
