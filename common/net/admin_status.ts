// What the admin page is told, as JSON.
import type { Vec3 } from "../voxel/coordinates.ts";
import type { Role } from "./roles.ts";

/** The side of a tile of the map, in blocks and in pixels. */
export const TILE_SIZE = 128;
/** How many seconds the graphs go back. */
export const SAMPLE_COUNT = 300;

export interface LogEntry {
  at: number;
  level: "info" | "warn" | "error";
  text: string;
}

/** About one second. Times are means over its ticks, and traffic is in bytes a second. */
export interface Sample {
  at: number;
  ticksPerSecond: number;
  tickMs: number;
  worstTickMs: number;
  commitMs: number;
  worstCommitMs: number;
  players: number;
  chunks: number;
  sent: number;
  received: number;
  memory: number;
}

export interface PlayerStatus {
  name: string;
  role: Role;
  address: string;
  device: string;
  pingMs: number;
  hasDatagrams: boolean;
  isMuted: boolean;
  sent: number;
  received: number;
  /** Absent until their first tick. */
  place?: Vec3 & { world: number; yaw: number };
}

export interface ModStatus {
  id: string;
  version: string;
  state: string;
  problem: string;
  ms: number;
  errors: number;
  lastError: string;
}

export interface WorldStatus {
  id: number;
  name: string;
  spawn: Vec3;
}

export type TilePlace = [world: number, x: number, z: number];

export interface AdminStatus {
  /** Sent back as `after`, it leaves out the entries, the samples and the tiles that this answer had. */
  cursor: string;
  version: string;
  /** It differs after a restart. */
  startedAt: number;
  now: number;
  isRunning: boolean;
  players: PlayerStatus[];
  mods: ModStatus[];
  worlds: WorldStatus[];
  log: LogEntry[];
  samples: Sample[];
  changedTiles: TilePlace[];
}
