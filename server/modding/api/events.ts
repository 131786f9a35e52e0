// What happens in a world. In a handler, `mod.world` is the world where it does.
import type { Role } from "../../../common/net/roles.ts";
import type { Vec3 } from "../../../common/voxel/coordinates.ts";
import type { Blueprint } from "./blueprint.ts";
import type { GameObject, Hit } from "./objects.ts";
import type { Player } from "./player.ts";
import type { BuildSite, MovingGrid, World } from "./world.ts";

/** The player whose click or command has led to something, even much later. They may be away. */
export interface Doer {
  readonly name: string;
  /** Whether they are an admin and have done it themselves, which is not so of a fire that they lit. */
  readonly isAdmin: boolean;
}

export interface BlockChange extends Vec3 {
  before: string;
  after: string;
  /** Who did it by hand or by `setblock`. Undefined for mods and the console. */
  player?: Player;
  by?: Doer;
  /** The block that it spreads from, for such as fire and water. */
  from?: Vec3;
}

export type BlockEventName = "blockChanging" | "blockChanged" | "gridBlockChanging" | "gridBlockChanged";

/** A handler is called only for changes that meet all of these. A block stands for all of its shapes and levels. */
export interface BlockFilter {
  /** `before` or `after` is one of these. */
  blocks?: readonly string[];
  /** `after` is one of these. */
  after?: readonly string[];
  /** It has a `by` or a `from`. */
  traced?: boolean;
}

/** Anything that is done to a box of the terrain at once. A build comes as a whole first, and then piece by piece. */
export interface AreaChange {
  kind: "build" | "undo" | "rollback" | "lift" | "move" | "setDown" | "object";
  low: Vec3;
  high: Vec3;
  by?: Doer;
  /** For a `move`, which gives the box that it leads to. */
  grid?: MovingGrid;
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
  /** They have signed in, and are about to enter. Any rule of the host's own can keep them out here. */
  playerJoining: { name: string; role: Role; address: string } & Vetoable;
  /** `isResuming` if they never went away: another host of a cluster has taken over their world. */
  playerJoined: { player: Player; isResuming: boolean };
  playerLeft: { player: Player };
  /** They have come from another world. */
  playerArrived: { player: Player; from: World };
  /** They have hit the ground at this many blocks a second. */
  playerLanded: { player: Player; speed: number };
  /** They have thrown blocks away. */
  blocksDropped: { player: Player; id: string; count: number };
  /** They are about to use, or open the menu of, a block or an object, or to use what they hold on it. */
  using: { player: Player; hit: Hit } & Vetoable;
  chat: { player: Player; text: string } & Vetoable;
  blockChanging: BlockChange & Vetoable;
  blockChanged: BlockChange;
  /** The same on a moving grid, in its coordinates. */
  gridBlockChanging: BlockChange & { grid: MovingGrid } & Vetoable;
  gridBlockChanged: BlockChange & { grid: MovingGrid };
  areaChanging: AreaChange & Vetoable;
  /** Blocks in it have changed. */
  areaChanged: AreaChange;
  settingChanged: { name: string };
  /** A player with the `import` permission has dropped a file. `notes` say which blocks were substituted. */
  fileDropped: { player: Player; name: string; blueprint: Blueprint; notes: string[] } & Vetoable;
  placementChosen: PlacementChoice & Vetoable;
}
