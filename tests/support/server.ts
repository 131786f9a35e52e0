// A real server in a process of its own, on a free loopback port.
import { dirname, join } from "node:path";
import { PROJECT_ROOT } from "../../server/build/cache.ts";

export const TOKEN = "token-for-tests";

export async function until(condition, timeoutMs = 30_000) {
  const deadline = performance.now() + timeoutMs;
  while (true) {
    const value = await condition();
    if (value) return value;
    if (performance.now() > deadline) throw new Error(`waited ${timeoutMs} ms for ${condition}`);
    await sleep(15);
  }
}

export function sleep(ms) {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/** A temporary folder, removed by `using`. */
export function scratch(files = {}) {
  const path = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "hewn-test-" }));
  const folder = {
    path,
    write(more) {
      for (const [name, content] of Object.entries(more)) {
        Deno.mkdirSync(dirname(join(path, name)), { recursive: true });
        Deno.writeFileSync(join(path, name), typeof content === "string" ? new TextEncoder().encode(content) : content);
      }
    },
    [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }),
  };
  folder.write(files);
  return folder;
}

/** Runs `hewn run` with its world and mods in a folder. `root` is the project to run. */
export function spawnServer(folder, args = [], { env = {}, detached = false, root = PROJECT_ROOT } = {}) {
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", join(root, "main.ts"), "run", "--port", "0", ...args],
    cwd: folder.path,
    env: { HEWN_ADMIN_TOKEN: TOKEN, NO_COLOR: "1", ...env },
    detached,
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const input = child.stdin.getWriter();
  const collect = async (stream) => {
    for await (const text of stream.pipeThrough(new TextDecoderStream())) server.output += text;
  };
  const server = {
    pid: child.pid,
    output: "",
    hasEnded: false,
    type: (line) => input.write(new TextEncoder().encode(`${line}\n`)),
    stop(signal = "SIGKILL") {
      if (!server.hasEnded) child.kill(signal);
      return server.ended;
    },
    [Symbol.asyncDispose]: () => server.stop(),
  };
  const status = child.status.finally(() => server.hasEnded = true);
  server.ended = Promise.all([status, collect(child.stdout), collect(child.stderr)]).then(async ([{ code }]) => {
    await input.close().catch(() => {});
    return code;
  });
  return server;
}

export const FLAT = ["--generator", "base:flat"];

export async function startServer(folder, args = FLAT, options = {}) {
  const server = spawnServer(folder, args, options);
  const link = await until(() => server.output.match(/(https?:[^\s"]+)#admin=(\w+)/) ?? server.hasEnded, 120_000);
  if (link === true) throw new Error(`the server ended with code ${await server.ended}:\n${server.output}`);
  // With a "url" in the config, links lead elsewhere than to the server itself.
  const [, shown, adminCode] = link, url = server.output.match(/Local: +(\S+)/)?.[1] ?? shown;
  return Object.assign(server, { url, port: new URL(url).port, adminCode, ...consoleOf(() => url) });
}

/** Commands by HTTP. */
export function consoleOf(urlOf) {
  const post = async (command) => {
    const response = await fetch(`${urlOf()}api/command`, {
      method: "POST",
      headers: { Authorization: `Bearer ${TOKEN}` },
      body: JSON.stringify({ command }),
    });
    return response.json();
  };
  /** The output of a command that must succeed. */
  const run = async (command) => {
    const { ok, output } = await post(command);
    if (!ok) throw new Error(`${command}: ${output.join("\n")}`);
    return output.join("\n");
  };
  const where = async (name) => (await run(`where ${name}`)).split(" ").map(Number);
  return { post, run, where };
}

export async function runDeno(args, cwd) {
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd, env: { NO_COLOR: "1" } })
    .output();
  return { success, output: new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr) };
}
