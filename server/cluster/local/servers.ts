// A PostgreSQL and a NATS server of this process's own, on loopback and behind passwords.
import { existsSync, globSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { randomToken } from "../../../common/client/token.ts";
import { PRIVATE } from "../../store/world_files.ts";
import { Program } from "./program.ts";

/** PostgreSQL refuses to run as root. */
const NOBODY = 65534;

/** Debian keeps both out of a user's PATH. */
export function findProgram(name: string, debianPackage: string = name): string {
  const debians = globSync("/usr/lib/postgresql/*/bin").sort((a, b) => b.localeCompare(a, "en", { numeric: true }));
  const folders = [...(Deno.env.get("PATH") ?? "").split(delimiter), ...debians, "/usr/sbin"];
  const found = folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
  if (found) return Deno.realPathSync(found);
  throw new Error(`there is no ${name} on this machine. On Debian: apt-get install ${debianPackage}`);
}

export function freePort(): number {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

/** It can be stopped and started again, and keeps its port. */
export interface LocalServer extends AsyncDisposable {
  readonly url: string;
  program?: Program;
  start(): Promise<void>;
}

function serverOf(url: string, spawn: () => Program, ready: RegExp): LocalServer {
  return {
    url,
    async start(): Promise<void> {
      await (this.program = spawn()).waitFor(ready);
    },
    async [Symbol.asyncDispose](): Promise<void> {
      await this.program?.stop();
    },
  };
}

/** Its data is in the folder, and is made if it is not there. */
export async function localPostgres(folder: string, settings: string[] = []): Promise<LocalServer> {
  const programs = dirname(findProgram("initdb", "postgresql")),
    user = Deno.uid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  const [data, passwordFile] = ["data", "password"].map((name) => join(folder, name)), port = freePort();
  const options = { ...user, cwd: "/", env: { LC_ALL: "C" } };
  if (!existsSync(join(data, "PG_VERSION"))) {
    Deno.mkdirSync(folder, { recursive: true });
    Deno.writeTextFileSync(passwordFile, randomToken(), { mode: PRIVATE });
    for (const path of user.uid ? [folder, passwordFile] : []) Deno.chownSync(path, NOBODY, NOBODY);
    const args = [
      "-D",
      data,
      "-U",
      "hewn",
      "-E",
      "UTF8",
      "-A",
      "scram-sha-256",
      "--no-sync",
      `--pwfile=${passwordFile}`,
    ];
    const making = new Program("initdb", join(programs, "initdb"), { ...options, args });
    if (await making.ended !== 0) throw new Error(`initdb failed: ${making.output.trim().slice(-1000)}`);
  }
  const all = ["listen_addresses=127.0.0.1", `port=${port}`, "unix_socket_directories=", ...settings];
  const args = ["-D", data, ...all.flatMap((setting) => ["-c", setting])];
  return serverOf(
    `postgres://hewn:${Deno.readTextFileSync(passwordFile)}@127.0.0.1:${port}/postgres`,
    () =>
      new Program("PostgreSQL", join(programs, "postgres"), { ...options, args, gently: "SIGINT", harshly: "SIGQUIT" }),
    /ready to accept connections/,
  );
}

/** `settings` are lines of its config file. */
export function localNats(folder: string, settings: string[] = []): LocalServer {
  const path = findProgram("nats-server"), port = freePort(), password = randomToken();
  const config = join(folder, `nats-${port}.conf`);
  const lines = [`listen: "127.0.0.1:${port}"`, `authorization { user: hewn, password: "${password}" }`, ...settings];
  Deno.writeTextFileSync(config, lines.join("\n"), { mode: PRIVATE });
  return serverOf(
    `nats://hewn:${password}@127.0.0.1:${port}`,
    () => new Program("nats-server", path, { args: ["-c", config], gently: "SIGINT" }),
    /Server is ready/,
  );
}
