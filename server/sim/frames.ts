// What the host and the sim say to each other. The sim's half is in `frame_schemas.ts`.
import type { Request, Step } from "../../common/net/protocol.ts";
import type { Role } from "../../common/net/roles.ts";
import type { Tile } from "../../common/far/tile.ts";
import { type Address, keyOf } from "../../common/voxel/coordinates.ts";
import type { JournalEntry, JournalFilter, LogLevel, PlayerNews } from "./frame_schemas.ts";

export type * from "./frame_schemas.ts";

/** The folder of a mod in which it shadows other mods' files. */
export const OVERRIDES = "overrides";

/** A shard is the worlds that share a sim and its records. It has the name of the first of them. */
export const FIRST_SHARD = "main";
/** Of a world, and so of a shard, and of all that mods register. */
export const VALID_NAME = /^[a-z0-9][a-z0-9_-]{0,39}$/;

export interface ShardInfo {
  name: string;
  /** The process that has its lease. */
  host?: string;
  worlds: string[];
}

export interface ModSource {
  id: string;
  version: string;
  /** The mods that must be running before this one. */
  requires: string[];
  /** The file or folder, as the host would name it. */
  path: string;
  /** The folder that the source map's paths start from. */
  root: string;
  script: string;
  sourceMap: string;
  files: Map<string, Uint8Array>;
}

/** `stale` is a mod whose last good version runs, because the newest did not load. */
export interface ModProblem {
  id: string;
  state: "failed" | "stale" | "off";
  text: string;
}

export interface StoredModel {
  number: number;
  /** For one that was made in play, `#` and the hash of its data. */
  id: string;
  version: number;
  /** Of the file or the function that it came from. */
  checksum: number;
  data: Uint8Array;
}

/** Each is an id, and the object as a capsule. */
export type StoredObjects = [number, Uint8Array][];

/** Each is a cell, a mod and a value. */
export type StoredBlockData = [number, string, string][];

/** A player who was there under the sim before this one. */
export interface PresentPlayer {
  session: number;
  name: string;
  role: Role;
  last?: PlayerNews;
}

/** A chunk's last checkpoint, and the journal entries since. */
export type StoredChunk = { data: Uint8Array; changes: Uint8Array[] } | "absent" | "damaged";

export interface WorldSettings {
  /** These two count only for a new world. */
  seed: number;
  generator?: string;
}

export interface StartFrame extends WorldSettings {
  core: Uint8Array<ArrayBuffer>;
  /** In load order. */
  mods: ModSource[];
  /** The world's own values, as JSON. */
  properties: Record<string, string>;
  /** The id of each block state that the world has ever known. */
  states: [number, string][];
  models: StoredModel[];
  players: PresentPlayer[];
  /** Its name, in a cluster. */
  shard?: string;
}

export type PlayerEvent =
  & { session: number }
  & (
    /** For one who is there already, it means that they may have missed some news. `step` is their last so far. */
    | { type: "join"; name: string; role: Role; address: string; step?: number; isResuming?: boolean }
    | { type: "leave" }
    | { type: "inputs"; first: number; steps: Step[] }
    | { type: "edit"; serial: number; block: Address; state: number }
    | { type: "chat"; text: string }
    | { type: "request"; request: Request }
    /** A file that they dropped: as it came if a mod reads it, and else as a blueprint, with what became of it. */
    | { type: "file"; name: string; isForMod: boolean; bytes: Uint8Array; notes: string[] }
  );

export type TileAddress = Tile & { grid: number };

export type WorldEvent =
  | PlayerEvent
  | { type: "command"; ticket: number; line: string }
  /** Far land that players lack. The sim answers as many as it has time for. */
  | { type: "wantTiles"; tiles: TileAddress[] }
  /** All that is wrong with the mods now, and what admins have yet to be told of them. */
  | { type: "mods"; problems: ModProblem[]; notices: { isError: boolean; text: string }[] };

export interface TickFrame {
  /** Its number goes on from one sim to the next. `now` is the time of day of the host, in milliseconds. */
  tick: number;
  now: number;
  elapsedMs: number;
  events: WorldEvent[];
  /** Chunks that players lack, the most urgent first. The sim answers as many as it has time for. */
  wanted: { chunk: Address; stored: StoredChunk; objects: StoredObjects }[];
  /** This sim is about to be stopped: save everything. */
  isLast: boolean;
  /** The world stands still, and so has nothing of its own to save. Players still move and talk. */
  isHeld?: boolean;
}

/** Between two ticks: chunks to load and to serve, for up to so long. Nothing else of the world changes. */
export interface ServeFrame extends Pick<TickFrame, "wanted"> {
  ahead: { chunk: Address; stored: StoredChunk; blockData: StoredBlockData }[];
  servingMs: number;
}

/** How long a tick itself serves chunks for. The more players there are, the more of it they take. */
export function servingMsFor(players: number): number {
  return Math.max(25 / (1 + players / 40), 2);
}

/** What the sim can read of the store. */
export interface WorldReads {
  readChunk(chunk: Address): StoredChunk;
  readBlockData(chunk: Address): StoredBlockData;
  readPlayer(key: string): string | undefined;
  readStorage(mod: string): [string, string][];
  readObjects(holder: string): StoredObjects;
  /** The holders that have objects, and whose keys start so. */
  readHolders(prefix: string): string[];
  readHolderOf(id: number): string | undefined;
  hasModel(number: number): boolean;
  readBlob(key: string): Uint8Array | undefined;
  /** One value of `readStorage`. */
  readValue(name: { mod: string; key: string }): string | undefined;
  /** The chunks that have such entries. */
  readTouched(filter: JournalFilter): Address[];
  /** The newest first. */
  readJournal(filter: JournalFilter & { chunk: Address }): JournalEntry[];
  /** Its last few changes, the newest first. */
  readCellHistory(
    place: { chunk: Address; cell: number },
  ): (Omit<JournalEntry, "runs"> & { before: number; after: number })[];
  readShards(none?: undefined): ShardInfo[];
  /** The shard that has a player, by the key of their name. */
  readWhereabouts(key: string): string | undefined;
}

const READS: Record<keyof WorldReads, true> = {
  readChunk: true,
  readBlockData: true,
  readPlayer: true,
  readStorage: true,
  readObjects: true,
  readHolders: true,
  readHolderOf: true,
  hasModel: true,
  readBlob: true,
  readValue: true,
  readTouched: true,
  readJournal: true,
  readCellHistory: true,
  readShards: true,
  readWhereabouts: true,
};

/** Every read, by way of one function. */
export function readsThrough<Reads extends Record<keyof WorldReads, unknown>>(
  read: (method: keyof WorldReads, argument: never) => unknown,
): Reads {
  const methods = Object.keys(READS) as (keyof WorldReads)[];
  return Object.fromEntries(methods.map((method) => [method, (argument: never) => read(method, argument)])) as Reads;
}

/** What the sim can ask of the host. Each read blocks until it is answered. */
export interface HostAccess extends WorldReads {
  log(level: LogLevel, text: string): void;
}

/** The key that a chunk's objects are stored under. */
export function chunkHolderKey(chunk: Address): string {
  return `chunk:${keyOf(chunk)}`;
}

/** What the keys of all of a grid's chunks with one x start with. */
export function slabPrefix(grid: number, x: number): string {
  return `chunk:${grid}:${x},`;
}

/** The blob that has what a player brings from another shard, until they enter. */
export function luggageKey(player: string): string {
  return `#luggage:${player}`;
}

/** A mod has made the sim unfit to go on. */
export class ModFault extends Error {
  readonly mod: string;

  constructor(mod: string, reason: string) {
    super(reason);
    this.mod = mod;
  }
}
