import { MAX_POSES_PER_MESSAGE } from "../../common/net/protocol.ts";
import type { Vec3 } from "../../common/voxel/coordinates.ts";
import type { PlayerNews } from "../sim/frames.ts";
import type { Crowd, Entity } from "./crowd.ts";
import type { ModelStream } from "./model_stream.ts";
import type { Peer } from "./peer.ts";
import { encodePoses } from "./pose_batch.ts";

/**
 * About this many of the nearest, within this many blocks, are sent in every tick. The rest are sent in every second
 * one, which clients draw far enough in the past to glide over.
 */
const MOST_CLOSE = 24, FARTHEST_CLOSE = 48;

/** What is kept for each slot of the crowd: the rounds in which it was last in sight, and last sent. */
const SEEN_AT = 0, SENT_AT = 1, IS_UNSURE = 2, FIELDS = 3;

/** Tells one client of the entities that come near it, move, and go. */
export class EntityStream {
  readonly #peer: Pick<Peer, "queue" | "offer">;
  readonly #models: ModelStream;
  /** A pose `IS_UNSURE` if it may have been lost. Where its entity comes to rest is then sent the sure way. */
  #marks = new Int32Array();
  #known: Entity[] = [];
  #round = -1;
  #closeSquared = FARTHEST_CLOSE ** 2;

  constructor(peer: Pick<Peer, "queue" | "offer">, models: ModelStream) {
    this.#models = models;
    this.#peer = peer;
  }

  /** `origin` is the chunk that the client takes poses to be relative to. */
  update(crowd: Crowd, { session, world, position }: PlayerNews, range: number, tick: number, origin: Vec3): void {
    const { round } = crowd, { x, y, z } = position, marks = this.#marksFor(crowd), before = this.#round;
    const seen: Entity[] = [], passing: Entity[] = [], lasting: Entity[] = [], closeSquared = this.#closeSquared;
    let close = 0, stayed = 0;
    for (let index = 0; index < 9; index++) {
      const column = crowd.columnNear(world, position, index);
      for (let i = 0; column && i < column.length; i++) {
        const entity = column[i], dx = entity.x - x, dy = entity.y - y, dz = entity.z - z;
        const gap = dx * dx + dy * dy + dz * dz, at = entity.slot * FIELDS;
        if (gap > range * range || entity.world !== world || entity.id === session) continue;
        const isNew = marks[at + SEEN_AT] !== before || entity.bornAt > before;
        marks[at + SEEN_AT] = round;
        seen.push(entity);
        if (gap <= closeSquared) close++;
        if (isNew || entity.swappedAt > before) this.#introduce(entity, isNew);
        if (!isNew) stayed++;
        if (isNew || (entity.movedAt !== round && (entity.movedAt > marks[at + SENT_AT] || marks[at + IS_UNSURE]))) {
          lasting.push(entity);
        } else if (entity.movedAt === round && (gap <= closeSquared || marks[at + SENT_AT] < round - 1)) {
          passing.push(entity);
        }
      }
    }
    if (stayed < this.#known.length) this.#dismiss(round);
    this.#send(lasting, true, round, tick, origin);
    this.#send(passing, false, round, tick, origin);
    this.#known = seen;
    this.#round = round;
    if (close > MOST_CLOSE) this.#closeSquared *= 0.8;
    else if (close < MOST_CLOSE * 0.75) this.#closeSquared = Math.min(1.25 * closeSquared + 0.01, FARTHEST_CLOSE ** 2);
  }

  #marksFor({ slots }: Crowd): Int32Array {
    if (this.#marks.length >= slots * FIELDS) return this.#marks;
    const larger = new Int32Array(Math.ceil(1.5 * slots) * FIELDS);
    larger.set(this.#marks);
    return this.#marks = larger;
  }

  #introduce({ id, name, template, held, holding }: Entity, isNew: boolean): void {
    if (isNew) this.#peer.queue({ type: "appeared", id, name, template });
    this.#models.provide([held]);
    this.#peer.queue(holding);
  }

  #dismiss(round: number): void {
    for (const { id, slot, placedAt } of this.#known) {
      const isGone = placedAt !== round || this.#marks[slot * FIELDS + SEEN_AT] !== round;
      if (isGone) this.#peer.queue({ type: "vanished", id });
    }
  }

  #send(entities: Entity[], mustArrive: boolean, round: number, tick: number, origin: Vec3): void {
    const marks = this.#marks;
    for (let first = 0; first < entities.length; first += MAX_POSES_PER_MESSAGE) {
      const end = Math.min(first + MAX_POSES_PER_MESSAGE, entities.length);
      const message = encodePoses(tick, origin, entities, first, end);
      if (mustArrive) this.#peer.queue(message);
      const isUnsure = mustArrive || this.#peer.offer(message) ? 0 : 1;
      for (let i = first; i < end; i++) {
        marks[entities[i].slot * FIELDS + SENT_AT] = round;
        marks[entities[i].slot * FIELDS + IS_UNSURE] = isUnsure;
      }
    }
  }
}
