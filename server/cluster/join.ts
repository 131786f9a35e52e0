import { randomToken } from "../../common/client/token.ts";
import type { Config } from "../config/config.ts";
import type { Log } from "../host/log.ts";
import type { Database } from "../store/postgres/database.ts";
import { VERSION } from "../store/postgres/leases.ts";
import { openDatabase, settled } from "../store/postgres/schema.ts";
import { NatsWire } from "./nats.ts";
import { Post } from "./post.ts";

/** Connects to what a cluster shares. Whoever can read its database is a part of it. */
export async function joinCluster(
  config: Config,
  log: Log,
): Promise<{ database: Database; post: Post } & AsyncDisposable> {
  await using undo = new AsyncDisposableStack();
  const database = undo.use(await openDatabase(config.world, { warn: (text) => log("warn", text) }));
  const [other] = await database.query<{ id: string; version: string }>(
    "SELECT id, about->>'version' AS version FROM hewn.members WHERE until > now() AND about->>'version' <> $1",
    VERSION,
  );
  if (other) {
    throw new Error(`${other.id} runs Hewn ${other.version}, and this is ${VERSION}. Stop all of the old ones first`);
  }
  const secret = await settled(database.query, "secret", randomToken());
  const post = new Post(undo.use(await NatsWire.open(config.nats, database.member, log)), secret, log),
    held = undo.move();
  return { database, post, [Symbol.asyncDispose]: () => held.disposeAsync() };
}
