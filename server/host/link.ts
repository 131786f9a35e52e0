// All that passes between a gateway and a host. It is plain data, so that the two need not share a process.
import type { Address } from "../../common/voxel/coordinates.ts";
import type { ModContent, News, Started, WorldEvent } from "../sim/frames.ts";

/** `want` replaces the list before it, and holds for one answer. */
export type ToHost = WorldEvent | { type: "want"; chunks: Address[] };

export type FromHost =
  | { type: "opened"; content: ModContent; models: Started["models"] }
  /**
   * Sent only after the tick's transaction has committed. `tickMs` is the whole of the tick, with the commit. While
   * `isDiskFull`, the world stands still, and players only move and talk.
   */
  | { type: "tick"; tick: number; news: News; tickMs: number; commitMs: number; isDiskFull: boolean }
  /** Chunks that have been served between two ticks. They too are committed. */
  | { type: "served"; served: News["served"] }
  /** The world cannot tick just now. None of these requests took effect. */
  | { type: "stalled"; settled: News["settled"]; chat: News["chat"]; replies: News["replies"] };

export interface LinkEnd<Out, In> {
  send(message: Out): void;
  listen(listener: (message: In) => void): void;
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
