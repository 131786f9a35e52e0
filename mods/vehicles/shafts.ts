// Where the lifts at rest are, and where they can go.
import { type Mod, Refusal, type Vec3, type World } from "hewn";
import { LIFT, STOP } from "./blocks.ts";
import { deckUnder, isBuilt, keyOf, kindAt, minus, plus } from "./gathering.ts";

/** How far a stop may be from the deck's edge, and from the lift's height. */
export const STOP_REACH = 2, LONGEST_RIDE = 64;
/** No deck is wider than this in practice, so no control that is farther off is looked at. */
const WIDEST_DECK = 32;
const USUAL_RISE = 8;
const SURVEY_SECONDS = 2;

/** What a control remembers from its first ride on. It is kept with the block, so placing that anew resets it. */
export interface Memory {
  /** From the control. Measured anew at a landing of the same block, the deck would take that along. */
  deck: Vec3[];
  /** How far above its first place it is. */
  height: number;
  isRising: boolean;
}

export function memoryOf(mod: Mod, world: World, control: Vec3): Memory {
  const known = world.getData<Memory>(control.x, control.y, control.z);
  const deck = known?.deck.filter((offset) => isBuilt(mod, world, plus(control, offset)));
  if (known && deck?.length) return { ...known, deck };
  return { deck: deckUnder(mod, world, control).map((cell) => minus(cell, control)), height: 0, isRising: true };
}

/** The heights at which the control halts, lowest first. */
export function stopsOf(world: World, control: Vec3, { deck, height }: Memory): number[] {
  const columns = new Map<string, Vec3>(), home = control.y - height, stops = new Set([home]);
  for (const offset of deck) {
    for (let x = -STOP_REACH; x <= STOP_REACH; x++) {
      for (let z = -STOP_REACH; z <= STOP_REACH; z++) {
        const column = plus(offset, { x, y: 0, z });
        columns.set(keyOf(column), column);
      }
    }
  }
  for (const offset of deck) columns.delete(keyOf(offset));
  for (const { x, z } of columns.values()) {
    for (let y = control.y - LONGEST_RIDE; y <= control.y + LONGEST_RIDE; y++) {
      if (world.getBlock(control.x + x, y, control.z + z) === STOP) stops.add(y);
    }
  }
  if (stops.size === 1) stops.add(home + USUAL_RISE);
  return [...stops].sort((a, b) => a - b);
}

/** A list of the controls in the terrain, so that a stop finds its lift without searching a million blocks. */
export class Shafts {
  readonly #mod: Mod;
  /** By world and place. Finding the stops reads thousands of blocks, so it is done seldom. */
  readonly #surveys = new Map<string, { stops: number[]; height: number } | undefined>();

  constructor(mod: Mod) {
    this.#mod = mod;
    mod.every(SURVEY_SECONDS, () => this.#surveys.clear());
    mod.on("blockChanged", ({ x, y, z, before, after }) => {
      if (before.split("[")[0] === LIFT) this.forget(mod.world, { x, y, z });
      if (after.split("[")[0] === LIFT) this.note(mod.world, { x, y, z });
    }, { blocks: [LIFT] });
  }

  note(world: World, control: Vec3): void {
    this.#surveys.clear();
    this.#mod.storage.set(`${world.name} ${keyOf(control)}`, true);
  }

  forget(world: World, control: Vec3): void {
    this.#surveys.clear();
    this.#mod.storage.delete(`${world.name} ${keyOf(control)}`);
  }

  /** The control of the nearest lift at rest whose shaft passes a place. */
  find(world: World, place: Vec3): Vec3 | undefined {
    const gap = ({ x, z }: Vec3): number => Math.max(Math.abs(x - place.x), Math.abs(z - place.z));
    const passes = (control: Vec3): boolean =>
      this.#deckOf(world, control).some((offset) => gap(plus(control, offset)) <= STOP_REACH);
    return this.#mod.storage.keys().map((key) => key.split(" ")).filter(([name]) => name === world.name)
      .map(([, x, y, z]) => ({ x: Number(x), y: Number(y), z: Number(z) }))
      .filter((control) => gap(control) <= WIDEST_DECK && Math.abs(control.y - place.y) <= LONGEST_RIDE)
      .sort((a, b) => gap(a) - gap(b))
      .find((control) => kindAt(world, control) === LIFT && passes(control));
  }

  /** The stops and the height of the lift that `find` gives. */
  survey(world: World, place: Vec3): { stops: number[]; height: number } | undefined {
    const key = `${world.name} ${keyOf(place)}`;
    if (!this.#surveys.has(key)) {
      const control = this.find(world, place);
      this.#surveys.set(
        key,
        control && { stops: stopsOf(world, control, memoryOf(this.#mod, world, control)), height: control.y },
      );
    }
    return structuredClone(this.#surveys.get(key));
  }

  /** Empty for a control without a proper one, which must not keep its neighbours from being called. */
  #deckOf(world: World, control: Vec3): Vec3[] {
    try {
      return memoryOf(this.#mod, world, control).deck;
    } catch (error) {
      if (error instanceof Refusal) return [];
      throw error;
    }
  }
}
