import type { Model } from "../../../common/voxel/model.ts";
import { Refusal } from "../../modding/api/mod.ts";
import type { Outbox } from "../outbox.ts";
import type { Blobs } from "./blobs.ts";
import { type Site, Stamp } from "./stamp.ts";
import type { World } from "./world.ts";

const MAX_BUILDS = 32;
const BUDGET_MS = 15;

/** What is saved of a build, beside its blueprint. */
interface BuildRecord {
  id: number;
  site: Site;
  actor: string;
  /** Who is told when it is done. */
  player?: string;
  /** How many of its chunks are done, and how many blocks that has changed. */
  done: number;
  changed: number;
}

/** Blueprints on their way into the terrain. Each tick does a little of each, and saves how far it got with that. */
export class Builds {
  readonly #world: World;
  readonly #blobs: Blobs;
  readonly #outbox: Outbox;
  readonly #tell: (player: string | undefined, text: string) => void;
  readonly #records: BuildRecord[];
  readonly #stamps = new WeakMap<BuildRecord, Stamp>();

  constructor(
    saved: string = "[]",
    world: World,
    blobs: Blobs,
    outbox: Outbox,
    tell: (player: string | undefined, text: string) => void,
  ) {
    this.#records = JSON.parse(saved);
    this.#world = world;
    this.#blobs = blobs;
    this.#outbox = outbox;
    this.#tell = tell;
  }

  start(model: Model, site: Site, actor: string, player?: string): void {
    if (this.#records.length >= MAX_BUILDS) throw new Refusal("Too many builds are under way. Try again in a moment.");
    const record = {
      id: Math.max(0, ...this.#records.map(({ id }) => id)) + 1,
      site,
      actor,
      player,
      done: 0,
      changed: 0,
    };
    this.#stamps.set(record, this.#stampOf(model, site));
    this.#blobs.setModel(`build:${record.id}`, model);
    this.#records.push(record);
  }

  advance(): void {
    if (this.#records.length === 0) return;
    const deadline = performance.now() + BUDGET_MS;
    do {
      const [record] = this.#records;
      try {
        if (this.#step(record)) continue;
        this.#tell(record.player, `Placed ${record.changed.toLocaleString("en")} blocks.`);
      } catch (error) {
        this.#tell(record.player, `A build was stopped: ${(error as Error).message}`);
      }
      this.#blobs.setModel(`build:${record.id}`, undefined);
      this.#records.shift();
    } while (this.#records.length > 0 && performance.now() < deadline);
    this.#outbox.save.properties.push(["builds", JSON.stringify(this.#records)]);
  }

  /** Returns whether there is more to do. */
  #step(record: BuildRecord): boolean {
    const stamp = this.#stamps.getOrInsertComputed(record, () => {
      const model = this.#blobs.getModel(`build:${record.id}`);
      if (!model) throw new Error("its blueprint is lost");
      return this.#stampOf(model, record.site);
    });
    const chunk = stamp.chunks[record.done++];
    if (chunk) record.changed += this.#world.terrain.rewrite(chunk, record.actor, (cells) => stamp.draw(chunk, cells));
    return record.done < stamp.chunks.length;
  }

  #stampOf(model: Model, site: Site): Stamp {
    return new Stamp(model, site, this.#world.blocks.statesFor(model.voxels.kinds));
  }
}
