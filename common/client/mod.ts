/**
 * `hewn/client`: a player without a screen, for bots and tests. See `docs/bots.md`.
 *
 * @module
 */
export { AppState } from "../app/app_state.ts";
export { Bot, type BotEvents, type BotOptions, type ItemInfo, type NearbyPlayer, type ObjectInfo } from "./bot.ts";
export type { Controls } from "./predictor.ts";
export type { EditResult, Status } from "./session.ts";
export { webSocketTransport, webTransports } from "./web_transports.ts";
export type { Transport, TransportFactory } from "../net/transport.ts";
