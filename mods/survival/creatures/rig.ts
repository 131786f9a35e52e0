// Turns parts that are drawn in one space, as the whole creature stands, into joints.
import type { Blueprint, JointOptions, Mod } from "hewn";

type Point = readonly [number, number, number];

export interface Part extends Pick<JointOptions, "parent" | "swing" | "looks"> {
  model: Blueprint;
  /** In voxels, from the middle of the feet. Voxel 0 lies between 0 and 1. */
  hinge: Point;
}

/** Each after its parent. */
export type Parts = Record<string, Part>;

function baseOf(model: Blueprint): Point {
  const { voxels, size } = model, low = (axis: "x" | "y" | "z"): number => Math.min(...voxels.map((v) => v[axis]));
  return [low("x") + size.x / 2, low("y"), low("z") + size.z / 2];
}

export function rig(mod: Mod, creature: string, parts: Parts): Record<string, JointOptions> {
  return Object.fromEntries(
    Object.entries(parts).map(([name, { model, hinge: [x, y, z], ...rest }]) => {
      const { scale } = model, from = ([a, b, c]: Point): Point => [(x - a) * scale, (y - b) * scale, (z - c) * scale];
      return [name, {
        ...rest,
        model: mod.model(`${creature}_${name}`, 1, () => model),
        at: from(rest.parent ? parts[rest.parent].hinge : [0, 0, 0]),
        pivot: from(baseOf(model)),
      }];
    }),
  );
}

/** Adds the mirror image of the right half, where x is 0 and more. */
export function mirrored(model: Blueprint): Blueprint {
  for (const { x, y, z, color, glow } of model.voxels) model.set(-1 - x, y, z, color!, { glow });
  return model;
}

/** Gives the voxels of the first colour any of the colours, as fur or moss has. */
export function mottled(model: Blueprint, colors: readonly string[]): Blueprint {
  for (const { x, y, z, color } of model.voxels) {
    const hash = Math.imul(x * 73 + y * 179 + z * 283, x * 31 + y * 17 + z * 7 + 0x9e3779b1) >>> 20;
    if (color === colors[0]) model.set(x, y, z, colors[hash % colors.length]);
  }
  return model;
}
