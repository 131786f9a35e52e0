// The one table behind the config file, the environment, the flags and the file that `new-config` writes.
import type { Config } from "./config.ts";
import {
  between,
  HOST,
  type Kind,
  LINK,
  listOf,
  matching,
  NATS,
  oneOf,
  ORIGIN,
  PATH,
  RANGE,
  SWITCH,
  whole,
  WORLD,
} from "./kinds.ts";

/** Such as `port` or `limits.players`. */
export type Key = {
  [Name in keyof Config]-?: NonNullable<Config[Name]> extends string | number | unknown[] ? Name
    : `${Name}.${keyof Config[Name] & string}`;
}[keyof Config];

/** One value as a host gave it, not yet checked. */
export interface Setting {
  key: Key;
  value: unknown;
  /** A file and a line, a variable or a flag. */
  place: string;
}

const MILLION = 1_000_000;

/** A key without a default has an example. */
export const KEYS: Record<Key, { kind: Kind; help: string; example?: unknown }> = {
  port: { kind: whole(0, 65535), help: "the port to listen on; 0 takes any free one" },
  host: { kind: HOST, help: "the address to listen on; 0.0.0.0 lets other machines in" },
  world: { kind: WORLD, help: "the folder where the world is kept, or a postgres:// URL" },
  mods: { kind: PATH, help: "the drop folder; bundled mods load as well" },
  seed: {
    kind: whole(-(2 ** 31), 2 ** 32 - 1),
    help: "the seed of a new world; without one it is random",
    example: 42,
  },
  generator: {
    kind: matching(/^\S+$/, "the id of a generator"),
    help: "the terrain of a new world; without one, the last that was loaded",
    example: "mymod:islands",
  },
  disabledMods: { kind: listOf(matching(/^\S+$/, "the id of a mod")), help: "the ids of mods that are not loaded" },
  cert: { kind: PATH, help: "a PEM file with the certificate and its chain, for https", example: "fullchain.pem" },
  key: { kind: PATH, help: "a PEM file with the certificate's private key", example: "privkey.pem" },
  url: {
    kind: LINK,
    help: "where players reach the game, if not where it listens; links are made from it",
    example: "https://example.org/hewn/",
  },
  proxies: { kind: listOf(RANGE), help: "the addresses or ranges of proxies whose forwarded headers are believed" },
  origins: { kind: listOf(ORIGIN), help: "other sites whose pages may connect" },
  "datagrams.enabled": { kind: SWITCH, help: "whether movement goes over UDP where it can" },
  "datagrams.host": { kind: HOST, help: "the address to take them on; without one, that of host", example: "0.0.0.0" },
  "datagrams.port": {
    kind: whole(0, 65535),
    help: "the UDP port; without one, the number of the TCP port",
    example: 8000,
  },
  "access.defaultRole": { kind: oneOf("guest", "builder", "moderator"), help: "the role of a new player" },
  "access.allowList": { kind: SWITCH, help: "whether only those who were allowed or invited can join" },
  "limits.players": { kind: whole(0, 100_000), help: "players at once" },
  "limits.adminRoom": { kind: whole(0, 1000), help: "admins who can join beyond the limits on players" },
  "limits.perAddress": { kind: whole(1, 100_000), help: "players from one IPv4 address or one IPv6 network" },
  "limits.connectionsPerMinute": { kind: whole(1, MILLION), help: "new connections from one address" },
  "limits.failedLoginsPerMinute": { kind: whole(1, MILLION), help: "wrong passwords or tokens from one address" },
  "limits.handshakeSeconds": { kind: between(1, 600), help: "the time that a connection has to sign in" },
  "limits.messagesPerSecond": { kind: whole(100, MILLION), help: "messages from one client" },
  "limits.bytesPerSecond": { kind: whole(0, 1000 * MILLION), help: "what one client is sent; 0 is no limit" },
  "log.format": { kind: oneOf("text", "json"), help: "text, or json for one object a line" },
  "metrics.public": { kind: SWITCH, help: "whether /metrics answers without the admin token" },
  "backups.folder": { kind: PATH, help: "where scheduled backups go; without it, none are made", example: "backups" },
  "backups.everyHours": { kind: between(0.0001, 8760), help: "the time between scheduled backups" },
  "backups.keep": { kind: whole(1, 10_000), help: "how many scheduled backups are kept" },
  role: { kind: oneOf("gateway", "host"), help: "gateway or host, to be a part of a cluster", example: "gateway" },
  "nats.url": {
    kind: NATS,
    help: "the NATS servers of a cluster, with commas between them",
    example: "tls://user:password@10.0.0.2:4222",
  },
  "nats.creds": { kind: PATH, help: "a NATS credentials file, in place of a login in the URL", example: "hewn.creds" },
  "nats.ca": { kind: PATH, help: "a PEM file with the authority that NATS's certificate is from", example: "ca.pem" },
  "nats.cert": { kind: PATH, help: "a PEM file with a certificate to show to NATS", example: "client.pem" },
  "nats.key": { kind: PATH, help: "a PEM file with that certificate's private key", example: "client-key.pem" },
};

export const KEY_NAMES = Object.keys(KEYS) as Key[];

export function isKey(name: string): name is Key {
  return Object.hasOwn(KEYS, name);
}

/** `limits.perAddress` is `HEWN_LIMITS_PER_ADDRESS`. */
export function variableOf(key: Key): string {
  return `HEWN_${key.replace(/[A-Z]/g, "_$&").replace(".", "_").toUpperCase()}`;
}

export function valueAt(config: Config, key: Key): unknown {
  return key.split(".").reduce<unknown>((within, name) => Reflect.get(within as object, name), config);
}
