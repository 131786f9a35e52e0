// Hewn as npm installs it, used by someone who has only Node and may not write to the install.
import { assert } from "@std/assert";
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { dirname, join } from "node:path";
import { scratch, TOKEN, until } from "../support/server.ts";

/** Nothing is read-only to root. */
const USER = Deno.uid() === 0 ? { uid: 65534, gid: 65534 } : {};

export async function tool(command, args, cwd) {
  const { success, stdout, stderr } = await new Deno.Command(command, { args, cwd }).output();
  assert(success, `${command} ${args.join(" ")}\n${new TextDecoder().decode(stderr)}`);
  return new TextDecoder().decode(stdout);
}

/** The mode, time and content of everything in a folder. */
export function fingerprints(path) {
  const { isDirectory, isSymlink, mode, mtime } = Deno.lstatSync(path), about = `${path} ${mode} ${mtime.getTime()}`;
  if (isSymlink) return [`${about} ${Deno.readLinkSync(path)}`];
  if (!isDirectory) return [`${about} ${createHash("sha256").update(Deno.readFileSync(path)).digest("hex")}`];
  return [about, ...namesIn(path).flatMap((name) => fingerprints(join(path, name)))];
}

export function namesIn(folder) {
  return [...Deno.readDirSync(folder)].map(({ name }) => name).sort();
}

/** A global install is made read-only. A local one stays writable, and runs no scripts. */
export async function install(source, { isGlobal }) {
  const root = scratch(), user = isGlobal ? USER : {}, started = [];
  const [prefix, home, tools, folder] = ["prefix", "home", "tools", "my world"].map((name) => join(root.path, name));
  Deno.chmodSync(root.path, 0o755);
  for (const path of [prefix, home, tools, folder]) Deno.mkdirSync(path);
  if (user.uid) { for (const path of [home, folder]) Deno.chownSync(path, user.uid, user.gid); }
  const node = (await tool("node", ["-p", "process.execPath"])).trim();
  // Another user may be unable to reach Node where it is.
  (user.uid ? Deno.copyFileSync : Deno.symlinkSync)(node, join(tools, "node"));

  const flags = ["--prefix", prefix, "--prefer-offline", "--no-audit", "--no-fund"];
  await tool("npm", ["install", ...flags, isGlobal ? "--global" : "--ignore-scripts", source], prefix);
  if (isGlobal) await tool("chmod", ["-R", "a+rX,a-w", prefix]);
  const command = join(prefix, isGlobal ? "bin" : "node_modules/.bin", "hewn");

  /** It leads a process group, like a command in a terminal. */
  function start(args, { env = {}, program = command, cwd = folder } = {}) {
    const PATH = isGlobal ? `${dirname(command)}:${tools}` : tools;
    const child = spawn(program, args, {
      ...user,
      cwd,
      detached: true,
      env: { PATH, HOME: home, NO_COLOR: "1", HEWN_ADMIN_TOKEN: TOKEN, ...env },
    });
    const running = { pid: child.pid, output: "", hasEnded: false, type: (line) => child.stdin.write(`${line}\n`) };
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => running.output += data);
    running.ended = new Promise((resolve) => child.on("close", (code) => (running.hasEnded = true, resolve(code))));
    started.push(running);
    return running;
  }

  async function run(args, options) {
    const running = start(args, options);
    return { code: await running.ended, output: running.output };
  }

  return {
    prefix,
    home,
    folder,
    command,
    start,
    run,
    root: join(prefix, isGlobal ? "lib" : "", "node_modules/hewn"),
    write: (path, text) => root.write({ [join("my world", path)]: text }),
    /** The output of a command that must succeed. */
    async hewn(...args) {
      const { code, output } = await run(args);
      assert(code === 0, `hewn ${args.join(" ")} ended with ${code}:\n${output}`);
      return output;
    },
    async serve(args, options) {
      const server = start(args, options);
      await until(() => /#admin=/.test(server.output) || server.hasEnded, 180_000);
      assert(!server.hasEnded, server.output);
      const [, url] = server.output.match(/(http:\S+)#admin=/);
      const post = async (command) => {
        const request = {
          method: "POST",
          headers: { Authorization: `Bearer ${TOKEN}` },
          body: JSON.stringify({ command }),
        };
        return (await (await fetch(`${url}api/command`, request)).json()).output.join("\n");
      };
      return Object.assign(server, { url, port: new URL(url).port, post });
    },
    async [Symbol.asyncDispose]() {
      for (const { pid, hasEnded } of started) if (!hasEnded) Deno.kill(-pid, "SIGKILL");
      await Promise.all(started.map(({ ended }) => ended));
      await tool("chmod", ["-R", "u+w", prefix]);
      root[Symbol.dispose]();
    },
  };
}
