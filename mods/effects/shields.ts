import type { GameObject, Mod, Vec3 } from "hewn";

export const MOST_HITS = 4;
export const HIT_SECONDS = 0.5;
const SHIELD = "effects:shield";
/** Browsers show the world a little late, so a hit is kept for longer than it shows. */
const KEPT_SECONDS = 2;

export interface Shields {
  /** Makes an object flash at a point of the world. Its own `shading` must be that of a shield. */
  hit(object: GameObject, point: Vec3): void;
}

function turned(a: number, b: number, angle: number): [number, number] {
  return [a * Math.cos(angle) - b * Math.sin(angle), a * Math.sin(angle) + b * Math.cos(angle)];
}

/** Undoes the object's place, yaw, pitch, roll and scale, in that order. */
function modelPositionOf(point: Vec3, { position, yaw, pitch, roll, scale }: GameObject): number[] {
  let x = point.x - position!.x, y = point.y - position!.y, z = point.z - position!.z;
  [z, x] = turned(z, x, -yaw);
  [y, z] = turned(y, z, -pitch);
  [x, y] = turned(x, y, -roll);
  return [x / scale, y / scale, z / scale];
}

export function createShields(mod: Mod): Shields {
  const cleanups = new Map<number, () => void>();
  /** A hit that stayed would show again each time that the clock comes round. */
  const clear = (object: GameObject): void => {
    cleanups.delete(object.id);
    if (!object.exists || object.shading?.material !== SHIELD) return;
    const { Hits: _, ...rest } = object.shading;
    object.shading = rest;
  };
  return {
    hit(object: GameObject, point: Vec3): void {
      const { shading, position, id } = object;
      if (shading?.material !== SHIELD || !position) {
        throw new Error(`to be hit, an object must lie in the world, with the shading { material: "${SHIELD}" }`);
      }
      // To the material, a time of 0 is no hit.
      const hit = [...modelPositionOf(point, object), mod.shaders.time || 0.001];
      object.shading = { ...shading, Hits: [...(shading.Hits ?? []) as number[][], hit].slice(-MOST_HITS) };
      cleanups.get(id)?.();
      cleanups.set(id, mod.after(KEPT_SECONDS, () => clear(object)));
    },
  };
}
