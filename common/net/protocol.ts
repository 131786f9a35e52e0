// Every message between a client and the gateway. `docs/protocol.md` tells how they fit together.
import { DRAWS, MAX_TEXTURE_BYTES, MAX_TEXTURES, TEXTURE_FORMATS } from "../voxel/blocks.ts";
import { MAX_CHUNK_BYTES } from "../voxel/chunk_codec.ts";
import { boolean, bytes, fixed, list, number, oneOf, record, text, type ValueOf, variants } from "./codec.ts";

/** Raise it with any change to this file. `hello` stays first and starts with it, and `refused` never changes. */
export const PROTOCOL_VERSION = 1;

export const TICKS_PER_SECOND = 20;
export const TICKS_PER_DAY = 24_000;
export const MAX_CHAT_LENGTH = 256;
export const MAX_LINE_LENGTH = 2000;
export const MAX_INPUTS_PER_MESSAGE = 64;
export const MAX_CLIENT_FRAME_BYTES = 4096;

const u8 = number("u8"), u16 = number("u16"), u32 = number("u32"), i32 = number("i32");
const f32 = number("f32"), f64 = number("f64");
const angle = fixed("i16", 2 * Math.PI / 65536);
const axis = fixed("i8", 1 / 127);
const address = { grid: u32, x: i32, y: i32, z: i32 };

export const input = record({ buttons: u8, forward: axis, right: axis, yaw: angle, pitch: angle });

export const clientMessage = variants({
  hello: record({ version: u16, name: text(64), token: text(64), adminCode: text(64), viewRadius: u8 }),
  /** Movement steps, numbered from `first`. */
  inputs: record({ first: u32, steps: list(input, MAX_INPUTS_PER_MESSAGE) }),
  edit: record({ serial: u32, ...address, state: u16 }),
  /** A line that starts with a slash is a command. */
  chat: record({ text: text(MAX_CHAT_LENGTH) }),
  viewRadius: record({ radius: u8 }),
  /** Bytes of chunk data that the client has taken in since it last said so. */
  received: record({ bytes: u32 }),
  pong: record({}),
});

const blockType = record({
  state: u16,
  id: text(80),
  label: text(80),
  draw: oneOf(DRAWS),
  solid: boolean,
  light: list(u8, 3),
  shade: u8,
  textures: list(u16, 3),
  sways: boolean,
  hotbar: boolean,
});
const texture = record({ format: oneOf(TEXTURE_FORMATS), size: u8, data: bytes(MAX_TEXTURE_BYTES) });

/** From the corner of the view's middle chunk. */
const offset = fixed("i16", 1 / 128);
const pose = record({ id: u32, x: offset, y: offset, z: offset, yaw: angle, pitch: angle, stance: u8 });
const body = record({ x: f64, y: f64, z: f64, vx: f32, vy: f32, vz: f32, stance: u8 });

export const serverMessage = variants({
  /** The last message of a connection. */
  refused: record({ reason: text(MAX_LINE_LENGTH), mayRetry: boolean }),
  welcome: record({
    name: text(64),
    isAdmin: boolean,
    blocks: list(blockType, 0xffff),
    textures: list(texture, MAX_TEXTURES),
  }),
  /** Starts each tick's frame. `time` is the share of the day that has passed since midnight. */
  tick: record({ tick: u32, time: f32 }),
  view: record({ x: i32, y: i32, z: i32, radius: u8 }),
  chunk: record({ ...address, data: bytes(MAX_CHUNK_BYTES) }),
  changes: record({ ...address, runs: bytes(0xffff) }),
  /** The player's own body, after their input number `step`. */
  body: record({ step: u32, body, yaw: angle, pitch: angle }),
  /** An edit is saved, or else `refusal` says why not. */
  settled: record({ serial: u32, refusal: text(MAX_LINE_LENGTH) }),
  appeared: record({ id: u32, name: text(64) }),
  poses: record({ poses: list(pose, 0xffff) }),
  vanished: record({ id: u32 }),
  chat: record({ kind: oneOf(["player", "notice", "error"]), from: text(64), text: text(MAX_LINE_LENGTH) }),
  /** Carries the round trip of the ping before it. */
  ping: record({ lastMs: u16 }),
});

export type ClientMessage = ValueOf<typeof clientMessage>;
export type ServerMessage = ValueOf<typeof serverMessage>;

/** The fields of one kind of message. */
export type Fields<Message, Type> = Omit<Extract<Message, { type: Type }>, "type">;
export type ChatLine = Fields<ServerMessage, "chat">;
export type Pose = ValueOf<typeof pose>;
