import type { Look, Pose } from "../../common/net/protocol.ts";
import { CHUNK_SIZE, distanceSquared, type Vec3 } from "../../common/voxel/coordinates.ts";
import type { ModelStream } from "./model_stream.ts";
import type { Peer } from "./peer.ts";

/** Entities farther than this many blocks are not sent. Poses reach 256 blocks from the corner of a view. */
export const SIGHT = 160;

export interface Entity {
  name: string;
  pose: Pose;
  /** This and `hasSwapped` say what differs from the tick before. */
  hasMoved: boolean;
  held: Look;
  hasSwapped: boolean;
}

/** One tick's entities, sorted into cubes so that finding those near a point does not visit the rest. */
export class Crowd {
  readonly #cubes = new Map<string, Entity[]>();

  constructor(entities: Iterable<Entity>) {
    for (const entity of entities) {
      const key = cubeKey(entity.pose, 0, 0, 0);
      if (!this.#cubes.get(key)?.push(entity)) this.#cubes.set(key, [entity]);
    }
  }

  *near(point: Vec3, range: number): Generator<Entity> {
    for (let i = 0; i < 27; i++) {
      const cube = this.#cubes.get(cubeKey(point, i % 3 - 1, Math.floor(i / 3) % 3 - 1, Math.floor(i / 9) - 1));
      for (const entity of cube ?? []) if (distanceSquared(entity.pose, point) <= range ** 2) yield entity;
    }
  }
}

function cubeKey({ x, y, z }: Vec3, dx: number, dy: number, dz: number): string {
  return `${Math.floor(x / SIGHT) + dx},${Math.floor(y / SIGHT) + dy},${Math.floor(z / SIGHT) + dz}`;
}

/** Tells one client of the entities that come near it, move, and go. */
export class EntityStream {
  readonly #peer: Peer;
  readonly #models: ModelStream;
  #known = new Set<number>();

  constructor(peer: Peer, models: ModelStream) {
    this.#models = models;
    this.#peer = peer;
  }

  /** `origin` is the chunk that the client takes poses to be relative to. */
  update(near: Iterable<Entity>, ownId: number, origin: Vec3): void {
    const seen = new Set<number>(), poses: Pose[] = [];
    for (const { name, pose, hasMoved, held, hasSwapped } of near) {
      if (pose.id === ownId) continue;
      seen.add(pose.id);
      const isNew = !this.#known.delete(pose.id);
      if (isNew) this.#peer.queue({ type: "appeared", id: pose.id, name });
      if (isNew || hasSwapped) {
        this.#models.provide([held]);
        this.#peer.queue({ type: "holding", id: pose.id, held });
      }
      if (!isNew && !hasMoved) continue;
      poses.push({
        ...pose,
        x: pose.x - origin.x * CHUNK_SIZE,
        y: pose.y - origin.y * CHUNK_SIZE,
        z: pose.z - origin.z * CHUNK_SIZE,
      });
    }
    for (const id of this.#known) this.#peer.queue({ type: "vanished", id });
    if (poses.length > 0) this.#peer.queue({ type: "poses", poses });
    this.#known = seen;
  }
}
