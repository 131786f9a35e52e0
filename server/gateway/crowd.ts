import { CREATURE_OFFSET, EMPTY_HAND, type Look } from "../../common/net/protocol.ts";
import type { Vec3 } from "../../common/voxel/coordinates.ts";
import type { News, PlayerNews, Whereabouts } from "../sim/frames.ts";
import { encode, type Encoded } from "./encoded.ts";
import { PackedPose } from "./pose_batch.ts";

/** Entities farther than this many blocks are not sent. Poses reach 256 blocks from the corner of a view. */
export const SIGHT = 160;

/** One who gets this far in a tick has not walked there. */
const LEAP = 8;
const NO_BENDS: number[] = [];

export function isSame<Value extends object>(a: Value | undefined, b: Value): boolean {
  return a === b || (a !== undefined && (Object.keys(b) as (keyof Value)[]).every((key) => a[key] === b[key]));
}

/** A player or a creature, as others see it. Its times are rounds of the crowd. */
export class Entity implements Vec3 {
  readonly id: number;
  readonly pose: PackedPose;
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
  /** The last search that has passed it over. */
  knownTo = 0;
  #bends = NO_BENDS;
  #holding?: Encoded;

  constructor(id: number) {
    this.id = id;
    this.pose = new PackedPose(id);
  }

  distanceSquaredTo(x: number, y: number, z: number): number {
    const dx = this.x - x, dy = this.y - y, dz = this.z - z;
    return dx * dx + dy * dy + dz * dz;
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
  readonly #entities = new Map<number, Entity>();
  readonly #columns = new Map<number, Entity[]>();
  /** Those who are new in this round, or have leapt. */
  #arrivals: Entity[] = [];
  #searches = 0;

  /** Whoever is not among these has gone. */
  update(players: Iterable<PlayerNews>, nameOf: (session: number) => string, creatures: News["creatures"]): void {
    this.round++;
    this.#columns.clear();
    this.#arrivals = [];
    for (const own of players) {
      const entity = this.#place(own.session, own);
      entity.name ||= nameOf(own.session);
      entity.dress(own.held, NO_BENDS);
    }
    for (const creature of creatures) {
      const { id, name, template, bends } = creature;
      Object.assign(this.#place(id + CREATURE_OFFSET, creature), { name, template }).dress(EMPTY_HAND, bends);
    }
    for (const { id, placedAt } of this.#entities.values()) if (placedAt !== this.round) this.#entities.delete(id);
  }

  /** The player themselves counts too. */
  hasArrivalsNear({ position: { x, y, z } }: PlayerNews, range: number): boolean {
    for (const entity of this.#arrivals) if (entity.distanceSquaredTo(x, y, z) <= range * range) return true;
    return false;
  }

  /** All others within a range of at most `SIGHT`, but for those that are known. */
  near({ session, world, position: { x, y, z } }: PlayerNews, range: number, known: readonly Entity[]): Entity[] {
    const search = this.#searches = this.#searches % 2 ** 30 + 1, found: Entity[] = [];
    for (const entity of known) entity.knownTo = search;
    for (let i = 0; i < 9; i++) {
      const column = this.#columns.get(columnKey(world, x + (i % 3 - 1) * SIGHT, z + (Math.floor(i / 3) - 1) * SIGHT));
      for (const entity of column ?? []) {
        if (entity.knownTo === search || entity.world !== world || entity.id === session) continue;
        if (entity.distanceSquaredTo(x, y, z) <= range * range) found.push(entity);
      }
    }
    return found;
  }

  #place(id: number, { body, world, position, yaw, pitch }: Whereabouts): Entity {
    let entity = this.#entities.get(id);
    if (!entity) this.#entities.set(id, entity = new Entity(id));
    const hasWalked = entity.world === world &&
      entity.distanceSquaredTo(position.x, position.y, position.z) < LEAP ** 2;
    if (!hasWalked) this.#arrivals.push(entity);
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
