// What the sim says to the host. Mods share the sim's process, so the host checks all of it against these schemas, which
// are also the source of its types.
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
  templateTypes,
} from "../../common/net/protocol.ts";
import { FIRST_LEVEL, LAST_LEVEL, MAX_TILE_BYTES } from "../../common/far/tile.ts";
import { MAX_FILE_BYTES } from "../../common/binary/inflate.ts";
import { MAX_TEXTURE_SIZE, MAX_TEXTURES } from "../../common/voxel/blocks.ts";
import { MAX_MODEL_BYTES } from "../../common/voxel/model.ts";
import { MAX_CHUNK_BYTES } from "../../common/voxel/chunk_codec.ts";
import { VALID_NAME } from "./frames.ts";

const whole = (least: number, most: number) => v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
const text = (limit: number) => v.pipe(v.string(), v.maxLength(limit));
const bytes = (limit: number) =>
  v.custom<Uint8Array>((value) => value instanceof Uint8Array && value.length <= limit, "not bytes within the limit");
const real = v.pipe(v.number(), v.finite());
const u16 = whole(0, 0xffff), u32 = whole(0, 0xffffffff), i32 = whole(-(2 ** 31), 2 ** 31 - 1);
const address = v.object({ grid: u32, x: i32, y: i32, z: i32 });
const tile = v.object({ grid: u32, level: whole(FIRST_LEVEL, LAST_LEVEL), x: i32, z: i32 });
const shard = v.pipe(v.string(), v.regex(VALID_NAME));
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
  /** These two are for a cluster: shards to found, and players who are another shard's from this commit on. */
  shards: v.array(v.object({ name: shard, properties: v.array(v.tuple([v.string(), v.string()])) })),
  departures: v.array(v.object({ key: v.string(), shard, luggage: file })),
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
  /** Whether it has a use for the time until the next tick, even if no chunk is wanted. */
  hasChores: v.boolean(),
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
  /** Those who have gone to another shard, or who turn out to be there. */
  departed: v.array(v.object({ session: u32, shard })),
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
  /** `elsewhere` is the shard that could run a command which this one could not. */
  replies: v.array(v.object({ ticket: u32, ok: v.boolean(), output: v.array(line), elsewhere: v.optional(shard) })),
});

export const simFrameSchema = v.variant("type", [
  v.object({ type: v.literal("log"), level: v.picklist(["info", "warn", "error"]), text: v.string() }),
  // The sim waits for the answer to this one.
  v.object({
    type: v.literal("read"),
    query: v.variant("method", [
      v.object({ method: v.picklist(["readChunk", "readBlockData"]), argument: address }),
      v.object({
        method: v.picklist(["readPlayer", "readStorage", "readObjects", "readHolders", "readBlob", "readWhereabouts"]),
        argument: v.string(),
      }),
      v.object({ method: v.picklist(["readHolderOf", "hasModel"]), argument: u32 }),
      v.object({ method: v.literal("readShards"), argument: v.undefined() }),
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
