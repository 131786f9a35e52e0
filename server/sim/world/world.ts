import type { Core } from "../../../common/core/core.ts";
import { TICKS_PER_DAY } from "../../../common/net/protocol.ts";
import { UNKNOWN } from "../../../common/voxel/blocks.ts";
import { chunkAt, type Vec3 } from "../../../common/voxel/coordinates.ts";
import type { BlockRegistry } from "./block_registry.ts";
import type { HostAccess, StartFrame } from "../frames.ts";
import { Generation, type GeneratorEntry, type Spawn } from "./generation.ts";
import { checkBlock } from "../options.ts";
import type { Outbox } from "../outbox.ts";
import { unknownName } from "../suggest.ts";
import { Terrain, unreadableError } from "./terrain.ts";

const FIRST_HOUR = 8;

/** An open world: its terrain by block id, its spawn and its clock. */
export class World {
  readonly seed: number;
  readonly spawn: Spawn;
  readonly terrain: Terrain;
  readonly blocks: BlockRegistry;
  readonly #generation: Generation;
  readonly #saved: Record<string, string>;
  readonly #outbox: Outbox;
  #hour: number;

  constructor(
    start: StartFrame,
    generators: GeneratorEntry[],
    { core, blocks, host, outbox }: { core: Core; blocks: BlockRegistry; host: HostAccess; outbox: Outbox },
  ) {
    this.blocks = blocks;
    this.#saved = start.properties;
    this.#outbox = outbox;
    this.seed = this.#property("seed", () => start.seed);
    this.#generation = new Generation(this.#chooseGenerator(generators, start, host), this.seed, core, blocks);
    this.terrain = new Terrain(core, host, outbox, (chunk) => this.#generation.generate(chunk));
    this.spawn = this.#property("spawn", () => this.#generation.findSpawn());
    this.#hour = this.#property("hour", () => FIRST_HOUR);
  }

  get hour(): number {
    return this.#hour;
  }

  set hour(hour: number) {
    if (!Number.isFinite(hour)) throw new RangeError(`the time is an hour from 0 to 24, not ${hour}`);
    this.#hour = (hour % 24 + 24) % 24;
    this.saveClock();
  }

  advanceClock(): void {
    this.#hour = (this.#hour + 24 / TICKS_PER_DAY) % 24;
  }

  saveClock(): void {
    this.#outbox.save.properties.push(["hour", JSON.stringify(this.#hour)]);
  }

  getBlock(x: number, y: number, z: number): string {
    const block = this.#reach(x, y, z), state = this.terrain.get(block);
    if (state === UNKNOWN) throw unreadableError(chunkAt(block));
    return this.blocks.idOf(state);
  }

  setBlock(x: number, y: number, z: number, id: string, actor: string): void {
    this.terrain.set(this.#reach(x, y, z), this.blocks.stateOf(id), actor);
  }

  fill(from: Vec3, to: Vec3, id: string, actor: string): number {
    const a = this.#reach(from.x, from.y, from.z), b = this.#reach(to.x, to.y, to.z);
    const [low, high] = [Math.min, Math.max].map((of) => ({ x: of(a.x, b.x), y: of(a.y, b.y), z: of(a.z, b.z) }));
    return this.terrain.fill(low, high, this.blocks.stateOf(id), actor);
  }

  #reach(x: number, y: number, z: number): Vec3 {
    if (this.#generation.isRunning) throw new Error("a generator cannot use the world: it writes to chunk.cells");
    return checkBlock(x, y, z);
  }

  /** A saved value. A new world makes it, and saves it with its first tick. */
  #property<Value>(key: string, create: () => Value): Value {
    if (key in this.#saved) return JSON.parse(this.#saved[key]);
    const value = create();
    this.#outbox.save.properties.push([key, JSON.stringify(value)]);
    return value;
  }

  #chooseGenerator(generators: GeneratorEntry[], start: StartFrame, host: HostAccess): GeneratorEntry {
    const fallback = generators.at(-1);
    if (!fallback) throw new Error("no mod offers a terrain generator");
    const ids = generators.map(({ id }) => id);
    const id = this.#property("generator", () => {
      if (start.generator && !ids.includes(start.generator)) throw unknownName("generator", start.generator, ids);
      return start.generator ?? fallback.id;
    });
    const entry = generators.find((generator) => generator.id === id);
    if (!entry) host.log("warn", `The world's generator "${id}" is missing, so new land comes from "${fallback.id}".`);
    return entry ?? fallback;
  }
}
