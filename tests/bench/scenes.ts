// The volumes that the core's benchmarks share, and lamps for them.
import { Core } from "../../common/core/core.ts";
import { Grid } from "../../common/core/grid.ts";
import { coreModule, seeded } from "../support/core.ts";
import { simulate } from "../support/simulation.ts";
import { CORPUS, corpusVolumes, SIZE } from "../support/volumes.ts";

const LAYER = SIZE.x * SIZE.z;
const FLOORS_PER_LAMP = 256;
/** Those of the base mod's lamp, lava, crystal and glowcap. */
const COLOURS = [[15, 13, 10], [15, 9, 3], [10, 6, 13], [3, 9, 10]];

/** The chunks of a volume, from the top down. */
export const CHUNKS = Array.from({ length: 256 }, (_, i) => ({ x: i & 7, y: 3 - (i >> 6), z: i >> 3 & 7 }));

/** The default landscape, with its opaque blocks alone, as the baseline knows no others. */
function generatedVolume() {
  const world = simulate({ generator: "base:landscape" }),
    cells = new Uint8Array(SIZE.x * SIZE.y * SIZE.z),
    chunks = new Map();
  const opaque = new Set(world.content.blocks.filter(({ draw }) => draw === "opaque").map(({ state }) => state));
  for (let i = 0; i < cells.length; i++) {
    const x = i % SIZE.x, z = Math.floor(i / SIZE.x) % SIZE.z, y = Math.floor(i / SIZE.x / SIZE.z);
    const key = (x >> 5) + 8 * (z >> 5) + 64 * (y >> 5);
    if (!chunks.has(key)) chunks.set(key, world.cellsAt(x >> 5, y >> 5, z >> 5));
    const state = chunks.get(key)[(x & 31) + 32 * (z & 31) + 1024 * (y & 31)];
    cells[i] = opaque.has(state) ? state : 0;
  }
  return { name: "terrain", cells };
}

export function volumes() {
  return CORPUS ? corpusVolumes() : [generatedVolume()];
}

export function terrainVolume() {
  return volumes().find(({ name }) => name === "terrain").cells;
}

export function blockAt(index) {
  return { x: index % SIZE.x, y: Math.floor(index / LAYER), z: Math.floor(index / SIZE.x) % SIZE.z };
}

/** The solid cells that have air above them, in the open and in caves. */
export function floorsOf(cells) {
  const floors = [];
  for (let i = 0; i < cells.length - LAYER; i++) if (cells[i] && !cells[i + LAYER]) floors.push(i);
  return floors;
}

/** The same solid cells, with some of the floor turned into opaque lamps. */
export function withLamps(plain) {
  const cells = plain.slice(), isUsed = new Uint8Array(256), random = seeded(1);
  for (let i = 0; i < cells.length; i++) isUsed[cells[i]] = 1;
  const lamps = COLOURS.map((light) => {
    const state = isUsed.indexOf(0, 1);
    isUsed[state] = 1;
    return { state, draw: "opaque", solid: true, light, shade: 0 };
  });
  const places = floorsOf(cells).filter(() => random() < 1 / FLOORS_PER_LAMP);
  for (const index of places) cells[index] = random.pick(lamps).state;
  return { cells, lamps, count: places.length };
}

export function chunkCells(cells, chunk) {
  const states = new Uint16Array(32768), left = chunk.x * 32, width = Math.min(32, SIZE.x - left);
  for (let row = 0; row < 1024; row++) {
    const y = chunk.y * 32 + (row >> 5), z = chunk.z * 32 + (row & 31), start = left + SIZE.x * z + LAYER * y;
    if (y < SIZE.y && z < SIZE.z) states.set(cells.subarray(start, start + width), row * 32);
  }
  return states;
}

/** The volume, unlit, in a core of its own. Around it is air if it `isWhole`, and else unloaded terrain. */
export function gridOf(cells, lamps, isWhole) {
  const core = new Core(coreModule);
  core.defineStates(lamps);
  const grid = new Grid(core, isWhole);
  for (const chunk of CHUNKS) grid.setCells(chunk, chunkCells(cells, chunk));
  return grid;
}
