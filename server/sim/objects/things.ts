import { INVENTORY_SLOTS, MAX_OBJECTS_PER_CHUNK } from "../../../common/net/protocol.ts";
import { type Address, chunkAt, chunkOf, distanceSquared, type Vec3 } from "../../../common/voxel/coordinates.ts";
import { Refusal } from "../../modding/api/mod.ts";
import { chunkHolderKey, type HostAccess, type Save, type StoredObjects } from "../frames.ts";
import { OccupiedChunks } from "./occupied_chunks.ts";
import type { TemplateRecord, Templates } from "./templates.ts";
import { checkRecord, decodeRecord, encodeRecord, type ThingRecord } from "./saved_object.ts";
import { Holder, type Owner, Thing } from "./thing.ts";

const IDLE_TICKS = 400;
const MAX_NESTING = 8;
const MAX_CREATURES = 1024;

function readRecord(bytes: Uint8Array): ThingRecord | undefined {
  try {
    return decodeRecord(bytes);
  } catch {
    return undefined;
  }
}

/**
 * Every object of the world. An object is one row that names its one holder, and a move rewrites that row in the tick's
 * transaction, so nothing can be in two places, or in none.
 *
 * Holders are kept for a while after their last use, and then for as long as a mod keeps a handle to anything in them.
 * So there is never a second copy of an object in memory either.
 */
export class Things {
  readonly #templates: Templates;
  readonly #host: HostAccess;
  readonly #roots = new Map<string, WeakRef<Holder>>();
  readonly #byId = new Map<number, WeakRef<Thing>>();
  /** By the tick of their last use. */
  readonly #recent = new Map<Holder, number>();
  readonly #unsaved = new Set<Thing>();
  readonly #changedChunks = new Set<Holder>();
  readonly #occupied: OccupiedChunks;
  /** What `around` has last used in this tick, with a place for each of eight chunks that meet. Finding a holder by its key takes longer than all else there. */
  readonly #lastPlaces: (Holder | undefined)[] = new Array(8).fill(undefined);
  #lastCreatures?: Holder;
  #lastId: number;
  #savedLastId: number;
  #tick = 0;

  constructor(templates: Templates, host: HostAccess, lastId: number) {
    this.#templates = templates;
    this.#host = host;
    this.#occupied = new OccupiedChunks(host);
    this.#lastId = this.#savedLastId = lastId;
  }

  /** `stored` saves a read, if the host has sent the rows already. */
  inChunk(chunk: Address, stored?: StoredObjects): Holder {
    const key = chunkHolderKey(chunk);
    return stored?.length === 0 && !this.#roots.get(key)?.deref()
      ? new Holder(key, { chunk })
      : this.#root(key, { chunk }, stored);
  }

  creaturesOf(world: number): Holder {
    return this.#root(`creatures:${world}`, { creatures: world });
  }

  ofPlayer(player: string): Holder {
    return this.#root(`player:${player}`, { player });
  }

  inside(thing: Thing): Holder {
    return thing.contents ??= this.#read(`object:${thing.id}`, { thing });
  }

  /** Those within `margin` blocks of a point, and some more. */
  around(world: number, point: Vec3, margin: number): Thing[] {
    const found: Thing[] = [], { x: atX, y: atY, z: atZ } = point;
    for (let y = chunkOf(atY - margin); y <= chunkOf(atY + margin); y++) {
      for (let z = chunkOf(atZ - margin); z <= chunkOf(atZ + margin); z++) {
        for (let x = chunkOf(atX - margin); x <= chunkOf(atX + margin); x++) {
          const place = this.#placeAt(world, x, y, z);
          if (place?.things.size) found.push(...place.things);
        }
      }
    }
    if (this.#lastCreatures?.owner.creatures !== world) this.#lastCreatures = this.creaturesOf(world);
    for (const thing of this.#lastCreatures.things) {
      if (distanceSquared(thing.position!, point) <= margin ** 2) found.push(thing);
    }
    return found;
  }

  find(id: number, depth: number = 0): Thing | undefined {
    const key = this.#byId.get(id)?.deref() || depth > MAX_NESTING ? undefined : this.#host.readHolderOf(id);
    const [, kind, rest] = key?.match(/^(\w+):(.*)$/) ?? [];
    if (kind === "player") this.ofPlayer(rest);
    if (kind === "creatures") this.creaturesOf(Number(rest));
    if (kind === "chunk") {
      const [grid, x, y, z] = rest.split(/[:,]/).map(Number);
      this.inChunk({ grid, x, y, z });
    }
    const container = kind === "object" && this.find(Number(rest), depth + 1);
    if (container) this.inside(container);
    const thing = this.#byId.get(id)?.deref();
    return thing?.holder && thing;
  }

  templateOf({ record }: Thing): TemplateRecord | undefined {
    return this.#templates.find(record.template);
  }

  /** How many slots can be filled. */
  sizeOf({ owner }: Holder): number {
    return owner.thing ? this.templateOf(owner.thing)?.inherited("slots") ?? 0 : INVENTORY_SLOTS;
  }

  /** It exists once it is put somewhere. */
  create(kind: TemplateRecord | { block: string }): Thing {
    const record = checkRecord(
      "block" in kind
        ? { template: "", block: kind.block, model: 0, locals: {} }
        : { template: kind.id, model: kind.inherited("model") ?? 0, locals: kind.defaultLocals },
    );
    return this.#make(record);
  }

  /** One from another shard. It gets a new id, and keeps its slot if that is free. */
  receive(record: ThingRecord, holder: Holder): Thing {
    const thing = this.#make(record), { slot = 0 } = record;
    this.#move(thing, holder, { slot: holder.at(slot) ? holder.freeSlot(255) : slot });
    return thing;
  }

  putAt(thing: Thing, world: number, position: Vec3): void {
    const isCreature = this.templateOf(thing)?.inherited("body"),
      holder = isCreature ? this.creaturesOf(world) : this.inChunk(chunkAt(position, world));
    if (holder !== thing.holder && holder.things.size >= (isCreature ? MAX_CREATURES : MAX_OBJECTS_PER_CHUNK)) {
      throw new Refusal(
        isCreature ? `A world has at most ${MAX_CREATURES} creatures.` : "There are too many objects here.",
      );
    }
    this.#move(thing, holder, { position });
  }

  /** Without a slot, the first empty one from `first` on. */
  putIn(thing: Thing, holder: Holder, first: number = 0): void {
    const slot = holder.freeSlot(this.sizeOf(holder), first);
    if (slot === undefined) throw new Refusal("There is no room for that.");
    this.#checkNesting(thing, holder);
    this.#move(thing, holder, { slot });
  }

  /** Moves a thing from its slot to another. What was there takes its place. */
  swap(thing: Thing, holder: Holder, slot: number): void {
    const other = holder.at(slot), back = { holder: thing.holder!, slot: thing.record.slot };
    if (slot >= this.sizeOf(holder)) throw new Refusal("There is no such slot.");
    this.#checkNesting(thing, holder);
    if (other) this.#checkNesting(other, back.holder);
    this.#move(thing, holder, { slot });
    if (other) this.#move(other, back.holder, { slot: back.slot });
  }

  /** At 0, it ends. */
  setCount(thing: Thing, count: number): void {
    if (count <= 0) return this.destroy(thing);
    thing.record.count = count;
    this.touch(thing, true);
  }

  destroy(thing: Thing): void {
    for (const inner of this.inside(thing).things) this.destroy(inner);
    this.#move(thing, undefined, {});
  }

  /** Call it after changing a record. `isVisible` if players would see the change. */
  touch(thing: Thing, isVisible: boolean): void {
    const { holder } = thing;
    this.#unsaved.add(thing);
    thing.revision++;
    if (!holder) return;
    this.#recent.set(holder, this.#tick);
    if (isVisible) holder.revision++;
    if (isVisible && holder.owner.chunk) this.#changedChunks.add(holder);
  }

  /** Puts the changes in the transaction, and returns the chunks where players would see them. */
  finishTick(save: Save, release: (model: number) => void): Holder[] {
    for (const { id, holder, record } of this.#unsaved) {
      if (!holder) release(record.model);
      save.objects.push({
        id,
        place: holder && { holder: holder.key, model: record.model, value: encodeRecord(record) },
      });
    }
    if (this.#lastId !== this.#savedLastId) {
      save.properties.push(["lastObject", String(this.#savedLastId = this.#lastId)]);
    }
    const changed = [...this.#changedChunks];
    this.#unsaved.clear();
    this.#changedChunks.clear();
    this.#lastPlaces.fill(undefined);
    this.#lastCreatures = undefined;
    if (++this.#tick % IDLE_TICKS === 0) this.#letGo();
    return changed;
  }

  #make(record: ThingRecord): Thing {
    const thing = new Thing(++this.#lastId, record);
    // No row can name a new thing as its holder.
    thing.contents = new Holder(`object:${thing.id}`, { thing });
    this.#byId.set(thing.id, new WeakRef(thing));
    return thing;
  }

  #move(thing: Thing, to: Holder | undefined, { slot, position }: Pick<ThingRecord, "slot" | "position">): void {
    this.touch(thing, true);
    thing.holder?.things.delete(thing);
    thing.holder = to;
    to?.things.add(thing);
    if (to?.owner.chunk) this.#occupied.add(to.owner.chunk);
    Object.assign(thing.record, { slot, position });
    this.touch(thing, true);
  }

  #checkNesting(thing: Thing, { owner }: Holder): void {
    const around = owner.thing ? [owner.thing, ...owner.thing.containers] : [];
    if (around.includes(thing)) throw new Refusal("A container cannot go inside itself.");
    if (around.length > 0 && around.length + this.#depthOf(thing) > MAX_NESTING) {
      throw new Refusal("Containers do not nest that deep.");
    }
  }

  #depthOf(thing: Thing): number {
    return Math.max(0, ...[...this.inside(thing).things].map((inner) => 1 + this.#depthOf(inner)));
  }

  #placeAt(grid: number, x: number, y: number, z: number): Holder | undefined {
    const index = x & 1 | (y & 1) << 1 | (z & 1) << 2, last = this.#lastPlaces[index]?.owner.chunk;
    if (last?.grid === grid && last.x === x && last.y === y && last.z === z) return this.#lastPlaces[index];
    if (!this.#occupied.mayHave(grid, x, y, z)) return undefined;
    return this.#lastPlaces[index] = this.inChunk({ grid, x, y, z });
  }

  #root(key: string, owner: Owner, stored?: StoredObjects): Holder {
    let holder = this.#roots.get(key)?.deref();
    if (!holder) this.#roots.set(key, new WeakRef(holder = this.#read(key, owner, stored)));
    this.#recent.set(holder, this.#tick);
    return holder;
  }

  #read(key: string, owner: Owner, stored: StoredObjects = this.#host.readObjects(key)): Holder {
    const holder = new Holder(key, owner), isPlace = owner.chunk || owner.creatures !== undefined;
    for (const [id, bytes] of stored) {
      const output = readRecord(bytes);
      if (!output || (isPlace ? !output.position : output.slot === undefined)) {
        this.#host.log(
          "error",
          `Object ${id} in ${key} is damaged. Its record is kept as it is, and the rest is served.`,
        );
        continue;
      }
      // Its slot may have been filled while its record was damaged.
      if (!isPlace && holder.at(output.slot!)) output.slot = holder.freeSlot(255);
      const thing = Object.assign(new Thing(id, output), { holder });
      holder.things.add(thing);
      this.#byId.set(id, new WeakRef(thing));
    }
    return holder;
  }

  #letGo(): void {
    this.#occupied.letGo();
    for (const [holder, tick] of this.#recent) if (this.#tick - tick > IDLE_TICKS) this.#recent.delete(holder);
    for (const map of [this.#roots, this.#byId] as Map<unknown, WeakRef<object>>[]) {
      for (const [key, reference] of map) if (!reference.deref()) map.delete(key);
    }
  }
}
