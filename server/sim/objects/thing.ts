// An object as the engine keeps it. Mods get a handle instead: see `handles.ts`.
import type { Address, Vec3 } from "../../../common/voxel/coordinates.ts";
import type { Placement } from "../../../common/voxel/model_shelf.ts";
import type { ThingRecord } from "./saved_object.ts";

export class Thing {
  readonly id: number;
  readonly record: ThingRecord;
  /** Absent before it is first put anywhere, and once it is destroyed. */
  holder?: Holder;
  /** Read when first needed. */
  contents?: Holder;
  /** Rises with each change. */
  revision = 0;

  constructor(id: number, record: ThingRecord) {
    this.id = id;
    this.record = record;
  }

  get position(): Vec3 | undefined {
    return this.holder && this.record.position;
  }

  /** The id of the world that it lies in. */
  get world(): number | undefined {
    return this.holder?.owner.chunk?.grid ?? this.holder?.owner.creatures;
  }

  /** For one that lies in the world. */
  get placement(): Placement {
    const { position, yaw, pitch, roll, scale } = this.record;
    return { ...position!, yaw, pitch, roll, scale };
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
  /** The id of the world whose creatures they are. */
  creatures?: number;
  player?: string;
  thing?: Thing;
}

/** A place for things: a chunk, a world's creatures, a player's inventory, or a container. It is read from the store as a whole. */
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
