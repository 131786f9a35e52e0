// Models are made only when the hall is built, so a world without one never pays for them.
import { type Assets, Blueprint } from "hewn";
import { MESHES } from "./meshes.ts";

/** Magenta is the key that a visitor's colour replaces. */
function banner(): Blueprint {
  const model = new Blueprint().fill(-1, 0, -1, 1, 0, 1, "#5d4127").fill(0, 1, 0, 0, 29, 0, "#7a5836");
  model.fill(-9, 27, 0, 9, 27, 0, "#d9ad3e").fill(0, 30, 0, 0, 31, 0, "#d9ad3e");
  for (let x = -8; x <= 8; x++) {
    const side = Math.abs(x), foot = 4 + Math.round(side * 0.7), fold = side % 6 < 3 ? 1 : 2;
    for (let y = foot; y <= 26; y++) {
      const star = side + Math.abs(y - 18), cloth = fold === 1 ? "#d400d4" : "#ff00ff";
      model.fill(
        x,
        y,
        1,
        x,
        y,
        fold,
        side === 8 || y === foot ? "#e8bf4c" : star === 5 || star < 3 ? "#f4efe2" : cloth,
      );
    }
  }
  return model;
}

/** Gates one behind another, for the fog to hide more of each. */
function gates(): Blueprint {
  const model = new Blueprint().fill(-7, -1, -37, 7, -1, 2, "#4a4f58");
  for (let z = 0; z > -40; z -= 9) {
    for (const x of [-6, 5]) model.fill(x, 0, z, x + 1, 14, z + 1, "#c8322b");
    model.fill(-7, 11, z, 7, 11, z + 1, "#c8322b").fill(-9, 15, z, 9, 16, z + 1, "#2a2428");
  }
  return model;
}

function tile(): Blueprint {
  return new Blueprint().fill(0, 0, 0, 3, 0, 3, "#bff4ff", { glow: true });
}

const VOXELS = { banner, gates, tile };

export type ModelName = keyof typeof MESHES | keyof typeof VOXELS;

/** `extent` is its longest side, in blocks. */
export function modelOf(name: ModelName, extent: number, assets: Assets): Blueprint {
  const isMesh = (name: string): name is keyof typeof MESHES => name in MESHES;
  if (isMesh(name) && !assets.get("blueprint", name)) {
    assets.add(
      "blueprint",
      name,
      assets.fromBytes("blueprint", `${name}.obj`, new TextEncoder().encode(MESHES[name]())),
    );
  }
  return Object.assign(isMesh(name) ? assets.load("blueprint", name) : VOXELS[name](), { extent });
}
