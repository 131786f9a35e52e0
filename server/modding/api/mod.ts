/**
 * `hewn`: the whole contract between a mod and the engine. `docs/mod-api.md` is its manual.
 *
 * @module
 */
import type { Role } from "../../../common/net/roles.ts";
import type { Vec3 } from "../../../common/voxel/coordinates.ts";
import type { Assets } from "./assets.ts";
import type { Blueprint } from "./blueprint.ts";
import type { Control, ControlOptions } from "./controls.ts";
import type { BlockEventName, BlockFilter, Events } from "./events.ts";
import type { MenuWrapper, RecipeOptions, Template, TemplateOptions } from "./objects.ts";
import type { Player } from "./player.ts";
import type { Shaders } from "./shading.ts";
import type { Behavior, BlockInfo, BlockOptions, GeneratorTools, ShapeOptions, TerrainGenerator } from "./terrain.ts";
import type { Ui } from "./ui.ts";
import type { World, Worlds } from "./world.ts";

export type { NoiseOptions } from "../../../common/core/noise.ts";
export type { Role };
export type { Vec3 } from "../../../common/voxel/coordinates.ts";
export { AssetLoadFailed, AssetNotFound } from "../../../common/assets/asset_errors.ts";
export { ByteReader } from "../../../common/binary/byte_reader.ts";
export { ByteWriter } from "../../../common/binary/byte_writer.ts";
export { FormatError } from "../../../common/binary/format_error.ts";
export { inflate } from "../../../common/binary/inflate.ts";
export type * from "./assets.ts";
export { Blueprint, type PaintOptions, type Voxel } from "./blueprint.ts";
export type * from "./controls.ts";
export type * from "./events.ts";
export type * from "./objects.ts";
export type * from "./player.ts";
export type * from "./shading.ts";
export type * from "./terrain.ts";
export type * from "./ui.ts";
export type * from "./world.ts";

/** Make this the default export of a mod. `setup` runs each time that the mods load. */
export function defineMod(setup: (mod: Mod) => void): ModDefinition {
  return { setup };
}

export interface ModDefinition {
  readonly setup: (mod: Mod) => void;
}

/** Throw it to tell a player or a command's caller why not. Any other throw, and one with nobody to hear it, is an error. */
export class Refusal extends Error {
  override name = "Refusal";
}

/** Blocks, models, templates, actions, commands, generators, menus and services are registered during `setup`. */
export interface Mod {
  /** The ids that the mod registers get this and a colon in front. */
  readonly id: string;
  /** Where the event, command or action that is under way happens, or else the first. Open from `worldOpened` on. */
  readonly world: World;
  readonly worlds: Worlds;
  /** Those of all worlds. */
  readonly players: readonly Player[];
  /** The plain ids of all blocks. */
  readonly blocks: readonly string[];
  readonly storage: Storage;
  /** The mod's values for one player. In a cluster, these go with them from host to host, as their inventory does. */
  storageOf(player: Player): Storage;
  readonly assets: Assets;
  readonly shaders: Shaders;
  readonly ui: Ui;

  /** Registers a block, and returns its id. */
  block(name: string, options: BlockOptions): string;
  /** Adds to what a block does, in all of its shapes: this mod's by its name, or another's by its full id. */
  behavior(block: string, behavior: Behavior): void;
  /** Undefined for air, and for a block whose mod is gone. A mod's own blocks are known once it has loaded. */
  blockInfo(id: string): BlockInfo | undefined;
  /** Registers a shape for blocks to list in `shapes`. Like a command, its name is shared by all mods. */
  shape(name: string, options: ShapeOptions): void;
  /** Says which block, or "air", takes the place of another game's. `*` stands for anything. The first is for exports. */
  alias(id: string, foreignNames: readonly string[]): void;
  /** Registers a terrain generator, and returns its id. A new world takes the last one registered, and keeps it. */
  generator(name: string, create: (tools: GeneratorTools) => TerrainGenerator): string;
  /**
   * Registers a model, and returns its id. The source is a voxel or mesh file of the mod, or a function. It is read only
   * when the version is higher than the world has seen, and objects that exist keep the blueprint that they have.
   */
  model(name: string, version: number, source: string | (() => Blueprint), options?: ModelOptions): string;
  /** Declares a template, or adds to one: this mod's by its name, or another's by its full id. */
  template(name: string, options?: TemplateOptions): Template;
  /** Throws on an unknown name. */
  getTemplate(name: string): Template;
  /** Registers something that players who are not creative can craft. */
  recipe(name: string, options: RecipeOptions): void;
  /** Wraps the radial menu. A later mod wraps an earlier one. */
  menu(wrapper: MenuWrapper): void;
  /** Registers a command for chat, the terminal and `/api/command`. */
  command(name: string, options: CommandOptions): void;
  /** Registers something that admins can allow with `grant`. Like a command, its name is shared by all mods. */
  permission(name: string, options: PermissionOptions): void;
  /** Registers something that admins set with `setting`. Its name is shared by all mods, and its value is saved. */
  setting(name: string, options: SettingOptions<boolean>): { readonly value: boolean };
  setting(name: string, options: SettingOptions<number> & { min?: number; max?: number }): { readonly value: number };
  /** Registers a function that players can bind to a key or a button. */
  control(name: string, options: ControlOptions): Control;
  /** Gives the blocks of a material sounds of the mod's own. */
  materialSounds(material: string, files: MaterialSoundFiles): void;

  /** These three return a function that stops them. */
  on<Name extends keyof Events>(name: Name, handler: (event: Events[Name]) => void): () => void;
  /** A change that the filter keeps out costs the handler nothing. */
  on<Name extends BlockEventName>(name: Name, handler: (event: Events[Name]) => void, filter: BlockFilter): () => void;
  /** Timers count the world's ticks. They are not saved, so they end when the mods reload. */
  after(seconds: number, callback: () => void): () => void;
  every(seconds: number, callback: () => void): () => void;

  /** Offers an object to other mods, under this mod's id and the name. */
  provide<Name extends string>(name: Name, service: ServiceOf<`${string}:${Name}`>): void;
  /** Throws if no loaded mod offers it. Name that mod as a dependency, so that it loads first. */
  getService<Id extends keyof Services>(id: Id): Services[Id];
  /** For an optional dependency. */
  findService<Id extends keyof Services>(id: Id): Services[Id] | undefined;

  /** Plays a WAV or Ogg file of the mod: at a place, to those within earshot, or to one player, or both. */
  playSound(path: string, options: { at?: Vec3; to?: Player; volume?: number; pitch?: number }): void;
}

/** Each is a WAV or Ogg file, or a list to choose from. An empty list is silence. `loop` plays while one is near. */
export type MaterialSoundFiles = Partial<
  Record<"step" | "dig" | "break" | "place" | "loop", string | readonly string[]>
>;

export interface ModelOptions {
  /** Its longest side, in blocks. */
  extent?: number;
  /** A `.j3m` or `.mtl` file of the mod, for every part of a mesh. */
  material?: string;
}

export interface PermissionOptions {
  help: string;
  /** The lowest role that has it until it is revoked. The default is "admin". */
  role?: Role;
}

export interface SettingOptions<Value> {
  help: string;
  default: Value;
}

/** Each mod that offers a service adds its id and type here, in a `declare module "hewn"` block. */
// deno-lint-ignore no-empty-interface
export interface Services {}

type ServiceOf<Id> = [keyof Services & Id] extends [never] ? object : Services[keyof Services & Id];

/** The mod's own JSON values. A change is saved together with all else that changes in the same tick. */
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
  /** Who may run it, besides the console: "admin", the name of a permission, or a test. Without it, everyone may. */
  permission?: string | ((player: Player) => boolean);
  /** A throw fails the command, and its message is the reason. */
  run(context: CommandContext): void;
  /** What the last of the arguments, which may be empty, could be. Tab in chat offers those that start with it. */
  complete?(context: Omit<CommandContext, "reply">): readonly string[];
}

export interface CommandContext {
  args: string[];
  /** Undefined for the terminal and `/api/command`. */
  player?: Player;
  reply(text: string): void;
}
