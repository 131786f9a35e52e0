// Every flame grows old, and passes on less reach than it has. So every fire ends, and within a known distance.
import type { Mod, Vec3 } from "hewn";
import { AROUND, type Cells, DOWN, middleOf, SIDES_AND_UP, step, UP } from "./cells.ts";
import { flameTexture, SMOKE, SPARKS, STEAM } from "./looks.ts";
import { seededRandom } from "./random.ts";

const FLICKER_SECONDS = 0.5;
/** In flickers: beside fuel, on bare ground, and in the air. */
const LIFE = { fed: 24, bare: 8, aloft: 2 };
const SPARKS_PER_FLICKER = 3;
const LONGEST_LEAP = 3;
/** Sparks rise more often than they sink. */
const DRIFTS: readonly Vec3[] = [...AROUND, UP];
/** From the middle of a flame's base to that of an object which it burns. */
const OBJECT_RANGE = 1.25;

/** What is kept with a flame: the flickers that it has lived, and how many blocks farther it may spread. */
type Flame = [age: number, reach: number];

/** The fire block, and how it spreads. */
export class Fire {
  readonly id: string;
  readonly #mod: Mod;
  readonly #cells: Cells;
  readonly #spreads: { readonly value: boolean };
  readonly #reach: { readonly value: number };
  readonly #random = seededRandom(1);

  constructor(mod: Mod, cells: Cells) {
    this.#mod = mod;
    this.#cells = cells;
    this.#spreads = mod.setting("fire-spread", { help: "Whether fire spreads and burns things up", default: true });
    this.#reach = mod.setting("fire-reach", {
      help: "The most blocks that a fire travels from where it was lit",
      default: 48,
      min: 1,
      max: 1000,
    });
    this.id = mod.block("fire", {
      texture: flameTexture(),
      draw: "plant",
      material: "fire",
      light: [15, 10, 4],
      sways: true,
      palette: false,
    });
    mod.behavior("fire", { delay: FLICKER_SECONDS, update: ({ x, y, z }) => this.#flicker({ x, y, z }) });
  }

  isWet(cell: Vec3): boolean {
    return SIDES_AND_UP.some((way) => this.#cells.at(cell, way).material === "water");
  }

  /** Sets fire to what is around something hot. */
  scorch(cell: Vec3): void {
    if (!this.#spreads.value) return;
    for (const way of AROUND) {
      const to = step(cell, way), { id, fuel } = this.#cells.at(to);
      if (fuel || (id === "air" && this.#catches(to, cell, 0))) this.#kindle(to, cell, this.#reach.value);
    }
    this.#burnObjects(cell);
  }

  /** Returns the seconds until the next, if it still burns. */
  #flicker(cell: Vec3): number | undefined {
    const { world } = this.#mod, { x, y, z } = cell, cells = this.#cells;
    if (this.isWet(cell)) {
      if (cells.set(cell, "air", cell)) world.particles(middleOf(cell), STEAM);
      return;
    }
    const [age, reach] = world.getData<Flame>(x, y, z) ?? [0, this.#reach.value];
    const fuels = AROUND.filter((way) => cells.at(cell, way).fuel), { isOpen, isLiquid } = cells.at(cell, DOWN);
    const isSpent = age >= (fuels.length > 0 ? LIFE.fed : isOpen || isLiquid ? LIFE.aloft : LIFE.bare);
    if (this.#spreads.value) {
      if (age % 2 === 0) this.#burnObjects(cell);
      for (let i = 0; i < SPARKS_PER_FLICKER; i++) this.#throwSpark(cell, reach);
      // A flame that dies of age takes its fuel along, or lava would light the same log for ever.
      for (const way of fuels) {
        const { fuel } = cells.at(cell, way);
        if (fuel && (isSpent || this.#random() < fuel.burns)) this.#consume(step(cell, way), cell, reach - 1);
      }
    }
    if (cells.at(cell).id !== this.id) return;
    if (isSpent) return void cells.set(cell, "air", cell);
    world.setData(x, y, z, [age + 1, reach]);
    const puff = this.#random();
    if (puff < 0.8) world.particles(middleOf({ x, y: y + 0.5, z }), puff < 0.55 ? SMOKE : SPARKS);
    return FLICKER_SECONDS * (0.7 + 0.6 * this.#random());
  }

  #consume(cell: Vec3, from: Vec3, reach: number): void {
    if (reach > 0 && !this.isWet(cell)) this.#kindle(cell, from, reach);
    else this.#cells.set(cell, "air", from);
  }

  /** A spark drifts through air, flames and fuel, so a wall of stone stops it. */
  #throwSpark(from: Vec3, reach: number): void {
    let cell = from;
    for (let leap = 1; leap <= LONGEST_LEAP && leap < reach; leap++) {
      cell = step(cell, DRIFTS[Math.floor(this.#random() * DRIFTS.length)]);
      const { id, isOpen, fuel } = this.#cells.at(cell);
      if (!isOpen && !fuel) return;
      if (id === "air" && this.#catches(cell, from, this.#random())) return this.#kindle(cell, from, reach - leap);
    }
  }

  /** Fuel that a veto protects feeds no flame, so a fire does not linger along a claim. */
  #catches(cell: Vec3, from: Vec3, roll: number): boolean {
    return AROUND.some((way) => {
      const { fuel } = this.#cells.at(cell, way);
      return fuel && roll < fuel.catches && this.#cells.allows(step(cell, way), this.id, from);
    });
  }

  #kindle(cell: Vec3, from: Vec3, reach: number): void {
    if (this.isWet(cell) || !this.#cells.set(cell, this.id, from)) return;
    if (this.#cells.at(cell).id === this.id) this.#mod.world.setData(cell.x, cell.y, cell.z, [0, reach]);
  }

  /** An object is safe where a flame would be vetoed. */
  #burnObjects(cell: Vec3): void {
    const foot = { x: cell.x + 0.5, y: cell.y, z: cell.z + 0.5 };
    for (const object of this.#mod.world.objectsNear(foot, OBJECT_RANGE)) {
      if (!object.exists || !object.position || !object.hasAction(":burn")) continue;
      const { x, y, z } = object.position, place = { x: Math.floor(x), y: Math.floor(y), z: Math.floor(z) };
      if (this.#cells.allows(place, this.id, cell)) object.execute(":burn");
    }
  }
}
