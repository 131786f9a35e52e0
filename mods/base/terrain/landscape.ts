import type { Chunk, GeneratorTools, TerrainGenerator } from "hewn";
import { sequence } from "../random.ts";
import { type Column, Columns } from "./columns.ts";
import { createSurvey, SEA_LEVEL } from "./relief.ts";
import { createSketcher } from "./sketch.ts";
import { clearingAround, findSpawn } from "./spawn.ts";
import { TREE_HEIGHT, TREES } from "./trees.ts";
import { createCarver, enrich } from "./underground.ts";

const SOIL_DEPTH = 3;
/** Below this, the rock is slate. */
const SLATE_LEVEL = -32;

type StateOf = (name: string) => number;

function layGround({ y, cells }: Chunk, { ground, biomes }: Column, stateOf: StateOf): void {
  const rock = stateOf(y < SLATE_LEVEL ? "slate" : "stone"), water = stateOf("water");
  let lowest = ground[0], highest = lowest;
  for (let spot = 1; spot < 1024; spot++) {
    lowest = Math.min(lowest, ground[spot]);
    highest = Math.max(highest, ground[spot]);
  }
  // Whole layers are rock below the lowest soil, and water or air above the highest.
  const layersBelow = (level: number): number => Math.max(0, Math.min(level - y, 32));
  const first = layersBelow(lowest - SOIL_DEPTH), end = layersBelow(highest + 1), sea = layersBelow(SEA_LEVEL + 1);
  cells.fill(rock, 0, 1024 * end).fill(water, 1024 * end, 1024 * sea);
  if (first === end) return;
  for (let spot = 0, biome, surface = 0, under = 0; spot < 1024; spot++) {
    if (biome !== biomes[spot]) {
      biome = biomes[spot];
      surface = stateOf(biome.top);
      under = stateOf(biome.under);
    }
    const top = ground[spot] - y;
    for (let level = Math.max(top - SOIL_DEPTH, 0); level < end; level++) {
      cells[spot + 1024 * level] = level < top ? under : level === top ? surface : level < sea ? water : 0;
    }
  }
}

/** Every chunk that a tree touches grows the whole tree, and keeps its own part. */
function growTrees(chunk: Chunk, { trees }: Column, seed: number, stateOf: StateOf): void {
  let lastName = "", state = 0, isLog = false;
  for (const tree of trees) {
    if (tree.y + TREE_HEIGHT < chunk.y || tree.y - 2 > chunk.y + 31) continue;
    TREES[tree.kind]((dx, dy, dz, name) => {
      const x = tree.x + dx - chunk.x, y = tree.y + dy - chunk.y, z = tree.z + dz - chunk.z;
      if ((x | y | z) & ~31) return;
      const index = x + 32 * (z + 32 * y);
      if (name !== lastName) [lastName, state, isLog] = [name, stateOf(name), name.endsWith("_log")];
      if (isLog || chunk.cells[index] === 0) chunk.cells[index] = state;
    }, sequence(tree.x, tree.z, seed));
  }
}

function growPlants({ y, cells }: Chunk, { ground, plants }: Column, stateOf: StateOf): void {
  for (let spot = 0; spot < 1024; spot++) {
    const name = plants[spot], level = ground[spot] + 1 - y, index = spot + 1024 * level;
    if (name !== undefined && level >= 0 && level < 32 && cells[index] === 0) cells[index] = stateOf(name);
  }
}

/** The default world: seas, beaches, rivers, biomes, mountains, caves, ores and trees. */
export function landscape(tools: GeneratorTools): TerrainGenerator {
  const survey = createSurvey(tools), spawn = findSpawn(survey), carve = createCarver(tools);
  const columns = new Columns(tools, survey, clearingAround(spawn));
  const states: Record<string, number> = {};
  const stateOf: StateOf = (name) => states[name] ??= tools.state(`base:${name}`);
  return {
    spawn: () => spawn,
    sketch: createSketcher(tools, survey),
    generate(chunk: Chunk): void {
      const column = columns.at(chunk.x, chunk.z);
      if (chunk.y > column.highest + TREE_HEIGHT) return;
      if (chunk.y <= column.highest) {
        layGround(chunk, column, stateOf);
        carve(chunk, column);
        enrich(chunk, column, tools.seed, stateOf);
      }
      growTrees(chunk, column, tools.seed, stateOf);
      growPlants(chunk, column, stateOf);
    },
  };
}
