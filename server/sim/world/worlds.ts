import type { Core } from "../../../common/core/core.ts";
import type { Grid } from "../../../common/core/grid.ts";
import { TICKS_PER_DAY } from "../../../common/net/protocol.ts";
import { type Address, TERRAIN, type Vec3 } from "../../../common/voxel/coordinates.ts";
import { Refusal } from "../../modding/api/mod.ts";
import { FIRST_SHARD, type HostAccess, type StartFrame } from "../frames.ts";
import { checkBlock, checkName } from "../options.ts";
import type { Outbox } from "../outbox.ts";
import { unknownName } from "../suggest.ts";
import type { BlockRegistry } from "./block_registry.ts";
import { type Gate, Generation, type GeneratorEntry, hashText } from "./generation.ts";
import { Terrain } from "./terrain.ts";
import { World, type WorldRecord } from "./world.ts";

const FIRST_HOUR = 8;
const MAX_WORLDS = 32;

export interface WorldParts {
  core: Core;
  blocks: BlockRegistry;
  host: HostAccess;
  outbox: Outbox;
}

/** The named worlds of a server, and the clock that they share. */
export class Worlds {
  readonly all: World[] = [];
  readonly gate: Gate = { isClosed: false };
  readonly generators: GeneratorEntry[];
  readonly #saved: Record<string, string>;
  readonly #parts: WorldParts;
  #hour: number;
  #lastGrid: number;

  constructor(start: StartFrame, generators: GeneratorEntry[], parts: WorldParts) {
    this.generators = generators;
    this.#saved = start.properties;
    this.#parts = parts;
    const seed = this.#property("seed", () => start.seed);
    const generator = this.#property("generator", () => this.#generatorNamed(start.generator).id);
    this.#open(
      { id: TERRAIN, name: this.#saved.name ? JSON.parse(this.#saved.name) : FIRST_SHARD, seed, generator },
      (generation) => this.#property("spawn", () => generation!.findSpawn()),
    );
    for (const record of JSON.parse(this.#saved.worlds ?? "[]") as WorldRecord[]) {
      this.#open(record, () => record.spawn);
    }
    this.#hour = this.#property("hour", () => FIRST_HOUR);
    this.#lastGrid = Number(this.#saved.lastGrid ?? TERRAIN);
  }

  get hour(): number {
    return this.#hour;
  }

  set hour(hour: number) {
    if (!Number.isFinite(hour)) throw new RangeError(`the time is an hour from 0 to 24, not ${hour}`);
    this.#hour = (hour % 24 + 24) % 24;
    this.saveClock();
  }

  /** Without its own generator, a world's new land comes from another. */
  get summaries(): (WorldRecord & { hasGenerator: boolean })[] {
    return this.all.map(({ record }) => (
      { ...record, hasGenerator: this.generators.some(({ id }) => id === record.generator) }
    ));
  }

  advanceClock(): void {
    this.#hour = (this.#hour + 24 / TICKS_PER_DAY) % 24;
  }

  saveClock(): void {
    this.#save("hour", this.#hour);
  }

  find(id: number): World | undefined {
    return this.all.find((world) => world.id === id);
  }

  /** The first stands in for one that is unknown. */
  get(id: number): World {
    return this.find(id) ?? this.all[0];
  }

  named(name: string): World {
    const world = this.all.find(({ record }) => record.name === String(name).toLowerCase());
    if (!world) throw unknownName("world", name, this.all.map(({ record }) => record.name));
    return world;
  }

  /** What a new world would be. Throws if there can be none such. */
  plan(
    name: string,
    { generator = this.all[0].record.generator, seed = hashText(name, this.all[0].record.seed) >>> 0 }: Partial<
      WorldRecord
    >,
  ): Omit<WorldRecord, "id" | "spawn"> {
    checkName("world", name);
    if (this.all.some(({ record }) => record.name === name)) throw new Refusal(`There is a world "${name}" already.`);
    return { name, seed, generator: this.#generatorNamed(generator).id };
  }

  create(name: string, options: Partial<WorldRecord>): World {
    const plan = this.plan(name, options);
    if (this.all.length >= MAX_WORLDS) throw new Refusal(`A server has at most ${MAX_WORLDS} worlds.`);
    const about = { ...plan, id: this.newGridId() };
    const world = this.#open(about, (generation) => generation!.findSpawn());
    this.#save("worlds", this.all.slice(1).map(({ record }) => record));
    return world;
  }

  /** Worlds and moving grids share these numbers, and none is used twice. */
  newGridId(): number {
    return this.#save("lastGrid", ++this.#lastGrid);
  }

  /** The block that holds a point which a mod or a command has named. */
  locate(x: number, y: number, z: number): Vec3 {
    this.demandOpen();
    return checkBlock(x, y, z);
  }

  demandOpen(): void {
    if (this.gate.isClosed) throw new Error("a generator cannot use the world: it writes to chunk.cells");
  }

  #open(about: Omit<WorldRecord, "spawn">, spawnOf: (generation?: Generation) => WorldRecord["spawn"]): World {
    const { core, blocks, host, outbox } = this.#parts, fallback = this.generators.at(-1);
    const own = this.generators.find(({ id }) => id === about.generator), entry = own ?? fallback;
    const instead = fallback ? `comes from "${fallback.id}"` : "is closed off";
    const whose = about.id === TERRAIN ? "The world's generator" : `In the world "${about.name}", the generator`;
    if (!own) host.log("warn", `${whose} "${about.generator}" is missing, so new land ${instead}.`);
    const generation = entry && new Generation(entry, about.seed, core, blocks, this.gate);
    const generate = (chunk: Address, grid: Grid): void => {
      if (!generation) throw new Error("no mod offers a terrain generator");
      generation.generate(chunk, grid);
    };
    const world = new World(
      { ...about, spawn: spawnOf(generation) },
      new Terrain(about.id, { core, host, outbox }, generate),
      generation,
    );
    this.all.push(world);
    return world;
  }

  /** Without an id, the last that was registered. */
  #generatorNamed(id?: string): GeneratorEntry {
    const entry = this.generators.findLast((entry) => !id || entry.id === id);
    if (entry) return entry;
    throw id
      ? unknownName("generator", id, this.generators.map(({ id }) => id))
      : new Error("no mod offers a terrain generator");
  }

  /** A saved value. A new world makes it, and saves it with its first tick. */
  #property<Value>(key: string, create: () => Value): Value {
    return key in this.#saved ? JSON.parse(this.#saved[key]) : this.#save(key, create());
  }

  #save<Value>(key: string, value: Value): Value {
    this.#parts.outbox.save.properties.push([key, JSON.stringify(value)]);
    return value;
  }
}
