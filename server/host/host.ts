import { TICKS_PER_SECOND } from "../../common/net/protocol.ts";
import { type Address, blockOfCell, keyOf } from "../../common/voxel/coordinates.ts";
import type { ModPackage } from "../modding/package.ts";
import type { LastGood } from "../modding/roster.ts";
import {
  ModFault,
  type Save,
  servingMsFor,
  type Started,
  type StartFrame,
  type StoredChunk,
  type WorldEvent,
  type WorldSettings,
} from "../sim/frames.ts";
import { DiskFull, Fenced, StoreAway, type WorldStore } from "../store/store.ts";
import { Attendance, COMMIT_UNSURE, DATABASE_AWAY, type Excuse, RESTARTING } from "./attendance.ts";
import { ChunkOrders } from "./chunk_orders.ts";
import { DISK_FULL, FullDisk } from "./full_disk.ts";
import type { HostEnd, ToHost } from "./link.ts";
import type { Log } from "./log.ts";
import { SimKeeper } from "./sim_keeper.ts";
import { SimProcess } from "./sim_process.ts";

export const TICK_MS = 1000 / TICKS_PER_SECOND;
/** The sim's own watchdog is far quicker. This is for when that is out of action too. */
export const SIM_PATIENCE_MS = 20_000;
/** To look whether a database is back costs little, unlike the start of a sim that fails. */
const LONGEST_PAUSE_MS = 5000, AWAY_PAUSE_MS = 500;
/** Between ticks, nothing is begun with less time left than this, and the sim gets this share. The rest is for saving. */
const LEAST_SPARE_MS = 10, SERVING_SHARE = 0.6;

export interface HostOptions extends WorldSettings {
  store: WorldStore;
  link: HostEnd;
  log: Log;
  core: Uint8Array<ArrayBuffer>;
  simPath: string;
  /** A process of that script, started ahead to be the first sim. */
  firstSim?: Deno.ChildProcess;
  mods: ModPackage[];
  simPatienceMs?: number;
  /** The name of what it runs, in a cluster. */
  shard?: string;
  lastGood?: LastGood;
}

/**
 * Runs one world. A tick is: give the sim the events, commit what it changed, and only then tell the gateway. When any
 * of that fails, and when the mods change, the sim is thrown away, and a new one starts from the store.
 */
export class Host {
  readonly #options: HostOptions;
  readonly #keeper: SimKeeper;
  readonly #attendance = new Attendance();
  readonly #disk: FullDisk;
  readonly #orders: ChunkOrders;
  readonly #knownDamage = new Set<string>();
  #starting?: Promise<Started>;
  #newMods?: ModPackage[];
  #events: WorldEvent[] = [];
  #tick = 0;
  #leastTick = 0;
  /** What players are told while the database is away. */
  #absence?: Excuse;
  #hasUntoldCommit = false;
  #failures = 0;
  #pauseMs = 0;
  #lastFailure?: string;

  constructor(options: HostOptions) {
    const { store, simPath, log, link, simPatienceMs = SIM_PATIENCE_MS } = options;
    const disk = this.#disk = new FullDisk(store, log);
    const reads = {
      ...store,
      readChunk: (chunk: Address) => this.#readChunk(chunk),
      readPlayer: (key: string) => disk.readPlayer(key),
    };
    this.#options = options;
    this.#orders = new ChunkOrders(reads);
    const ahead = [options.firstSim];
    this.#keeper = new SimKeeper(
      () => new SimProcess(ahead.pop() ?? simPath, reads, log, simPatienceMs),
      log,
      options.lastGood,
    );
    this.#keeper.install(options.mods);
    link.listen((message) => this.#hear(message));
  }

  /** Lets the mods load while the caller gets ready for `open`, which tells of any failure. Nothing is saved yet. */
  async prepare(): Promise<void> {
    this.#starting = this.#keeper.start(await this.#readStart());
    this.#starting.catch(() => {});
    await this.#keeper.sim?.sending;
  }

  /** Starts the sim, and commits the first tick. Rejects if the world cannot run. */
  async open(): Promise<void> {
    while (true) {
      try {
        return await this.#commitTick([], 0, false);
      } catch (error) {
        await this.#keeper.stop();
        if (!(error instanceof ModFault && this.#keeper.switchOff(error))) throw error;
      }
    }
  }

  /** They take effect with the next tick. */
  setMods(mods: ModPackage[]): void {
    this.#newMods = mods;
  }

  /** Call it every `TICK_MS`, and not again before it resolves. */
  async tick(elapsedMs: number): Promise<void> {
    await this.#disk.lookForRoom(elapsedMs);
    const events = this.#disk.admit(this.#events.splice(0)), mods = this.#newMods;
    this.#newMods = undefined;
    const isLast = !!mods && this.#keeper.install(mods) && !!this.#keeper.sim;
    this.#pauseMs = mods ? 0 : this.#pauseMs - elapsedMs;
    if (this.#pauseMs > 0) return this.#abandon(events);
    try {
      await this.#commitTick(events, elapsedMs, isLast);
      if (this.#lastFailure) this.#options.log("info", "The world is running again.");
      [this.#failures, this.#lastFailure, this.#absence] = [0, undefined, undefined];
    } catch (error) {
      return await this.#fail(error, events);
    }
    if (isLast) await this.#keeper.stop();
    if (isLast) this.#abandon([], true);
  }

  /**
   * Uses the time until the next tick for what would otherwise lengthen one: tidying the store, and serving chunks. Call
   * it only between ticks. A host does without it, too.
   */
  async workUntil(deadline: number): Promise<void> {
    const spareMs = (): number => deadline - performance.now();
    if (!this.#keeper.sim || this.#disk.isFull) return;
    try {
      if (spareMs() <= LEAST_SPARE_MS) return;
      // Tidying blocks this thread. While the sim serves the first chunks, the rest of the last tick's frames can leave.
      let isBusy = !this.#orders.isEmpty && await this.#serve(spareMs() * SERVING_SHARE / 2) > 0;
      if (spareMs() > LEAST_SPARE_MS) await this.#options.store.tidy();
      while (isBusy && spareMs() > LEAST_SPARE_MS && !this.#orders.isEmpty) {
        isBusy = await this.#serve(spareMs() * SERVING_SHARE) > 0;
      }
      this.#orders.wanted = [];
    } catch (error) {
      await this.#fail(error, []);
    }
  }

  /** Saves positions and checkpoints, and ends the sim. */
  async close(): Promise<void> {
    const events = this.#disk.admit(this.#events.splice(0));
    try {
      if (this.#keeper.sim) await this.#commitTick(events, 0, true);
      else this.#abandon(events);
    } catch (error) {
      if (error instanceof StoreAway) this.#abandon(this.#noteAbsence(error, events));
      else if (error instanceof DiskFull) this.#abandon(this.#disk.noteFailure(events));
      else throw error;
    } finally {
      await this.#keeper.stop();
    }
  }

  #hear(message: ToHost): void {
    if (message.type === "want") this.#orders.wanted = message.chunks;
    else if (message.type === "clock") this.#leastTick = Math.max(this.#leastTick, message.tick);
    else this.#events.push(message);
  }

  async #fail(error: unknown, events: WorldEvent[]): Promise<void> {
    await this.#keeper.stop();
    if (error instanceof ModFault && this.#keeper.switchOff(error)) return this.#abandon(events);
    this.#pauseMs = Math.min(500 * (2 ** this.#failures++ - 1), LONGEST_PAUSE_MS);
    if (error instanceof DiskFull) return this.#abandon(this.#disk.noteFailure(events));
    if (error instanceof StoreAway) return this.#abandon(this.#noteAbsence(error, events));
    // Whoever keeps the lease tells of it, and closes this host.
    if (error instanceof Fenced) return this.#abandon(events);
    this.#absence = undefined;
    const { message } = error as Error;
    if (message !== this.#lastFailure) {
      this.#options.log("error", `The world stopped: ${message}. It restarts from its last save.`);
    }
    this.#lastFailure = message;
    this.#abandon(events);
  }

  #noteAbsence(away: StoreAway, events: WorldEvent[]): WorldEvent[] {
    if (!this.#absence) {
      this.#options.log("error", `The database is away (${away.reason}). Edits are refused until it is back.`);
      const text = "The server's database is away. The world stands still, and goes on by itself when that is back.";
      this.#options.link.send({ type: "stalled", settled: [], chat: [{ kind: "error", from: "", text }], replies: [] });
    }
    this.#absence = away.isUnsure ? COMMIT_UNSURE : DATABASE_AWAY;
    [this.#lastFailure, this.#pauseMs] = [away.message, AWAY_PAUSE_MS];
    this.#hasUntoldCommit ||= away.isUnsure;
    return events;
  }

  /** Returns how many it has. */
  async #serve(servingMs: number): Promise<number> {
    const ahead = await this.#orders.takeAhead(), wanted = await this.#orders.take(servingMs);
    const { save, served } = await this.#keeper.sim!.serve({ ahead, wanted, servingMs });
    await this.#commit(save, []);
    this.#orders.note(wanted.length, served.length, servingMs);
    this.#options.link.send({ type: "served", served });
    return served.length;
  }

  #commit(save: Save, events: WorldEvent[]): Promise<void> {
    return this.#disk.commit(save, events).catch((error) => {
      const isKnown = [DiskFull, StoreAway, Fenced].some((kind) => error instanceof kind);
      throw isKnown ? error : new Error(`it cannot be saved (${error.message})`);
    });
  }

  async #commitTick(events: WorldEvent[], elapsedMs: number, isLast: boolean): Promise<void> {
    const { store, link } = this.#options;
    const started = this.#starting || !this.#keeper.sim ? await this.#startSim() : undefined;
    this.#tick = Math.max(this.#tick, this.#leastTick);
    const begunAt = performance.now(), isDiskFull = this.#disk.isFull;
    const servingMs = servingMsFor(this.#attendance.count), wanted = await this.#orders.take(servingMs);
    const { save, news } = await this.#keeper.sim!.tick({
      events: [...this.#keeper.events, ...events],
      tick: this.#tick + 1,
      now: Date.now(),
      elapsedMs,
      // New land would have to be stored before it is seen.
      wanted: isDiskFull ? wanted.filter(({ stored }) => stored !== "absent") : wanted,
      isLast,
      isHeld: isDiskFull,
    });
    const simulatedAt = performance.now();
    await this.#commit(save, events);
    const endedAt = performance.now();
    if (!isDiskFull) this.#orders.note(wanted.length, news.served.length, servingMs);
    [this.#orders.ahead, this.#orders.hasChores] = [news.ahead, news.hasChores];
    this.#keeper.confirm();
    this.#attendance.record(events, news);
    this.#disk.tell(news);
    // From here on the tick stands, so a fault in telling of it must not be taken for a failure to save.
    try {
      if (this.#hasUntoldCommit) link.send({ type: "lost" });
      this.#hasUntoldCommit = false;
      if (started) link.send({ type: "opened", content: started.content, models: started.models });
      const times = { tickMs: performance.now() - begunAt, commitMs: endedAt - simulatedAt };
      link.send({ type: "tick", tick: ++this.#tick, news, ...times, isDiskFull });
      for (const name of await store.takeDamage()) {
        this.#options.log("error", `The record of ${name} is damaged. It is kept, and the rest is served.`);
      }
    } catch (error) {
      this.#options.log("error", `A saved tick could not be announced: ${(error as Error).stack}`);
    }
  }

  async #startSim(): Promise<Started> {
    const prepared = this.#starting;
    this.#starting = undefined;
    return prepared ?? this.#keeper.start(await this.#readStart());
  }

  async #readStart(): Promise<Omit<StartFrame, "mods">> {
    const { store, core, seed, generator, shard } = this.#options;
    return { core, seed, generator, shard, players: this.#attendance.players, ...await store.readFoundation() };
  }

  async #readChunk(chunk: Address): Promise<StoredChunk> {
    const stored = await this.#options.store.readChunk(chunk);
    if (stored === "damaged" && !this.#knownDamage.has(keyOf(chunk))) {
      this.#knownDamage.add(keyOf(chunk));
      const { x, y, z } = blockOfCell(chunk, 0);
      this.#options.log(
        "error",
        `Chunk ${chunk.x} ${chunk.y} ${chunk.z} (from block ${x} ${y} ${z}) is damaged. Its record is kept as it is, ` +
          "and the chunk is closed off. The rest of the world is served.",
      );
    }
    return stored;
  }

  /** Answers the requests of a tick that did not happen. A planned end that left none unanswered is no stall. */
  #abandon(events: WorldEvent[], isPlanned: boolean = false): void {
    const excuse = this.#absence ?? (this.#disk.isFull ? DISK_FULL : RESTARTING);
    const { answers, kept } = this.#attendance.abandon(events, excuse);
    if (this.#absence) this.#absence = DATABASE_AWAY;
    this.#events.unshift(...kept);
    this.#disk.tell(answers);
    if (!isPlanned || answers.settled.length + answers.chat.length + answers.replies.length > 0) {
      this.#options.link.send(answers);
    }
  }
}
