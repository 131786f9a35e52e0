// Worlds, and the grids that move in them.
import type { Vec3 } from "../../../common/voxel/coordinates.ts";
import type { Blueprint } from "./blueprint.ts";
import type { GameObject, Hit, Locals } from "./objects.ts";
import type { Player } from "./player.ts";

/** What a world and a moving grid have in common. */
export interface Blocks {
  /** The block's id; empty is "air". The chunk is loaded or generated if need be. */
  getBlock(x: number, y: number, z: number): string;
  /** Returns false if a mod has vetoed it. `from` is the block that it spreads from, for claims to go by. */
  setBlock(x: number, y: number, z: number, id: string, options?: { from?: Vec3 }): boolean;
  /** Asks as `setBlock` does, and changes nothing. */
  canSetBlock(x: number, y: number, z: number, id: string, options?: { from?: Vec3 }): boolean;
  /** A copy of the JSON value that this mod keeps with a block. It is removed when the block changes. */
  getData<T>(x: number, y: number, z: number): T | undefined;
  /** Undefined removes the value. */
  setData(x: number, y: number, z: number, value: unknown): void;
}

export interface World extends Blocks {
  readonly name: string;
  readonly seed: number;
  /** Those who are in it. */
  readonly players: readonly Player[];
  /** Where new players start. */
  readonly spawn: Vec3;
  /** The hour of the day, from 0 up to 24. All worlds share it. */
  time: number;
  readonly grids: readonly MovingGrid[];
  readonly creatures: readonly GameObject[];
  /** Those that are under way. */
  readonly builds: readonly Build[];

  /** Sets a box of blocks at once, both corners included, and returns how many changed. A veto is a `Refusal`. */
  fill(x1: number, y1: number, z1: number, x2: number, y2: number, z2: number, id: string): number;
  /** The blocks between two corners, with the low one at the origin. It has the limits of `fill`. */
  copy(from: Vec3, to: Vec3): Blueprint;
  /** Lays a blueprint down as blocks, from the next tick on. Colours and other games' blocks become ours. */
  build(blueprint: Blueprint, site: BuildSite, options?: BuildOptions): void;
  /** Fills a box in the same way. With `only`, it takes the place of that block alone, in any shape. */
  replace(from: Vec3, to: Vec3, id: string, options?: BuildOptions & { only?: string }): void;
  /** Has a block's `update` called, as if it had changed. */
  wake(x: number, y: number, z: number): void;
  /** Takes these blocks out of the terrain. The grid turns around `pivot`, or else the middle of its lowest layer. */
  lift(blocks: readonly Vec3[], options?: { pivot?: Vec3 }): MovingGrid;

  /** The first block or object along a ray. `reach` is at most 256, and 64 by default. */
  raycast(from: Vec3, direction: Vec3, options?: { reach?: number; liquids?: boolean }): Hit | undefined;
  /** The objects that lie within `radius` blocks, which is at most 64, nearest first. */
  objectsNear(point: Vec3, radius: number): GameObject[];
  /** Wherever it is, even in another world, or with a player who is away. */
  getObject(id: number): GameObject | undefined;
  /** Shows a line to every player of the server. */
  announce(text: string): void;
  /** A burst for those who are near. Debris, the default, falls and lands; smoke rises and fades; sparks glow. */
  particles(
    point: Vec3,
    options: { kind?: "debris" | "smoke" | "sparks"; block?: string; color?: string; count?: number },
  ): void;
  /** Calls a function with this as `mod.world`, so that `createAt` and `playSound` go by it too. */
  run<Value>(action: () => Value): Value;
}

export interface Worlds {
  /** The first is "main". */
  readonly all: readonly World[];
  /** Throws on an unknown name. */
  get(name: string): World;
  /** The defaults are the generator of the first world, and a seed made from the name. */
  create(name: string, options?: { generator?: string; seed?: number }): World;
}

/** Where the low corner of a blueprint's tight box goes, once that has been mirrored along x and then turned. */
export interface BuildSite extends Vec3 {
  /** Quarter turns to the left. */
  turns?: number;
  mirrored?: boolean;
  /** Whether the rest of the box is emptied. The default is the blueprint's own. */
  clears?: boolean;
}

export interface BuildOptions {
  /** Whose it is: they see its progress, and can undo it. The default is the one whose click or command is under way. */
  player?: Player;
  /** Blocks a second, layer by layer. Without it, it goes as fast as the ticks allow. */
  rate?: number;
}

export interface Build {
  /** The name of its player. */
  readonly by: string | undefined;
  /** From 0 to 1. */
  readonly progress: number;
  /** What has been built stays. */
  cancel(): void;
}

/** Where the middle of the base of a grid's block 0 0 0 is, and its angles, which are those of an object. */
export interface GridPose extends Vec3 {
  yaw: number;
  pitch: number;
  roll: number;
}

/** Blocks that move as one. They have coordinates of their own, with the pivot at 0 0 0. */
export interface MovingGrid extends Blocks {
  readonly id: number;
  readonly world: World;
  /** False once it is set down, or has lost its last block. */
  readonly exists: boolean;
  readonly locals: Locals;
  /** The name of the player whom a script's moves are put down to. At first it is whoever lifted it. */
  driver: string | undefined;
  readonly pose: GridPose;
  /** The corners of its blocks, as of the last tick. */
  readonly box: { low: Vec3; high: Vec3 };
  readonly riders: readonly Player[];

  /** Returns false, and stays, if terrain, another grid or a veto is in the way. A `ghost` heeds only vetoes. */
  moveTo(pose: Partial<GridPose>, options?: { ghost?: boolean }): boolean;
  /** From its coordinates to the world's, and back. */
  toWorld(point: Vec3): Vec3;
  toLocal(point: Vec3): Vec3;
  /** Makes it terrain again, at the nearest block and quarter turn. It is a `Refusal` if anything is in the way. */
  setDown(): void;
}
