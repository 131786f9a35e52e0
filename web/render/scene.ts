// All that one picture depends on. Its matrices lead to the space of its anchor, in blocks along the world's axes.
import { m4 } from "twgl.js";
import type { HeldTile } from "../../common/client/far_tiles.ts";
import type { ParticleKind } from "../../common/net/protocol.ts";
import type { Tuning, Values } from "../../common/shading/types.ts";
import type { Sheet } from "../../common/ui/sheet.ts";
import type { Vec3 } from "../../common/voxel/coordinates.ts";
import type { Model } from "../../common/voxel/model.ts";
import { SHOWN_ARMS } from "../../common/voxel/surface.ts";
import type { Camera } from "../gpu/camera.ts";
import type { Murk } from "../materials/painter.ts";
import type { LitMeshes } from "../terrain/grid_meshes.ts";
import type { BoxModel } from "./boxes.ts";
import type { Caption } from "./captions.ts";
import type { DrawableImage } from "./drawable_image.ts";
import type { Quality } from "./quality.ts";

const ANCHOR_STEP = 64;

function snap(value: number): number {
  return Math.round(value / ANCHOR_STEP) * ANCHOR_STEP + 0;
}

/** It is near the eye, so that floats are exact, and changes seldom, so that what stands still needs no new upload. */
export function anchorOf({ x, y, z }: Vec3): Vec3 {
  return { x: snap(x), y: snap(y), z: snap(z) };
}

/** Leads from around a point of the world to the space of the anchor that goes with an eye. */
export function matrixAt({ x, y, z }: Vec3, eye: Vec3, into?: m4.Mat4): m4.Mat4 {
  const matrix = m4.identity(into);
  matrix[12] = x - snap(eye.x), matrix[13] = y - snap(eye.y), matrix[14] = z - snap(eye.z);
  return matrix;
}

/** A model, maybe with the block that each of its kinds is to show as, or else a single block, from `blockShape`. */
export type Shape = Model & { states?: number[] } | number;

/** Without a set of arms, a block that has them shows those that it has in its icon. */
export function blockShape(state: number, arms: number = SHOWN_ARMS): Shape {
  return state | arms << 16;
}

/** What props and boxes have in common. */
export interface Presence {
  /** As `Grid.light` gives it. */
  light: number;
  /** A `Shading` as JSON. */
  shading?: string;
  /** Whether it is alive. */
  isWarm?: boolean;
  /** Whether it is in the layer that the silhouette filter shows through walls. */
  isChosen?: boolean;
  /** Whether only its shadow and its reflection are seen, as with the player's own figure. */
  isUnseen?: boolean;
}

/** Something to draw that is not part of the terrain. */
export interface Prop extends Presence {
  shape: Shape | LitMeshes;
  /** From blocks around the middle of the shape's base, or the origin of meshes. */
  matrix: m4.Mat4;
}

/** It is seen through. */
export interface Ghost extends Prop {
  opacity: number;
}

/** A picture that faces the eye, standing on a point. */
export interface Billboard extends Caption {
  point: Vec3;
}

/** One side of a panel in the world. */
export interface SheetProp extends Presence {
  /** Its matrix has its place and its angles. */
  sheet: Pick<Sheet, "width" | "height" | "bend" | "hinge">;
  matrix: m4.Mat4;
  image: DrawableImage;
  isBack: boolean;
  /** Whether it hides what is behind it. */
  isSolid: boolean;
  glows: boolean;
}

/** Particles that set off together. It is the same object in each frame, and only its age changes. */
export interface Burst {
  kind: ParticleKind;
  point: Vec3;
  count: number;
  /** A whole number of a few thousand at most. */
  seed: number;
  /** In seconds. */
  age: number;
  /** As `Grid.light` gives it. */
  light: number;
  /** Linear. */
  color?: number[];
  /** The block whose texture debris has in place of the colour. */
  state?: number;
  /** The height that debris lands at in the 3 by 3 columns around the point, x first: Infinity in a wall, -Infinity over a void. */
  floors?: number[];
}

/** The height of the top of a column of the world: -Infinity if it is empty, and undefined if it is not known. */
export type Skyline = (x: number, z: number) => number | undefined;

export interface Probe {
  id: number;
  /** Where it is baked from. */
  position: Vec3;
  /** From the ball or the cube from -1 to 1. */
  area: m4.Mat4;
  isBox: boolean;
}

/** A filter that is on. */
export interface FilterUse {
  name: string;
  values?: Values;
}

export interface Scene {
  /** The renderer tells it the size of the canvas. */
  camera: Camera;
  /** That of the camera. */
  anchor: Vec3;
  quality: Quality;
  /** The share of the day that has passed. */
  time: number;
  /** Drives waves, wind, clouds, birds and shooting stars. */
  seconds: number;
  viewDistance: number;
  /** The tiles of far land, and how far they leave no gap. */
  far?: { tiles: readonly HeldTile[]; distance: number };
  murk: Murk;
  /** A factor on all light, as eyes get used to the dark. */
  exposure?: number;
  boxes?: BoxModel[];
  props?: Prop[];
  /** These two have the farthest first. */
  billboards?: Billboard[];
  sheets?: SheetProp[];
  bursts?: readonly Burst[];
  /** Without it, there are no birds. */
  skyline?: Skyline;
  probes?: Probe[];
  ghost?: Ghost;
  /** It is drawn in front of everything. */
  held?: Prop;
  /** In the order that they run, within each stage. */
  filters?: readonly FilterUse[];
  tuning?: Tuning;
  /** Looks down on the land in its viewport, over the finished picture. */
  map?: Camera;
}
