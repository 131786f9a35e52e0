import { rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { PROJECT_ROOT } from "../../build/cache.ts";
import { Program, uponDeath } from "./program.ts";
import { localNats, localPostgres, type LocalServer } from "./servers.ts";

export interface LocalOptions {
  /** Where the database stays. Without it, nothing is left at the end. */
  keep?: string;
  /** For every `hewn run`. */
  args?: string[];
  env?: Record<string, string>;
  natsSettings?: string[];
  onLine?(name: string, line: string): void;
}

export type LocalHost = Program & { id: string; url: string };
export type LocalGateway = Program & { url: string; adminCode: string };

/** A whole cluster on loopback. Disposing of it stops all that it has started, the gateways first. */
export class LocalCluster implements AsyncDisposable {
  postgres!: LocalServer;
  nats!: LocalServer;
  readonly hosts: LocalHost[] = [];
  readonly gateways: LocalGateway[] = [];
  readonly #options: LocalOptions;
  readonly #folder = Deno.makeTempDirSync({ prefix: "hewn-cluster-" });
  readonly #dismissCleaner = uponDeath(`sleep 2; rm -rf "$0"`, this.#folder);
  readonly #started: Record<"gateway" | "host", Program[]> = { gateway: [], host: [] };

  private constructor(options: LocalOptions) {
    this.#options = options;
  }

  /** Only PostgreSQL and NATS run so far. */
  static async start(options: LocalOptions = {}): Promise<LocalCluster> {
    await using undo = new AsyncDisposableStack();
    const cluster = undo.use(new LocalCluster(options)), folder = cluster.#folder;
    // PostgreSQL may run as another user.
    Deno.chmodSync(folder, 0o711);
    Deno.writeTextFileSync(join(folder, "hewn.jsonc"), "{}");
    cluster.nats = localNats(folder, options.natsSettings);
    cluster.postgres = await localPostgres(resolve(options.keep ?? join(folder, "postgres")));
    await Promise.all([cluster.postgres.start(), cluster.nats.start()]);
    undo.move();
    return cluster;
  }

  async addHost(args: string[] = []): Promise<LocalHost> {
    const program = this.#run("host", ["--port", "0", ...args]);
    const [, id, url] = await program.waitFor(/The host (\S+) is running, with its status at (\S+)healthz/);
    return this.hosts[this.hosts.push(Object.assign(program, { id, url })) - 1];
  }

  async addGateway(port: number = 0): Promise<LocalGateway> {
    const program = this.#run("gateway", ["--port", `${port}`]);
    const [, url, adminCode] = await program.waitFor(/(http:\S+)#admin=(\w+)\s/);
    return this.gateways[this.gateways.push(Object.assign(program, { url, adminCode })) - 1];
  }

  async [Symbol.asyncDispose](): Promise<void> {
    for (const group of [this.#started.gateway, this.#started.host, [this.nats, this.postgres]]) {
      await Promise.all(group.map((part) => part?.[Symbol.asyncDispose]()));
    }
    rmSync(this.#folder, { recursive: true, force: true });
    await this.#dismissCleaner();
  }

  /** The URLs go by the environment, where other users cannot see their passwords. */
  #run(role: "gateway" | "host", own: string[]): Program {
    const { args = [], env, onLine } = this.#options, name = `${role} ${this.#started[role].length + 1}`;
    const run = [
      "run",
      "--role",
      role,
      "--host",
      "127.0.0.1",
      "--log",
      "text",
      "--config",
      join(this.#folder, "hewn.jsonc"),
    ];
    const program = new Program(name, Deno.execPath(), {
      args: [
        "run",
        "-A",
        "--config",
        join(PROJECT_ROOT, "deno.json"),
        join(PROJECT_ROOT, "main.ts"),
        ...run,
        ...args,
        ...own,
      ],
      env: { ...env, NO_COLOR: "1", HEWN_WORLD: this.postgres.url, HEWN_NATS_URL: this.nats.url },
      onLine: (line) => onLine?.(name, line),
    });
    this.#started[role].push(program);
    return program;
  }
}
