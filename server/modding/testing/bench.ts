import { DatabaseSync } from "node:sqlite";
import { TICKS_PER_SECOND } from "../../../common/net/protocol.ts";
import { BlockTable } from "../../../common/voxel/block_table.ts";
import {
  type HostAccess,
  type ModContent,
  type ModSource,
  type News,
  type PresentPlayer,
  readsThrough,
  type WorldEvent,
  type WorldReads,
} from "../../sim/frames.ts";
import { Simulation } from "../../sim/simulation.ts";
import { SqliteRecords } from "../../store/sqlite_records.ts";
import { defineMod, type Mod } from "../api/mod.ts";

const PROBE = "testing";
const FIRST_MOMENT = Date.UTC(2030, 0, 1);

/** The real sim within the test's process, on a store in memory, with no clock but the test's. */
export class Bench {
  /** A mod that loads last. Tests reach the world through it, and its generator makes only air. */
  probe!: Mod;
  ticks = 0;
  readonly logs: string[] = [];
  readonly players: Map<number, PresentPlayer & { hear(news: News): void }> = new Map();
  readonly #core: Uint8Array<ArrayBuffer>;
  readonly #mods: ModSource[];
  readonly #records = new SqliteRecords(new DatabaseSync(":memory:"));
  readonly #errors: string[] = [];
  #blocks?: BlockTable;
  #simulation!: Simulation;

  constructor(core: Uint8Array<ArrayBuffer>, mods: ModSource[]) {
    const probe = {
      id: PROBE,
      version: "0.0.0",
      requires: [],
      path: PROBE,
      root: "",
      script: "",
      sourceMap: "",
      files: new Map(),
    };
    this.#core = core;
    this.#mods = [...mods, probe];
    this.#start();
  }

  /** Throws if a mod has run into an error since the last tick. */
  tick(events: WorldEvent[] = [], isLast: boolean = false): News {
    const elapsedMs = 1000 / TICKS_PER_SECOND, tick = ++this.ticks;
    const frame = { tick, now: FIRST_MOMENT + tick * elapsedMs, events, elapsedMs, wanted: [], isLast };
    this.#simulation.advance(frame);
    const { save, news } = this.#simulation.finishTick(frame);
    this.#records.commit(save);
    for (const player of this.players.values()) {
      player.last = news.players.find(({ session }) => session === player.session);
      player.hear(news);
    }
    if (this.#errors.length > 0) throw new Error(this.#errors.splice(0).join("\n"));
    return news;
  }

  restart(): void {
    this.tick([], true);
    this.#start();
  }

  get content(): ModContent {
    return this.#simulation.started.content;
  }

  stateOf(id: string): number | undefined {
    return (this.#blocks ??= new BlockTable(this.content.blocks, this.content.shapes)).byId(id)?.state;
  }

  #start(): void {
    const records = this.#records,
      host: HostAccess = {
        ...readsThrough<WorldReads>((method, argument) => records[method](argument)),
        log: (level, text) => (level === "error" ? this.#errors : this.logs).push(text),
      };
    const probe = defineMod((mod) => {
      this.probe = mod;
      mod.generator("empty", () => ({ generate: () => {}, spawn: () => ({ x: 0.5, y: 0, z: 0.5 }) }));
    });
    const start = {
      core: this.#core,
      mods: this.#mods,
      seed: 1,
      players: [...this.players.values()],
      ...records.readFoundation(),
    };
    this.#simulation = new Simulation(start, host, { definitions: new Map([[PROBE, probe]]) });
    this.#errors.push(...this.#simulation.started.failures.map(({ text }) => text));
    this.tick();
  }
}
