// All that a host can set. `docs/config.md` explains each key.
import type { Role } from "../../common/net/roles.ts";

export interface Limits {
  /** Those who are no admins. */
  players: number;
  /** How many admins can join beyond `players` and `perAddress`. */
  adminRoom: number;
  /** Players from one IPv4 address, or one IPv6 network of 64 bits. */
  perAddress: number;
  /** These two are for each address. Wrong passwords are counted for each name too. */
  connectionsPerMinute: number;
  failedLoginsPerMinute: number;
  handshakeSeconds: number;
  messagesPerSecond: number;
  /** What one client is sent. 0 is no limit. */
  bytesPerSecond: number;
}

export interface Access {
  defaultRole: Exclude<Role, "admin">;
  /** Whether only those who were allowed, or invited, can join. */
  allowList: boolean;
}

export interface Config {
  port: number;
  host: string;
  /** A folder, or a `postgres://` URL. */
  world: string;
  /** Without one, the process is a whole server. */
  role?: "gateway" | "host";
  /** `url` may be several, with commas between them. The rest are paths. */
  nats: { url?: string; creds?: string; ca?: string; cert?: string; key?: string };
  mods: string;
  seed?: number;
  generator?: string;
  /** The ids of mods that are not loaded. */
  disabledMods: string[];
  /** Paths of PEM files. */
  cert?: string;
  key?: string;
  /** Where players reach the game, if that is not where it listens. Links are made from it, and it is an allowed origin. */
  url?: string;
  /** The addresses, or ranges such as `10.0.0.0/8`, whose forwarded headers are believed. */
  proxies: string[];
  /** Other origins whose pages may connect. */
  origins: string[];
  /** By default, they take the same address, and the same number in UDP. */
  datagrams: { enabled: boolean; host?: string; port?: number };
  access: Access;
  limits: Limits;
  log: { format: "text" | "json" };
  metrics: { public: boolean };
  /** Without a folder, none are made. */
  backups: { folder?: string; everyHours: number; keep: number };
}

export const DEFAULT_CONFIG: Config = {
  port: 8000,
  host: "127.0.0.1",
  world: "world",
  nats: {},
  mods: "mods",
  disabledMods: [],
  proxies: [],
  origins: [],
  datagrams: { enabled: true },
  access: { defaultRole: "builder", allowList: false },
  limits: {
    players: 1000,
    adminRoom: 4,
    perAddress: 32,
    connectionsPerMinute: 240,
    failedLoginsPerMinute: 10,
    handshakeSeconds: 10,
    messagesPerSecond: 200,
    bytesPerSecond: 0,
  },
  log: { format: "text" },
  metrics: { public: false },
  backups: { everyHours: 24, keep: 7 },
};
