import {
  ANY_SLOT,
  HOTBAR_SLOTS,
  type Request,
  type SlotPlace,
  type Target,
  USE_PERMISSION,
} from "../../../common/net/protocol.ts";
import { eyeOf } from "../../../common/voxel/building.ts";
import { lookDirection } from "../../../common/voxel/coordinates.ts";
import { type Hit, Refusal } from "../../modding/api/mod.ts";
import type { Game, Registries } from "../game.ts";
import type { Offer } from "../objects/actions.ts";
import type { AuthoredEntry } from "../objects/menus.ts";
import type { Holder, Thing } from "../objects/thing.ts";
import { type Outbox, toLine } from "../outbox.ts";
import { hearPanelEvent } from "../ui/panel_events.ts";
import type { Avatar } from "./avatar.ts";

/** What a click on an object runs, when the hand has nothing to do with it. */
const USE = ":use";
const DROP_DISTANCE = 2;
const LONGEST_FALL = 128;

type RequestOf<Type> = Extract<Request, { type: Type }>;

/** Does what players ask of objects. It trusts nothing in a request: menus are built again, and slots are looked up again. */
export class Requests {
  readonly #game: () => Game;
  readonly #registries: Registries;
  readonly #outbox: Outbox;

  constructor(game: () => Game, registries: Registries, outbox: Outbox) {
    this.#game = game;
    this.#registries = registries;
    this.#outbox = outbox;
  }

  handle(avatar: Avatar, request: Request): void {
    try {
      this.#dispatch(avatar, request);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.#outbox.reply(avatar.session, { type: "refusal", reason: toLine(error.message) });
    }
  }

  /** Lays a thing on the ground in front of a player, on their side of any wall. */
  drop(avatar: Avatar, thing: Thing): void {
    const { things, hits } = this.#game(),
      { world, player, input: { yaw } } = avatar,
      eye = eyeOf(avatar.body),
      direction = lookDirection(yaw, 0);
    const wall = hits.cast(world, { from: eye, direction, reach: DROP_DISTANCE + 0.4, hitsLiquids: false }, false);
    const ahead = wall ? Math.max(wall.distance - 0.4, 0) : DROP_DISTANCE;
    const from = { x: eye.x + direction.x * ahead, y: eye.y, z: eye.z + direction.z * ahead };
    const ground = hits.cast(
      world,
      { from, direction: { x: 0, y: -1, z: 0 }, reach: LONGEST_FALL, hitsLiquids: true },
      false,
    );
    // An object may stand in a plant, but on anything else.
    const isPlant = ground?.block && this.#registries.blocks.table.byId(ground.block.id)?.draw === "plant";
    things.putAt(
      thing,
      world.id,
      ground ? { ...from, y: isPlant ? ground.block!.y : ground.point.y } : player.position,
    );
    Object.assign(thing.record, { yaw, pitch: 0, roll: 0 });
  }

  /** Why a player may not use what they point at, if so. */
  vetoOfUsing({ player }: Avatar, hit: Hit): string | undefined {
    const { events, permissions } = this.#registries;
    return permissions.refusalOf(player, USE_PERMISSION) ?? events.ask("using", { player, hit });
  }

  /** Swaps or merges two slots, if the first still holds that object. */
  moveBetween(object: number, from: Holder, slot: number, to: Holder, toSlot: number): void {
    const { things, stacks } = this.#game(), thing = from.at(slot), other = to.at(toSlot);
    if (!thing || thing.id !== object) throw new Refusal("That has been moved meanwhile.");
    if (toSlot === ANY_SLOT && to !== from) stacks.stow(thing, to, 0);
    else if (toSlot === ANY_SLOT) things.putIn(thing, to, slot < HOTBAR_SLOTS ? HOTBAR_SLOTS : 0);
    else if (!stacks.merge(thing, other ? [other] : [])) things.swap(thing, to, toSlot);
  }

  #dispatch(avatar: Avatar, request: Request): void {
    switch (request.type) {
      case "hold":
        return void (avatar.selected = Math.min(request.slot, HOTBAR_SLOTS - 1));
      case "click":
        return this.#pointing(avatar, request.target, (hit) => this.#click(avatar, request.target, hit));
      case "openMenu":
        return this.#pointing(
          avatar,
          request.target,
          (hit) => this.#show(avatar, request.target, hit, this.#menu(avatar, hit)),
        );
      case "act":
        return this.#act(avatar, request);
      case "drop":
        return this.#dropFrom(avatar, request.slot);
      case "use":
        return this.#use(avatar, request.target);
      case "dig":
        return void (avatar.digging = { block: request.cell, since: avatar.seconds });
      case "craft":
        return this.#registries.recipes.craft(request.id, avatar.inventory, this.#game().stacks);
      case "move":
        return this.moveBetween(
          request.object,
          this.#holderAt(avatar, request.from),
          request.from.slot,
          this.#holderAt(avatar, request.to),
          request.to.slot,
        );
      case "take":
        return this.#take(avatar, request);
      case "place":
        return this.#game().placing.choose(avatar, request);
      case "control":
        return this.#control(avatar, request);
      case "hover":
        return this.#game().pointers.point(avatar, request.target);
      case "watch":
        return this.#game().panels.watch(avatar, request.places);
      case "panel":
        return hearPanelEvent(avatar, request, this.#game(), this.#registries);
      case "closeContainer":
        return avatar.close();
      case "complete": {
        const options = this.#registries.commands.complete(request.line, avatar.player);
        return this.#outbox.reply(avatar.session, { type: "completions", line: request.line, options });
      }
    }
  }

  #pointing(avatar: Avatar, target: Target, action: (hit: Hit | undefined) => void): void {
    const { situations } = this.#registries, hit = this.#game().hits.check(avatar, target);
    const veto = hit && this.vetoOfUsing(avatar, hit);
    if (veto !== undefined) throw new Refusal(veto);
    situations.during({ ...situations.current, hit }, () => action(hit));
  }

  /** What they point at may be gone or forbidden to them, and the press counts all the same. */
  #control(avatar: Avatar, { id, amount, target }: RequestOf<"control">): void {
    const { controls } = this.#registries, { player } = avatar;
    let hit: Hit | undefined;
    try {
      if (controls.isPress(player, id, amount)) this.#pointing(avatar, target, (found) => hit = found);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
    controls.set(player, id, amount, this.#game().actions, hit);
  }

  /** To open a door is nothing to undo. */
  #use(avatar: Avatar, target: Target): void {
    const { behaviors, blocks, situations } = this.#registries,
      { actions, apis } = this.#game(),
      { player, world } = avatar;
    situations.during({ ...situations.current, deed: undefined }, () =>
      this.#pointing(avatar, target, (hit) => {
        const block = hit?.block ?? hit?.gridBlock, type = block && blocks.table.byId(block.id);
        for (const { author, use } of type ? behaviors.of(type.block.id) : []) {
          const { x, y, z, id } = block!;
          actions.take(player, {
            author,
            run: () => use?.({ x, y, z, id, player, blocks: hit!.gridBlock?.grid ?? apis.world(world.id) }),
          });
        }
      }));
  }

  /** Blocks do not lie about, unless a mod makes something of them. They go one at a time while they are scarce. */
  #dropFrom(avatar: Avatar, slot: number): void {
    const thing = avatar.inventory.at(slot), { player, rules } = avatar;
    if (!thing?.record.block) return thing && this.drop(avatar, thing);
    const { block: id, count: all } = thing.record, count = rules.isCreative ? all : 1;
    this.#game().things.setCount(thing, all - count);
    this.#registries.events.emit("blocksDropped", { player, id, count });
  }

  #offers(
    thing: Thing | undefined,
    filter: (action: Pick<Offer, "name" | "isDefault">) => boolean,
  ): IteratorObject<Offer> {
    const { actions, handles } = this.#game();
    return thing ? actions.offers(handles.actorOf(thing), filter) : [].values();
  }

  #click(avatar: Avatar, target: Target, hit: Hit | undefined): void {
    const clicked = hit?.object && this.#game().handles.thingOf(hit.object);
    const byHand = this.#offers(avatar.heldObject, ({ isDefault }) => isDefault).find(() => true);
    if (!byHand && clicked && this.#game().pointers.click(avatar, hit)) return;
    const offer = byHand ?? this.#offers(clicked, ({ name }) => name === USE).find(() => true);
    if (offer?.ask && offer.isDefault) this.#show(avatar, target, hit, [offer]);
    else if (offer) this.#game().actions.take(avatar.player, offer);
  }

  /** On an object: what the hand can do to it, and its own actions. Otherwise, the actions of the object in hand. */
  #menu(avatar: Avatar, hit: Hit | undefined): AuthoredEntry[] {
    const { handles } = this.#game(), { player, heldObject } = avatar, object = hit?.object ?? player.held;
    if (!object) return [];
    const clicked = hit?.object && handles.thingOf(hit.object),
      isPublic = (name: string): boolean => !name.startsWith(":");
    const offers = [
      ...this.#offers(heldObject, ({ name, isDefault }) => clicked ? isDefault : isPublic(name)),
      ...this.#offers(clicked, ({ name, isDefault }) => !isDefault && isPublic(name)),
    ];
    const entries = offers.map((offer) => ({
      ...offer,
      run: (text: string) => offer.ask ? offer.run(text) : offer.run(),
    }));
    return this.#registries.menus.build({ player, object, hit }, entries);
  }

  #show(
    avatar: Avatar,
    target: Target,
    hit: Hit | undefined,
    entries: Pick<AuthoredEntry, "name" | "group" | "ask">[],
  ): void {
    if (entries.length === 0) throw new Refusal("There is nothing to do with that.");
    this.#outbox.reply(avatar.session, {
      type: "menu",
      target,
      title: (hit?.object ?? avatar.player.held)?.label ?? "",
      entries: entries.map(({ name, group = "", ask = "" }) => ({ name, group, ask })),
    });
  }

  #act(avatar: Avatar, { target, name, text }: RequestOf<"act">): void {
    if (name.startsWith(":")) throw new Refusal(`"${name}" is for scripts only.`);
    this.#pointing(avatar, target, (hit) => {
      const entry = this.#menu(avatar, hit).find((entry) => entry.name === name);
      if (!entry) throw new Refusal(`"${name}" cannot be done just now.`);
      this.#game().actions.take(avatar.player, entry, text);
    });
  }

  #holderAt(avatar: Avatar, { container }: SlotPlace): Holder {
    if (container === "own") return avatar.inventory;
    const opened = this.#game().players.openedBy(avatar);
    if (!opened) throw new Refusal("That container is closed.");
    return opened;
  }

  /** A block in the slot is replaced, since blocks are free. An object is only ever moved aside. */
  #take({ inventory, rules }: Avatar, { kind, id, slot }: RequestOf<"take">): void {
    if (!rules.isCreative) throw new Refusal("The palette is for creative play.");
    const { things } = this.#game(), { blocks, templates } = this.#registries, template = templates.find(id);
    const wanted = kind === "block"
      ? blocks.table.byId(id)?.block.id === id && { block: id }
      : template?.isListed && template;
    if (!wanted || slot >= things.sizeOf(inventory)) throw new Refusal("That is not in the palette.");
    const old = inventory.at(slot);
    if (old?.record.block) things.destroy(old);
    else if (old) things.putIn(old, inventory, slot);
    things.putIn(things.create(wanted), inventory, slot);
  }
}
