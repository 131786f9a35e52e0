import { TICKS_PER_SECOND } from "../../common/net/protocol.ts";
import { type Address, blockOfCell, keyOf } from "../../common/voxel/coordinates.ts";
import type { ModPackage, PlayerEvent, StoredChunk, WorldEvent, WorldSettings } from "../sim/frames.ts";
import type { WorldStore } from "../store/store.ts";
import type { FromHost, HostEnd, ToHost } from "./link.ts";
import type { Log } from "./log.ts";
import { SimProcess } from "./sim_process.ts";

export const TICK_MS = 1000 / TICKS_PER_SECOND;
const SIM_PATIENCE_MS = 15_000;
const LONGEST_PAUSE_MS = 5000;

export interface HostOptions extends WorldSettings {
  store: WorldStore;
  link: HostEnd;
  log: Log;
  core: Uint8Array<ArrayBuffer>;
  simPath: string;
  mods: ModPackage[];
  simPatienceMs?: number;
}

type Join = Extract<PlayerEvent, { type: "join" }>;
type Edit = Extract<PlayerEvent, { type: "edit" }>;

/**
 * Runs one world. A tick is: give the sim the events, commit what it changed, and only then tell the gateway. When any
 * of that fails, the sim is thrown away, and a new one starts from the store.
 */
export class Host {
  readonly #options: HostOptions;
  /** The players that the last committed tick had. */
  readonly #present = new Map<number, Join>();
  /** Edits that the sim has taken, but has not answered: they wait behind their player's steps. */
  #unsettled: Edit[] = [];
  readonly #knownDamage = new Set<string>();
  #sim?: SimProcess;
  #events: WorldEvent[] = [];
  #wanted: Address[] = [];
  #tick = 0;
  #failures = 0;
  #pauseMs = 0;

  constructor(options: HostOptions) {
    this.#options = options;
    options.link.listen((message) => this.#hear(message));
  }

  /** Starts the sim, and commits the first tick. Rejects if the world cannot run. */
  async open(): Promise<void> {
    await this.#commitTick([], 0, false).catch(async (error) => {
      await this.#stopSim();
      throw error;
    });
  }

  /** Call it every `TICK_MS`, and not again before it resolves. */
  async tick(elapsedMs: number): Promise<void> {
    const events = this.#events.splice(0);
    this.#pauseMs -= elapsedMs;
    if (this.#pauseMs > 0) return this.#refuse(events);
    try {
      await this.#commitTick(events, elapsedMs, false);
      if (this.#failures > 0) this.#options.log("info", "The world is running again.");
      this.#failures = 0;
    } catch (error) {
      this.#options.log("error", `The world stopped: ${(error as Error).message}. It restarts from its last save.`);
      this.#pauseMs = Math.min(500 * (2 ** this.#failures++ - 1), LONGEST_PAUSE_MS);
      await this.#stopSim();
      this.#refuse(events);
    }
  }

  /** Saves positions and checkpoints, and ends the sim. */
  async close(): Promise<void> {
    const events = this.#events.splice(0);
    try {
      if (this.#sim) await this.#commitTick(events, 0, true);
      else this.#refuse(events);
    } finally {
      await this.#stopSim();
    }
  }

  #hear(message: ToHost): void {
    if (message.type === "want") this.#wanted = message.chunks;
    else this.#events.push(message);
  }

  async #commitTick(events: WorldEvent[], elapsedMs: number, isLast: boolean): Promise<void> {
    const { store, link } = this.#options;
    const resumed = this.#sim ? [] : [...this.#present.values()].map((join) => ({ ...join, isResumed: true }));
    const opened = this.#sim ? undefined : await this.#startSim();
    const wanted = await Promise.all(
      this.#wanted.splice(0).map(async (chunk) => ({ chunk, stored: await this.#readChunk(chunk) })),
    );
    const { save, news } = await this.#sim!.tick({ events: [...resumed, ...events], elapsedMs, wanted, isLast });
    await store.commit(save).catch((error) => {
      throw new Error(`it cannot be saved (${error.message})`);
    });
    for (const event of events) {
      if (event.type === "join") this.#present.set(event.session, event);
      if (event.type === "leave") this.#present.delete(event.session);
      if (event.type === "edit") this.#unsettled.push(event);
    }
    const settled = new Set(news.settled.map(({ session, serial }) => `${session} ${serial}`));
    this.#unsettled = this.#unsettled
      .filter(({ session, serial }) => this.#present.has(session) && !settled.has(`${session} ${serial}`));
    // From here on the tick stands, so a fault in telling of it must not be taken for a failure to save.
    try {
      if (opened) link.send(opened);
      link.send({ type: "tick", tick: ++this.#tick, news });
    } catch (error) {
      this.#options.log("error", `A saved tick could not be announced: ${(error as Error).stack}`);
    }
  }

  async #startSim(): Promise<FromHost> {
    const { store, log, core, simPath, mods, seed, generator, simPatienceMs = SIM_PATIENCE_MS } = this.#options;
    const reads = {
      readChunk: (chunk: Address) => this.#readChunk(chunk),
      readPlayer: (key: string) => store.readPlayer(key),
      readStorage: (mod: string) => store.readStorage(mod),
    };
    const [properties, states] = await Promise.all([store.readProperties(), store.readStates()]);
    this.#sim = new SimProcess(simPath, reads, log, simPatienceMs);
    return { type: "opened", content: await this.#sim.start({ core, mods, seed, generator, properties, states }) };
  }

  async #stopSim(): Promise<void> {
    await this.#sim?.stop();
    this.#sim = undefined;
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

  /** Answers the requests of a tick that did not happen. Joining and leaving wait for the next one. */
  #refuse(events: WorldEvent[]): void {
    const reason = "The world is restarting, so that was not done.";
    const stalled: FromHost = { type: "stalled", settled: [], chat: [], replies: [] };
    const lastInputs = new Map<number, WorldEvent>();
    for (const event of [...this.#unsettled.splice(0), ...events]) {
      if (event.type === "inputs") lastInputs.set(event.session, event);
      if (event.type === "edit") {
        stalled.settled.push({ session: event.session, serial: event.serial, refusal: reason });
      }
      if (event.type === "chat") stalled.chat.push({ session: event.session, kind: "error", from: "", text: reason });
      if (event.type === "command") stalled.replies.push({ ticket: event.ticket, ok: false, output: [reason] });
    }
    // A client stops sending when too many steps are unconfirmed, so its last ones must still be confirmed.
    this.#events.unshift(...events.filter(({ type }) => type === "join" || type === "leave"), ...lastInputs.values());
    this.#options.link.send(stalled);
  }
}
