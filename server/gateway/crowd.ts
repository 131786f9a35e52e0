import { type Look, MAX_POSES_PER_MESSAGE, type Pose } from "../../common/net/protocol.ts";
import { CHUNK_SIZE, distanceSquared, type Vec3 } from "../../common/voxel/coordinates.ts";
import type { ModelStream } from "./model_stream.ts";
import type { Peer } from "./peer.ts";

/** Entities farther than this many blocks are not sent. Poses reach 256 blocks from the corner of a view. */
export const SIGHT = 160;

export interface Entity {
  name: string;
  /** Empty for a player. */
  template: string;
  /** The id of its world's terrain, and where it is in that. */
  world: number;
  position: Vec3;
  pose: Pose;
  /** This and `hasSwapped` say what differs from the tick before. */
  hasMoved: boolean;
  held: Look;
  bends: number[];
  hasSwapped: boolean;
}

export function isSame<Value extends object>(a: Value | undefined, b: Value): boolean {
  return a !== undefined && (Object.keys(b) as (keyof Value)[]).every((key) => a[key] === b[key]);
}

/** An entity in this tick, given how it was in the last. */
export function entityOf(now: Omit<Entity, "hasMoved" | "hasSwapped">, before: Entity | undefined): Entity {
  const hasSwapped = !isSame(before?.held, now.held) || before?.bends.join() !== now.bends.join();
  return { ...now, hasMoved: !isSame(before?.pose, now.pose), hasSwapped };
}

/** One tick's entities, sorted into cubes so that finding those near a point does not visit the rest. */
export class Crowd {
  readonly #cubes = new Map<string, Entity[]>();

  constructor(entities: Iterable<Entity>) {
    for (const entity of entities) {
      const key = cubeKey(entity.world, entity.position, 0, 0, 0);
      if (!this.#cubes.get(key)?.push(entity)) this.#cubes.set(key, [entity]);
    }
  }

  *near(world: number, point: Vec3, range: number): Generator<Entity> {
    for (let i = 0; i < 27; i++) {
      const cube = this.#cubes.get(cubeKey(world, point, i % 3 - 1, Math.floor(i / 3) % 3 - 1, Math.floor(i / 9) - 1));
      for (const entity of cube ?? []) if (distanceSquared(entity.position, point) <= range ** 2) yield entity;
    }
  }
}

function cubeKey(world: number, { x, y, z }: Vec3, dx: number, dy: number, dz: number): string {
  return `${world}:${Math.floor(x / SIGHT) + dx},${Math.floor(y / SIGHT) + dy},${Math.floor(z / SIGHT) + dz}`;
}

/** Tells one client of the entities that come near it, move, and go. */
export class EntityStream {
  readonly #peer: Peer;
  readonly #models: ModelStream;
  #known = new Set<number>();
  /** Those whose last pose may have been lost. Where one comes to rest is then sent the sure way. */
  readonly #unsure = new Set<number>();

  constructor(peer: Peer, models: ModelStream) {
    this.#models = models;
    this.#peer = peer;
  }

  /** `origin` is the chunk that the client takes poses to be relative to. */
  update(near: Iterable<Entity>, ownId: number, { tick, origin }: { tick: number; origin: Vec3 }): void {
    const seen = new Set<number>(), passing: Pose[] = [], lasting: Pose[] = [];
    for (const { name, template, pose, hasMoved, held, bends, hasSwapped } of near) {
      if (pose.id === ownId) continue;
      seen.add(pose.id);
      const isNew = !this.#known.delete(pose.id);
      if (isNew) this.#peer.queue({ type: "appeared", id: pose.id, name, template });
      if (isNew || hasSwapped) {
        this.#models.provide([held]);
        this.#peer.queue({ type: "holding", id: pose.id, held, bends });
      }
      if (!isNew && !hasMoved && !this.#unsure.has(pose.id)) continue;
      const size = pose.carrier ? 0 : CHUNK_SIZE;
      (isNew || !hasMoved ? lasting : passing).push({
        ...pose,
        x: pose.x - origin.x * size,
        y: pose.y - origin.y * size,
        z: pose.z - origin.z * size,
      });
    }
    for (const id of this.#known) this.#peer.queue({ type: "vanished", id });
    this.#unsure.clear();
    while (lasting.length > 0) {
      this.#peer.queue({ type: "poses", tick, origin, poses: lasting.splice(0, MAX_POSES_PER_MESSAGE) });
    }
    while (passing.length > 0) {
      const poses = passing.splice(0, MAX_POSES_PER_MESSAGE);
      if (!this.#peer.offer({ type: "poses", tick, origin, poses })) poses.forEach(({ id }) => this.#unsure.add(id));
    }
    this.#known = seen;
  }
}
