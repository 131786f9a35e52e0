// A player, and what mods can do to one.
import type { Role } from "../../../common/net/roles.ts";
import type { Vec3 } from "../../../common/voxel/coordinates.ts";
import type { Blueprint } from "./blueprint.ts";
import type { GameObject, Inventory } from "./objects.ts";
import type { MovingGrid, World } from "./world.ts";

/** The numbers are factors on the usual, from 0 to 8. */
export interface MovementSettings {
  speed: number;
  jump: number;
  gravity: number;
  canFly: boolean;
}

export interface Player {
  readonly name: string;
  readonly role: Role;
  readonly isAdmin: boolean;
  /** That of their shirt, as `#rrggbb`. */
  readonly color: string;
  readonly world: World;
  /** The middle of their feet. */
  readonly position: Vec3;
  readonly eye: Vec3;
  /** Where they look, with a length of 1. */
  readonly direction: Vec3;
  /** The same in radians: 0 is along -z, and it grows to the left. */
  readonly yaw: number;
  /** What they press. `forward` and `right` go from -1 to 1. */
  readonly input: { forward: number; right: number; jump: boolean; sneak: boolean };
  /** The grid that carries them. */
  readonly riding: MovingGrid | undefined;
  readonly inventory: Inventory;
  /** The object in their hand. */
  readonly held: GameObject | undefined;
  readonly movement: Readonly<MovementSettings>;
  readonly isCreative: boolean;
  /** The last blueprint that they were given to place. It is saved. */
  clipboard: Blueprint | undefined;

  /** Whether they have a permission. Admins have all. */
  can(permission: string): boolean;
  /** Without a world, they stay in theirs. */
  teleport(x: number, y: number, z: number, world?: World): void;
  /** Sends them to a world by its name, as `/world` does. In a cluster, it may be one that another host runs. */
  travel(world: string): void;
  /** Adds to their speed, in blocks a second. */
  push(velocity: Vec3): void;
  /** It holds until they leave or the mods reload, so that no setting outlives its mod. */
  setMovement(changes: Partial<MovementSettings>): void;
  /** These hold as long. */
  setRules(rules: PlayerRules): void;
  tell(text: string): void;
  /** Shows them a value above the hotbar, until the mods reload. Without options, that one goes. */
  meter(name: string, options?: MeterOptions): void;
  /** Chooses what the silhouette filter shows them through walls, up to 255 of each. Without a list, it is all players. */
  reveal(entities?: readonly (Player | GameObject)[]): void;
  /** Shows them a container that lies in the world or that they carry, for as long as it is in reach. */
  open(container: GameObject): void;
  /** Puts an object on the ground in front of them. */
  drop(object: GameObject): void;
  /** Has their browser save a file. A blueprint is written as the name says: `.bp`, `.vox`, `.schem` or `.glb`. */
  download(fileName: string, data: Uint8Array | Blueprint): void;
  /**
   * Gives them a preview to move and turn: of a blueprint, which becomes their clipboard, or of an object.
   * What they choose comes as `placementChosen`.
   */
  startPlacing(what: Blueprint | GameObject, options?: PreviewOptions): void;
  /** Shows them the edges of the blocks between two corners, until the mods reload. Without a box, that one goes. */
  outline(name: string, box?: { from: Vec3; to: Vec3; color?: string }): void;
}

export interface PreviewOptions {
  /** Lines to show beside it. */
  notes?: readonly string[];
  /** How a blueprint starts out, as in a `BuildSite`. By default it faces them. */
  turns?: number;
  mirrored?: boolean;
}

export interface PlayerRules {
  /** Whether they have the palette, endless blocks and `undo`, as they do by default. */
  creative: boolean;
  /** The seconds that they take to dig, by material. "other" is for the rest. */
  digTimes?: Readonly<Record<string, number>>;
}

export interface MeterOptions {
  value: number;
  max: number;
  label?: string;
  color?: string;
  /** A heart stands for 2. The default is a bar. */
  style?: "bar" | "hearts";
}
