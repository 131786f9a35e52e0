import { driveTicks } from "../host/clock.ts";
import { Host, type HostOptions } from "../host/host.ts";
import type { FromHost } from "../host/link.ts";
import type { Log } from "../host/log.ts";
import type { ModPackage } from "../modding/package.ts";
import type { Database } from "../store/postgres/database.ts";
import type { Lease } from "../store/postgres/leases.ts";
import { postgresStore } from "../store/postgres/postgres_store.ts";
import { RemoteGateways } from "./host_end.ts";
import type { Post } from "./post.ts";

export interface ShardParts extends Pick<HostOptions, "core" | "simPath" | "seed" | "generator" | "log" | "lastGood"> {
  database: Database;
  post: Post;
  /** For each saved tick, once it has been published. */
  ticked(times: { tickMs: number; commitMs: number }): void;
}

/** A shard that this host runs, from when it has the lease until `stop`. */
export class RunningShard {
  /** Whether its last tick was saved. */
  isRunning = false;
  readonly #gateways: RemoteGateways;
  readonly #host: Host;
  readonly #log: Log;
  readonly #end = new AbortController();
  readonly #ticking: Promise<void>;
  #stopping?: Promise<void>;
  #mods: ModPackage[];

  constructor(lease: Lease, mods: ModPackage[], { database, post, ticked, ...settings }: ShardParts) {
    const { shard } = lease, log: Log = this.#log = (level, text) => settings.log(level, `[${shard}] ${text}`);
    const gateways = this.#gateways = new RemoteGateways(post, lease, log);
    const send = (message: FromHost): void => {
      const begunAt = performance.now();
      gateways.send(message);
      if (message.type === "stalled") this.isRunning = false;
      if (message.type !== "tick") return;
      this.isRunning = !message.isDiskFull;
      ticked({ tickMs: message.tickMs + performance.now() - begunAt, commitMs: message.commitMs });
    };
    const link = { send, listen: gateways.listen.bind(gateways) };
    this.#host = new Host({
      ...settings,
      log,
      link,
      shard,
      store: postgresStore(database, lease),
      mods: this.#mods = mods,
    });
    this.#ticking = driveTicks(this.#host, this.#end.signal);
  }

  get players(): number {
    return this.#gateways.seating.count;
  }

  get isStopping(): boolean {
    return this.#end.signal.aborted;
  }

  setMods(mods: ModPackage[]): void {
    if (mods !== this.#mods) this.#host.setMods(this.#mods = mods);
  }

  /** It saves positions, if the shard is still its own. Never rejects. */
  stop(): Promise<void> {
    this.#end.abort();
    return this.#stopping ??= this.#ticking.then(() => this.#host.close())
      .catch((error) => this.#log("warn", `The last tick was not saved: ${error.message}.`))
      .finally(() => this.#gateways.close());
  }
}
