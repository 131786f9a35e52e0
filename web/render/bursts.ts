import type { ParticleKind } from "../../common/net/protocol.ts";
import { TIME_PERIOD } from "../../common/shading/engine_inputs.ts";
import { distanceSquared, type Vec3 } from "../../common/voxel/coordinates.ts";
import type { FieldValue } from "../gpu/std140.ts";
import type { UniformBuffer } from "../gpu/uniform_buffer.ts";
import { DEEPEST_FALL, HANDFUL, MOST_HANDFULS, SPRITE_GEOMETRIES } from "../materials/sprite_geometries.ts";
import { levelsOf } from "./pieces.ts";
import type { Burst, Scene } from "./scene.ts";

/** How many seconds the scene's clock may stray from a burst's age before the burst is timed anew. */
const MOST_DRIFT = 0.1;
const NO_FLOORS: number[] = Array(9).fill(-Infinity);

export function handfulsIn({ count }: Pick<Burst, "count">): number {
  return Math.ceil(count / HANDFUL);
}

function describe(burst: Burst, born: number, anchor: Vec3): FieldValue[] {
  const { point: { x, y, z }, color = [1, 1, 1], state = 0, floors = NO_FLOORS } = burst;
  const shared = {
    point: [x - anchor.x, y - anchor.y, z - anchor.z],
    born: born % TIME_PERIOD,
    color,
    state,
    light: levelsOf(burst.light),
    floors: floors.map((floor) => Math.max(-DEEPEST_FALL, Math.min(floor - y, DEEPEST_FALL))),
  };
  return Array.from({ length: handfulsIn(burst) }, (_, i) => (
    { ...shared, seed: burst.seed + i * 53, count: burst.count - i * HANDFUL }
  ));
}

/** The bursts of one kind, as the GPU has them. Those that have ended stay, unseen, until another is born. */
export class Bursts {
  readonly block: UniformBuffer;
  readonly #kind: ParticleKind;
  #births = new Map<Burst, number>();
  #anchor: Vec3 = { x: 0, y: 0, z: 0 };
  #handfuls = 0;

  constructor(kind: ParticleKind) {
    this.#kind = kind;
    this.block = SPRITE_GEOMETRIES[kind].createInstances!();
  }

  /** Returns how many particles to draw. */
  update(scene: Scene): number {
    if (scene.bursts?.length) return this.#update(scene.bursts, scene);
    if (this.#births.size > 0) this.#births.clear();
    return 0;
  }

  #update(bursts: readonly Burst[], { seconds, anchor }: Scene): number {
    const own = bursts.filter(({ kind }) => kind === this.#kind);
    if (own.length === 0) return this.#births.clear(), 0;
    const isTimed = (burst: Burst): boolean =>
      Math.abs(seconds - burst.age - (this.#births.get(burst) ?? Infinity)) < MOST_DRIFT;
    if (distanceSquared(anchor, this.#anchor) > 0 || !own.every(isTimed)) {
      this.#births = new Map(
        own.map((burst) => [burst, isTimed(burst) ? this.#births.get(burst)! : seconds - burst.age]),
      );
      const handfuls = [...this.#births].flatMap(([burst, born]) => describe(burst, born, anchor))
        .slice(0, MOST_HANDFULS);
      this.block.setField("g_Handfuls", handfuls);
      [this.#anchor, this.#handfuls] = [anchor, handfuls.length];
    }
    return this.#handfuls * HANDFUL;
  }
}
