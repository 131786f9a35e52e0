// Every message between a client and the gateway. `docs/protocol.md` tells how they fit together.
import { MAX_TILE_BYTES } from "../far/tile.ts";
import { MAX_CHUNK_BYTES } from "../voxel/chunk_codec.ts";
import { password } from "./calls.ts";
import {
  boolean,
  bytes,
  type Codec,
  fixed,
  list,
  number,
  oneOf,
  record,
  text,
  type ValueOf,
  variants,
} from "./codec.ts";
import { blockTypes, controlTypes, materialSounds, shading, shapeTypes, uiContent } from "./content.ts";
import { panelReplies, panelRequests } from "./panel_messages.ts";
import { ROLES } from "./roles.ts";

/** Raise it with any change to this file. `hello` stays first and starts with it, and `refused` never changes. */
export const PROTOCOL_VERSION = 7;
/** A refusal starts with the first if the client is of another version, and has the second if a password would help. */
export const OTHER_VERSION = "The server speaks protocol", NEEDS_PASSWORD: RegExp = /\bpasswords?\b/;

export const TICKS_PER_SECOND = 20;
export const TICKS_PER_DAY = 24_000;
export const MAX_CHAT_LENGTH = 256;
export const MAX_LINE_LENGTH = 2000;
export const MAX_INPUTS_PER_MESSAGE = 120;
/** As many as fit a datagram. */
export const MAX_POSES_PER_MESSAGE = 56;
export const MAX_LABEL_LENGTH = 80;
export const MAX_MENU_ENTRIES = 64;
export const MAX_COMPLETIONS = 50;
export const MAX_CAPTION_LENGTH = 200;
export const MAX_PATH_LENGTH = 400;
export const MAX_NOTES = 255;
export const MAX_OUTLINES = 32;
export const MAX_METERS = 8;
export const MAX_JOINTS = 24;
export const MAX_TUNING_LENGTH = 16_000;
export const MAX_STACK = 99;
export const MAX_OTHER_GATEWAYS = 8, MAX_LINK_LENGTH = 1024;
/** The id of a creature as an entity is that of its object, plus this. */
export const CREATURE_OFFSET = 2 ** 31;
/** How far from a player something can be placed, beyond its own size. */
export const PLACING_REACH = 96;
export const IMPORT_PERMISSION = "import", EDIT_PERMISSION = "edit", USE_PERMISSION = "use", CHAT_PERMISSION = "chat";
export const MAX_OBJECTS_PER_CHUNK = 255;
export const HOTBAR_SLOTS = 9;
export const INVENTORY_SLOTS = 27;
/** In place of a slot: wherever there is room. */
export const ANY_SLOT = 255;
export const MAX_CLIENT_FRAME_BYTES = 4096;
/** In radians, and in blocks. */
export const ANGLE_UNIT = 2 * Math.PI / 65536, OFFSET_UNIT = 1 / 128;
export const PARTICLE_KINDS = ["debris", "smoke", "sparks"] as const;

export type ParticleKind = typeof PARTICLE_KINDS[number];

const u8 = number("u8"), u16 = number("u16"), u32 = number("u32"), i32 = number("i32");
const f32 = number("f32"), f64 = number("f64");
const angle = fixed("i16", ANGLE_UNIT);
const AXIS_UNIT = 1 / 127;
const address = { grid: u32, x: i32, y: i32, z: i32 };

export interface Step {
  buttons: number;
  forward: number;
  right: number;
  yaw: number;
  pitch: number;
  /** When the moving grids were where the player saw them. */
  moment: number;
}

/** It is spelled out, since every player sends 60 a second, and a `record` takes several times as long. */
export const input: Codec<Step> = {
  write: (writer, { buttons, forward, right, yaw, pitch, moment }) =>
    writer.number("u8", buttons)
      .number("i8", Math.round(forward / AXIS_UNIT)).number("i8", Math.round(right / AXIS_UNIT))
      .number("i16", Math.round(yaw / ANGLE_UNIT)).number("i16", Math.round(pitch / ANGLE_UNIT))
      .number("u16", moment),
  read: (reader) => ({
    buttons: reader.number("u8"),
    forward: reader.number("i8") * AXIS_UNIT,
    right: reader.number("i8") * AXIS_UNIT,
    yaw: reader.number("i16") * ANGLE_UNIT,
    pitch: reader.number("i16") * ANGLE_UNIT,
    moment: reader.number("u16"),
  }),
};

const label = text(MAX_LABEL_LENGTH);
const hash = text(32), path = text(MAX_PATH_LENGTH);
const posture = { yaw: f32, pitch: f32, roll: f32, scale: f32 };
const point = record({ x: f64, y: f64, z: f64 });

/** What a player points at. `cell` is the block, or the block that the object stands in. `point` is in its grid. */
const target = record({
  kind: oneOf(["nothing", "block", "object"]),
  object: u32,
  cell: record(address),
  facing: u8,
  point,
});
const place = record({ container: oneOf(["own", "opened"]), slot: u8 });

/** What a player asks of objects and commands. The gateway passes these on unread. */
const request = variants({
  hold: record({ slot: u8 }),
  click: record({ target }),
  openMenu: record({ target }),
  /** Chooses a menu entry by name. `text` answers the entry's question. */
  act: record({ target, name: label, text: text(MAX_CHAT_LENGTH) }),
  drop: record({ slot: u8 }),
  /** Swaps two slots, if the first still holds that object. */
  move: record({ object: u32, from: place, to: place }),
  /** Puts a block or a listed template in a slot. */
  take: record({ kind: oneOf(["block", "template"]), id: label, slot: u8 }),
  closeContainer: record({}),
  /** A right click on a block such as a door. */
  use: record({ target }),
  /** They have begun to dig a block. */
  dig: record({ cell: record(address) }),
  craft: record({ id: label }),
  complete: record({ line: text(MAX_CHAT_LENGTH) }),
  /** How far they now press a mod's control. */
  control: record({ id: text(120), amount: fixed("u8", 1 / 255), target }),
  /** They now point at another object, or at none. */
  hover: record({ target }),
  ...panelRequests,
  /** Where a preview is to go: the low corner of its blocks, or the middle of its base. Object 0 is the clipboard. */
  place: record({
    object: u32,
    as: oneOf(["blocks", "object"]),
    position: point,
    ...posture,
    isMirrored: boolean,
    clears: boolean,
  }),
});

export const clientMessage = variants({
  hello: record({
    version: u16,
    name: text(64),
    token: text(64),
    password,
    adminCode: text(64),
    invite: text(64),
    viewRadius: u8,
  }),
  /** Movement steps, numbered from `first`. */
  inputs: record({ first: u32, steps: list(input, MAX_INPUTS_PER_MESSAGE) }),
  /** The same as a datagram, with all that may not have arrived. They follow so many edits and requests. */
  steps: record({ first: u32, steps: list(input, MAX_INPUTS_PER_MESSAGE), wishes: u32 }),
  edit: record({ serial: u32, ...address, state: u16 }),
  /** A line that starts with a slash is a command. */
  chat: record({ text: text(MAX_CHAT_LENGTH) }),
  viewRadius: record({ radius: u8 }),
  /** Bytes of chunk data that the client has taken in since it last said so. */
  received: record({ bytes: u32 }),
  pong: record({}),
  request: record({ request }),
  call: record({ id: u32, method: text(40), data: bytes(2048) }),
  /** Answers the server's. */
  probe: record({}),
  /** How far it wants far land, in blocks. At first that is 0. */
  farReach: record({ reach: u16 }),
  /** Answers the server's. What follows it is meant for the new world. */
  moved: record({}),
});

/** From the corner of the view's middle chunk, or from the origin of a carrier. */
const offset = fixed("i16", OFFSET_UNIT);
const pose = record({ id: u32, carrier: u32, x: offset, y: offset, z: offset, yaw: angle, pitch: angle, stance: u8 });
const body = record({ carrier: u32, x: f64, y: f64, z: f64, vx: f32, vy: f32, vz: f32, stance: u8 });

const movement = record({ speed: f32, jump: f32, gravity: f32, canFly: boolean });

/** How an object looks: a block if it has a state, or else a model. If its template is unknown, it is a placeholder. */
const look = { template: label, label, model: u32, state: u16 };
const item = record({ id: u32, slot: u8, count: u8, ...look });
export const placedObjects = list(
  record({
    id: u32,
    ...look,
    x: f64,
    y: f64,
    z: f64,
    ...posture,
    light: u16,
    caption: text(MAX_CAPTION_LENGTH),
    shading,
  }),
  MAX_OBJECTS_PER_CHUNK,
);
const container = { label, size: u8, items: list(item, 255) };
const menuEntry = record({ name: label, group: label, ask: label });

const vector = record({ x: f32, y: f32, z: f32 });
const joint = record({ parent: u8, model: u32, at: vector, pivot: vector, swing: f32, looks: boolean });
export const templateTypes = list(
  record({
    id: label,
    label,
    model: u32,
    isListed: boolean,
    font: path,
    digs: boolean,
    width: f32,
    height: f32,
    joints: list(joint, MAX_JOINTS),
    shading,
    probe: list(f32, 3),
  }),
  0xffff,
);
const amount = record({ ...look, count: u8 });
export const recipeTypes = list(record({ id: label, gives: amount, needs: list(amount, 9) }), 0xffff);
const content = record({
  blocks: blockTypes,
  shapes: shapeTypes,
  templates: templateTypes,
  recipes: recipeTypes,
  controls: controlTypes,
  sounds: materialSounds,
  ui: uiContent,
  textures: hash,
  maps: hash,
  shaders: hash,
  files: list(record({ path, hash }), 1 << 20),
});
const cell = record({ x: i32, y: i32, z: i32 });
const box = record({ low: cell, high: cell });
const gridPose = record({ x: f64, y: f64, z: f64, yaw: f32, pitch: f32, roll: f32 });

/** What the sim says to one player. The gateway passes these on, after the models that they name. */
export const reply = variants({
  inventory: record(container),
  /** The container that the player has open. A size of 0 closes it. */
  container: record(container),
  menu: record({ target, title: label, entries: list(menuEntry, MAX_MENU_ENTRIES) }),
  /** Why a request came to nothing. */
  refusal: record({ reason: text(MAX_LINE_LENGTH) }),
  completions: record({ line: text(MAX_CHAT_LENGTH), options: list(label, MAX_COMPLETIONS) }),
  download: record({ name: label, hash }),
  /** All that the player may do. */
  permissions: record({ names: list(label, 0xffff) }),
  /** Boxes of blocks to draw the edges of, in place of those before. */
  outlines: record({ outlines: list(record({ low: cell, high: cell, color: u32 }), MAX_OUTLINES) }),
  /** In place of those before. A bar has its label, and hearts are one for each 2 of the value. */
  meters: record({
    meters: list(record({ label, style: oneOf(["bar", "hearts"]), value: f32, max: f32, color: u32 }), MAX_METERS),
  }),
  /** A `Tuning` as JSON, in place of the one before. */
  tuning: record({ json: text(MAX_TUNING_LENGTH) }),
  /** What the silhouette filter shows. */
  revealed: record({ hasAllPlayers: boolean, players: list(u32, 255), objects: list(u32, 255) }),
  /** A material that is not listed takes as long as "other". */
  rules: record({ isCreative: boolean, digTimes: list(record({ material: label, seconds: f32 }), 255) }),
  /** They look like a block, or without a state, have a colour. */
  particles: record({ kind: oneOf(PARTICLE_KINDS), point, state: u16, color: u32, count: u8 }),
  /** One that is not placed is heard the same everywhere. */
  sound: record({ path, volume: f32, pitch: f32, isPlaced: boolean, point }),
  ...panelReplies,
  /** Something to place: an object with its model, or else the clipboard by its hash. */
  preview: record({
    title: label,
    object: u32,
    model: u32,
    ...posture,
    isMirrored: boolean,
    hash,
    /** The block that each of its kinds would become. Without any, it cannot be placed as blocks. */
    states: list(u16, 0xffff),
    /** Why it cannot be placed as an object, if so. */
    problem: text(MAX_LINE_LENGTH),
    notes: list(text(MAX_LINE_LENGTH), MAX_NOTES),
  }),
});
const held = record(look);
const rosterEntry = record({ name: text(64), role: oneOf(ROLES), pingMs: u16 });

export const serverMessage = variants({
  /** The last message of a connection. */
  refused: record({ reason: text(MAX_LINE_LENGTH), mayRetry: boolean }),
  /** The key lets this connection's player upload files. */
  welcome: record({
    name: text(64),
    role: oneOf(ROLES),
    uploadKey: text(64),
    channels: list(record({ name: text(40), isReliable: boolean }), 255),
    datagrams: list(record({ port: u16, key: text(64), certificateHash: bytes(32) }), 1),
  }),
  /** Follows the welcome, and comes again whenever the mods change it. */
  content,
  /** Starts each tick's frame. `time` is the share of the day that has passed since midnight. */
  tick: record({ tick: u32, time: f32 }),
  /** `grid` is the terrain of the player's world. When that changes, all that the client has of the old one goes. */
  view: record({ grid: u32, x: i32, y: i32, z: i32, radius: u8 }),
  chunk: record({ ...address, data: bytes(MAX_CHUNK_BYTES) }),
  changes: record({ ...address, runs: bytes(0xffff) }),
  /** The player's own body, after their input number `step`. */
  body: record({ step: u32, body, yaw: angle, pitch: angle, movement }),
  /** An edit is saved, or else `refusal` says why not. */
  settled: record({ serial: u32, refusal: text(MAX_LINE_LENGTH) }),
  appeared: record({ id: u32, name: label, template: label }),
  /** It can be read alone: `origin` is the chunk that they count from. */
  poses: record({ tick: u32, origin: cell, poses: list(pose, MAX_POSES_PER_MESSAGE) }),
  vanished: record({ id: u32 }),
  chat: record({ kind: oneOf(["player", "notice", "error"]), from: text(64), text: text(MAX_LINE_LENGTH) }),
  /** Carries the round trip of the ping before it. */
  ping: record({ lastMs: u16 }),
  /** Comes once, before anything that names it. Without a hash, nothing has it any more. */
  model: record({ number: u32, hash }),
  /** All the objects of a chunk. */
  objects: record({ ...address, objects: placedObjects }),
  holding: record({ id: u32, held, bends: list(angle, MAX_JOINTS) }),
  /** A moving grid has come near, or its blocks have a new box. */
  grid: record({ id: u32, room: box, box, pose: gridPose }),
  gridMoved: record({ id: u32, pose: gridPose }),
  gridGone: record({ id: u32 }),
  /** `common/far/plan.ts` says which tiles of far land follow. */
  farPlan: record({ grid: u32, x: i32, z: i32, radius: u8, reach: u16 }),
  tile: record({ level: u8, x: i32, z: i32, data: bytes(MAX_TILE_BYTES) }),
  reply: record({ reply }),
  /** Without an error, `data` is the reply to the call. */
  answer: record({ id: u32, error: text(MAX_LINE_LENGTH), data: bytes(0xffff) }),
  /** A datagram, which asks for one back. */
  probe: record({}),
  /** Whether both ends are to use datagrams from now on. */
  datagrams: record({ areOpen: boolean }),
  /** Of all who are on the server: those who have joined or whose entry has changed, and the names of those who have left. */
  roster: record({ present: list(rosterEntry, 0xffff), gone: list(text(64), 0xffff) }),
  /** They go to another shard, whose numbers mean other things. All that the client has of the world goes. */
  moved: record({}),
  /** The links of a cluster's other gateways, to try when this one is gone. */
  gateways: record({ links: list(text(MAX_LINK_LENGTH), MAX_OTHER_GATEWAYS) }),
});

export type ClientMessage = ValueOf<typeof clientMessage>;
export type ServerMessage = ValueOf<typeof serverMessage>;

/** The fields of one kind of message. */
export type Fields<Message, Type> = Omit<Extract<Message, { type: Type }>, "type">;
export type ChatLine = Fields<ServerMessage, "chat">;
export type Pose = ValueOf<typeof pose>;
export type Target = ValueOf<typeof target>;
export type SlotPlace = ValueOf<typeof place>;
export type Request = ValueOf<typeof request>;
export type Reply = ValueOf<typeof reply>;
export type Look = ValueOf<typeof held>;
export type Item = ValueOf<typeof item>;
export type PlacedObject = ValueOf<typeof placedObjects>[number];
export type Container = Fields<Reply, "container">;
export type Meter = Fields<Reply, "meters">["meters"][number];
export type Rules = Fields<Reply, "rules">;
export type Preview = Fields<Reply, "preview">;
export type Outline = Fields<Reply, "outlines">["outlines"][number];
export type RosterEntry = ValueOf<typeof rosterEntry>;
export type Menu = Fields<Reply, "menu">;

export const EMPTY_HAND: Look = { template: "", label: "", model: 0, state: 0 };
export const ALL_PLAYERS: Fields<Reply, "revealed"> = { hasAllPlayers: true, players: [], objects: [] };
export const CREATIVE: Rules = { isCreative: true, digTimes: [] };
export const NO_CONTAINER: Container = { label: "", size: 0, items: [] };
