// What the host and the sim say to each other. Mods share the sim's process, so the host checks all that comes from it
// against these schemas, which are also the source of its types.
import * as v from "valibot";
import { blockTypes, controlTypes, materialSounds, shapeTypes, uiContent } from "../../common/net/content.ts";
import { type Codec, decodeFrame, encodeFrame } from "../../common/net/codec.ts";
import {
  MAX_JOINTS,
  MAX_LABEL_LENGTH,
  MAX_LINE_LENGTH,
  MAX_PATH_LENGTH,
  placedObjects,
  recipeTypes,
  reply,
  type Request,
  type Step,
  templateTypes,
} from "../../common/net/protocol.ts";
import type { Role } from "../../common/net/roles.ts";
import { FIRST_LEVEL, LAST_LEVEL, MAX_TILE_BYTES, type Tile } from "../../common/far/tile.ts";
import { MAX_FILE_BYTES } from "../../common/binary/inflate.ts";
import { MAX_TEXTURE_SIZE, MAX_TEXTURES } from "../../common/voxel/blocks.ts";
import { MAX_MODEL_BYTES } from "../../common/voxel/model.ts";
import { MAX_CHUNK_BYTES } from "../../common/voxel/chunk_codec.ts";
import { type Address, keyOf } from "../../common/voxel/coordinates.ts";

/** The folder of a mod in which it shadows other mods' files. */
export const OVERRIDES = "overrides";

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
}

export type PlayerEvent =
  & { session: number }
  & (
    | { type: "join"; name: string; role: Role; address: string }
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

const whole = (least: number, most: number) => v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
const text = (limit: number) => v.pipe(v.string(), v.maxLength(limit));
const bytes = (limit: number) =>
  v.custom<Uint8Array>((value) => value instanceof Uint8Array && value.length <= limit, "not bytes within the limit");
const real = v.pipe(v.number(), v.finite());
const u16 = whole(0, 0xffff), u32 = whole(0, 0xffffffff), i32 = whole(-(2 ** 31), 2 ** 31 - 1);
const address = v.object({ grid: u32, x: i32, y: i32, z: i32 });
const tile = v.object({ grid: u32, level: whole(FIRST_LEVEL, LAST_LEVEL), x: i32, z: i32 });
const line = text(MAX_LINE_LENGTH);
const chunkData = v.object({ chunk: address, data: bytes(MAX_CHUNK_BYTES) });

/** A value that goes on to clients is good if it comes through the protocol's own codec. */
function sendable<Value>(codec: Codec<Value>): v.GenericSchema<unknown, Value> {
  return v.pipe(v.unknown(), v.transform((value) => decodeFrame(codec, encodeFrame(codec, [value as Value]))[0]));
}

const objects = sendable(placedObjects);
const file = bytes(2 * MAX_FILE_BYTES);
const models = v.array(v.tuple([u32, bytes(MAX_MODEL_BYTES)]));
const side = whole(1, MAX_TEXTURE_SIZE);
const texture = v.pipe(
  v.object({ width: side, height: side, data: file }),
  v.check(({ width, height, data }) => width === height && data.length === 4 * width * height),
);

/** All that the mods define for clients, and for converting files. */
const contentSchema = v.object({
  blocks: sendable(blockTypes),
  shapes: sendable(shapeTypes),
  templates: sendable(templateTypes),
  recipes: sendable(recipeTypes),
  controls: sendable(controlTypes),
  sounds: sendable(materialSounds),
  ui: sendable(uiContent),
  images: v.pipe(v.array(texture), v.maxLength(MAX_TEXTURES)),
  /** Two for each image. */
  maps: v.pipe(v.array(texture), v.maxLength(2 * MAX_TEXTURES)),
  /** A `Library` as JSON. */
  shaders: text(MAX_FILE_BYTES / 4),
  /** Sounds, fonts and textures, by their paths. */
  files: v.array(v.tuple([text(MAX_PATH_LENGTH), file])),
  aliases: v.array(v.tuple([v.string(), v.string()])),
  /** Of the files that mods make blueprints of. */
  extensions: v.array(v.string()),
});

/** One tick's transaction. */
const saveSchema = v.object({
  properties: v.array(v.tuple([v.string(), v.string()])),
  states: v.array(v.tuple([u16, v.string()])),
  /** `via` is the mod or the command that made the change for the actor. A deed is what one `undo` takes back, or 0. */
  journal: v.array(
    v.object({ chunk: address, at: real, actor: v.string(), via: v.string(), deed: u32, runs: bytes(2 ** 28) }),
  ),
  /** Some of the journal from before these times goes. */
  prunings: v.array(real),
  /** All that is stored of these goes. */
  droppedGrids: v.array(u32),
  /** Checkpoints. Each includes the journal up to and with this tick. */
  chunks: v.array(chunkData),
  players: v.array(v.object({ key: v.string(), value: v.string() })),
  storage: v.array(v.object({ mod: v.string(), key: v.string(), value: v.optional(v.string()) })),
  blockData: v.array(v.object({ chunk: address, cell: u16, mod: v.string(), value: v.optional(v.string()) })),
  models: v.array(v.object({ number: u32, id: v.string(), version: u32, checksum: u32, data: bytes(MAX_MODEL_BYTES) })),
  /** An object without a place is gone. */
  objects: v.array(v.object({ id: u32, place: v.optional(v.object({ holder: v.string(), model: u32, value: file })) })),
  /** Models that were made in play. Each goes unless an object still has it. */
  doffedModels: v.array(u32),
  /** One without data is gone. */
  blobs: v.array(v.object({ key: v.string(), data: v.optional(file) })),
});

const point = v.object({ x: real, y: real, z: real });
const local = v.object({ x: whole(-256, 256), y: whole(-256, 256), z: whole(-256, 256) });
const box = v.object({ low: local, high: local });
/** `body` is in the frame of its carrier, and `position` in the world, which is named by the id of its terrain. */
const whereabouts = {
  body: v.object({ carrier: u32, ...point.entries, vx: real, vy: real, vz: real, stance: whole(0, 255) }),
  world: u32,
  position: point,
  yaw: real,
  pitch: real,
};

/** `packing.ts` checks the rows as it reads them. */
const packedPlayers = v.object({
  rows: v.instance(Float64Array),
  changes: v.array(v.object({
    session: u32,
    movement: v.object({ speed: real, jump: real, gravity: real, canFly: v.boolean() }),
    held: v.object({ template: text(MAX_LABEL_LENGTH), label: text(MAX_LABEL_LENGTH), model: u32, state: u16 }),
  })),
});

/** For those who wanted the chunk. It includes all changes so far. */
const served = v.array(v.object({ ...chunkData.entries, objects }));

const journalFilter = v.object({ actor: v.optional(v.string()), deed: v.optional(u32), since: v.optional(real) });

/** What may be told once the tick's transaction is committed. */
const newsSchema = v.object({
  time: real,
  /** Those that are near a player. */
  creatures: v.array(v.object({
    id: u32,
    name: text(MAX_LABEL_LENGTH),
    template: text(MAX_LABEL_LENGTH),
    ...whereabouts,
    bends: v.pipe(v.array(real), v.maxLength(MAX_JOINTS)),
  })),
  grids: v.array(
    v.object({
      id: u32,
      world: u32,
      room: box,
      box,
      pose: v.object({ ...point.entries, yaw: real, pitch: real, roll: real }),
    }),
  ),
  /** For those who have the chunk: small changes as runs, and large ones as the whole chunk. */
  changes: v.array(v.object({ chunk: address, runs: bytes(0xffff) })),
  replaced: v.array(chunkData),
  served,
  /** Chunks that players are about to reach. A tick that finds one not loaded waits for the host. */
  ahead: v.array(address),
  /** Far land, for those who wanted it, and the tiles of it that building has changed. */
  tiles: v.array(v.object({ tile, data: bytes(MAX_TILE_BYTES) })),
  outdatedTiles: v.array(tile),
  /** All the objects of each chunk where one has changed. */
  objects: v.array(v.object({ chunk: address, objects })),
  models: v.object({ added: models, removed: v.array(u32) }),
  /** The reply's hash is to be that of the file. */
  direct: v.array(v.object({ session: u32, reply: sendable(reply), file: v.optional(file) })),
  /** A model is a blueprint, to be converted to the format of its name. */
  downloads: v.array(v.object({ session: u32, name: text(MAX_LABEL_LENGTH), bytes: file, isModel: v.boolean() })),
  settled: v.array(v.object({ session: u32, serial: u32, refusal: line })),
  /** Without a session, a line is for everyone. */
  chat: v.array(
    v.object({ session: v.optional(u32), kind: v.picklist(["player", "notice", "error"]), from: text(64), text: line }),
  ),
  /** Those whom a mod does not let in. */
  vetoed: v.array(v.object({ session: u32, reason: line })),
  /** The commands that have been run with special rights. */
  audit: v.array(v.object({ by: text(64), line })),
  /** Once a second: each mod with its mean time a tick, and the chunks and the worlds in the sim. */
  vitals: v.optional(v.object({
    mods: v.array(
      v.object({ id: line, version: line, state: line, problem: line, ms: real, errors: u32, lastError: line }),
    ),
    loadedChunks: u32,
    worlds: v.array(v.object({ id: u32, name: line, spawn: point, hasGenerator: v.boolean() })),
  })),
  replies: v.array(v.object({ ticket: u32, ok: v.boolean(), output: v.array(line) })),
});

export const simFrameSchema = v.variant("type", [
  v.object({ type: v.literal("log"), level: v.picklist(["info", "warn", "error"]), text: v.string() }),
  // The sim waits for the answer to this one.
  v.object({
    type: v.literal("read"),
    query: v.variant("method", [
      v.object({ method: v.picklist(["readChunk", "readBlockData"]), argument: address }),
      v.object({
        method: v.picklist(["readPlayer", "readStorage", "readObjects", "readHolders", "readBlob"]),
        argument: v.string(),
      }),
      v.object({ method: v.picklist(["readHolderOf", "hasModel"]), argument: u32 }),
      v.object({ method: v.literal("readTouched"), argument: journalFilter }),
      v.object({ method: v.literal("readJournal"), argument: v.object({ ...journalFilter.entries, chunk: address }) }),
      v.object({ method: v.literal("readCellHistory"), argument: v.object({ chunk: address, cell: u16 }) }),
      v.object({ method: v.literal("readValue"), argument: v.object({ mod: v.string(), key: v.string() }) }),
    ]),
  }),
  v.object({
    type: v.literal("started"),
    content: contentSchema,
    models,
    /** The mods that threw as they loaded. Those that need one of them are left out too. */
    failures: v.array(v.object({ id: v.string(), text: line })),
  }),
  v.object({ type: v.literal("failed"), reason: line, mod: v.optional(v.string()) }),
  v.object({ type: v.literal("ticked"), save: saveSchema, news: newsSchema, players: packedPlayers }),
  v.object({ type: v.literal("served"), save: saveSchema, served }),
]);

export type SimFrame = v.InferOutput<typeof simFrameSchema>;
export type Save = v.InferOutput<typeof saveSchema>;
export type News = v.InferOutput<typeof newsSchema> & { players: PlayerNews[] };
export type PackedPlayers = v.InferOutput<typeof packedPlayers>;
export type Whereabouts = Pick<v.InferOutput<typeof newsSchema>["creatures"][number], keyof typeof whereabouts>;
/** `held` and `movement` stay the same objects for as long as they do not change. */
export type PlayerNews = Whereabouts & PackedPlayers["changes"][number] & { step: number; selected: number };
export type ModContent = v.InferOutput<typeof contentSchema>;
export type ModelNews = News["models"];
export type JournalFilter = v.InferOutput<typeof journalFilter>;
export type JournalEntry = Pick<Save["journal"][number], "at" | "actor" | "via" | "runs">;
export type LogLevel = Extract<SimFrame, { type: "log" }>["level"];

export type Started = Omit<Extract<SimFrame, { type: "started" }>, "type">;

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

/** A mod has made the sim unfit to go on. */
export class ModFault extends Error {
  readonly mod: string;

  constructor(mod: string, reason: string) {
    super(reason);
    this.mod = mod;
  }
}
