import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { stopBundler } from "../build/bundle.ts";
import { defaultCache } from "../build/cache.ts";
import { buildSim, buildWeb } from "../build/game.ts";
import { LocalCluster, type LocalGateway } from "../cluster/local/local_cluster.ts";
import type { Config } from "../config/config.ts";
import { adminToken } from "../config/fallbacks.ts";
import { modFoldersOf } from "../modding/mod_folders.ts";
import type { CommandResult } from "../sim/commands/commands.ts";
import { adminTokenOf, openDatabase } from "../store/postgres/schema.ts";
import { dieWithTask, stopSignal } from "./lifetime.ts";
import { print } from "./long_job.ts";
import type { Terminal } from "./terminal.ts";

const OPENING_MS = 60_000;

async function tokenOf({ postgres }: LocalCluster): Promise<string> {
  await using database = await openDatabase(postgres.url);
  return await adminToken(() => adminTokenOf(database));
}

async function runCommand(gateways: LocalGateway[], token: string, command: string): Promise<CommandResult> {
  const { url } = gateways.find(({ hasEnded }) => !hasEnded) ?? gateways[0];
  const request = { method: "POST", headers: { Authorization: `Bearer ${token}` }, body: JSON.stringify({ command }) };
  return await fetch(`${url}api/command`, request).then((response) => response.json())
    .catch(() => ({ ok: false, output: ["No gateway answers."] }));
}

async function waitUntilOpen({ url }: LocalGateway, signal: AbortSignal): Promise<void> {
  const isOpen = (): Promise<boolean> =>
    fetch(`${url}healthz`).then(async (response) => (await response.text(), response.ok));
  for (const end = performance.now() + OPENING_MS; !signal.aborted && !await isOpen(); await sleep(100)) {
    if (performance.now() > end) throw new Error("no host has opened the world. Their messages above may say why");
  }
}

function bannerOf({ hosts, gateways, postgres, nats }: LocalCluster, token: string, keep: string | undefined): string {
  const lines = [
    ...gateways.map(({ url, pid }) => `Play:   ${url}  (gateway, process ${pid})`),
    `Admin:  ${gateways[0].url}#admin=${gateways[0].adminCode}  (works once)`,
    `Status: ${gateways[0].url}admin  (with the token ${token})`,
    ...hosts.map(({ id, pid }) => `Host:   ${id}  (process ${pid})`),
    `PostgreSQL is process ${postgres.program!.pid}, and NATS is process ${nats.program!.pid}.`,
    "",
    `"newworld isle" makes a world for the second host, "hosts" shows who runs what, and players go there with /world isle.`,
    keep ? `The worlds are kept in ${keep}.` : "The worlds are gone at the end, unless you give --keep FOLDER.",
  ];
  return `\nThe cluster is running. Type commands, or press Ctrl+C to stop.\n\n${
    lines.map((line) => line && `  ${line}`).join("\n")
  }\n`;
}

export async function runLocalCluster(config: Config & { keep?: string }, terminal: Terminal): Promise<void> {
  if (Deno.build.os === "windows") throw new Error("a local cluster needs Linux or macOS");
  const { port, mods, seed, generator, keep, disabledMods } = config, signal = stopSignal();
  dieWithTask();
  // The four would otherwise all build at once.
  const cache = defaultCache((name) => terminal.log("info", `Building ${name}`));
  await buildSim(cache, false).then(({ core }) => buildWeb(cache, core)).finally(stopBundler);
  await modFoldersOf(config).read();
  await using cluster = await LocalCluster.start({
    keep,
    args: Object.entries({ mods, seed, generator }).flatMap(([flag, value]) =>
      value === undefined ? [] : `--${flag}=${value}`
    ),
    env: { HEWN_DISABLED_MODS: disabledMods.join() },
    onLine: (name, line) => /^\d\d:/.test(line) && print(`${line.slice(0, 9)}${name}: ${line.slice(9)}`),
  });
  const starts = [
    cluster.addHost(),
    cluster.addHost(),
    cluster.addGateway(port).then(() => cluster.addGateway(port && port + 1)),
  ];
  await Promise.all(starts);
  await Promise.all(cluster.gateways.map((gateway) => waitUntilOpen(gateway, signal)));
  const token = await tokenOf(cluster);
  console.log("%s", bannerOf(cluster, token, keep));
  for (const program of [...cluster.hosts, ...cluster.gateways, cluster.postgres.program!, cluster.nats.program!]) {
    program.ended.then(() =>
      signal.aborted || terminal.log("warn", `Process ${program.pid}, ${program.name}, has ended.`)
    );
  }
  terminal.readCommands((line) => runCommand(cluster.gateways, token, line));
  if (!signal.aborted) await once(signal, "abort");
  terminal.log("info", "Stopping the cluster.");
}
