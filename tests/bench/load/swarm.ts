// Bots on a real server, and what they and the server measure.
import parseMetrics from "parse-prometheus-text-format";
import { viewOffsets } from "../../../common/voxel/view.ts";
import { seeded } from "../../support/core.ts";
import { cpuSecondsOf, megabytesOf, simOf } from "../../support/processes.ts";
import { sleep, startServer, TOKEN, until } from "../../support/server.ts";
import { emptyTally, Walker } from "./walker.ts";

/** Real clients are not in step, so each bot sends in one of this many slices of a tick. */
const SLICES = 10, SLICE_MS = 50 / SLICES;
const JOINING_AT_ONCE = 25;
/** Above the landscape's highest peaks. Bots fall from there. */
const DROP_HEIGHT = 130;
export const LIMITS = {
  HEWN_LIMITS_PLAYERS: "5000",
  HEWN_LIMITS_PER_ADDRESS: "5000",
  HEWN_LIMITS_CONNECTIONS_PER_MINUTE: "10000",
};

export const round = (value, digits = 1) => Number(value.toFixed(digits));

export function startLandscape(folder, args = []) {
  return startServer(folder, ["--seed", "1", ...args], { env: LIMITS });
}

export class Swarm {
  bots = [];
  tally = emptyTally();
  #server;
  #viewRadius;
  #timer;
  #joined = 0;

  constructor(server, viewRadius) {
    this.#server = server;
    this.#viewRadius = viewRadius;
    const start = performance.now();
    let slice = 0;
    this.#timer = setInterval(() => {
      for (; slice < (performance.now() - start) / SLICE_MS; slice++) {
        for (let i = slice % SLICES; i < this.bots.length; i += SLICES) this.bots[i].tick();
      }
    }, SLICE_MS);
  }

  /** Of all the server's processes. */
  get megabytes() {
    return this.#pids.reduce((sum, pid) => sum + megabytesOf(pid), 0);
  }

  get #pids() {
    return [this.#server.pid, simOf(this.#server.pid)];
  }

  /** Lets bots join until there are so many. `homeOf` gives each its place, by how many have joined before it. */
  async grow(count, homeOf) {
    while (this.bots.length < count) {
      const first = this.#joined, length = Math.min(JOINING_AT_ONCE, count - this.bots.length);
      const batch = Array.from({ length }, () => {
        const number = ++this.#joined;
        return new Walker(
          this.#server.urlFor?.(number) ?? this.#server.url,
          `Bot${number}`,
          this.#viewRadius,
          this,
          seeded(number),
        );
      });
      this.bots.push(...batch);
      await this.#until(() => batch.every(({ body }) => body));
      await Promise.all(batch.map((bot, i) => this.send(bot, homeOf(first + i))));
    }
  }

  /** It lands at `start`, or else at its home, and stands there until `settle`. */
  async send(bot, home) {
    const { x, z } = home.start ?? home;
    Object.assign(bot, { home: undefined, nextHome: home, isEditing: false });
    await this.#server.run(`tp ${bot.name} ${x} ${DROP_HEIGHT} ${z}`);
    bot.chunks = 0;
  }

  /** Waits until all have landed and have their view, and sets them walking and editing. */
  async settle() {
    const least = viewOffsets(this.#viewRadius).length / 4, sent = this.bots.filter(({ home }) => !home);
    await this.#until(() => sent.every(({ chunks, body }) => chunks >= least && body.vy > -5 && body.y < DROP_HEIGHT));
    for (let before = -1; before !== this.#chunksOf(sent); await sleep(500)) before = this.#chunksOf(sent);
    for (const bot of sent) Object.assign(bot, { home: bot.nextHome, isEditing: true });
    await sleep(3000);
  }

  async measure(seconds) {
    const players = this.bots.length, before = await this.#read(), tally = this.tally = emptyTally();
    let rssMb = 0;
    for (const end = before.at + 1000 * seconds; performance.now() < end; await sleep(500)) {
      rssMb = Math.max(rssMb, this.megabytes);
    }
    const after = await this.#read(), elapsed = (after.at - before.at) / 1000;
    this.#check();
    const acks = [...tally.ackTimes, ...this.bots.flatMap(({ waits }) => waits)].sort((a, b) => a - b);
    const rise = (name) => after[name] - before[name], perPlayer = (value) => value / players / elapsed;
    const [bound] = after.buckets.find(([, count], i) => count - before.buckets[i][1] >= 0.99 * rise("ticks"));
    return {
      players,
      tickP99Ms: round(1000 * bound),
      tickMeanMs: round(1000 * rise("tickSeconds") / rise("ticks")),
      commitMeanMs: round(1000 * rise("commitSeconds") / rise("ticks")),
      ticksPerSecond: round(rise("ticks") / elapsed),
      ackMeanMs: round(acks.reduce((sum, ms) => sum + ms, 0) / acks.length),
      ackP99Ms: round(acks[Math.ceil(0.99 * acks.length) - 1]),
      rssMb: Math.round(rssMb),
      simMb: Math.round(megabytesOf(this.#pids[1])),
      kBPerPlayer: round(perPlayer(tally.bytes - tally.terrainBytes) / 1000),
      terrainKBPerPlayer: round(perPlayer(tally.terrainBytes) / 1000),
      hostCores: round(rise("hostCpu") / elapsed, 2),
      simCores: round(rise("simCpu") / elapsed, 2),
      botCores: round(rise("botCpu") / elapsed, 2),
      cpuMsPerPlayer: round(1000 * perPlayer(rise("hostCpu") + rise("simCpu")), 2),
      blocksPerSecond: round(perPlayer(tally.blocksWalked)),
      edits: tally.accepted,
      refused: tally.refused,
    };
  }

  [Symbol.dispose]() {
    clearInterval(this.#timer);
    for (const bot of this.bots) bot.close();
  }

  #chunksOf(bots) {
    return bots.reduce((sum, { chunks }) => sum + chunks, 0);
  }

  #until(condition) {
    return until(() => (this.#check(), condition()), 300_000);
  }

  #check() {
    const lost = this.bots.find(({ failure }) => failure);
    if (lost) throw new Error(`${lost.name} was sent away: ${lost.failure}\n${this.#server.output.slice(-2000)}`);
  }

  async #read() {
    const response = await fetch(`${this.#server.url}metrics`, { headers: { Authorization: `Bearer ${TOKEN}` } });
    const families = parseMetrics(await response.text()), [hostCpu, simCpu] = this.#pids.map(cpuSecondsOf);
    const [ticks, commits] = ["hewn_tick_seconds", "hewn_commit_seconds"]
      .map((wanted) => families.find(({ name }) => name === wanted).metrics[0]);
    return {
      at: performance.now(),
      ticks: Number(ticks.count),
      tickSeconds: Number(ticks.sum),
      commitSeconds: Number(commits.sum),
      buckets: Object.entries(ticks.buckets).map(([bound, count]) => [Number(bound.replace("Inf", "Infinity")), +count])
        .sort(([a], [b]) => a - b),
      hostCpu,
      simCpu,
      botCpu: cpuSecondsOf(Deno.pid),
    };
  }
}
