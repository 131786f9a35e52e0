import type { Core } from "../../../common/core/core.ts";
import { TICKS_PER_DAY } from "../../../common/net/protocol.ts";
import { AIR, UNKNOWN } from "../../../common/voxel/blocks.ts";
import { type Address, chunkAt, forEachRow, type Vec3 } from "../../../common/voxel/coordinates.ts";
import { Voxels } from "../../../common/voxel/voxels.ts";
import type { Player } from "../../modding/api/mod.ts";
import type { HostAccess, StartFrame } from "../frames.ts";
import type { EventBus } from "../mods/event_bus.ts";
import { checkBlock, checkBox } from "../options.ts";
import type { Outbox } from "../outbox.ts";
import { unknownName } from "../suggest.ts";
import type { BlockRegistry } from "./block_registry.ts";
import { Generation, type GeneratorEntry, type Spawn } from "./generation.ts";
import { Terrain, unreadableError } from "./terrain.ts";

const FIRST_HOUR = 8;

export interface WorldParts {
  core: Core;
  blocks: BlockRegistry;
  events: EventBus;
  host: HostAccess;
  outbox: Outbox;
}

/** An open world: its terrain by block id, its spawn and its clock. */
export class World {
  readonly seed: number;
  readonly spawn: Spawn;
  readonly terrain: Terrain;
  readonly blocks: BlockRegistry;
  /** Absent while no mod offers a generator. */
  readonly #generation?: Generation;
  readonly #saved: Record<string, string>;
  readonly #events: EventBus;
  readonly #outbox: Outbox;
  #hour: number;

  constructor(start: StartFrame, generators: GeneratorEntry[], { core, blocks, events, host, outbox }: WorldParts) {
    this.blocks = blocks;
    this.#saved = start.properties;
    this.#events = events;
    this.#outbox = outbox;
    this.seed = this.#property("seed", () => start.seed);
    const generator = this.#chooseGenerator(generators, start, host);
    this.#generation = generator && new Generation(generator, this.seed, core, blocks);
    this.terrain = new Terrain(core, host, outbox, (chunk) => this.#generate(chunk));
    this.spawn = this.#property("spawn", () => this.#generation!.findSpawn());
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

  /** The block that holds a point which a mod or a command has named. */
  locate(x: number, y: number, z: number): Vec3 {
    if (this.#generation?.isRunning) throw new Error("a generator cannot use the world: it writes to chunk.cells");
    return checkBlock(x, y, z);
  }

  getBlock(block: Vec3): string {
    const state = this.terrain.get(block);
    if (state === UNKNOWN) throw unreadableError(chunkAt(block));
    return this.blocks.idOf(state);
  }

  /** Returns the reason if a mod vetoes it. `actor` goes in the journal. */
  setBlock(block: Vec3, id: string, actor: string, player?: Player): string | undefined {
    const state = this.blocks.stateOf(id), before = this.getBlock(block);
    if (before === id) return undefined;
    const change = { x: block.x, y: block.y, z: block.z, before, after: id, player };
    const veto = this.#events.ask("blockChanging", change);
    if (veto !== undefined) return veto;
    this.terrain.set(block, state, actor);
    this.#events.emit("blockChanged", change);
  }

  /** Returns how many blocks changed. If it throws, none did. */
  fill(from: Vec3, to: Vec3, id: string, actor: string): number {
    const [low, high] = this.#box(from, to), state = this.blocks.stateOf(id), { terrain } = this;
    const fillChunk = (chunk: Address): number =>
      terrain.rewrite(
        chunk,
        actor,
        (cells) => forEachRow(chunk, low, high, (_x, _y, _z, start, end) => cells.fill(state, start, end)),
      );
    return terrain.chunksOf(low, high, "fill").reduce((changed, chunk) => changed + fillChunk(chunk), 0);
  }

  /** The low corner of the box comes to lie at the origin. */
  copy(from: Vec3, to: Vec3): Voxels {
    const [low, high] = this.#box(from, to), voxels = new Voxels(), indices = new Uint16Array(UNKNOWN + 1);
    for (const chunk of this.terrain.chunksOf(low, high, "copy")) {
      const cells = this.terrain.grid.getCells(chunk);
      forEachRow(chunk, low, high, (x, y, z, start, end) => {
        for (let cell = start; cell < end; cell++) {
          if (cells[cell] === AIR) continue;
          const index = indices[cells[cell]] ||= voxels.indexOf(this.blocks.idOf(cells[cell]));
          voxels.set(x - low.x + cell - start, y - low.y, z - low.z, index);
        }
      });
    }
    return voxels;
  }

  #box(from: Vec3, to: Vec3): [Vec3, Vec3] {
    this.locate(from?.x, from?.y, from?.z);
    return checkBox(from, to);
  }

  #generate(chunk: Address): Uint16Array {
    if (!this.#generation) throw new Error("no mod offers a terrain generator");
    return this.#generation.generate(chunk);
  }

  /** A saved value. A new world makes it, and saves it with its first tick. */
  #property<Value>(key: string, create: () => Value): Value {
    if (key in this.#saved) return JSON.parse(this.#saved[key]);
    const value = create();
    this.#outbox.save.properties.push([key, JSON.stringify(value)]);
    return value;
  }

  #chooseGenerator(generators: GeneratorEntry[], start: StartFrame, host: HostAccess): GeneratorEntry | undefined {
    const ids = generators.map(({ id }) => id), fallback = generators.at(-1);
    const id = this.#property("generator", () => {
      if (start.generator && !ids.includes(start.generator)) throw unknownName("generator", start.generator, ids);
      if (!fallback) throw new Error("no mod offers a terrain generator");
      return start.generator ?? fallback.id;
    });
    const entry = generators.find((generator) => generator.id === id);
    const instead = fallback ? `comes from "${fallback.id}"` : "is closed off";
    if (!entry) host.log("warn", `The world's generator "${id}" is missing, so new land ${instead}.`);
    return entry ?? fallback;
  }
}
