import type { GeneratorTools, Noise } from "hewn";
import { chance } from "../random.ts";
import { type Biome, biomeAt, BIOMES } from "./biomes.ts";
import { SEA_LEVEL, type Survey } from "./relief.ts";
import { TREE_REACH, type TreeKind } from "./trees.ts";

/** Trees lean in from outside a chunk, so the land is surveyed this far around it. */
const MARGIN = 8;
const SIDE = 32 + 2 * MARGIN;
/** One tree at most grows in each square of this size. */
export const PLOT = 5;
const MOST_REMEMBERED = 2048;

export interface Tree {
  kind: TreeKind;
  x: number;
  y: number;
  z: number;
}

/** What all the chunks above one another share. The arrays have the index `x + 32 * z`. */
export interface Column {
  /** The highest block of ground. */
  ground: Int16Array;
  /** The highest block that a cave may take. */
  caveRoof: Int16Array;
  biomes: Biome[];
  plants: (string | undefined)[];
  trees: Tree[];
  highest: number;
}

/** Where in its plot a tree would stand, as `x + 4 * z`. */
export function treeSpotOf(plotX: number, plotZ: number, seed: number): number {
  return Math.floor(chance(plotX, plotZ, seed + 2) * 16);
}

export function choose<Item>(shares: [Item, number][], roll: number): Item | undefined {
  for (let i = 0; i < shares.length; i++) if ((roll -= shares[i][1]) < 0) return shares[i][0];
}

/** Decides the surface of the land, and remembers the latest columns. */
export class Columns {
  readonly #survey: Survey;
  readonly #seed: number;
  readonly #mouths: Noise;
  readonly #isClearing: (x: number, z: number) => boolean;
  readonly #known = new Map<string, Column>();

  constructor({ seed, noise }: GeneratorTools, survey: Survey, isClearing: (x: number, z: number) => boolean) {
    this.#survey = survey;
    this.#seed = seed;
    this.#mouths = noise("cave mouths", { scale: 70 });
    this.#isClearing = isClearing;
  }

  /** `x` and `z` are those of a chunk's lowest block. */
  at(x: number, z: number): Column {
    const key = `${x},${z}`, column = this.#known.get(key) ?? this.#make(x, z);
    this.#known.set(key, column);
    if (this.#known.size > MOST_REMEMBERED) this.#known.delete(this.#known.keys().next().value!);
    return column;
  }

  #make(left: number, back: number): Column {
    const { height, warmth, moisture } = this.#survey(left - MARGIN, back - MARGIN, SIDE), seed = this.#seed;
    const mouths = this.#mouths.square(left - MARGIN, back - MARGIN, SIDE);
    const ground = new Int16Array(1024), caveRoof = new Int16Array(1024);
    const column: Column = { ground, caveRoof, biomes: [], plants: [], trees: [], highest: SEA_LEVEL };
    for (let dz = -TREE_REACH; dz < 32 + TREE_REACH; dz++) {
      for (let dx = -TREE_REACH; dx < 32 + TREE_REACH; dx++) {
        const i = dx + MARGIN + SIDE * (dz + MARGIN), x = left + dx, z = back + dz, top = Math.floor(height[i]);
        const across = height[i + 1] - height[i - 1], along = height[i + SIDE] - height[i - SIDE];
        const slope = Math.sqrt(across * across + along * along) / 2, dither = (chance(x, z, seed) - 0.5) * 0.01;
        const biome: Biome = BIOMES[biomeAt(height[i] - SEA_LEVEL, slope, warmth[i] + dither, moisture[i] + dither)];
        // Caves break the surface only here, where nothing grows that could be left floating, and never beside water.
        const lowest = Math.floor(
          Math.min(height[i], height[i + 1], height[i - 1], height[i + SIDE], height[i - SIDE]),
        );
        const isMouth = mouths[i] > 0.52 && lowest > SEA_LEVEL + 3 && !this.#isClearing(x, z);
        const kind = isMouth ? undefined : this.#treeAt(x, z, biome);
        if (kind) column.trees.push({ kind, x, y: top + 1, z });
        column.highest = Math.max(column.highest, top);
        if (dx < 0 || dx > 31 || dz < 0 || dz > 31) continue;
        ground[dx + 32 * dz] = top;
        caveRoof[dx + 32 * dz] = isMouth ? top : lowest - 4;
        column.biomes.push(biome);
        column.plants.push(isMouth ? undefined : choose(biome.plants, chance(x, z, seed + 1)));
      }
    }
    return column;
  }

  #treeAt(x: number, z: number, biome: Biome): TreeKind | undefined {
    const plotX = Math.floor(x / PLOT), plotZ = Math.floor(z / PLOT);
    const spot = treeSpotOf(plotX, plotZ, this.#seed);
    if (x !== plotX * PLOT + spot % 4 || z !== plotZ * PLOT + (spot >> 2) || this.#isClearing(x, z)) return undefined;
    return choose(biome.trees, chance(x, z, this.#seed + 3));
  }
}
