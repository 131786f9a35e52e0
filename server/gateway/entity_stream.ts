import { MAX_POSES_PER_MESSAGE } from "../../common/net/protocol.ts";
import type { Vec3 } from "../../common/voxel/coordinates.ts";
import type { PlayerNews } from "../sim/frames.ts";
import type { Crowd, Entity } from "./crowd.ts";
import type { ModelStream } from "./model_stream.ts";
import type { Peer } from "./peer.ts";
import { PoseBatch } from "./pose_batch.ts";

/**
 * About this many of the nearest, within this many blocks, are sent in every tick. The rest are sent in every second
 * one, which clients draw far enough in the past to glide over.
 */
const MOST_CLOSE = 24, FARTHEST_CLOSE = 48;
/** Those who walk into sight are looked for in one tick of so many. */
const SEARCH_TICKS = 8;

/** How a client's pose of an entity stands. One that `MAY_BE_LOST` is sent again the sure way if it is the last. */
const CURRENT = 0, SKIPPED = 1, MAY_BE_LOST = 2, NEW = 3;

const passing = new PoseBatch(), lasting = new PoseBatch();

/** Tells one client of the entities that come near it, move, and go. */
export class EntityStream {
  readonly #peer: Pick<Peer, "queue" | "offer">;
  readonly #models: ModelStream;
  /** Those in sight, and beside each, how its pose stands. */
  readonly #known: Entity[] = [];
  readonly #standings: number[] = [];
  #range = 0;
  #closeSquared = FARTHEST_CLOSE ** 2;

  constructor(peer: Pick<Peer, "queue" | "offer">, models: ModelStream) {
    this.#models = models;
    this.#peer = peer;
  }

  /** Tells of all in sight again. */
  refresh(): void {
    this.#standings.fill(NEW);
  }

  /** Call it in every round of the crowd. `origin` is the chunk that the client takes poses to be relative to. */
  update(crowd: Crowd, own: PlayerNews, range: number, tick: number, origin: Vec3): void {
    if (
      range !== this.#range || (crowd.round + own.session) % SEARCH_TICKS === 0 || crowd.hasArrivalsNear(own, range)
    ) {
      this.#search(crowd, own, this.#range = range);
    }
    const { round } = crowd, known = this.#known, standings = this.#standings, closeSquared = this.#closeSquared;
    const { world, position: { x, y, z } } = own;
    let kept = 0, close = 0, offered = 0;
    passing.start(tick, origin);
    lasting.start(tick, origin);
    for (let i = 0; i < known.length; i++) {
      const entity = known[i], gap = entity.distanceSquaredTo(x, y, z), hasMoved = entity.movedAt === round;
      let standing = standings[i];
      if (entity.placedAt !== round || entity.world !== world || gap > range * range) {
        this.#peer.queue({ type: "vanished", id: entity.id });
        continue;
      }
      if (standing === NEW || entity.swappedAt === round) this.#introduce(entity, standing === NEW);
      if (gap <= closeSquared) close++;
      if (standing === NEW || (!hasMoved && standing !== CURRENT)) {
        if (lasting.add(entity.pose) === MAX_POSES_PER_MESSAGE) this.#peer.queue(lasting.take());
        standing = CURRENT;
      } else if (hasMoved && (gap <= closeSquared || standing === SKIPPED)) {
        passing.add(entity.pose);
        standing = MAY_BE_LOST;
      } else if (hasMoved) standing = SKIPPED;
      known[kept] = entity;
      standings[kept++] = standing;
      if (passing.count === MAX_POSES_PER_MESSAGE) this.#offer(offered, offered = kept);
    }
    if (kept < known.length) known.length = standings.length = kept;
    if (lasting.count > 0) this.#peer.queue(lasting.take());
    if (passing.count > 0) this.#offer(offered, kept);
    if (close > MOST_CLOSE) this.#closeSquared *= 0.8;
    else if (close < MOST_CLOSE * 0.75) this.#closeSquared = Math.min(1.25 * closeSquared + 0.01, FARTHEST_CLOSE ** 2);
  }

  #search(crowd: Crowd, own: PlayerNews, range: number): void {
    for (const entity of crowd.near(own, range, this.#known)) {
      this.#known.push(entity);
      this.#standings.push(NEW);
    }
  }

  #introduce({ id, name, template, held, holding }: Entity, isNew: boolean): void {
    if (isNew) this.#peer.queue({ type: "appeared", id, name, template });
    this.#models.provide([held]);
    this.#peer.queue(holding);
  }

  /** The batch has the poses that may be lost among those known from `first` up to `end`. */
  #offer(first: number, end: number): void {
    const standings = this.#standings;
    if (!this.#peer.offer(passing.take())) return;
    for (let i = first; i < end; i++) if (standings[i] === MAY_BE_LOST) standings[i] = CURRENT;
  }
}
