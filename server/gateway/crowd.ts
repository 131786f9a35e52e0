import { CREATURE_OFFSET, EMPTY_HAND, type Look } from "../../common/net/protocol.ts";
import type { Vec3 } from "../../common/voxel/coordinates.ts";
import type { News, PlayerNews, Whereabouts } from "../sim/frames.ts";
import { encode, type Encoded } from "./encoded.ts";
import { PackedPose } from "./pose_batch.ts";

/** Entities farther than this many blocks are not sent. Poses reach 256 blocks from the corner of a view. */
export const SIGHT = 160;

const NO_BENDS: number[] = [];

export function isSame<Value extends object>(a: Value | undefined, b: Value): boolean {
  return a === b || (a !== undefined && (Object.keys(b) as (keyof Value)[]).every((key) => a[key] === b[key]));
}

/** A player or a creature, as others see it. Its times are rounds of the crowd. */
export class Entity implements Vec3 {
  readonly id: number;
  /** A small number that no other has, and that a later one may have again. */
  readonly slot: number;
  readonly pose: PackedPose;
  readonly bornAt: number;
  name = "";
  /** Empty for a player. */
  template = "";
  /** The id of its world's terrain, and where it is in that. */
  world = 0;
  x = NaN;
  y = NaN;
  z = NaN;
  held: Look = EMPTY_HAND;
  placedAt = 0;
  movedAt = 0;
  swappedAt = 0;
  #bends = NO_BENDS;
  #holding?: Encoded;

  constructor(id: number, slot: number, round: number) {
    this.id = id;
    this.slot = slot;
    this.pose = new PackedPose(id);
    this.bornAt = round;
  }

  get holding(): Encoded {
    return this.#holding ??= encode({ type: "holding", id: this.id, held: this.held, bends: this.#bends });
  }

  dress(held: Look, bends: number[]): void {
    if (isSame(this.held, held) && (bends === this.#bends || bends.join() === this.#bends.join())) return;
    [this.held, this.#bends, this.#holding, this.swappedAt] = [held, bends, undefined, this.placedAt];
  }
}

/** All entities, sorted into columns so that finding those near a point does not visit the rest. */
export class Crowd {
  /** Rises with each tick. */
  round = 0;
  /** All slots are below this. */
  slots = 0;
  readonly #entities = new Map<number, Entity>();
  readonly #freeSlots: number[] = [];
  readonly #columns = new Map<number, Entity[]>();

  /** Whoever is not among these has gone. */
  update(players: { name: string; own: PlayerNews }[], creatures: News["creatures"]): void {
    this.round++;
    this.#columns.clear();
    for (const { name, own } of players) this.#place(own.session, name, "", own).dress(own.held, NO_BENDS);
    for (const creature of creatures) {
      const { id, name, template, bends } = creature;
      this.#place(id + CREATURE_OFFSET, name, template, creature).dress(EMPTY_HAND, bends);
    }
    for (const { id, slot, placedAt } of this.#entities.values()) {
      if (placedAt !== this.round && this.#entities.delete(id)) this.#freeSlots.push(slot);
    }
  }

  /** The nine columns from 0 to 8 have all who are in sight of a point, and others too, even of other worlds. */
  columnNear(world: number, { x, z }: Vec3, index: number): readonly Entity[] | undefined {
    return this.#columns.get(columnKey(world, x + (index % 3 - 1) * SIGHT, z + ((index / 3 | 0) - 1) * SIGHT));
  }

  #place(id: number, name: string, template: string, { body, world, position, yaw, pitch }: Whereabouts): Entity {
    let entity = this.#entities.get(id);
    if (!entity) this.#entities.set(id, entity = new Entity(id, this.#freeSlots.pop() ?? this.slots++, this.round));
    entity.name = name;
    entity.template = template;
    entity.world = world;
    entity.x = position.x;
    entity.y = position.y;
    entity.z = position.z;
    entity.placedAt = this.round;
    if (entity.pose.set(body, yaw, pitch)) entity.movedAt = this.round;
    const key = columnKey(world, position.x, position.z);
    if (!this.#columns.get(key)?.push(entity)) this.#columns.set(key, [entity]);
    return entity;
  }
}

/** Ten bits of each. Columns that share a key lie far apart. */
function columnKey(world: number, x: number, z: number): number {
  return (world & 1023) << 20 | (Math.floor(z / SIGHT) & 1023) << 10 | Math.floor(x / SIGHT) & 1023;
}
