import { ChangeList } from "../../../common/voxel/changes.ts";
import type { Address, Vec3 } from "../../../common/voxel/coordinates.ts";
import type { Cause } from "../situation.ts";

const IDLE_TICKS = 400;
const MAX_LOADED_CHUNKS = 16_384;

/** What the sim knows of a chunk in memory, besides its cells. */
export class Slot {
  readonly chunk: Address;
  /** Its place again. These are only ever whole numbers, so V8 keeps them unboxed. */
  readonly x: number = 0;
  readonly y: number = 0;
  readonly z: number = 0;
  /** Its record is damaged, or its generator failed. It reads as `UNKNOWN`, and is never changed or stored. */
  isUnreadable = false;
  isStored = false;
  lastUsed = 0;
  /** The terrain's, when this was last changed or loaded. */
  revision = 0;
  /** Its encoded form, until it changes. */
  data?: Uint8Array;
  /** This tick's changes, in order. */
  edits: { cause: Cause; changes: ChangeList }[] = [];
  changedCells = 0;
  /** A copy of its cells, for the rest of a tick in which they are read often. */
  plain?: Uint16Array;
  /** How often it has been read in the tick of `lastUsed`, without that copy. */
  reads = 0;

  constructor(chunk: Address) {
    this.chunk = chunk;
    this.x = chunk.x | 0;
    this.y = chunk.y | 0;
    this.z = chunk.z | 0;
  }

  isAt(x: number, y: number, z: number): boolean {
    return this.x === x && this.y === y && this.z === z;
  }

  /** The list that a change goes on now. */
  changesBy({ actor, via, deed }: Cause): ChangeList {
    let last = this.edits.at(-1);
    if (!last || last.cause.actor !== actor || last.cause.via !== via || last.cause.deed !== deed) {
      this.edits.push(last = { cause: { actor, via, deed }, changes: new ChangeList() });
    }
    return last.changes;
  }
}

export function unreadableError({ x, y, z }: Vec3): Error {
  return new Error(`chunk ${x} ${y} ${z} is closed off, because it cannot be read. The server's log says why`);
}

export function writable(slot: Slot): Slot {
  if (slot.isUnreadable) throw unreadableError(slot.chunk);
  return slot;
}

/** Three coordinates do not fit in one number, so chunks may share this. It is a small integer to the engine. */
function hashOf(x: number, y: number, z: number): number {
  return Math.imul(x, 0x9e3779b1) + Math.imul(y, 0x85ebca77) + Math.imul(z, 0xc2b2ae3d) >> 2;
}

/** Finds a grid's slots by place, and tells which are idle without looking at the others. */
export class Slots implements Iterable<Slot> {
  size = 0;
  readonly #byHash = new Map<number, Slot[]>();
  /** By the tick at which they are idle, unless they have been used since they were put here. */
  readonly #expiring = new Map<number, Slot[]>();

  find(x: number, y: number, z: number): Slot | undefined {
    const slots = this.#byHash.get(hashOf(x, y, z));
    if (!slots) return undefined;
    for (let i = 0; i < slots.length; i++) if (slots[i].isAt(x, y, z)) return slots[i];
  }

  /** One that `canIdle` will be among those of `takeIdle` some day. */
  add(slot: Slot, canIdle: boolean): void {
    const { x, y, z } = slot.chunk;
    this.#byHash.getOrInsert(hashOf(x, y, z), []).push(slot);
    this.size++;
    if (canIdle) this.#watch(slot);
  }

  delete(slot: Slot): void {
    const { x, y, z } = slot.chunk, hash = hashOf(x, y, z);
    const others = this.#byHash.get(hash)!.filter((other) => other !== slot);
    if (others.length > 0) this.#byHash.set(hash, others);
    else this.#byHash.delete(hash);
    this.size--;
  }

  /** Call it in every tick, and delete what it gives. With too many in memory, all that this tick has not used are idle. */
  takeIdle(tick: number): Slot[] {
    const idle: Slot[] = [], isCrowded = this.size > MAX_LOADED_CHUNKS;
    const suspects = isCrowded ? [...this.#expiring.values()].flat() : this.#expiring.get(tick) ?? [];
    if (isCrowded) this.#expiring.clear();
    else this.#expiring.delete(tick);
    for (const slot of suspects) {
      if (tick - slot.lastUsed >= (isCrowded ? 1 : IDLE_TICKS)) idle.push(slot);
      else this.#watch(slot);
    }
    return idle;
  }

  *[Symbol.iterator](): Generator<Slot> {
    for (const slots of this.#byHash.values()) yield* slots;
  }

  #watch(slot: Slot): void {
    this.#expiring.getOrInsert(slot.lastUsed + IDLE_TICKS, []).push(slot);
  }
}
