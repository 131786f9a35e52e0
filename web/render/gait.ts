import type { Entity } from "../../common/client/entities.ts";
import { Stance } from "../../common/core/body.ts";

/** How limbs swing, by how far their owner has walked. One who is carried along stands still. */
export class Gait {
  age = 0;
  readonly #legLength: number;
  #last?: Entity;
  #stride = 0;
  #vigour = 0;

  /** As a share of a player's. */
  constructor(legLength: number = 1) {
    this.#legLength = legLength;
  }

  /** From about -1 to 1. */
  get swing(): number {
    return Math.sin(this.#stride) * this.#vigour;
  }

  advance(entity: Entity, seconds: number): void {
    const { local } = entity, from = this.#last?.carrier === entity.carrier ? this.#last.local : local;
    const moved = Math.min(Math.hypot(local.x - from.x, local.z - from.z), 1) / this.#legLength;
    const wanted = entity.stance & Stance.flying || seconds === 0 ? 0 : Math.min(moved / seconds / 4.5, 1.2);
    this.#last = entity;
    this.#stride += moved * 2.3;
    this.#vigour += (wanted - this.#vigour) * Math.min(seconds * 10, 1);
    this.age += seconds;
  }
}
