// An object as the engine keeps it. Mods get a handle instead: see `handles.ts`.
import * as v from "valibot";
import type { Address, Vec3 } from "../../../common/voxel/coordinates.ts";
import { labelSchema, lightSchema, wholeBetween } from "../options.ts";

const real = v.pipe(v.number(), v.finite());

/** What is stored. A block in a slot is a thing too, with its id in `block` and no template. Unknown keys are kept. */
export const recordSchema = v.looseObject({
  template: labelSchema,
  block: v.optional(labelSchema),
  model: wholeBetween(0, 2 ** 32 - 1, ""),
  label: v.optional(labelSchema),
  light: v.optional(lightSchema),
  locals: v.record(v.string(), v.unknown()),
  yaw: real,
  /** It has one of these two. */
  slot: v.optional(wholeBetween(0, 254, "")),
  position: v.optional(v.object({ x: real, y: real, z: real })),
});

export type ThingRecord = v.InferOutput<typeof recordSchema>;

export class Thing {
  readonly id: number;
  readonly record: ThingRecord;
  /** Absent before it is first put anywhere, and once it is destroyed. */
  holder?: Holder;
  /** Read when first needed. */
  contents?: Holder;

  constructor(id: number, record: ThingRecord) {
    this.id = id;
    this.record = record;
  }

  get position(): Vec3 | undefined {
    return this.holder && this.record.position;
  }

  /** The things that it lies within, from the inside out. */
  get containers(): Thing[] {
    const owner = this.holder?.owner.thing;
    return owner ? [owner, ...owner.containers] : [];
  }
}

/** Exactly one of these is set. `player` is the key of a name. */
export interface Owner {
  chunk?: Address;
  player?: string;
  thing?: Thing;
}

/** A place for things: a chunk, a player's inventory, or a container. It is read from the store as a whole. */
export class Holder {
  readonly key: string;
  readonly owner: Owner;
  readonly things: Set<Thing> = new Set();
  /** Rises with each change that a player could see. */
  revision = 0;

  constructor(key: string, owner: Owner) {
    this.key = key;
    this.owner = owner;
  }

  at(slot: number): Thing | undefined {
    return this.things.values().find(({ record }) => record.slot === slot);
  }

  /** The first empty slot from `first` on, wrapping around within `size`. */
  freeSlot(size: number, first: number = 0): number | undefined {
    return Array.from({ length: size }, (_, i) => (first + i) % size).find((slot) => !this.at(slot));
  }
}
