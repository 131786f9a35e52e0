import type { ModStatus } from "../../common/net/admin_status.ts";
import project from "../../deno.json" with { type: "json" };
import type { Gateway } from "../gateway/gateway.ts";
import type { Monitor } from "./monitor.ts";
import { family, histogram, type Series } from "./prometheus.ts";

/** It names no player and no address, since a host may open it to all. */
export function metricsOf(monitor: Monitor, { guests, traffic, isRunning }: Gateway): string {
  const { mods, loadedChunks, worlds } = monitor.vitals, { rss, heapUsed } = Deno.memoryUsage();
  const perMod = (valueOf: (mod: ModStatus) => number): Series[] => mods.map((mod) => [{ mod: mod.id }, valueOf(mod)]);
  const bytes = (["sent", "received"] as const).flatMap((direction) =>
    Object.entries(traffic[direction]).map(([channel, count]): Series => [{ direction, channel }, count])
  );
  return [
    family("hewn_info", "The version of Hewn.", [[{ version: project.version }, 1]]),
    family("hewn_running", "Whether the world's last tick was saved.", Number(isRunning)),
    histogram("hewn_tick_seconds", "The time of a tick, with its commit and every player's frame.", monitor.ticks),
    histogram("hewn_commit_seconds", "The time that it takes to save a tick.", monitor.commits),
    family("hewn_stalled_ticks_total", "Ticks in which the world could not run.", monitor.stalls),
    family("hewn_players", "Players in the game.", guests.length),
    family(
      "hewn_datagram_players",
      "Players whose datagrams get through.",
      guests.filter(({ peer }) => peer.hasDatagrams).length,
    ),
    family("hewn_refusals_total", "Connections that were ended before their player got in.", monitor.refusals),
    family("hewn_worlds", "Worlds on the server.", worlds.length),
    family("hewn_chunks_loaded", "Chunks in the simulation's memory.", loadedChunks),
    family("hewn_chunks_served_total", "Chunks that were read or generated for players.", monitor.chunksServed),
    family("hewn_network_bytes_total", "Bytes of game messages, by direction and channel.", bytes),
    family("hewn_datagram_bytes_total", "Those of them that went as datagrams, either way.", traffic.inDatagrams),
    family("hewn_mod_tick_seconds", "The recent mean time that a mod takes in a tick.", perMod(({ ms }) => ms / 1000)),
    family("hewn_mod_errors_total", "A mod's errors since the mods last loaded.", perMod(({ errors }) => errors)),
    family(
      "hewn_mod_running",
      "Whether a mod's newest version runs.",
      perMod(({ state }) => Number(state === "running")),
    ),
    family("hewn_heap_bytes", "The JavaScript heap of the server, without the simulation.", heapUsed),
    family("process_resident_memory_bytes", "The memory of the server, without the simulation.", rss),
    family("process_start_time_seconds", "When the server started, in Unix time.", monitor.startedAt / 1000),
  ].join("");
}
