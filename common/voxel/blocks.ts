import type { ControlType } from "../input/bindings.ts";
import type { MaterialSound } from "./material_sounds.ts";
import type { Vec3 } from "./coordinates.ts";
import type { Form, ShapeType } from "./shapes.ts";

/** The state of an empty cell. */
export const AIR = 0;
export const AIR_ID = "air";

/** The state of a cell that is not loaded, or cannot be read. It is an opaque solid. */
export const UNKNOWN = 0xffff;

/** No block has these states or higher ones. In a model's grid they stand for its colours, as glass and as opaque. */
export const FIRST_GLASS = 0xfe00;
export const FIRST_PAINT = 0xff00;
export const MAX_PAINTS = 255;

export const DRAWS = ["opaque", "cutout", "translucent", "liquid", "plant"] as const;
export type Draw = typeof DRAWS[number];

/** What the core needs to know of a block. */
export interface BlockTraits {
  draw: Draw;
  solid: boolean;
  /** Red, green and blue, from 0 to 15. */
  light: number[];
  /** The levels that light loses in the block, if it is not opaque. Above 0, it also stops direct sky light. */
  shade: number;
  climbable?: boolean;
  /** Absent for a plain cube. */
  form?: Form;
  /** For a liquid that flows: from 1, the shallowest, to `FLOW_LEVELS`, which is falling. 0 is a source. */
  level?: number;
  /** Its material, if it has one. Sight may pass through that. */
  shading?: string;
  /** What it is a shape or a level of. */
  block?: { state: number };
}

export const FLOW_LEVELS = 8;

export interface BlockType extends Omit<BlockTraits, "form" | "level" | "block"> {
  /** The number that stands for it in this world's chunks. */
  state: number;
  id: string;
  label: string;
  /** Top, side and bottom, as indices into the textures of its `Content`. */
  textures: number[];
  sways: boolean;
  material: string;
  climbable: boolean;
  /** Whether it has levels. */
  flows: boolean;
  /** Whether it is in the palette. */
  isListed: boolean;
  /** Whether a right click on it uses it. */
  isUsable: boolean;
  /** A `Shading` as JSON, or "". */
  shading: string;
  /** The names of those that it can have. Its own state has the first. */
  shapes: string[];
  /** The states of `variantsOf`, as runs. */
  variants: { first: number; count: number }[];
}

/** A block in one shape and orientation, or at one level. Its `state` and its `id` are its own. */
export interface BlockState extends BlockType {
  block: BlockType;
  form?: Form;
  level: number;
}

export const MAX_TEXTURE_SIZE = 128;
export const MAX_TEXTURES = 2047;

export interface TemplateType {
  id: string;
  label: string;
  /** The number of its model, or 0. */
  model: number;
  /** Whether players can take one from the palette. */
  isListed: boolean;
  /** The path of the bitmap font of its captions, or "". */
  font: string;
  /** Whether a player digs with it as with a bare hand. */
  digs: boolean;
  /** The box of a creature. Any other object has 0. */
  width: number;
  height: number;
  joints: JointType[];
  shading: string;
  /** For a light probe: the radius of its ball, or half of each side of its box. */
  probe: number[];
}

/** A part of a creature, which turns around x. Lengths are in blocks. */
export interface JointType {
  /** One more than the index of an earlier joint, or 0 for the feet. */
  parent: number;
  model: number;
  /** Where it is fixed, from its parent's own such point. */
  at: Vec3;
  /** The same point, from the middle of its model's base. */
  pivot: Vec3;
  /** How far it swings in a stride, in radians. */
  swing: number;
  /** Whether it follows the creature's gaze. */
  looks: boolean;
}

/** A number of blocks, or of objects of a template. */
export interface Amount {
  template: string;
  label: string;
  model: number;
  state: number;
  count: number;
}

export interface RecipeType {
  id: string;
  gives: Amount;
  needs: Amount[];
}

/** What the loaded mods define. A state or a template that is not among them belongs to a mod that is gone. */
export interface Content {
  blocks: BlockType[];
  shapes: ShapeType[];
  templates: TemplateType[];
  recipes: RecipeType[];
  controls: ControlType[];
  sounds: MaterialSound[];
  /** `Styles` as JSON, and the ids of the blocks and the templates that have panels. */
  ui: { styles: string; blocks: string[]; templates: string[] };
  /** The hash of the blocks' pictures, in a `texture_pack.ts`. */
  textures: string;
  /** The same for two more pictures of each: its finish, and its glow. */
  maps: string;
  /** The hash of a `Library` as gzipped JSON. */
  shaders: string;
  /** The mods' sounds, fonts and textures. A path starts with its mod's id. */
  files: { path: string; hash: string }[];
}
