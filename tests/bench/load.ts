// Hundreds of bots that walk and build on a real server. `ms` is the 99th percentile of a tick, beside the time it has.
import { TICK_MS } from "../../server/host/host.ts";
import { scratch } from "../support/server.ts";
import { startLandscape, Swarm } from "./load/swarm.ts";

/** 128 blocks. */
export const VIEW_RADIUS = 4;
const SPACING = 48, LEASH = 40;
const CROWD = { share: 0.4, x: 0, z: 0, leash: 12 };
const SOAK_ROUNDS = 10;
const TARGETS = { tickP99Ms: 25, ackP99Ms: 150, rssMb: 1024 };

/** A sunflower's spiral, so that any number of bots are equally dense. */
export function homeOf(index) {
  const radius = SPACING * Math.sqrt((index + 30) / Math.PI), angle = index * Math.PI * (3 - Math.sqrt(5));
  return { x: Math.round(radius * Math.cos(angle)), z: Math.round(radius * Math.sin(angle)), leash: LEASH };
}

async function withSwarm({ world }, action) {
  using folder = scratch();
  await using server = await startLandscape(folder, world ? ["--world", world] : []);
  using swarm = new Swarm(server, VIEW_RADIUS);
  return await action(swarm);
}

async function measure(swarm, seconds) {
  await swarm.settle();
  const result = await swarm.measure(seconds);
  return { ms: result.tickP99Ms, baselineMs: TICK_MS, ...result };
}

export function benchLoad({ players = 500, seconds = 60, only, ...options }) {
  return withSwarm(options, async (swarm) => {
    const results = {};
    for (const [name, count] of [["few", Math.ceil(players / 10)], ["spread", players], ["crowd", players]]) {
      if (only && !only.includes(name)) continue;
      await swarm.grow(count, homeOf);
      const gathered = name === "crowd" ? swarm.bots.slice(-CROWD.share * count) : [];
      await Promise.all(gathered.map((bot) => swarm.send(bot, CROWD)));
      results[name] = await measure(swarm, seconds);
    }
    return results;
  });
}

/** Adds 100 spread-out bots at a time, until a target is missed. */
export function benchCapacity({ players = 100, seconds = 30, ...options }) {
  return withSwarm(options, async (swarm) => {
    const results = {};
    for (let count = players, holds = true; holds; count += 100) {
      await swarm.grow(count, homeOf);
      const result = await measure(swarm, seconds);
      holds = Object.entries(TARGETS).every(([name, most]) => result[name] <= most);
      results[`${count} players`] = { ...result, holds };
    }
    return results;
  });
}

/** Bots walk away into new land and build there, and each round, one leaves and another joins. The last against the second. */
export function benchSoak({ players = 12, seconds = 600, ...options }) {
  const farAway = (index) => {
    const start = homeOf(index);
    return { x: 1e4 * start.x, z: 1e4 * start.z, leash: 0, start };
  };
  return withSwarm(options, async (swarm) => {
    const rounds = [];
    while (rounds.length < SOAK_ROUNDS) {
      swarm.bots.shift()?.close();
      await swarm.grow(players, farAway);
      await swarm.settle();
      rounds.push(await swarm.measure(seconds / SOAK_ROUNDS));
    }
    const [ms, baselineMs] = [rounds.at(-1), rounds[1]].map(({ tickMeanMs }) => tickMeanMs);
    const byRound = (name) => rounds.map((round) => round[name]).join(" ");
    return {
      soak: { ms, baselineMs, ...rounds.at(-1), rssMbByRound: byRound("rssMb"), simMbByRound: byRound("simMb") },
    };
  });
}
