/**
 * `hewn`: the whole contract between a mod and the engine. See `docs/mods.md`.
 *
 * @module
 */
import type { NoiseOptions } from "../../../common/core/noise.ts";
import type { Vec3 } from "../../../common/voxel/coordinates.ts";

export type { NoiseOptions, Vec3 };

/** Make this the default export of a mod. `setup` runs once, when the mod loads. */
export function defineMod(setup: (mod: Mod) => void): ModDefinition {
  return { setup };
}

export interface ModDefinition {
  readonly setup: (mod: Mod) => void;
}

export interface Mod {
  /** The name of the mod's file or folder. The ids that it registers get this and a colon in front. */
  readonly id: string;
  /** Open from the `worldOpened` event on. */
  readonly world: World;
  readonly storage: Storage;

  /** Registers a block, and returns its id. */
  block(name: string, options: BlockOptions): string;
  /** Registers a command for chat, the terminal and `/api/command`. */
  command(name: string, options: CommandOptions): void;
  /** Registers a terrain generator, and returns its id. A new world takes the last one registered, and keeps it. */
  generator(name: string, create: (tools: GeneratorTools) => TerrainGenerator): string;
  on<Name extends keyof Events>(name: Name, handler: (event: Events[Name]) => void): void;
}

/** A square image: `size` rows from the top, each of `size` pixels of red, green, blue and alpha. */
export interface Pixels {
  size: number;
  data: Uint8Array;
}

/** The path of a square PNG in the mod's folder, or pixels. */
export type Image = string | Pixels;

export interface BlockOptions {
  /** What players read. The default is made from the name. */
  label?: string;
  /** `#rgb`, `#rrggbb` or `#rrggbbaa`, for a block without a texture. */
  color?: string;
  /** `bottom` defaults to `top`. */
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
  /** Whether a plant moves in the wind. */
  sways?: boolean;
  /** Whether new players have it in their hotbar, as far as there is room. */
  hotbar?: boolean;
}

export interface World {
  readonly seed: number;
  readonly players: readonly Player[];
  /** Where new players start. */
  readonly spawn: Vec3;
  /** The hour of the day, from 0 up to 24. */
  time: number;

  /** The block's id; empty is "air". The chunk is loaded or generated if need be. */
  getBlock(x: number, y: number, z: number): string;
  setBlock(x: number, y: number, z: number, id: string): void;
  /** Sets a box of blocks, both corners included, and returns how many changed. */
  fill(x1: number, y1: number, z1: number, x2: number, y2: number, z2: number, id: string): number;
  /** Shows a line to every player. */
  announce(text: string): void;
}

export interface Player {
  readonly name: string;
  readonly isAdmin: boolean;
  /** The middle of their feet. */
  readonly position: Vec3;
  teleport(x: number, y: number, z: number): void;
  tell(text: string): void;
}

/** The mod's own JSON values. A change is saved together with the blocks that change in the same tick. */
export interface Storage {
  /** A copy: call `set` to keep a change. */
  get<T>(key: string): T | undefined;
  set(key: string, value: unknown): void;
  delete(key: string): void;
  keys(): string[];
}

export interface CommandOptions {
  help: string;
  /** The arguments, as `help` shows them: "X Y Z [ID]". */
  usage?: string;
  /** Without it, everyone may run the command. */
  permission?: "admin";
  /** A throw fails the command, and its message is the reason. */
  run(context: CommandContext): void;
}

export interface CommandContext {
  args: string[];
  /** Undefined for the terminal and `/api/command`. */
  player?: Player;
  reply(text: string): void;
}

export interface BlockEvent extends Vec3 {
  player: Player;
  /** The block that was placed, or the one that was broken. */
  id: string;
}

export interface Events {
  /** All mods have loaded. */
  worldOpened: Record<never, never>;
  /** 20 times a second. */
  tick: Record<never, never>;
  playerJoined: { player: Player };
  playerLeft: { player: Player };
  chat: { player: Player; text: string };
  /** By a player's hand. */
  blockPlaced: BlockEvent;
  blockBroken: BlockEvent;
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

export interface TerrainGenerator {
  /** Chunks are asked for in any order, and maybe twice, so the result must depend only on the seed and the place. */
  generate(chunk: Chunk): void;
  /** Where new players stand, and which way they look: a yaw of 0 is along -z, and it grows to the left, in radians. */
  spawn(): Vec3 & { yaw?: number };
}
