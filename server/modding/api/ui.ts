// Panels on the screen and in the world. `docs/ui.md` is their manual.
import type { NamedStyle, ThemeColor } from "../../../common/ui/style.ts";
import type { Tree } from "../../../common/ui/tree.ts";
import type { Vec3 } from "../../../common/voxel/coordinates.ts";
import type { GameObject, Hit, TemplateName } from "./objects.ts";
import type { Player } from "./player.ts";
import type { UiChild } from "./ui_nodes.ts";
import type { Blocks, MovingGrid } from "./world.ts";

export type { Appearance, Color, NamedStyle, NinePatch, Style } from "../../../common/ui/style.ts";
export type * from "./ui_nodes.ts";

export interface Ui {
  /** Registers a style, and returns its id. With another mod's full id, it adds to that one. */
  style(name: string, style: NamedStyle): string;
  /** Adds to the style of the game's own menus, which is also that of panels that name no other. */
  theme(theme: NamedStyle & { colors?: Partial<Record<ThemeColor, string>> }): void;

  /** A panel that takes the mouse and the keyboard, until the player closes it. */
  dialog(options: DialogOptions): Panel;
  /** A panel that lies over the game. */
  hud(options: ScreenOptions & { anchor?: Tree["anchor"] }): Panel;

  /** Registers the panel of a block. It is viewed again when the block, or this mod's data for it, changes. */
  onBlock(block: string, options: WorldPanelOptions<BlockSite>): void;
  /** Registers that of a template's objects. It is viewed again when the object changes. */
  onObject(template: TemplateName, options: WorldPanelOptions<{ self: GameObject }>): void;

  /** Listens to one object, or to all of a template, until the mods reload. Returns a function that stops. */
  listen(to: GameObject | TemplateName, listeners: ObjectListeners): () => void;
}

export interface PanelOptions {
  /** The name of a style. */
  style?: string;
  /** The seconds after which it is viewed again, for one that shows what changes by itself. */
  every?: number;
}

export interface ScreenOptions extends PanelOptions {
  /** What it shows now. It is called again after each of its events, and players get the difference. */
  view(): UiChild;
}

export interface DialogOptions extends ScreenOptions {
  /** It closes for a player who is out of reach of this. With a grid, a place is in that one's coordinates. */
  near?: Vec3 & { grid?: MovingGrid } | GameObject;
  /** However it has closed for them, short of a reload. */
  onClose?(event: { player: Player }): unknown;
}

/** All who have it see the same. It lasts until the mods reload. */
export interface Panel {
  readonly players: readonly Player[];
  /** These two return the panel. Without a player, `hide` is for all. */
  show(player: Player): Panel;
  hide(player?: Player): Panel;
  /** Has it viewed again at the end of the tick. */
  refresh(): void;
}

export interface BlockSite extends Vec3 {
  id: string;
  /** The world, or the moving grid, that the block is in. */
  blocks: Blocks;
  grid?: MovingGrid;
}

export interface WorldPanelOptions<Site> extends PanelOptions {
  /** Up to 8 surfaces. It is called only while a player is near. */
  view(site: Site): Surface | readonly (Surface | false | undefined)[] | undefined;
}

/** Lengths are in blocks, from the middle of the base of the block or the object, whose front is towards +z. */
export interface SurfaceShape {
  /** Where its hinge is, half way up. */
  at?: readonly [number, number, number];
  size?: readonly [number, number];
  /** As with an object. Unturned, it faces +z. */
  yaw?: number;
  pitch?: number;
  roll?: number;
  /** The upright line that it turns around: 0 is its left edge, and 1 its right. The default is its middle. */
  hinge?: number;
  /** How far it is turned to the left around that, as a page or a door is. */
  swing?: number;
  /** The radians that it curves by from edge to edge, away from the one who faces it. */
  bend?: number;
}

export interface Surface extends SurfaceShape {
  /** Tells it from the others as they come and go. */
  id?: string;
  /** It fills the surface. */
  content: UiChild;
  /** What its other side shows. */
  back?: UiChild;
  /** The side of the block, or of the model's box, that gives the defaults of its shape. The default is "front". */
  face?: "front" | "back" | "left" | "right" | "top" | "bottom";
  /** Its pixels to a block. The default is 256, and a side has at most 1,024. */
  density?: number;
  /** Whether it is as bright in the dark, as a screen is. */
  glows?: boolean;
  /** The time that a change of its shape takes. When it first appears, it starts out as `from`. */
  seconds?: number;
  from?: SurfaceShape;
}

export interface ObjectListeners {
  /** A player has begun, or ceased, to point at it. */
  enter?(event: { player: Player; object: GameObject }): unknown;
  leave?(event: { player: Player; object: GameObject }): unknown;
  /** It takes the place of the object's `:use` action. */
  click?(event: { player: Player; object: GameObject; hit: Hit }): unknown;
}
