import { Panels } from "../../../common/client/panels.ts";
import { placeKey } from "../../../common/ui/tree.ts";
import { Button, Stance, STEPS_PER_SECOND } from "../../../common/core/body.ts";
import {
  HOTBAR_SLOTS,
  type Item,
  type Meter,
  type Request,
  type Target,
  TICKS_PER_SECOND,
} from "../../../common/net/protocol.ts";
import type { Role } from "../../../common/net/roles.ts";
import type { Tuning } from "../../../common/shading/types.ts";
import { AIR } from "../../../common/voxel/blocks.ts";
import { middleOf } from "../../../common/voxel/building.ts";
import { blockAt, type Vec3 } from "../../../common/voxel/coordinates.ts";
import { momentOf } from "../../../common/voxel/pose_track.ts";
import { extensionOf } from "../../../common/assets/paths.ts";
import { catalogueOf } from "../../formats/block_catalogue.ts";
import { summarize } from "../../formats/builds/mod.ts";
import { type Conversion, convert } from "../../formats/convert.ts";
import type { News } from "../../sim/frames.ts";
import type { BuildSite, GameObject, MovingGrid, PlacementChoice, Player } from "../api/mod.ts";
import type { Bench } from "./bench.ts";
import { TestPanel } from "./test_panel.ts";

const TOP = 2;

/** An object, or the top of a block, which may be on a moving grid. */
export type Pointee = GameObject | Vec3 & { grid?: MovingGrid };

/** What is left out is not pressed, and the angles stay. */
export interface TestControls {
  forward?: number;
  right?: number;
  jump?: boolean;
  sneak?: boolean;
  fly?: boolean;
  yaw?: number;
  pitch?: number;
}

function targetOf(pointee: Pointee | undefined, world: number): Target {
  const isObject = pointee && "template" in pointee, place = isObject ? pointee.position : pointee;
  if (isObject && !place) throw new Error(`the ${pointee.template} does not lie in the world`);
  const cell = blockAt(place ?? { x: 0, y: 0, z: 0 }), point = isObject ? place! : { ...middleOf(cell), y: cell.y + 1 };
  const kind = isObject ? "object" : pointee ? "block" : "nothing";
  return {
    kind,
    object: isObject ? pointee.id : 0,
    cell: { grid: !isObject && pointee?.grid?.id || world, ...cell },
    facing: TOP,
    point,
  };
}

/** A player who hovers at the origin. They do what a client can, under the same rules, and each deed takes a tick. */
export class TestPlayer {
  /** The chat lines and refusals that they have been shown. */
  readonly messages: string[] = [];
  readonly downloads: { name: string; data: Uint8Array }[] = [];
  /** The paths of those that they have been played. */
  readonly sounds: string[] = [];
  /** The kind of each burst that they have been shown. */
  readonly particles: string[] = [];
  /** Those that they are shown now. */
  meters: Pick<Meter, "label" | "value" | "max">[] = [];
  /** What has been set for them, by the id of a material or the name of a filter. */
  shaders: Tuning = {};
  readonly #bench: Bench;
  readonly #session: number;
  readonly #name: string;
  readonly #panels = new Panels((request) => this.#request(request));
  #items: Item[] = [];
  #previewed = 0;
  #step = 1;

  constructor(bench: Bench, session: number, name: string, role: Role) {
    this.#bench = bench;
    this.#session = session;
    this.#name = name;
    bench.players.set(session, { session, name, role, hear: (news) => this.#hear(news) });
    const steps = [{ buttons: Button.fly, forward: 0, right: 0, yaw: 0, pitch: 0, moment: 0 }];
    bench.tick([{ type: "join", session, name, role, address: "127.0.0.1" }, {
      type: "inputs",
      session,
      first: 1,
      steps,
    }]);
  }

  /** As mods see them. */
  get player(): Player {
    return this.#bench.probe.players.find(({ name }) => name === this.#name)!;
  }

  /** The dialogs and HUDs that they have, the newest last. */
  get panels(): TestPanel[] {
    return [...this.#panels.all.values()].filter(({ tree }) => !tree.place).map((copy) =>
      new TestPanel(this.#panels, copy)
    );
  }

  /** Has them look at the panel of a block or an object, and at no other. Throws if they are shown none. */
  panelOn(pointee: Pointee): TestPanel {
    const { cell, object } = targetOf(pointee, this.#world), place = { ...cell, object };
    this.#panels.watch([]);
    this.#panels.watch([place]);
    const copy = this.#panels.all.values().find(({ tree }) => tree.place && placeKey(tree.place) === placeKey(place));
    if (!copy) throw new Error(`${this.#name} is shown no panel there`);
    return new TestPanel(this.#panels, copy);
  }

  /** Points at an object, or at none. */
  hover(on?: GameObject): void {
    this.#request({ type: "hover", target: targetOf(on, this.#world) });
  }

  /** A chat line, or a command after a slash. */
  say(text: string): void {
    this.#bench.tick([{ type: "chat", session: this.#session, text }]);
  }

  /** Places a block by hand, or with "air" breaks one. Returns whether that was allowed. */
  setBlock(x: number, y: number, z: number, id: string, grid?: MovingGrid): boolean {
    const state = id === "air" ? AIR : this.#bench.stateOf(id);
    if (state === undefined) throw new Error(`there is no block "${id}"`);
    const { settled } = this.#bench.tick([{
      type: "edit",
      session: this.#session,
      serial: 0,
      block: { grid: grid?.id ?? this.#world, x, y, z },
      state,
    }]);
    return settled[0].refusal === "";
  }

  /** Digs at a block for so long, and then tries to break it. */
  dig(x: number, y: number, z: number, seconds: number): boolean {
    this.#request({ type: "dig", cell: { grid: this.#world, x, y, z } });
    this.press({ fly: (this.#last.body.stance & Stance.flying) !== 0 }, seconds);
    return this.setBlock(x, y, z, "air");
  }

  /** Holds keys for a while. Without `fly`, they fall. */
  press(
    { forward = 0, right = 0, jump, sneak, fly, yaw = this.#last.yaw, pitch = this.#last.pitch }: TestControls,
    seconds: number,
  ): void {
    const buttons = (jump ? Button.jump : 0) | (sneak ? Button.sneak : 0) | (fly ? Button.fly : 0),
      length = STEPS_PER_SECOND / TICKS_PER_SECOND;
    for (let tick = 0; tick < Math.round(seconds * TICKS_PER_SECOND); tick++) {
      const steps = Array.from(
        { length },
        () => ({ buttons, forward, right, yaw, pitch, moment: momentOf(this.#bench.ticks) }),
      );
      this.#bench.tick([{ type: "inputs", session: this.#session, first: (this.#step += length) - length + 1, steps }]);
    }
  }

  /** Takes blocks that they carry in hand. */
  holdBlock(id: string): void {
    this.#bench.tick();
    const item = this.#items.find(({ state }) => state === this.#bench.stateOf(id));
    if (!item) throw new Error(`${this.#name} does not carry any ${id}`);
    this.#take(item);
  }

  /** Takes an object that they carry in hand: that very one, or the first of a template. */
  hold(wanted: GameObject | string): GameObject {
    this.#bench.tick();
    const object = typeof wanted === "string" ? this.player.inventory.find(wanted) : wanted;
    const item = this.#items.find(({ id }) => id === object?.id);
    if (!object || !item) {
      throw new Error(`${this.#name} does not carry a ${typeof wanted === "string" ? wanted : wanted.template}`);
    }
    this.#take(item);
    return object;
  }

  /** Throws away what is in hand. */
  drop(): void {
    this.#request({ type: "drop", slot: this.#last.selected });
  }

  /** Takes the full id of a recipe. */
  craft(id: string): void {
    this.#request({ type: "craft", id });
  }

  /** A right click on a block that has a `use`. */
  use(on: Pointee): void {
    this.#request({ type: "use", target: targetOf(on, this.#world) });
  }

  click(on?: Pointee): void {
    this.#request({ type: "click", target: targetOf(on, this.#world) });
  }

  /** Presses a mod's control, by its full id, that far. 0 lets it go. */
  control(id: string, amount: number = 1, on?: Pointee): void {
    this.#request({ type: "control", id, amount, target: targetOf(on, this.#world) });
  }

  /** The names in the radial menu. */
  menu(on?: Pointee): string[] {
    return this.#request({ type: "openMenu", target: targetOf(on, this.#world) }).direct
      .flatMap(({ reply }) => reply.type === "menu" ? reply.entries.map(({ name }) => name) : []);
  }

  /** Chooses from the radial menu. `text` answers the entry's question. */
  choose(name: string, on?: Pointee, text: string = ""): void {
    this.#request({ type: "act", target: targetOf(on, this.#world), name, text });
  }

  /** Drops a file on their window. One that cannot be read throws. */
  dropFile(name: string, file: Uint8Array): void {
    const { content } = this.#bench, isForMod = content.extensions.includes(extensionOf(name));
    const { bytes, report } = isForMod ? { bytes: file, report: [] } : this.#convert(name, file, "bp");
    this.#bench.tick([{ type: "file", session: this.#session, name, isForMod, bytes, notes: summarize(report, 200) }]);
  }

  /** Puts down what they have a preview of, as blocks. */
  placeBlocks({ x, y, z, turns = 0, mirrored = false, clears = false }: BuildSite): void {
    const posture = { yaw: turns * Math.PI / 2, pitch: 0, roll: 0, scale: 1 };
    this.#request({
      type: "place",
      object: this.#previewed,
      as: "blocks",
      position: { x, y, z },
      ...posture,
      isMirrored: mirrored,
      clears,
    });
  }

  /** The same, as an object. */
  placeObject({ x, y, z, yaw = 0, pitch = 0, roll = 0, scale = 1 }: Vec3 & Partial<PlacementChoice["asObject"]>): void {
    const posture = { yaw, pitch, roll, scale, isMirrored: false, clears: false };
    this.#request({ type: "place", object: this.#previewed, as: "object", position: { x, y, z }, ...posture });
  }

  leave(): void {
    this.#bench.players.delete(this.#session);
    this.#bench.tick([{ type: "leave", session: this.#session }]);
  }

  get #last(): News["players"][number] {
    return this.#bench.players.get(this.#session)!.last!;
  }

  get #world(): number {
    return this.#last.world;
  }

  #take({ id, slot: from }: Item): void {
    const slot = from < HOTBAR_SLOTS ? from : 0;
    this.#request({ type: "move", object: id, from: { container: "own", slot: from }, to: { container: "own", slot } });
    this.#request({ type: "hold", slot });
  }

  #request(request: Request): News {
    return this.#bench.tick([{ type: "request", session: this.#session, request }]);
  }

  #convert(name: string, bytes: Uint8Array, to: Conversion["to"]): ReturnType<typeof convert> {
    return convert({ input: { name, bytes }, to, catalogue: catalogueOf(this.#bench.content) });
  }

  #hear({ chat, direct, downloads, settled }: News): void {
    const isMine = ({ session }: { session?: number }): boolean => (session ?? this.#session) === this.#session;
    this.messages.push(...chat.filter(isMine).map(({ from, text }) => from ? `<${from}> ${text}` : text));
    this.messages.push(...settled.filter(isMine).map(({ refusal }) => refusal).filter(Boolean));
    for (const { reply } of direct.filter(isMine)) {
      if (reply.type === "panel" || reply.type === "panelGone") this.#panels.hear(reply);
      if (reply.type === "refusal") this.messages.push(reply.reason);
      if (reply.type === "inventory") this.#items = reply.items;
      if (reply.type === "preview") this.#previewed = reply.object;
      if (reply.type === "meters") this.meters = reply.meters.map(({ label, value, max }) => ({ label, value, max }));
      if (reply.type === "tuning") this.shaders = JSON.parse(reply.json);
      if (reply.type === "sound") this.sounds.push(reply.path);
      if (reply.type === "particles") this.particles.push(reply.kind);
    }
    for (const { name, bytes, isModel } of downloads.filter(isMine)) {
      const to = extensionOf(name) as Conversion["to"];
      this.downloads.push({ name, data: isModel && to !== "bp" ? this.#convert(name, bytes, to).bytes : bytes });
    }
  }
}
