import type { Chunk, GeneratorTools } from "hewn";
import { mix, sequence } from "../random.ts";
import type { Column } from "./columns.ts";

/** Caves are sampled every four blocks, and blended between. */
const STEP = 4;
const SAMPLES = 32 / STEP + 1;
const TUNNEL_WIDTH = 0.075;
const CAVERN_LEVEL = 0.62;
const LAYER = SAMPLES * SAMPLES;
/** What is so at a sample. A tunnel can pass between samples only if they have all of the first four among them. */
const FIRST_BELOW = 1, FIRST_ABOVE = 2, SECOND_BELOW = 4, SECOND_ABOVE = 8, TUNNEL = 15, CAVERN = 16;
/** To the six cells beside one. */
const STRIDES = [1, -1, 32, -32, 1024, -1024];

/** For each: the highest y that it is found at, the veins in a chunk, and the blocks in a vein. */
const ORES: [string, number, number, number][] = [
  ["coal_ore", 160, 12, 9],
  ["copper_ore", 70, 6, 7],
  ["iron_ore", 50, 8, 6],
  ["gold_ore", 10, 3, 5],
  ["diamond_ore", -20, 2, 4],
];

/** Between four samples of one layer. */
function blend(field: Float32Array, at: number, x: number, z: number): number {
  return mix(mix(field[at], field[at + 1], x), mix(field[at + SAMPLES], field[at + SAMPLES + 1], x), z);
}

/** Gives each sample the signs of the whole box that starts at it. */
function findSigns(signs: Uint8Array, first: Float32Array, second: Float32Array, caverns: Float32Array): void {
  for (let at = 0; at < signs.length; at++) {
    signs[at] = +(first[at] < TUNNEL_WIDTH) * FIRST_BELOW | +(first[at] > -TUNNEL_WIDTH) * FIRST_ABOVE |
      +(second[at] < TUNNEL_WIDTH) * SECOND_BELOW | +(second[at] > -TUNNEL_WIDTH) * SECOND_ABOVE |
      +(caverns[at] > CAVERN_LEVEL) * CAVERN;
  }
  for (let stride = 1; stride <= LAYER; stride *= SAMPLES) {
    for (let at = 0; at + stride < signs.length; at++) signs[at] |= signs[at + stride];
  }
}

/** Opens cells of the box that starts at a sample and a cell. `y` is that cell's. */
function digTunnel(
  cells: Uint16Array,
  roofs: Int16Array,
  first: Float32Array,
  second: Float32Array,
  at: number,
  start: number,
  y: number,
): void {
  for (let pillar = 0; pillar < STEP * STEP; pillar++) {
    const dx = pillar & 3, dz = pillar >> 2, u = dx / STEP, w = dz / STEP, cell = start + dx + 32 * dz;
    const firstBelow = blend(first, at, u, w), firstAbove = blend(first, at + LAYER, u, w);
    const secondBelow = blend(second, at, u, w), secondAbove = blend(second, at + LAYER, u, w);
    for (let dy = 0, depth = roofs[cell & 1023] - y; dy < STEP && dy <= depth; dy++) {
      const one = mix(firstBelow, firstAbove, dy / STEP), other = mix(secondBelow, secondAbove, dy / STEP);
      if (one * one + other * other < TUNNEL_WIDTH * TUNNEL_WIDTH) cells[cell + 1024 * dy] = 0;
    }
  }
}

/** The same for a cavern, which narrows towards the surface. */
function digCavern(
  cells: Uint16Array,
  roofs: Int16Array,
  field: Float32Array,
  at: number,
  start: number,
  y: number,
): void {
  for (let pillar = 0; pillar < STEP * STEP; pillar++) {
    const dx = pillar & 3, dz = pillar >> 2, u = dx / STEP, w = dz / STEP, cell = start + dx + 32 * dz;
    const below = blend(field, at, u, w), above = blend(field, at + LAYER, u, w);
    for (let dy = 0, depth = roofs[cell & 1023] - y; dy < STEP && dy <= depth; dy++) {
      if (mix(below, above, dy / STEP) > CAVERN_LEVEL + Math.max(16 - depth + dy, 0) * 0.04) {
        cells[cell + 1024 * dy] = 0;
      }
    }
  }
}

/** Tunnels run where two noises are both near 0, and caverns lie where a third is high. */
export function createCarver({ noise }: GeneratorTools): (chunk: Chunk, column: Column) => void {
  const fields = [
    noise("tunnels", { scale: 84, scaleY: 52, octaves: 2 }),
    noise("crossing tunnels", { scale: 84, scaleY: 52, octaves: 2 }),
    noise("caverns", { scale: 90, scaleY: 42, octaves: 3 }),
  ];
  const signs = new Uint8Array(SAMPLES * LAYER);
  return ({ x, y, z, cells }, { caveRoof }) => {
    const [first, second, caverns] = fields.map((field) => field.cube(x, y, z, SAMPLES, STEP));
    findSigns(signs, first, second, caverns);
    for (let box = 0; box < 512; box++) {
      const boxX = box & 7, boxZ = box >> 3 & 7, boxY = box >> 6, at = boxX + SAMPLES * (boxZ + SAMPLES * boxY);
      const start = STEP * (boxX + 32 * (boxZ + 32 * boxY)), level = y + STEP * boxY;
      if ((signs[at] & TUNNEL) === TUNNEL) digTunnel(cells, caveRoof, first, second, at, start, level);
      if (signs[at] & CAVERN) digCavern(cells, caveRoof, caverns, at, start, level);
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
    const ore = stateOf(name);
    for (let vein = 0; vein < veins && y <= highest; vein++) {
      for (let index = anyCell(), left = size; left > 0; left--) {
        if (isRock(index) && y + (index >> 10) <= highest) cells[index] = ore;
        index = index + STRIDES[Math.floor(random() * 6)] & 32767;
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
