import { lightAt } from "../../common/client/lighting.ts";
import { AIR } from "../../common/voxel/blocks.ts";
import { blockAt } from "../../common/voxel/coordinates.ts";
import { Drones } from "./drones.ts";
import { varied } from "./mixer.ts";
import { moodOf } from "./mood.ts";
import type { Stage } from "./stage.ts";
import type { Call } from "./synth/calls.ts";

/** How many blocks it looks up and down. */
const COLUMN = 32;
const CALLS_A_SECOND = { bird: 0.3, cricket: 0.9, drip: 0.25 };

/** Wind, birds, crickets, caves and the deep. */
export class Ambience {
  readonly #stage: Stage;
  readonly #drones: Drones;
  #gust = 0.7;

  constructor(stage: Stage) {
    this.#stage = stage;
    this.#drones = new Drones(stage);
  }

  /** A few times a second is enough. */
  update(seconds: number, greenery: number, isSubmerged: boolean): void {
    const { session, ear: { position } } = this.#stage, { terrain: { grid }, catalogue: { blocks }, time } = session;
    const { x, y, z } = blockAt(position), sky = (lightAt(session, position) >> 12) / 15;
    let drop = 0, cover = 0;
    while (drop < COLUMN && grid.get(x, y - drop - 1, z) === AIR) drop++;
    for (let up = 1; up <= COLUMN; up++) cover += Number(blocks.isSolid(grid.get(x, y + up, z)));
    const mood = moodOf({ time, sky, y, drop, cover, greenery, isSubmerged });
    this.#gust = Math.max(0.45, Math.min(this.#gust + (Math.random() - 0.5) * 0.2, 1));
    this.#drones.set("wind", mood.wind * this.#gust);
    this.#drones.set("cave", mood.cave);
    this.#drones.set("submerged", mood.submerged);
    this.#perhapsCall("bird", mood.birds, seconds, 5);
    this.#perhapsCall("cricket", mood.crickets, seconds, -1.5);
    this.#perhapsCall("drip", mood.cave, seconds, 1);
  }

  /** From somewhere around, `above` the camera. */
  #perhapsCall(name: Call & keyof typeof CALLS_A_SECOND, amount: number, seconds: number, above: number): void {
    if (Math.random() >= CALLS_A_SECOND[name] * amount * seconds) return;
    const { mixer, bank, ear: { position: { x, y, z } } } = this.#stage;
    const angle = Math.random() * 2 * Math.PI, far = 4 + Math.random() * 9;
    const place = { x: x + Math.sin(angle) * far, y: y + above, z: z + Math.cos(angle) * far };
    mixer.play(bank.call(name), { bus: "ambience", volume: 0.4 + 0.6 * amount, pitch: varied(), place, range: 40 });
  }
}
