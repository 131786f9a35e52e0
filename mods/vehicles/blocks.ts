import type { Mod, ShapePart } from "hewn";
import { ART } from "./art.ts";

export const LIFT = "vehicles:lift", STOP = "vehicles:lift_stop", PANEL = "vehicles:lift_panel";
export const TURNTABLE = "vehicles:turntable", HELM = "vehicles:helm";

/** The corners of the wheel's rim, from its hub: each on the outside, and then on the inside. */
const RIM = [[7, 0, 5, 0], [4, 6, 3, 4], [-4, 6, -3, 4], [-7, 0, -5, 0], [-4, -6, -3, -4], [4, -6, 3, -4]];

function rimPiece(from: number[], to: number[]): ShapePart {
  const corners = [from.slice(0, 2), from.slice(2), to.slice(0, 2), to.slice(2)];
  return corners.flatMap(([x, y]) => [8, 10].map((z) => [8 + x, 10 + y, z]));
}

function halfDrum(side: number): ShapePart {
  return [[0, -8], [3, -8], [8, -3], [8, 3], [3, 8], [0, 8]].flatMap(([x, z]) =>
    [0, 6].map((y) => [8 + x * side, y, 8 + z])
  );
}

const WHEEL: ShapePart[] = [
  [[5, 0, 4], [11, 0, 4], [5, 0, 9], [11, 0, 9], [7, 15, 7], [9, 15, 7], [7, 15, 9], [9, 15, 9]],
  [0, 9, 9, 16, 11, 11],
  ...RIM.map((corner, i) => rimPiece(corner, RIM[(i + 1) % RIM.length])),
];

export function defineBlocks(mod: Mod): void {
  mod.shape("lift_post", { parts: [[2, 0, 2, 14, 16, 14]], turns: "none" });
  mod.shape("turntable", { parts: [halfDrum(-1), halfDrum(1), [6, 6, 6, 10, 8, 10]], turns: "none" });
  mod.shape("helm", { parts: WHEEL, turns: "level", aims: "view", barrier: true });
  mod.shape("lift_panel", {
    parts: [[6, 0, 6, 10, 3, 9], [1, 3, 6, 15, 16, 9]],
    turns: "level",
    aims: "view",
    barrier: true,
  });
  mod.block("lift_panel", { texture: ART.panel, shapes: ["lift_panel"], material: "stone" });
  mod.block("lift", { label: "Lift control", texture: ART.lift, shapes: ["lift_post"], material: "stone" });
  mod.block("lift_stop", { texture: ART.stop, material: "stone" });
  mod.block("turntable", { texture: ART.turntable, shapes: ["turntable"], material: "stone" });
  mod.block("helm", { texture: ART.helm, shapes: ["helm"], material: "wood" });
}
