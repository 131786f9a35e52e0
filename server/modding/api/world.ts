// The world, its players, and what happens to them.
import type { Vec3 } from "../../../common/voxel/coordinates.ts";
import type { Blueprint } from "./blueprint.ts";
import type { GameObject, Hit, Inventory } from "./objects.ts";

export interface World {
  readonly seed: number;
  readonly players: readonly Player[];
  /** Where new players start. */
  readonly spawn: Vec3;
  /** The hour of the day, from 0 up to 24. */
  time: number;

  /** The block's id; empty is "air". The chunk is loaded or generated if need be. */
  getBlock(x: number, y: number, z: number): string;
  /** Returns false if a mod has vetoed it. */
  setBlock(x: number, y: number, z: number, id: string): boolean;
  /** Sets a box of blocks, both corners included, and returns how many changed. It raises no block events. */
  fill(x1: number, y1: number, z1: number, x2: number, y2: number, z2: number, id: string): number;
  /** The blocks between two corners, with the low one at the origin. It has the limits of `fill`. */
  copy(from: Vec3, to: Vec3): Blueprint;
  /** Lays a blueprint down as blocks, from the end of this tick on. Colours and other games' blocks become ours. */
  build(blueprint: Blueprint, site: BuildSite, options?: { player?: Player }): void;
  /** A copy of the JSON value that this mod keeps with a block. It is removed when the block changes. */
  getData<T>(x: number, y: number, z: number): T | undefined;
  /** Undefined removes the value. */
  setData(x: number, y: number, z: number, value: unknown): void;

  /** The first block or object along a ray. `reach` is at most 256, and 64 by default. */
  raycast(from: Vec3, direction: Vec3, options?: { reach?: number; liquids?: boolean }): Hit | undefined;
  /** The objects that lie within `radius` blocks, which is at most 64, nearest first. */
  objectsNear(point: Vec3, radius: number): GameObject[];
  /** Wherever it is, even with a player who is away. */
  getObject(id: number): GameObject | undefined;
  /** Shows a line to every player. */
  announce(text: string): void;
}

/** Where the low corner of a blueprint's tight box goes, once that has been mirrored along x and then turned. */
export interface BuildSite extends Vec3 {
  /** Quarter turns to the left. */
  turns?: number;
  mirrored?: boolean;
  /** Whether the rest of the box is emptied. The default is the blueprint's own. */
  clears?: boolean;
}

/** The numbers are factors on the usual, from 0 to 8. */
export interface MovementSettings {
  speed: number;
  jump: number;
  gravity: number;
  canFly: boolean;
}

export interface Player {
  readonly name: string;
  readonly isAdmin: boolean;
  /** The middle of their feet. */
  readonly position: Vec3;
  readonly eye: Vec3;
  /** Where they look, with a length of 1. */
  readonly direction: Vec3;
  /** The same in radians: 0 is along -z, and it grows to the left. */
  readonly yaw: number;
  readonly inventory: Inventory;
  /** The object in their hand. */
  readonly held: GameObject | undefined;
  readonly movement: Readonly<MovementSettings>;
  /** The last blueprint that they were given to place. It is saved. */
  clipboard: Blueprint | undefined;

  /** Whether they have a permission. Admins have all. */
  can(permission: string): boolean;
  teleport(x: number, y: number, z: number): void;
  /** It holds until they leave or the mods reload, so that no setting outlives its mod. */
  setMovement(changes: Partial<MovementSettings>): void;
  tell(text: string): void;
  /** Shows them a container that lies in the world or that they carry, for as long as it is in reach. */
  open(container: GameObject): void;
  /** Puts an object on the ground in front of them. */
  drop(object: GameObject): void;
  /** Has their browser save a file. A blueprint is written as the name says: `.bp`, `.vox`, `.schem` or `.glb`. */
  download(fileName: string, data: Uint8Array | Blueprint): void;
  /**
   * Gives them a preview to move and turn: of a blueprint, which becomes their clipboard, or of an object.
   * `notes` are shown beside it. What they choose comes as `placementChosen`.
   */
  startPlacing(what: Blueprint | GameObject, notes?: readonly string[]): void;
  /** Shows them the edges of the blocks between two corners, until the mods reload. Without a box, that one goes. */
  outline(name: string, box?: { from: Vec3; to: Vec3; color?: string }): void;
}

export interface BlockChange extends Vec3 {
  before: string;
  after: string;
  /** Who did it by hand or by `setblock`. Undefined for mods and the console. */
  player?: Player;
}

/** It has `asBlocks` or `asObject`. The engine has checked the reach, and leaves all else to the handlers. */
export interface PlacementChoice {
  player: Player;
  blueprint: Blueprint;
  /** The object, if the preview was of one. */
  object?: GameObject;
  asBlocks?: Required<BuildSite>;
  asObject?: Vec3 & Pick<GameObject, "yaw" | "pitch" | "roll" | "scale">;
}

export interface Vetoable {
  /** Stops it, and the handlers that are still to come. The player is shown the reason. */
  veto(reason?: string): void;
}

export interface Events {
  /** All mods have loaded: at the start, and after each reload, when players may be there already. */
  worldOpened: Record<never, never>;
  /** 20 times a second. */
  tick: Record<never, never>;
  playerJoined: { player: Player };
  playerLeft: { player: Player };
  chat: { player: Player; text: string } & Vetoable;
  blockChanging: BlockChange & Vetoable;
  blockChanged: BlockChange;
  /** A player with the `import` permission has dropped a file. `notes` say which blocks were substituted. */
  fileDropped: { player: Player; name: string; blueprint: Blueprint; notes: string[] } & Vetoable;
  placementChosen: PlacementChoice & Vetoable;
}
