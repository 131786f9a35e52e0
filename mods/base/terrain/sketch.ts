import type { GeneratorTools, Sketch } from "hewn";
import { chance } from "../random.ts";
import { type Biome, biomeAt, BIOMES } from "./biomes.ts";
import { choose, PLOT, treeSpotOf } from "./columns.ts";
import { SEA_LEVEL, type Survey } from "./relief.ts";
import { type TreeKind, TREES } from "./trees.ts";

/** A sketch's 32 columns, and two on each side for slopes and for trees that lean in. */
const MARGIN = 2, SIDE = 32 + 2 * MARGIN;
/** With columns up to this wide, each tree stands where it really does. Wider ones have the wood as a whole. */
const WIDEST_WITH_TREES = 4;

/** Its heights count from the foot of the trunk. */
interface Crown {
  state: number;
  bottom: number;
  top: number;
  radius: number;
}

/** The cylinder that is most like the leaves of an average tree. */
function crownOf(kind: TreeKind, { state }: GeneratorTools): Crown {
  const spots = new Set<number>(), heights: number[] = [];
  let leaf = "";
  TREES[kind]((x, y, z, name) => {
    if (name.endsWith("_log")) return;
    spots.add(x + 64 * z);
    heights.push(y);
    leaf = name;
  }, () => 0.5);
  heights.sort((a, b) => a - b);
  const [bottom, top] = [0.05, 0.97].map((share) => heights[Math.floor(share * heights.length)]);
  return { state: state(`base:${leaf}`), bottom, top, radius: Math.sqrt(spots.size / Math.PI) };
}

/** The land as it looks from afar: the same relief, biomes and trees, without a block of it made. */
export function createSketcher(tools: GeneratorTools, survey: Survey): (sketch: Sketch) => void {
  const { seed } = tools, water = tools.state("base:water");
  const tops = new Map(Object.values<Biome>(BIOMES).map((biome) => [biome, tools.state(`base:${biome.top}`)]));
  const crowns: Partial<Record<TreeKind, Crown>> = {},
    crownFor = (kind: TreeKind): Crown => crowns[kind] ??= crownOf(kind, tools);

  const plantTrees = ({ x, z, step, cover }: Sketch, height: Float32Array, biomes: Biome[]): void => {
    const peaks = new Float32Array(1024).fill(-Infinity), plots = Math.ceil((SIDE - 2) * step / PLOT) + 1;
    for (let plot = 0; plot < plots * plots; plot++) {
      const plotX = Math.floor((x - step) / PLOT) + plot % plots,
        plotZ = Math.floor((z - step) / PLOT) + Math.floor(plot / plots);
      const spot = treeSpotOf(plotX, plotZ, seed), treeX = plotX * PLOT + spot % 4, treeZ = plotZ * PLOT + (spot >> 2);
      const u = (treeX + 0.5 - x) / step,
        v = (treeZ + 0.5 - z) / step,
        i = Math.floor(u) + MARGIN + SIDE * (Math.floor(v) + MARGIN);
      const kind = u >= -1 && u < 33 && v >= -1 && v < 33 && choose(biomes[i].trees, chance(treeX, treeZ, seed + 3));
      if (!kind) continue;
      const { state, bottom, top, radius } = crownFor(kind), foot = Math.floor(height[i]) + 1, reach = radius / step;
      for (let row = Math.max(Math.ceil(v - 0.5 - reach), 0); row < 32 && row + 0.5 <= v + reach; row++) {
        for (let column = Math.max(Math.ceil(u - 0.5 - reach), 0); column < 32 && column + 0.5 <= u + reach; column++) {
          const away = Math.hypot(column + 0.5 - u, row + 0.5 - v), index = column + 32 * row;
          const isRim = step === 2 && away > reach * 0.6, peak = foot + top - (isRim ? top - bottom + 1 >> 2 : 0);
          if (away > reach || peaks[index] >= peak) continue;
          cover(index, isRim ? foot + bottom : foot - step, peaks[index] = peak, state);
        }
      }
    }
  };

  return (sketch) => {
    const { x, z, step, ground } = sketch, biomes: Biome[] = [];
    const { height, warmth, moisture } = survey(
      x + (0.5 - MARGIN) * step - 0.5,
      z + (0.5 - MARGIN) * step - 0.5,
      SIDE,
      step,
    );
    for (let i = 0; i < SIDE * SIDE; i++) {
      const across = height[i + 1] - height[i - 1], along = height[i + SIDE] - height[i - SIDE];
      const slope = Math.sqrt(across * across + along * along) / (2 * step);
      biomes.push(BIOMES[biomeAt(height[i] - SEA_LEVEL, slope, warmth[i], moisture[i])]);
    }
    for (let index = 0; index < 1024; index++) {
      const column = index & 31, row = index >> 5, i = column + MARGIN + SIDE * (row + MARGIN), biome = biomes[i];
      // Steps of one block would be lost at this distance, and equal heights make fewer quads.
      const rise = Math.max(step >> 2, 1), top = SEA_LEVEL + Math.floor((height[i] - SEA_LEVEL) / rise) * rise;
      let roll = step > WIDEST_WITH_TREES ? chance(x + column * step, z + row * step, seed) : Infinity;
      const [kind] = biome.trees.find(([kind, share]) =>
        (roll -= share * Math.PI * (crownFor(kind).radius / PLOT) ** 2 * 1.4) < 0
      ) ?? [];
      if (top < SEA_LEVEL) {
        ground(index, SEA_LEVEL, water);
      } else if (kind) {
        ground(index, top + Math.round(crownFor(kind).top / rise) * rise, crownFor(kind).state);
      } else ground(index, top, tops.get(biome)!);
    }
    if (step <= WIDEST_WITH_TREES) plantTrees(sketch, height, biomes);
  };
}
