// Scripted objects: templates, their actions, and what players hold.
import type { Vec3 } from "../../../common/voxel/coordinates.ts";
import type { Blueprint } from "./blueprint.ts";
import type { Player } from "./player.ts";
import type { Shading } from "./shading.ts";
import type { MovingGrid, World } from "./world.ts";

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
  /** What it is made of, as with a block. */
  material?: string;
  /** Whether up to 99 share a slot, and their locals. */
  stacks?: boolean;
  /** Whether a player who holds one digs as with a bare hand. */
  digs?: boolean;
  /** Makes its objects creatures, which fall and walk. */
  body?: BodyOptions;
  /** A material to draw its objects with. */
  shading?: Shading;
  /**
   * Makes its objects light probes, which light a ball or a box with what is seen from its middle. That is half a block
   * above the object's top. The area turns and grows with it.
   */
  probe?: { radius: number } | { size: readonly [number, number, number] };
}

/** Lengths are in blocks, and it looks along -z. */
export interface BodyOptions {
  width: number;
  height: number;
  /** By their names, each after its parent. Without any, it looks like the template's model. */
  joints?: Readonly<Record<string, JointOptions>>;
}

/** A part of a creature, which turns around x. */
export interface JointOptions {
  model: string;
  parent?: string;
  /** Where it is fixed: from where its parent is, or from the feet. */
  at: readonly [number, number, number];
  /** The same point in its model, from the middle of the base. */
  pivot?: readonly [number, number, number];
  /** How far it swings in a stride, in radians. Give its partner the negative. */
  swing?: number;
  /** Whether it follows the gaze. */
  looks?: boolean;
}

/** A creature moves while a player is within 64 blocks. */
export interface CreatureBody {
  /** A factor on a player's. */
  speed: number;
  /** Whether it is still on its way. */
  readonly isWalking: boolean;
  readonly isOnGround: boolean;
  /** Finds a way, over steps and down drops, and goes it. If there is none, it goes as near as it can. */
  walkTo(point: Vec3): void;
  stop(): void;
  /** It holds until the next `walkTo`. */
  lookAt(point: Vec3): void;
  /** Adds to its speed, in blocks a second. */
  push(velocity: Vec3): void;
  /** Turns a joint, in radians, on top of its swing. */
  bend(joint: string, angle: number): void;
}

/** Each id is that of a block or of a template. */
export interface RecipeOptions {
  gives: string;
  count?: number;
  /** How many of each, for up to 9 ids. */
  needs: Readonly<Record<string, number>>;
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
  /** A block of a moving grid comes as this, in the grid's coordinates, and not as `block`. */
  gridBlock?: Vec3 & { id: string; grid: MovingGrid };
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
  /** The world that it lies in. */
  readonly world: World | undefined;
  /** Who or what has it, while it does not. */
  readonly holder: Player | GameObject | undefined;
  /** Its contents, if it is a container. */
  readonly inventory: Inventory | undefined;
  /** While it lies in the world, if it is a creature. */
  readonly body: CreatureBody | undefined;
  readonly material: string;
  /** How many it stands for, if its template stacks. */
  readonly count: number;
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

  /** A copy of the material that it has in place of its template's, while it lies in the world. */
  shading: Shading | undefined;

  /** Takes the current version of a model, and keeps that. */
  setModel(name: string): void;
  /** Runs an action, and returns what that returns. Throws if there is none of that name. */
  execute(name: string, ...args: unknown[]): unknown;
  hasAction(name: string): boolean;
  /** Whether it is of that template, or of one that descends from it. */
  isInstance(template: TemplateName): boolean;
  /** Puts it in the world, as `createAt` does. */
  moveTo(x: number, y: number, z: number): void;
  /** Refuses if there is no room. One that stacks may end, by joining another. */
  moveInto(holder: Player | GameObject): void;
  /** Ends it, with all that it holds. */
  destroy(): void;
}

export interface Inventory {
  /** In the order of their slots. The blocks that a player builds with take slots too, but are not objects. */
  readonly objects: GameObject[];
  readonly isFull: boolean;
  /** Of blocks too. */
  readonly isEmpty: boolean;
  has(template: TemplateName): boolean;
  find(template: TemplateName): GameObject | undefined;
  /** These three take the full id of a block or of a template. */
  count(id: string): number;
  /** Returns how many found no room. */
  add(id: string, count?: number): number;
  /** Takes all or none, and returns which. */
  remove(id: string, count?: number): boolean;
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
