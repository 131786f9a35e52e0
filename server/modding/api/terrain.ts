// Blocks, and the land that is made of them.
import type { NoiseOptions } from "../../../common/core/noise.ts";
import type { Vec3 } from "../../../common/voxel/coordinates.ts";
import type { Player } from "./player.ts";
import type { Shading } from "./shading.ts";
import type { Blocks } from "./world.ts";

/** A square image: `size` rows from the top, each of `size` pixels of red, green, blue and alpha. */
export interface Pixels {
  size: number;
  data: Uint8Array;
}

/** The path of a square image in the mod's folder, or pixels. */
export type Image = string | Pixels;

export interface BlockOptions {
  /** What players read. The default is made from the name. */
  label?: string;
  /** `#rgb`, `#rrggbb` or `#rrggbbaa`, for a block without a texture. */
  color?: string;
  /** `bottom` defaults to `top`. Without this, `blocks/NAME.png` is taken if it is there, with `NAME_top.png` and so on. */
  texture?: Image | { top: Image; side: Image; bottom?: Image };
  /**
   * `cutout` has holes, like leaves. `translucent` blends, like stained glass. Players swim in a `liquid`. A `plant` is
   * two crossed pictures. The default is `opaque`, or `translucent` if `color` has an alpha.
   */
  draw?: "opaque" | "cutout" | "translucent" | "liquid" | "plant";
  /** Whether it stops players. By default, all but liquids and plants do. */
  solid?: boolean;
  /** The red, green and blue light that it gives, each from 0 to 15. */
  light?: readonly [number, number, number];
  /** The levels that light loses in a block that is not opaque, from 0 (the default) to 15. */
  shade?: number;
  /** What it is made of, for other mods to go by: "stone", "wood", "soil", "sand", "water" or any word. */
  material?: string;
  /** Whether a plant moves in the wind. */
  sways?: boolean;
  /** Whether new players have it in their hotbar, as far as there is room. */
  hotbar?: boolean;
  /** Whether it is in the palette, as it is by default. */
  palette?: boolean;
  /** The shapes that it can have, such as `["cube", "slab", "stair"]`. Its plain id has the first. */
  shapes?: readonly string[];
  /** Whether players climb in its cell, as on a ladder. */
  climbable?: boolean;
  /** Gives a liquid the states `[level=1]` to `[level=7]`, from shallow to deep, and `[level=8]` for falling. */
  flows?: boolean;
  /** From 0, a mirror, to 1, or a picture of that in red. Without this, `blocks/NAME_roughness.png` is taken, or 0.85. */
  roughness?: number | Image;
  /** The same, with `NAME_metal.png`, or 0. */
  metal?: number | Image;
  /** A normal map, or how far the texture's brightness counts as height, from 0 to 4. Or else `NAME_normal.png`. */
  normal?: number | Image;
  /** A picture of what glows, or how strongly the brighter parts do, from 0 to 1. Or else `NAME_glow.png`, or 1 if it gives light. */
  glow?: number | Image;
  /** A material to draw it with. */
  shading?: Shading;
}

/** What a full id stands for. */
export interface BlockInfo {
  /** The plain id, without shape or level. */
  readonly block: string;
  readonly label: string;
  readonly material: string;
  readonly draw: NonNullable<BlockOptions["draw"]>;
  readonly solid: boolean;
  /** "cube", unless it has another. */
  readonly shape: string;
  /** "north", "east", "south", "west", "up" or "down". */
  readonly facing: string;
  readonly up: string;
  /** Of a liquid that flows. 0 is a source. */
  readonly level: number;
}

export interface Behavior {
  /** The seconds from a change to `update`. The default is one tick. */
  delay?: number;
  /** Called in the terrain after the block, or one of the six beside it, has changed. Return seconds to be called again. */
  update?(block: Vec3 & { id: string }): number | void;
  /** Called on a right click, unless the player sneaks. `blocks` is the world, or the moving grid that it is on. */
  use?(block: Vec3 & { id: string; player: Player; blocks: Blocks }): void;
}

/** In sixteenths of a block: a box as `[x1, y1, z1, x2, y2, z2]`, or the convex hull of up to 12 points `[x, y, z]`. */
export type ShapePart = readonly number[] | readonly (readonly number[])[];

/** A shape stands upright, with its front towards +z. */
export interface ShapeOptions {
  label?: string;
  parts: readonly ShapePart[];
  /** Parts that reach towards +z. Each is there on every side that has an opaque cube, or another shape with arms. */
  arms?: readonly ShapePart[];
  /** Not at all, to the four sides, along the three axes, or by default in each way that gives another solid. */
  turns?: "none" | "level" | "axis" | "any";
  /**
   * How it is first placed. `half`, the default: facing the player, and upside down on the upper half of a wall. `face`:
   * with its base on the face. `wall`: with its back on the face. `view`: upright, and facing the player.
   */
  aims?: "half" | "face" | "wall" | "view";
  /** Whether walkers do not step up on it, as with a fence. */
  barrier?: boolean;
}

export interface GeneratorTools {
  readonly seed: number;
  /** The number that stands for a block in `Chunk.cells`. Air is 0. */
  state(id: string): number;
  /** Smooth noise that depends on the world's seed and on the name. */
  noise(name: string, options: NoiseOptions): Noise;
}

/** Values lie around 0, and nearly always between -1 and 1. */
export interface Noise {
  /** `size`² samples from (x, z), `step` blocks apart, at the index `x + size * z`. */
  square(x: number, z: number, size: number, step?: number): Float32Array;
  /** `size`³ samples from (x, y, z), `step` blocks apart, at the index `x + size * (z + size * y)`. */
  cube(x: number, y: number, z: number, size: number, step?: number): Float32Array;
}

/** 32³ blocks, placed by the lowest one. */
export interface Chunk extends Readonly<Vec3> {
  /** All air at first. The block at (x, y, z) within the chunk has the index `x + 32 * (z + 32 * y)`. */
  readonly cells: Uint16Array;
}

/** 32 by 32 columns of land as it looks from afar, placed by their corner. The column (x, z) has the index `x + 32 * z`. */
export interface Sketch {
  readonly x: number;
  readonly z: number;
  /** How many blocks wide a column is: 2, 4, 8, 16 or 32. */
  readonly step: number;
  /** `top` is the y of the highest block, which for a sea is the liquid. A column without ground is empty. */
  ground(index: number, top: number, state: number, sideState?: number): void;
  /** Blocks above the ground, such as a tree's crown or a floating island. Both ends are included. */
  cover(index: number, bottom: number, top: number, state: number): void;
}

export interface TerrainGenerator {
  /** Chunks are asked for in any order, and maybe twice, so the result must depend only on the seed and the place. */
  generate(chunk: Chunk): void;
  /** Without it, players see no farther than their chunks. */
  sketch?(sketch: Sketch): void;
  /** Where new players stand, and which way they look: a yaw of 0 is along -z, and it grows to the left, in radians. */
  spawn(): Vec3 & { yaw?: number };
}
