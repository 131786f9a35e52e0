import { Blueprint, type Pixels, type World } from "hewn";

type Puff = Parameters<World["particles"]>[1];

export const SMOKE: Puff = { kind: "smoke", color: "#67625f", count: 3 };
export const SPARKS: Puff = { kind: "sparks", color: "#ffb02e", count: 4 };
export const STEAM: Puff = { kind: "smoke", color: "#e8edf2", count: 8 };

/** From the coolest to the hottest. They are dark, because a block that gives light is drawn brighter. */
const HEAT: Record<string, number[]> = {
  r: [190, 44, 14],
  o: [226, 96, 16],
  y: [244, 158, 34],
  w: [255, 214, 104],
};

const FLAME = [
  "........r.......",
  "...r....r.......",
  ".......rr....r..",
  "..r....ror......",
  "..rr..roor..r...",
  "..ror.roor..rr..",
  ".roor.royor.ror.",
  ".roorrooyor.ror.",
  ".royorroyyorroor",
  "rooyoooyyyoroyor",
  "royyyooywyoooyor",
  "royyyoyywwyoyyor",
  "roywyyywwwyyywor",
  "roywwyywwwyywwyo",
  ".oywwwwwwwwwwyo.",
  ".royywwwwwwyyor.",
];

export function flameTexture(): Pixels {
  // Clear pixels have a colour too, which shows where the texture is scaled down.
  const pixels = [...FLAME.join("")].flatMap((heat) => heat in HEAT ? [...HEAT[heat], 255] : [...HEAT.r, 0]);
  return { size: FLAME.length, data: Uint8Array.from(pixels) };
}

export function firesteelModel(): Blueprint {
  return new Blueprint(1 / 28)
    .fill(0, 0, 0, 6, 11, 1, "#a9b0b9").fill(2, 2, 0, 6, 9, 1, null).fill(5, 2, 0, 6, 3, 1, "#7d8590")
    .fill(5, 8, 0, 6, 9, 1, "#7d8590").fill(8, 2, -1, 11, 7, 2, "#3b3d45").fill(8, 8, 0, 10, 9, 1, "#555964")
    .fill(7, 11, 0, 8, 12, 1, "#ffb02e", { glow: true });
}
