import { m4, type v3 } from "twgl.js";
import { Camera } from "../gpu/camera.ts";
import type { FieldValue } from "../gpu/std140.ts";
import type { Scene } from "./scene.ts";

/** How far towards the light, beyond a map's own radius, something still casts a shadow. */
const CASTER_REACH = 160;

/** A parallel camera along the light for each cascade, and the uniforms that find a point in their maps. */
export function fitCascades(
  { camera, anchor, quality, viewDistance }: Scene,
  toLight: v3.Vec3,
): { cameras: Camera[]; uniforms: Record<string, FieldValue> } {
  const { position: eye, forward } = camera,
    radii = quality.cascades.map((radius) => Math.min(radius, viewDistance * 0.8));
  const texels = radii.map((radius) => 2 * radius / quality.shadowSize);
  const cameras = radii.map((radius, i) => {
    const light = Object.assign(new Camera(), { parallelHeight: 2 * radius, near: 0, far: 2 * radius + CASTER_REACH });
    light.lookAt({ x: -toLight[0], y: -toLight[1], z: -toLight[2] }, { x: 0, y: 0, z: 1 });
    const middle = (["x", "y", "z"] as const).map((axis) => eye[axis] - anchor[axis] + forward[axis] * radius * 0.55);
    // It moves by whole texels, so that the edges of shadows stand still as the player walks.
    const [across, up, back] = m4.transformDirection(m4.transpose(light.orientation), middle),
      snap = (value: number): number => Math.round(value / texels[i]) * texels[i];
    const [x, y, z] = m4.transformDirection(light.orientation, [snap(across), snap(up), back + radius + CASTER_REACH]);
    light.position = { x: anchor.x + x, y: anchor.y + y, z: anchor.z + z };
    return light.resize(quality.shadowSize, quality.shadowSize).update();
  });
  const matrices = cameras.map(({ viewProjection, position }) =>
    m4.translate(viewProjection, [anchor.x - position.x, anchor.y - position.y, anchor.z - position.z])
  );
  return { cameras, uniforms: { g_Cascades: matrices, g_CascadeTexels: [0, 1, 2].map((i) => texels[i] ?? 0) } };
}
