// A cell takes its level from its neighbours, and then pours into those that are dry.
import type { Mod, Vec3 } from "hewn";
import { fillBasin } from "./basin.ts";
import { type Cells, DOWN, LONGEST_FALL, type Matter, SIDES, step, strengthOf, UP } from "./cells.ts";
import type { LiquidOptions } from "./service.ts";

const SOURCE = 0, FALLING = 8;
/** How many blocks away a liquid notices a drop. */
const SIGHT = 4;

/** What a cell could become, and the neighbour that would make it so. */
interface Supply {
  level: number;
  from: Vec3;
}

/** How one liquid flows and drains. */
export class Liquid {
  readonly #mod: Mod;
  readonly #cells: Cells;
  readonly #block: string;
  readonly #options: LiquidOptions;
  /** By level. */
  readonly #ids: string[];

  constructor(mod: Mod, cells: Cells, block: string, options: LiquidOptions) {
    this.#mod = mod;
    this.#cells = cells;
    this.#block = block;
    this.#options = options;
    this.#ids = Array.from({ length: FALLING + 1 }, (_, level) => level ? `${block}[level=${level}]` : block);
  }

  /** A vetoed change is not tried again until something nearby changes. */
  update(cell: Vec3): void {
    if (this.#isFlowing(this.#cells.at(cell))) this.#settle(cell);
    if (this.#options.renews && this.#isInflow(cell)) fillBasin(this.#cells, cell);
    const here = this.#cells.at(cell);
    if (here.block !== this.#block) return;
    if (this.#cells.at(cell, DOWN).isOpen) this.#fall(cell, here);
    const level = strengthOf(here) - this.#options.loss;
    if (level <= 0) return;
    const feeds = this.#feeds(cell, here);
    // The block under this one decides whether it feeds them, and a change there does not wake them.
    for (const side of SIDES) {
      const other = this.#cells.at(cell, side);
      if (this.#isFlowing(other) && (feeds ? other.level < level : other.level === level)) {
        this.#mod.world.wake(cell.x + side.x, cell.y, cell.z + side.z);
      }
    }
    if (feeds) this.#spread(cell, level);
  }

  #isFlowing({ block, level }: Matter): boolean {
    return block === this.#block && level !== SOURCE;
  }

  #canEnter(matter: Matter): boolean {
    return matter.isOpen || this.#isFlowing(matter);
  }

  #isDrop(cell: Vec3): boolean {
    const below = this.#cells.at(cell, DOWN);
    return below.isOpen || below.block === this.#block;
  }

  /** Whether a stream lands here, or leaves its source. Only such cells look for a hollow, which takes long. */
  #isInflow(cell: Vec3): boolean {
    const here = this.#cells.at(cell), below = this.#cells.at(cell, DOWN);
    if (!this.#isFlowing(here) || this.#canEnter(below)) return false;
    return here.level === FALLING || below.id === this.#block ||
      SIDES.some((side) => this.#cells.at(cell, side).id === this.#block);
  }

  /** Whether it spreads sideways. A stream that reaches a lake ends there, and does not run across it. */
  #feeds(cell: Vec3, { level }: Matter): boolean {
    return level === SOURCE ? !this.#canEnter(this.#cells.at(cell, DOWN)) : !this.#isDrop(cell);
  }

  /** Takes the best supply that is not vetoed, or dries up. */
  #settle(cell: Vec3): void {
    for (const { level, from } of this.#suppliesOf(cell)) if (this.#cells.set(cell, this.#ids[level], from)) return;
    this.#cells.set(cell, "air", cell);
  }

  /** The best comes first. */
  #suppliesOf(cell: Vec3): Supply[] {
    const sources: Supply[] = [], streams: Supply[] = [];
    for (const side of SIDES) {
      const other = this.#cells.at(cell, side);
      if (other.block !== this.#block) continue;
      const from = step(cell, side), level = strengthOf(other) - this.#options.loss;
      if (other.level === SOURCE) sources.push({ level: SOURCE, from });
      if (level > 0 && this.#feeds(from, other)) streams.push({ level, from });
    }
    streams.sort((a, b) => b.level - a.level);
    if (this.#cells.at(cell, UP).block === this.#block) streams.unshift({ level: FALLING, from: step(cell, UP) });
    const renews = this.#options.renews && sources.length >= 2 && !this.#canEnter(this.#cells.at(cell, DOWN));
    return renews ? [...sources, ...streams] : streams;
  }

  /** A falling cell keeps how far it has come. */
  #fall(cell: Vec3, { level }: Matter): void {
    const { world } = this.#mod, { x, y, z } = cell, below = step(cell, DOWN);
    const depth = level === FALLING ? world.getData<number>(x, y, z) ?? 0 : 0;
    if (depth < LONGEST_FALL && this.#pour(below, FALLING, cell)) world.setData(x, y - 1, z, depth + 1);
  }

  /** Goes the shortest ways to a drop, or every way if it sees none. If those are vetoed, it takes the next best. */
  #spread(cell: Vec3, level: number): void {
    if (!SIDES.some((side) => this.#cells.at(cell, side).isOpen)) return;
    const sight = Math.min(SIGHT, Math.ceil(level / this.#options.loss));
    const ways = SIDES.map((side) => step(cell, side)).filter((to) => this.#canEnter(this.#cells.at(to)))
      .map((to) => ({ to, distance: this.#distanceToDrop(to, cell, sight) }))
      .sort((a, b) => a.distance - b.distance);
    let taken = Infinity;
    for (const { to, distance } of ways) {
      if (distance > taken) return;
      if (!this.#cells.at(to).isOpen || this.#pour(to, level, cell)) taken = distance;
    }
  }

  /** It is 1 for a drop at `start`, and more than `sight` for none. */
  #distanceToDrop(start: Vec3, origin: Vec3, sight: number): number {
    const keyOf = ({ x, z }: Vec3): number => (x - origin.x) * 4 * SIGHT + z - origin.z;
    const seen = new Set([keyOf(origin), keyOf(start)]);
    let ring = [start];
    for (let distance = 1; distance <= sight; distance++) {
      if (ring.some((cell) => this.#isDrop(cell))) return distance;
      const next: Vec3[] = [];
      for (const cell of distance < sight ? ring : []) {
        for (const side of SIDES) {
          const other = step(cell, side);
          if (seen.has(keyOf(other))) continue;
          seen.add(keyOf(other));
          if (this.#canEnter(this.#cells.at(other))) next.push(other);
        }
      }
      ring = next;
    }
    return sight + 1;
  }

  #pour(to: Vec3, level: number, from: Vec3): boolean {
    const { world } = this.#mod, { id, fuel } = this.#cells.at(to);
    if (!this.#cells.set(to, this.#ids[level], from)) return false;
    const foot = { x: to.x + 0.5, y: to.y, z: to.z + 0.5 };
    if (fuel) world.particles(foot, { block: id, count: 6 });
    if (this.#cells.at(to).material !== "water") return true;
    for (const object of world.objectsNear(foot, 0.5)) {
      if (object.exists && object.hasAction(":douse")) object.execute(":douse");
    }
    return true;
  }
}
