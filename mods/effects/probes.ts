// Light probes for builders to place.
import { type Action, Blueprint, type Mod } from "hewn";

const RADIUS = 6;
const STEP = Math.SQRT2, SMALLEST = 0.5, LARGEST = 4;

/** A mirror on a foot. `isIn` says which voxels of the cube from -3 to 3 it has. */
function mirror(isIn: (x: number, y: number, z: number) => boolean): Blueprint {
  const model = new Blueprint(1 / 24).fill(-2, -6, -2, 2, -6, 2, "#8a6a34").fill(0, -5, 0, 0, -4, 0, "#c9a04e");
  for (let y = -3; y <= 3; y++) {
    for (let z = -3; z <= 3; z++) for (let x = -3; x <= 3; x++) if (isIn(x, y, z)) model.set(x, y, z, "#e8ecf0");
  }
  return model;
}

function resize(factor: number): Action {
  return {
    onlyIf: ({ self }) =>
      self.position && self.scale * factor > SMALLEST * 0.99 && self.scale * factor < LARGEST * 1.01,
    run({ self, echo }): void {
      self.scale *= factor;
      echo(`Its area is ${Math.round(2 * RADIUS * self.scale)} blocks across.`);
    },
  };
}

export function defineProbes(mod: Mod): void {
  mod.model("ball_probe", 1, () => mirror((x, y, z) => Math.hypot(x, y, z) < 3.6));
  mod.model("box_probe", 1, () => mirror(() => true));
  mod.template("probe", { parents: ["base:item"], shading: { material: "lit", Metal: 1, Roughness: 0.25 } })
    .action("Widen", resize(STEP))
    .action("Narrow", resize(1 / STEP));
  const listed = { parents: ["probe"], palette: true }, side = 2 * RADIUS;
  mod.template("ball_probe", {
    ...listed,
    label: "Light probe (sphere)",
    model: "ball_probe",
    probe: { radius: RADIUS },
  });
  mod.template("box_probe", {
    ...listed,
    label: "Light probe (box)",
    model: "box_probe",
    probe: { size: [side, side, side] },
  });
}
