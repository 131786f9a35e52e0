import type { Chunk, GeneratorTools } from "hewn";
import { mix, sequence } from "../random.ts";
import type { Column } from "./columns.ts";

/** Caves are sampled every four blocks, and blended between. */
const STEP = 4;
const SAMPLES = 32 / STEP + 1;
const TUNNEL_WIDTH = 0.075;
const CAVERN_LEVEL = 0.62;
const CORNERS = [0, 1, SAMPLES, SAMPLES + 1].flatMap((corner) => [corner, corner + SAMPLES ** 2]);

/** For each: the highest y that it is found at, the veins in a chunk, and the blocks in a vein. */
const ORES: [string, number, number, number][] = [
  ["coal_ore", 160, 12, 9],
  ["copper_ore", 70, 6, 7],
  ["iron_ore", 50, 8, 6],
  ["gold_ore", 10, 3, 5],
  ["diamond_ore", -20, 2, 4],
];

function blend(field: Float32Array, at: number, x: number, y: number, z: number): number {
  const up = at + SAMPLES ** 2;
  const below = mix(mix(field[at], field[at + 1], x), mix(field[at + SAMPLES], field[at + SAMPLES + 1], x), z);
  const above = mix(mix(field[up], field[up + 1], x), mix(field[up + SAMPLES], field[up + SAMPLES + 1], x), z);
  return mix(below, above, y);
}

/** Whether a field can lie between two values anywhere in the box that starts at a sample. */
function mayLieBetween(field: Float32Array, at: number, low: number, high: number): boolean {
  let least = Infinity, most = -Infinity;
  for (const corner of CORNERS) {
    least = Math.min(least, field[at + corner]);
    most = Math.max(most, field[at + corner]);
  }
  return least < high && most > low;
}

/** Tunnels run where two noises are both near 0, and caverns lie where a third is high. */
export function createCarver({ noise }: GeneratorTools): (chunk: Chunk, column: Column) => void {
  const fields = [
    noise("tunnels", { scale: 84, scaleY: 52, octaves: 2 }),
    noise("crossing tunnels", { scale: 84, scaleY: 52, octaves: 2 }),
    noise("caverns", { scale: 90, scaleY: 42, octaves: 3 }),
  ];
  return ({ x, y, z, cells }, { caveRoof }) => {
    const [first, second, caverns] = fields.map((field) => field.cube(x, y, z, SAMPLES, STEP));
    for (let box = 0; box < 512; box++) {
      const boxX = box & 7, boxZ = box >> 3 & 7, boxY = box >> 6, at = boxX + SAMPLES * (boxZ + SAMPLES * boxY);
      const hasTunnel = mayLieBetween(first, at, -TUNNEL_WIDTH, TUNNEL_WIDTH) &&
        mayLieBetween(second, at, -TUNNEL_WIDTH, TUNNEL_WIDTH);
      const hasCavern = mayLieBetween(caverns, at, CAVERN_LEVEL, Infinity);
      if (!hasTunnel && !hasCavern) continue;
      for (let cell = 0; cell < 64; cell++) {
        const dx = cell & 3, dz = cell >> 2 & 3, dy = cell >> 4, u = dx / STEP, v = dy / STEP, w = dz / STEP;
        const spot = boxX * STEP + dx + 32 * (boxZ * STEP + dz), level = boxY * STEP + dy;
        const depth = caveRoof[spot] - y - level;
        if (depth < 0) continue;
        const isOpen =
          (hasTunnel && blend(first, at, u, v, w) ** 2 + blend(second, at, u, v, w) ** 2 < TUNNEL_WIDTH ** 2) ||
          (hasCavern && blend(caverns, at, u, v, w) > CAVERN_LEVEL + Math.max(16 - depth, 0) * 0.04);
        if (isOpen) cells[spot + 1024 * level] = 0;
      }
    }
  };
}

/** Ores in the rock, crystals on cave roofs, and glowcaps on cave floors. */
export function enrich(
  { x, y, z, cells }: Chunk,
  { ground }: Column,
  seed: number,
  stateOf: (name: string) => number,
): void {
  const random = sequence(x, z, seed + y), stone = stateOf("stone"), slate = stateOf("slate");
  const isRock = (index: number): boolean => cells[index] === stone || cells[index] === slate;
  const anyCell = (): number => Math.floor(random() * cells.length);
  for (const [name, highest, veins, size] of ORES) {
    for (let vein = 0; vein < veins && y <= highest; vein++) {
      for (let index = anyCell(), left = size; left > 0; left--) {
        if (isRock(index) && y + (index >> 10) <= highest) cells[index] = stateOf(name);
        index = index + [1, -1, 32, -32, 1024, -1024][Math.floor(random() * 6)] & 32767;
      }
    }
  }
  for (let attempt = 0; attempt < 40; attempt++) {
    let index = anyCell();
    if (cells[index] !== 0 || y + (index >> 10) > ground[index & 1023] - 14) continue;
    const step = random() < 0.3 ? 1024 : -1024;
    while (cells[index + step] === 0) index += step;
    if (isRock(index + step) && random() < 0.5) cells[index] = stateOf(step > 0 ? "crystal" : "glowcap");
  }
}
