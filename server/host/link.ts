// All that passes between a gateway and a host. It is plain data, so that the two need not share a process.
import type { Address } from "../../common/voxel/coordinates.ts";
import type { ModContent, News, PlayerNews, Started, WorldEvent } from "../sim/frames.ts";

export type ToHost =
  | WorldEvent
  /** It replaces the list before it, and holds for one answer. */
  | { type: "want"; chunks: Address[] }
  /** Clients have had this tick from another host. Those to come must have higher numbers. */
  | { type: "clock"; tick: number };

/** A player whom another gateway serves. */
export type Stranger = PlayerNews & { name: string };

export type FromHost =
  | { type: "opened"; content: ModContent; models: Started["models"] }
  /**
   * Sent only after the tick's transaction has committed. `tickMs` is the whole of the tick, with the commit. While
   * `isDiskFull`, the world stands still, and players only move and talk.
   */
  | {
    type: "tick";
    tick: number;
    news: News;
    tickMs: number;
    commitMs: number;
    isDiskFull: boolean;
    strangers?: Stranger[];
  }
  /** Chunks that have been served between two ticks. They too are committed. */
  | { type: "served"; served: News["served"] }
  /** The world cannot tick just now. None of these requests took effect. */
  | { type: "stalled"; settled: News["settled"]; chat: News["chat"]; replies: News["replies"] }
  /** Some news may be missing, and some requests lost. The gateway trusts nothing that it holds, and has all join again. */
  | { type: "lost" }
  /** No more news comes of these areas: see `areas.ts`. */
  | { type: "unwatched"; areas: string[] };

/** What the earlier of two sessions with one name is told. */
export const JOINED_AGAIN = "You joined from another window.";

export interface LinkEnd<Out, In> {
  send(message: Out): void;
  listen(listener: (message: In) => void): void;
  close?(): void;
}

export type GatewayEnd = LinkEnd<ToHost, FromHost>;
export type HostEnd = LinkEnd<FromHost, ToHost>;

/** A link within one process: sending is a call. */
export function localLink(): { gateway: GatewayEnd; host: HostEnd } {
  let tellHost = (_message: ToHost): void => {}, tellGateway = (_message: FromHost): void => {};
  return {
    gateway: { send: (message) => tellHost(message), listen: (listener) => void (tellGateway = listener) },
    host: { send: (message) => tellGateway(message), listen: (listener) => void (tellHost = listener) },
  };
}
