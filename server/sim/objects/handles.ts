// Objects and inventories as mods see them. Every call is checked.
import { nameKey } from "../../../common/net/names.ts";
import type { Vec3 } from "../../../common/voxel/coordinates.ts";
import { extentOf, MAX_MODEL_EXTENT, MIN_MODEL_EXTENT } from "../../../common/voxel/model.ts";
import {
  Blueprint,
  type CreatureBody,
  type GameObject,
  type Inventory,
  type Player,
  type Shading,
  type TemplateName,
  type World,
} from "../../modding/api/mod.ts";
import type { Game, Registries } from "../game.ts";
import { checkBlueprint } from "../mods/asset_loaders.ts";
import { between, captionSchema, checkPoint, checkValue, labelSchema, lightSchema, wholeBetween } from "../options.ts";
import type { Actor } from "./actions.ts";
import { watchLocals } from "./locals.ts";
import type { TemplateRecord } from "./templates.ts";
import type { ThingRecord } from "./saved_object.ts";
import type { Holder, Thing } from "./thing.ts";

function standingAt(x: number, y: number, z: number): Vec3 {
  const point = checkPoint(x, y, z);
  return Number.isInteger(x) && Number.isInteger(z) ? { x: x + 0.5, y, z: z + 0.5 } : point;
}

const scaleSchema = between(Number.MIN_VALUE, Number.MAX_VALUE, "must be a number above 0");

const countSchema = wholeBetween(0, 1_000_000, "must be a whole number");

function checkAngle(name: string, angle: number): number {
  if (!Number.isFinite(angle)) throw new TypeError(`a ${name} is a number, not ${angle}`);
  return angle % (2 * Math.PI);
}

/** Gives each thing one handle, and finds the thing of a handle. */
export class Handles {
  readonly #game: () => Game;
  readonly #registries: Registries;
  readonly #handles = new WeakMap<Thing, GameObject>();
  readonly #things = new WeakMap<object, Thing>();

  constructor(game: () => Game, registries: Registries) {
    this.#game = game;
    this.#registries = registries;
  }

  of(thing: Thing): GameObject {
    return this.#handles.getOrInsertComputed(thing, () => {
      const handle = this.#handleFor(thing);
      this.#things.set(handle, thing);
      return handle;
    });
  }

  thingOf(object: unknown): Thing {
    const thing = this.#things.get(object as object);
    if (!thing) throw new TypeError(`${object} is not an object of the world`);
    if (!thing.holder) throw new Error(`the ${thing.record.template} has been destroyed`);
    return thing;
  }

  actorOf(thing: Thing): Actor {
    return { self: this.of(thing), world: thing.world, template: this.#game().things.templateOf(thing) };
  }

  createAt(template: TemplateRecord, x: number, y: number, z: number): GameObject {
    const { things } = this.#game(), position = standingAt(x, y, z), thing = things.create(template);
    things.putAt(thing, this.#registries.situations.current.world, position);
    return this.of(thing);
  }

  createIn(template: TemplateRecord, into: Player | GameObject): GameObject {
    const { things } = this.#game(), holder = this.#holderFor(into), thing = things.create(template);
    if (holder.owner.player && holder.freeSlot(things.sizeOf(holder)) === undefined) {
      things.putAt(thing, this.#game().apis.idOf(into.world!), into.position!);
    } else things.putIn(thing, holder);
    return this.of(thing);
  }

  inventoryOf(holder: Holder): Inventory {
    const { things, stacks } = this.#game();
    const objects = (): GameObject[] =>
      [...holder.things].filter(({ record }) => !record.block).sort((a, b) => a.record.slot! - b.record.slot!).map((
        thing,
      ) => this.of(thing));
    const find = (name: TemplateName): GameObject | undefined => {
      const { id } = this.#templateNamed(name);
      return objects().find((object) => object.isInstance(id));
    };
    return {
      get objects(): GameObject[] {
        return objects();
      },
      get isFull(): boolean {
        return holder.freeSlot(things.sizeOf(holder)) === undefined;
      },
      get isEmpty(): boolean {
        return holder.things.size === 0;
      },
      has: (name) => find(name) !== undefined,
      find,
      count: (id) => stacks.count(holder, id),
      add: (id, count = 1) => stacks.add(holder, id, checkValue("a count", countSchema, count)),
      remove: (id, count = 1) => stacks.remove(holder, id, checkValue("a count", countSchema, count)),
    };
  }

  /** A name without a colon is one of the running mod's own. */
  #templateNamed(name: TemplateName): TemplateRecord {
    return this.#registries.templates.get(name, this.#game().guard.current?.id ?? "");
  }

  #holderFor(into: Player | GameObject): Holder {
    const { things } = this.#game();
    if (into && "name" in into) return things.ofPlayer(nameKey(into.name));
    const holder = things.inside(this.thingOf(into));
    if (things.sizeOf(holder) === 0) {
      throw new TypeError(`a ${into.template} is not a container: its template has no slots`);
    }
    return holder;
  }

  #handleFor(thing: Thing): GameObject {
    const { things, actions, apis, creatures, guard, players, stacks } = this.#game(),
      { models, shaders, situations } = this.#registries,
      { record } = thing,
      template = things.templateOf(thing);
    const live = (): Thing => this.thingOf(handle);
    const show = (changes: Partial<ThingRecord>): void => {
      things.touch(live(), true);
      Object.assign(record, changes);
    };
    const wear = (model: number, scale: number): void => {
      const extent = extentOf(models.shelf.get(model)),
        least = Math.min(MIN_MODEL_EXTENT / extent, 1),
        old = record.model;
      show({ model, scale: Math.min(Math.max(scale, least), MAX_MODEL_EXTENT / extent) });
      if (old !== model) models.release(old);
    };
    const holder = (): Player | GameObject | undefined => {
      const { player, thing: container } = thing.holder?.owner ?? {};
      return container ? this.of(container) : player ? players.named(player)?.player : undefined;
    };
    const inventory = template?.inherited("slots") ? () => this.inventoryOf(things.inside(thing)) : () => undefined;
    // A later version of the template may have more locals than the object was made with.
    record.locals = { ...template?.defaultLocals, ...record.locals };
    const handle: GameObject = {
      id: thing.id,
      template: record.template,
      locals: watchLocals(record.locals, () => things.touch(thing, false)),
      get exists(): boolean {
        return thing.holder !== undefined;
      },
      get position(): Vec3 | undefined {
        return thing.position && { ...thing.position };
      },
      get world(): World | undefined {
        return thing.world === undefined ? undefined : apis.world(thing.world);
      },
      get body(): CreatureBody | undefined {
        return creatures.of(thing)?.api;
      },
      material: template?.inherited("material") ?? "other",
      get count(): number {
        return record.count;
      },
      get holder(): Player | GameObject | undefined {
        return holder();
      },
      get inventory(): Inventory | undefined {
        return inventory();
      },
      get blueprint(): Blueprint {
        return Blueprint.fromModel(models.shelf.get(record.model));
      },
      set blueprint(blueprint: Blueprint) {
        wear(models.adopt(checkBlueprint("an object's blueprint", blueprint)), record.scale);
      },
      get caption(): string {
        return record.caption;
      },
      set caption(caption: string) {
        show({ caption: checkValue("a caption", captionSchema, caption) });
      },
      get shading(): Shading | undefined {
        const { material, values } = JSON.parse(record.shading || "{}");
        return material && { material, ...values };
      },
      set shading(shading: Shading | undefined) {
        show({ shading: shaders.checkShading(shading, guard.current?.id ?? "") });
      },
      get label(): string {
        return record.label ?? template?.label ?? record.template;
      },
      set label(label: string) {
        show({ label: checkValue("a label", labelSchema, label) || undefined });
      },
      get yaw(): number {
        return record.yaw;
      },
      set yaw(yaw: number) {
        show({ yaw: checkAngle("yaw", yaw) });
      },
      get pitch(): number {
        return record.pitch;
      },
      set pitch(pitch: number) {
        show({ pitch: checkAngle("pitch", pitch) });
      },
      get roll(): number {
        return record.roll;
      },
      set roll(roll: number) {
        show({ roll: checkAngle("roll", roll) });
      },
      get scale(): number {
        return record.scale;
      },
      set scale(scale: number) {
        wear(record.model, checkValue("a scale", scaleSchema, scale));
      },
      get light(): GameObject["light"] {
        return record.light ? [...record.light] : [0, 0, 0];
      },
      set light(light: GameObject["light"]) {
        show({ light: checkValue("a light", lightSchema, light) });
      },
      setModel: (name) => wear(models.numberOf(name, guard.current?.id ?? ""), record.scale),
      execute: (name, ...args) => actions.execute(this.actorOf(live()), name, args),
      hasAction: (name) => (template?.chainOf(name).length ?? 0) > 0,
      isInstance: (name) => template?.lineage.includes(this.#templateNamed(name)) ?? false,
      moveTo: (x, y, z) => things.putAt(live(), thing.world ?? situations.current.world, standingAt(x, y, z)),
      moveInto: (into) => {
        const target = this.#holderFor(into);
        if (target !== live().holder) {
          stacks.stow(thing, target, target.owner.player && players.named(target.owner.player)?.selected || 0);
        }
      },
      destroy: () => thing.holder && things.destroy(thing),
    };
    return Object.freeze(handle);
  }
}
