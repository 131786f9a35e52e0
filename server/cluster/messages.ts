// What a shard's host and its gateways say to each other. `docs/scaling.md` has the whole picture.
//
// Each gateway has a stream to the host and one back, and both number their messages from 1. After a gap either way, or
// when another host answers, the gateway starts a new pair with a hello.
import type { Address } from "../../common/voxel/coordinates.ts";
import type { FromHost } from "../host/link.ts";
import type { News } from "../sim/frames.ts";
import type { Lasting, PackedEvents } from "../sim/packing.ts";

/** Each end says something at least this often, so that a lost last message is noticed too. */
export const PULSE_MS = 250;
/** The news that is of no one place: every gateway has this area. */
export const EVERYWHERE = "all";
export const CHAT_SUBJECT = "chat";

export const subjects = {
  toHost: (shard: string): string => `shard.${shard}.host`,
  toGateway: (shard: string, gateway: string): string => `shard.${shard}.gateway.${gateway}`,
  area: (shard: string, area: string): string => `shard.${shard}.area.${area}`,
};

export interface Hello {
  type: "hello";
  /** Those whom the gateway has in this shard. Any other of its sessions has left. */
  sessions: number[];
  /** The last that its clients have had. */
  tick: number;
}

export interface Batch extends PackedEvents {
  type: "batch";
  number: number;
  /** The number of the host's last message that the gateway had by then. */
  heard: number;
  want?: Address[];
  /** Areas, each with whether its news is wanted from now on. */
  watch: [string, boolean][];
}

export type Up = { gateway: string; stream: number } & (Hello | Batch);

/** A player, as far as that seldom changes. */
export type Actor = Lasting & { session: number; name: string };

/** What a tick has for one gateway alone. `rows` are its own players, packed. */
export type OwnNews =
  & Pick<News, "direct" | "downloads" | "settled" | "chat" | "vetoed" | "departed" | "replies" | "served" | "tiles">
  & { rows: Float64Array };

/** What it has for all who watch an area. */
export type AreaNews = Pick<News, "creatures" | "changes" | "replaced" | "objects"> & { rows: Float64Array };

export type CommonNews = Pick<News, "time" | "grids" | "outdatedTiles" | "models" | "vitals"> & {
  cast: { changed: Actor[]; gone: number[] };
};

/** It comes before the gateways' own messages of that tick, which say what areas there must have been. */
export type AreaMessage = { fence: number; tick: number; news: AreaNews; common?: CommonNews };

export type DownBody =
  | Exclude<FromHost, { type: "tick" }>
  | Omit<Extract<FromHost, { type: "tick" }>, "news" | "strangers"> & { own: OwnNews; areas: string[] }
  /** `sessions` are those that the host takes to be the gateway's. */
  | { type: "welcome"; cast: Actor[]; sessions: number[] }
  | { type: "pulse" }
  /** The host does not know the stream, or has missed a part of it. This one has no number. */
  | { type: "broken" };

/** Of two hosts, the one with the higher fence is the true one. */
export type Down = { fence: number; stream: number; number: number; body: DownBody };

/** Players' lines, for the gateways' guests in all other shards. */
export type ChatMessage = { shard: string; lines: { from: string; text: string }[] };
