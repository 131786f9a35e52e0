import { Blueprint, type GameObject, type Mod, type Player, Refusal, type Template, type Vec3 } from "hewn";
import type { Mode } from "../mode.ts";
import { above, ahead, distance } from "../points.ts";

const SWEEP_SECONDS = 0.25;
const PICKING_REACH = 1.6;
/** A thing is noticed from this far, and left for a moment, so that what is thrown does not come straight back. */
const NOTICING_REACH = 8;
const WAITING_SECONDS = 1.5;
const JOINING_REACH = 1.5;
const THROW = 2.2;
const LONGEST_FALL = 64;

/** Counts by id. */
type Debt = Record<string, number>;

/**
 * Gets things to players: into the inventory, or else into a pile on the ground, or, where a chunk has no room for
 * another object, into a saved debt that is paid once there is a slot.
 */
export class Loot {
  readonly #mod: Mod;
  readonly #pile: Template;
  readonly #noticedAt = new WeakMap<GameObject, number>();
  #seconds = 0;

  constructor(mod: Mod, mode: Mode) {
    this.#mod = mod;
    this.#pile = mod.template("pile", { locals: { id: "", count: 0 } }).action(":use", ({ self, player }) => {
      if (player && !this.#pickUp(player, self)) throw new Refusal("There is no room for that.");
    });
    mod.on("blocksDropped", ({ player, id, count }) => mode.survivors.has(player) && this.#throw(player, id, count));
    mode.every(SWEEP_SECONDS, () => {
      this.#seconds += SWEEP_SECONDS;
      for (const player of mode.survivors) this.#sweep(player);
    });
  }

  /** `place` is where it comes from, in `mod.world`. */
  give(player: Player, id: string, count: number, place: Vec3): void {
    const left = player.inventory.add(id, count);
    if (left === 0 || this.#lay(id, left, place)) return;
    const storage = this.#mod.storageOf(player), debt = storage.get<Debt>("owed") ?? {};
    storage.set("owed", { ...debt, [id]: (debt[id] ?? 0) + left });
  }

  #throw(player: Player, id: string, count: number): void {
    const { eye, yaw, world } = player;
    const wall = world.raycast(eye, ahead({ x: 0, y: 0, z: 0 }, yaw, 1), { reach: THROW + 0.3 });
    if (this.#lay(id, count, ahead(eye, yaw, wall ? Math.max(wall.distance - 0.3, 0) : THROW))) return;
    player.tell("There are too many objects here.");
    this.give(player, id, count, eye);
  }

  /** Returns whether the chunk had room. */
  #lay(id: string, count: number, place: Vec3): boolean {
    const spot = this.#groundBelow(place);
    const near = this.#mod.world.objectsNear(spot, JOINING_REACH).find(({ template, locals }) =>
      template === this.#pile.id && locals.id === id
    );
    return fits(() => {
      const pile = near ?? this.#start(id, spot);
      this.#setCount(pile, pile.locals.count + count);
      this.#noticedAt.delete(pile);
    });
  }

  #start(id: string, { x, y, z }: Vec3): GameObject {
    const pile = this.#pile.createAt(x, y, z), block = this.#mod.blockInfo(id);
    if (block) pile.blueprint = new Blueprint(block.draw === "plant" ? 0.5 : 0.3).set(0, 0, 0, id);
    else pile.setModel(id);
    pile.locals.id = id;
    // Any angle will do that differs from its neighbours'.
    pile.yaw = pile.id;
    return pile;
  }

  /** Nothing sinks in a liquid, so nothing is out of reach under lava. */
  #groundBelow({ x, y, z }: Vec3): Vec3 {
    const mod = this.#mod;
    for (let level = Math.floor(y); level > y - LONGEST_FALL; level--) {
      const below = mod.blockInfo(mod.world.getBlock(x, level - 1, z));
      if (below?.solid || below?.draw === "liquid") return { x, y: level, z };
    }
    return { x, y, z };
  }

  #setCount(pile: GameObject, count: number): void {
    if (count === 0) return pile.destroy();
    pile.locals.count = count;
    pile.caption = count > 1 ? String(count) : "";
  }

  #sweep(player: Player): void {
    const waist = above(player.position, 0.6);
    for (const object of player.world.objectsNear(waist, NOTICING_REACH)) {
      if (object.template !== this.#pile.id && !object.isInstance("good")) continue;
      if (!this.#noticedAt.has(object)) this.#noticedAt.set(object, this.#seconds);
      const isDue = this.#seconds - this.#noticedAt.get(object)! >= WAITING_SECONDS;
      if (isDue && distance(object.position!, waist) <= PICKING_REACH) this.#pickUp(player, object);
      else if (object.template === this.#pile.id) player.world.run(() => this.#settle(object));
    }
    this.#pay(player);
  }

  /** Its ground may have been dug away. */
  #settle(pile: GameObject): void {
    const { x, y, z } = this.#groundBelow(pile.position!);
    if (y < pile.position!.y) fits(() => pile.moveTo(x, y, z));
  }

  /** Returns whether any of it found room. */
  #pickUp(player: Player, object: GameObject): boolean {
    if (object.template !== this.#pile.id) return fits(() => object.moveInto(player)) && this.#noticedAt.delete(object);
    const { id, count } = object.locals, left = this.#add(player, id, count);
    if (left < count) this.#setCount(object, left);
    return left < count;
  }

  #pay(player: Player): void {
    const storage = this.#mod.storageOf(player), debt = storage.get<Debt>("owed");
    if (!debt) return;
    const rest = Object.entries(debt).map(([id, count]) => [id, this.#add(player, id, count)])
      .filter(([, left]) => left);
    if (rest.length > 0) storage.set("owed", Object.fromEntries(rest));
    else storage.delete("owed");
  }

  /** Returns how many are left. A block whose mod is gone waits for it to come back. */
  #add(player: Player, id: string, count: number): number {
    return id.startsWith(`${this.#mod.id}:`) || this.#mod.blockInfo(id) ? player.inventory.add(id, count) : count;
  }
}

/** The engine refuses a move for which there is no room. */
function fits(move: () => void): boolean {
  try {
    move();
    return true;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}
