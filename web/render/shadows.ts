import { m4, type v3 } from "twgl.js";
import { distanceSquared, type Vec3 } from "../../common/voxel/coordinates.ts";
import { Camera } from "../gpu/camera.ts";
import type { FieldValue } from "../gpu/std140.ts";
import type { Scene } from "./scene.ts";

/** How far towards the light, beyond a map's own radius, something still casts a shadow. */
const CASTER_REACH = 160;

function moved({ x, y, z }: Vec3, [dx, dy, dz]: v3.Vec3): Vec3 {
  return { x: x + dx, y: y + dy, z: z + dz };
}

function between(from: Vec3, to: Vec3): v3.Vec3 {
  return [to.x - from.x, to.y - from.y, to.z - from.z];
}

/** Keeps the shadow maps around the eye. */
export class Cascades {
  /** Each moves by whole texels, and is what its map turns around with the sun, so that shadows' edges do not crawl. */
  readonly #middles: Vec3[] = [];

  /** A parallel camera along the light for each, and the uniforms that find a point in their maps. */
  fit(scene: Scene, toLight: v3.Vec3): { cameras: Camera[]; uniforms: Record<string, FieldValue> } {
    const { camera: { position, forward }, anchor, quality: { cascades, shadowSize }, viewDistance } = scene;
    const radii = cascades.map((radius) => Math.min(radius, viewDistance * 0.8));
    const texels = radii.map((radius) => 2 * radius / shadowSize);
    const cameras = radii.map((radius, i) => {
      const light = Object.assign(new Camera(), {
        parallelHeight: 2 * radius,
        near: 0,
        far: 2 * radius + CASTER_REACH,
      });
      const { orientation } = light.lookAt({ x: -toLight[0], y: -toLight[1], z: -toLight[2] }, { x: 0, y: 0, z: 1 });
      const wanted = moved(position, [forward.x, forward.y, forward.z].map((part) => part * radius * 0.55));
      const last = this.#middles[i] && distanceSquared(this.#middles[i], wanted) < 4 * radius ** 2
        ? this.#middles[i]
        : wanted;
      const step = m4.transformDirection(m4.transpose(orientation), between(last, wanted))
        .map((value) => Math.round(value / texels[i]) * texels[i]);
      this.#middles[i] = moved(last, m4.transformDirection(orientation, step));
      light.position = moved(this.#middles[i], m4.transformDirection(orientation, [0, 0, radius + CASTER_REACH]));
      return light.resize(shadowSize, shadowSize).update();
    });
    const g_Cascades = cameras.map((light) => m4.translate(light.viewProjection, between(light.position, anchor)));
    return { cameras, uniforms: { g_Cascades, g_CascadeTexels: [0, 1, 2].map((i) => texels[i] ?? 0) } };
  }
}
