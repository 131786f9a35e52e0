// Runs luanti/init.lua in Debian's `minetest-server`, in a temporary world that only this machine can reach.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "../support/server.ts";

/** The script in /usr/games would add the settings and the log of the system. */
const SERVER = "/usr/lib/minetest/minetestserver";
const PATIENCE_MS = 120_000;
const SETTINGS = {
  bind_address: "127.0.0.1",
  ipv6_server: false,
  server_announce: false,
  mg_name: "v7",
  fixed_map_seed: 1,
  num_emerge_threads: 1,
  // So that it saves nothing while the clock runs.
  server_map_save_interval: 3600,
  server_unload_unused_data_timeout: 3600,
};

function freePort() {
  const socket = Deno.listenDatagram({ transport: "udp", hostname: "127.0.0.1", port: 0 }), { port } = socket.addr;
  socket.close();
  return port;
}

/** What the Lua mod has measured in each round, or undefined where Luanti is not installed. */
export async function runLuanti(plan) {
  if (!existsSync(SERVER)) return undefined;
  using folder = scratch({
    "luanti.conf": Object.entries({ ...SETTINGS, port: freePort() }).map((entry) => entry.join(" = ") + "\n").join(""),
    "world/world.mt": "gameid = minetest\nbackend = sqlite3\n",
    "world/plan.json": JSON.stringify(plan),
    "world/worldmods/bench/mod.conf": "name = bench\ndepends = default\n",
    "world/worldmods/bench/init.lua": Deno.readTextFileSync(new URL("luanti/init.lua", import.meta.url)),
  });
  const at = (path) => join(folder.path, path);
  const { stderr } = await new Deno.Command(SERVER, {
    args: ["--config", at("luanti.conf"), "--world", at("world"), "--logfile", ""],
    env: { HOME: folder.path },
    signal: AbortSignal.timeout(PATIENCE_MS),
  }).output();
  if (!existsSync(at("world/rounds.json"))) throw new Error(`Luanti failed:\n${new TextDecoder().decode(stderr)}`);
  return JSON.parse(Deno.readTextFileSync(at("world/rounds.json")));
}
