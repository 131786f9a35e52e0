// Scripted objects: templates, their actions, and what players hold.
import type { Vec3 } from "../../../common/voxel/coordinates.ts";
import type { Blueprint } from "./blueprint.ts";
import type { Player } from "./world.ts";

/** JSON values. Changes are saved, however deep they lie. */
// deno-lint-ignore no-explicit-any -- each template has its own, and mods add to each other's
export type Locals = Record<string, any>;

/** A template, its full id, or the name of one of the calling mod's own. */
export type TemplateName = Template | string;

export interface TemplateOptions {
  /** It has their actions and options, unless it overrides them. An earlier parent goes before a later one. */
  parents?: readonly TemplateName[];
  /** What players read. The default is made from the name. */
  label?: string;
  model?: string;
  /** What each new object starts with. */
  locals?: Locals;
  /** Makes its objects containers, with up to 54 slots. */
  slots?: number;
  /** Whether players can take one from the palette. This is not inherited. */
  palette?: boolean;
  /** An AngelCode `.fnt` file of the mod, for its objects' captions. */
  font?: string;
}

export interface Template {
  readonly id: string;
  /** Adds or overrides an action. Players find it in the menu, unless its name starts with a colon. */
  action(name: string, action: Action): this;
  /** An action that is also tried, in the order of declaration, when a player clicks with the object in hand. */
  defaultAction(name: string, action: Action): this;
  /** Whole numbers for x and z name a block, and the object stands in the middle of it. */
  createAt(x: number, y: number, z: number): GameObject;
  /** If a player has no room, it lies at their feet. A full container refuses. */
  createIn(holder: Player | GameObject): GameObject;
}

export type Action = ActionOptions["run"] | ActionOptions;

/** An override keeps the `onlyIf`, `ask` and `group` that it does not give itself. */
export interface ActionOptions {
  run(context: ActionContext): unknown;
  /** Whether a player is offered it. `execute` does not ask. */
  onlyIf?(context: ActionContext): unknown;
  /** A question for the player. The answer is `args[0]`. */
  ask?: string;
  /** Entries of one group share a ring of their own in the menu. */
  group?: string;
}

export interface ActionContext {
  self: GameObject;
  /** What `execute` was given. */
  args: unknown[];
  /** Whose click or command led here. */
  player?: Player;
  /** What that click was on. */
  hit?: Hit;
  /** Shows a line to that player. Without one, it goes to the log. */
  echo(text: string): void;
  /** Runs the action that this one overrides, if any: with these arguments, or without any, with the same. */
  original(...args: unknown[]): unknown;
}

/** It has an object, or else a block with its material. */
export interface Hit {
  point: Vec3;
  distance: number;
  object?: GameObject;
  block?: Vec3 & { id: string };
  material?: string;
  /** The cell in front of the face that was hit. */
  adjacent?: Vec3;
}

/** A thing that lies in the world or in a container. Each change to it is saved with the tick. */
export interface GameObject {
  /** It never changes, and is never used again. `world.getObject` takes it. */
  readonly id: number;
  /** The id of its template. */
  readonly template: string;
  /** False once it is destroyed. */
  readonly exists: boolean;
  readonly locals: Locals;
  /** The middle of its base, while it lies in the world. */
  readonly position: Vec3 | undefined;
  /** Who or what has it, while it does not. */
  readonly holder: Player | GameObject | undefined;
  /** Its contents, if it is a container. */
  readonly inventory: Inventory | undefined;
  /** A copy of its model. Set it to give the object a model of its own. */
  blueprint: Blueprint;
  label: string;
  /** Up to 200 characters that float above it. */
  caption: string;
  /** In radians. It is rolled around z, pitched around x, and turned to the left around y, all around its position. */
  yaw: number;
  pitch: number;
  roll: number;
  /** A factor on its model's size. It is held to what leaves the object from 1/16 to 32 blocks across. */
  scale: number;
  /** The red, green and blue light that it gives while it lies in the world, each from 0 to 15. */
  light: readonly [number, number, number];

  /** Takes the current version of a model, and keeps that. */
  setModel(name: string): void;
  /** Runs an action, and returns what that returns. Throws if there is none of that name. */
  execute(name: string, ...args: unknown[]): unknown;
  hasAction(name: string): boolean;
  /** Whether it is of that template, or of one that descends from it. */
  isInstance(template: TemplateName): boolean;
  /** Puts it in the world, as `createAt` does. */
  moveTo(x: number, y: number, z: number): void;
  /** Refuses if there is no room. */
  moveInto(holder: Player | GameObject): void;
  /** Ends it, with all that it holds. */
  destroy(): void;
}

export interface Inventory {
  /** In the order of their slots. The blocks that a player builds with take slots too, but are not objects. */
  readonly objects: GameObject[];
  readonly isFull: boolean;
  has(template: TemplateName): boolean;
  find(template: TemplateName): GameObject | undefined;
}

export interface MenuContext {
  player: Player;
  /** What the menu is about: the object that was clicked, or else the one in hand. */
  object: GameObject;
  hit?: Hit;
}

export interface MenuEntry {
  name: string;
  group?: string;
  ask?: string;
  /** `text` answers `ask`. */
  run(text: string): unknown;
}

/** Returns the entries of a menu. `next` gives those that it would have without this wrapper. */
export type MenuWrapper = (context: MenuContext, next: () => MenuEntry[]) => MenuEntry[];
