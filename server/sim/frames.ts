// What the host and the sim say to each other. Mods share the sim's process, so the host checks all that comes from it
// against these schemas, which are also the source of its types.
import * as v from "valibot";
import { MAX_LINE_LENGTH } from "../../common/net/protocol.ts";
import { DRAWS, MAX_TEXTURE_BYTES, MAX_TEXTURES, TEXTURE_FORMATS } from "../../common/voxel/blocks.ts";
import { MAX_CHUNK_BYTES } from "../../common/voxel/chunk_codec.ts";
import type { Input } from "../../common/core/body.ts";
import type { Address } from "../../common/voxel/coordinates.ts";

export interface ModSource {
  id: string;
  path: string;
  /** The folder that the source map's paths start from. */
  root: string;
  script: string;
  sourceMap: string;
  images: Record<string, Uint8Array>;
}

export type ModPackage = ModSource | { id: string; problem: string };

/** A chunk's last checkpoint, and the journal entries since. */
export type StoredChunk = { data: Uint8Array; changes: Uint8Array[] } | "absent" | "damaged";

export interface WorldSettings {
  /** These two count only for a new world. */
  seed: number;
  generator?: string;
}

export interface StartFrame extends WorldSettings {
  core: Uint8Array<ArrayBuffer>;
  mods: ModPackage[];
  /** The world's own values, as JSON. */
  properties: Record<string, string>;
  /** The id of each block state that the world has ever known. */
  states: [number, string][];
}

export type PlayerEvent =
  & { session: number }
  & (
    /** `isResumed` when the player was already there under an earlier sim. */
    | { type: "join"; name: string; isAdmin: boolean; isResumed?: boolean }
    | { type: "leave" }
    | { type: "inputs"; first: number; steps: Input[] }
    | { type: "edit"; serial: number; block: Address; state: number }
    | { type: "chat"; text: string }
  );

export type WorldEvent = PlayerEvent | { type: "command"; ticket: number; line: string };

export interface TickFrame {
  elapsedMs: number;
  events: WorldEvent[];
  /** Chunks that players lack, the most urgent first. The sim answers as many as it has time for. */
  wanted: { chunk: Address; stored: StoredChunk }[];
  /** The server is stopping: save everything. */
  isLast: boolean;
}

const whole = (least: number, most: number) => v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
const text = (limit: number) => v.pipe(v.string(), v.maxLength(limit));
const bytes = (limit: number) =>
  v.custom<Uint8Array>((value) => value instanceof Uint8Array && value.length <= limit, "not bytes within the limit");
const real = v.pipe(v.number(), v.finite());
const u16 = whole(0, 0xffff), u32 = whole(0, 0xffffffff), i32 = whole(-(2 ** 31), 2 ** 31 - 1), level = whole(0, 15);
const address = v.object({ grid: u32, x: i32, y: i32, z: i32 });
const line = text(MAX_LINE_LENGTH);
const chunkData = v.object({ chunk: address, data: bytes(MAX_CHUNK_BYTES) });

const contentSchema = v.object({
  blocks: v.array(v.object({
    state: u16,
    id: text(80),
    label: text(80),
    draw: v.picklist(DRAWS),
    solid: v.boolean(),
    light: v.pipe(v.array(level), v.length(3)),
    shade: level,
    textures: v.pipe(v.array(u16), v.length(3)),
    sways: v.boolean(),
    hotbar: v.boolean(),
  })),
  textures: v.pipe(
    v.array(v.object({ format: v.picklist(TEXTURE_FORMATS), size: whole(1, 128), data: bytes(MAX_TEXTURE_BYTES) })),
    v.maxLength(MAX_TEXTURES),
  ),
});

/** One tick's transaction. */
const saveSchema = v.object({
  properties: v.array(v.tuple([v.string(), v.string()])),
  states: v.array(v.tuple([u16, v.string()])),
  journal: v.array(v.object({ chunk: address, actor: v.string(), runs: bytes(2 ** 28) })),
  /** Checkpoints. Each includes the journal up to and with this tick. */
  chunks: v.array(chunkData),
  players: v.array(v.object({ key: v.string(), value: v.string() })),
  storage: v.array(v.object({ mod: v.string(), key: v.string(), value: v.optional(v.string()) })),
});

/** What may be told once the tick's transaction is committed. */
const newsSchema = v.object({
  time: real,
  players: v.array(v.object({
    session: u32,
    step: u32,
    body: v.object({ x: real, y: real, z: real, vx: real, vy: real, vz: real, stance: whole(0, 255) }),
    yaw: real,
    pitch: real,
  })),
  /** For those who have the chunk: small changes as runs, and large ones as the whole chunk. */
  changes: v.array(v.object({ chunk: address, runs: bytes(0xffff) })),
  replaced: v.array(chunkData),
  /** For those who wanted the chunk. It includes this tick's changes. */
  served: v.array(chunkData),
  settled: v.array(v.object({ session: u32, serial: u32, refusal: line })),
  /** Without a session, a line is for everyone. */
  chat: v.array(
    v.object({ session: v.optional(u32), kind: v.picklist(["player", "notice", "error"]), from: text(64), text: line }),
  ),
  replies: v.array(v.object({ ticket: u32, ok: v.boolean(), output: v.array(line) })),
});

export const simFrameSchema = v.variant("type", [
  v.object({ type: v.literal("log"), level: v.picklist(["info", "warn", "error"]), text: v.string() }),
  // The sim waits for the answer to each of these three.
  v.object({ type: v.literal("readChunk"), chunk: address }),
  v.object({ type: v.literal("readPlayer"), key: v.string() }),
  v.object({ type: v.literal("readStorage"), mod: v.string() }),
  v.object({ type: v.literal("started"), content: contentSchema }),
  v.object({ type: v.literal("failed"), reason: v.string() }),
  v.object({ type: v.literal("ticked"), save: saveSchema, news: newsSchema }),
]);

export type SimFrame = v.InferOutput<typeof simFrameSchema>;
export type Save = v.InferOutput<typeof saveSchema>;
export type News = v.InferOutput<typeof newsSchema>;
export type LogLevel = Extract<SimFrame, { type: "log" }>["level"];

/** What the sim can ask of the host. Each read blocks until it is answered. */
export interface HostAccess {
  readChunk(chunk: Address): StoredChunk;
  readPlayer(key: string): string | undefined;
  readStorage(mod: string): [string, string][];
  log(level: LogLevel, text: string): void;
}
