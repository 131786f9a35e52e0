// How soon a server serves, and how much a new player has to fetch.
import { decodeFrame } from "../../common/net/codec.ts";
import { serverMessage } from "../../common/net/protocol.ts";
import { PROJECT_ROOT } from "../../server/build/cache.ts";
import { launchBrowser, openPage, PLAIN_HOST, submitName, waitForState } from "../support/browser.ts";
import { countingLine } from "../support/proxy.ts";
import { scratch, sleep, startServer } from "../support/server.ts";

const ROUNDS = 7;
/** Such a message counts as terrain with the length of its cells. The objects in a chunk are no terrain. */
const TERRAIN = ["chunk", "tile"];

function freePort() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

/** From starting the task until `/healthz` answers 200. */
async function timeStart(folder, ...flags) {
  const port = freePort(), start = performance.now();
  const task = new Deno.Command(Deno.execPath(), {
    args: ["task", "run", "--port", port, "--world", `${folder.path}/world`, "--mods", `${folder.path}/mods`, ...flags],
    cwd: PROJECT_ROOT,
    env: { HEWN_CACHE: `${folder.path}/cache` },
    stdin: "null",
    stdout: "null",
    stderr: "null",
  }).spawn();
  let hasEnded = false;
  const ended = task.status.finally(() => hasEnded = true);
  const isServing = () => fetch(`http://127.0.0.1:${port}/healthz`).then((reply) => reply.text().then(() => reply.ok));
  while (!await isServing().catch(() => false)) {
    if (hasEnded) throw new Error("the server did not start");
    await sleep(15);
  }
  const ms = Math.round(performance.now() - start);
  task.kill("SIGTERM");
  await ended;
  return ms;
}

async function benchStart() {
  using folder = scratch();
  const baselineMs = await timeStart(folder, "--seed", "1"), times = [];
  for (let round = 0; round < ROUNDS; round++) times.push(await timeStart(folder));
  times.sort((a, b) => a - b);
  return { ms: times[ROUNDS >> 1], baselineMs, worstMs: times.at(-1) };
}

/** A plain host name gets neither Brotli nor datagrams, so it is the worst case, and every byte passes the line. */
async function measureJoin(port, name, isCompressed) {
  await using browser = await launchBrowser();
  using line = await countingLine(port, isCompressed);
  const page = await openPage(browser, { viewRadius: 4 });
  let terrain = 0, socket = 0;
  page.on("websocket", (webSocket) =>
    webSocket.on("framereceived", ({ payload }) => {
      socket += payload.length;
      for (const { type, data } of decodeFrame(serverMessage, new Uint8Array(payload))) {
        if (TERRAIN.includes(type)) terrain += data.length;
      }
    }));
  const start = performance.now();
  await page.goto(`http://${PLAIN_HOST}:${line.port}/`);
  await submitName(page, name);
  await waitForState(page, "playing");
  const ms = Math.round(performance.now() - start), kb = (bytes) => Math.round(bytes / 100) / 10;
  return { ms, kb: kb(line.bytes - terrain), socketKb: kb(socket - terrain), terrainKb: kb(terrain) };
}

async function benchFirstJoin() {
  using folder = scratch();
  await using server = await startServer(folder, ["--seed", "1"]);
  const packed = await measureJoin(server.port, "Ada", true), plain = await measureJoin(server.port, "Bob", false);
  return { ...packed, baselineMs: plain.ms, baselineKb: plain.kb };
}

export async function benchJoin() {
  return { warmStart: await benchStart(), firstJoin: await benchFirstJoin() };
}
