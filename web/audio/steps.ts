import { HALF_WIDTH } from "../../common/core/body.ts";
import type { BlockState } from "../../common/voxel/blocks.ts";
import { distanceSquared, type Vec3 } from "../../common/voxel/coordinates.ts";
import { placeOn } from "./hearing.ts";
import { varied } from "./mixer.ts";
import { blockNear, type Stage } from "./stage.ts";
import { type Footfall, Stride } from "./stride.ts";

const RANGE = 24;
/** The server tells of others no more often. */
const OTHERS_SECONDS = 0.05;
/** The middle of the body, and then its corners, by which it may stand on an edge or touch a ladder. */
const SPOTS = [[0, 0], [-1, -1], [1, -1], [-1, 1], [1, 1]];

/** The sounds of those who move: the player, other players and creatures. */
export class Steps {
  readonly #stage: Stage;
  readonly #own = new Stride();
  readonly #others = new Map<number, { stride: Stride; round: number }>();
  #round = 0;
  #waited = 0;

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  update(seconds: number): void {
    const { player } = this.#stage.session, { motion } = player;
    const footfall = this.#own.advance(motion, motion.carrier, motion.stance, seconds);
    if (footfall) this.#play(footfall, player.body, motion.carrier, 1);
    this.#waited += seconds;
    if (this.#waited < OTHERS_SECONDS) return;
    this.#followOthers(this.#waited);
    this.#waited = 0;
  }

  #followOthers(seconds: number): void {
    const { session: { entities, catalogue }, ear } = this.#stage, round = ++this.#round;
    for (const entity of entities.shown) {
      if (distanceSquared(entity, ear.position) > RANGE ** 2) continue;
      const other = this.#others.get(entity.id) ?? { stride: new Stride(), round };
      other.round = round;
      this.#others.set(entity.id, other);
      const footfall = other.stride.advance(entity.local, entity.carrier, entity.stance, seconds);
      const size = (catalogue.templateOf(entity.template)?.height || 1.8) / 1.8;
      if (footfall) this.#play(footfall, entity, entity.carrier, Math.max(0.3, Math.min(size, 1.5)));
    }
    for (const [id, other] of this.#others) if (other.round !== round) this.#others.delete(id);
  }

  /** A smaller body is softer and higher. A player's size is 1. */
  #play({ kind, volume }: Footfall, feet: Vec3, carrier: number, size: number): void {
    const { mixer, bank, poseOf } = this.#stage;
    const liquid = this.#find(feet, 0, [0.1], (block) => block.draw === "liquid");
    const isAfloat = kind === "swim" || kind === "splash";
    // Another's stance is ahead of where they are shown, and a fence is higher than its cell.
    const block = kind === "climb"
      ? this.#find(feet, carrier, [0.1, 1, -0.5], ({ climbable }) => climbable)
      : liquid ?? this.#find(feet, carrier, [-0.05, -0.55, -1.05], ({ solid }) => solid);
    mixer.play(isAfloat ? bank.call(kind) : bank.impact(block?.material ?? "", "step"), {
      bus: "effects",
      volume: volume * size,
      pitch: varied() * size ** -0.3 *
        (liquid?.material === "lava" ? 0.55 : kind === "land" ? 0.88 : kind === "climb" ? 1.2 : 1),
      place: placeOn(carrier, feet, poseOf),
      range: RANGE,
    });
  }

  #find(feet: Vec3, carrier: number, heights: number[], fits: (block: BlockState) => boolean): BlockState | undefined {
    for (const height of heights) {
      for (const [x, z] of SPOTS) {
        const point = { x: feet.x + x * HALF_WIDTH, y: feet.y + height, z: feet.z + z * HALF_WIDTH };
        const block = blockNear(this.#stage, point, carrier);
        if (block && fits(block)) return block;
      }
    }
  }
}
