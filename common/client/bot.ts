import { StateManager } from "../app/state_manager.ts";
import { Core } from "../core/core.ts";
import { ANY_SLOT, type ChatLine, CREATURE_OFFSET, type Look, TICKS_PER_SECOND } from "../net/protocol.ts";
import type { TransportFactory } from "../net/transport.ts";
import { AIR, AIR_ID } from "../voxel/blocks.ts";
import { chunksAround, type Vec3 } from "../voxel/coordinates.ts";
import { MIN_VIEW_RADIUS } from "../voxel/view.ts";
import { downloadCore } from "./download.ts";
import type { Controls } from "./predictor.ts";
import { type EditResult, Session, type Status } from "./session.ts";
import { randomToken } from "./token.ts";
import { webSocketTransport } from "./web_transports.ts";

export interface BotOptions {
  name: string;
  /** The secret that owns the name: 16 to 64 characters. Without one, a new one is made, as on a new device. */
  token?: string;
  /** That of the name, if this token does not own it yet. A new name gets it. */
  password?: string;
  /** The codes in the admin link that the server prints, and in an invitation. */
  adminCode?: string;
  invite?: string;
  /** What carries its messages. The default is `webSocketTransport`. */
  transport?: TransportFactory;
  /** How far the bot sees, in chunks of 32 blocks: from 2 (the default) to 12. */
  viewRadius?: number;
}

export interface BotEvents {
  chat: ChatLine;
  status: { status: Status; reason: string };
  /** Why a click, an action or a move came to nothing. */
  refusal: string;
  /** A single block changed. Large changes arrive as whole chunks, without this event. */
  blockChanged: Vec3 & { id: string | undefined };
}

export interface ObjectInfo {
  id: number;
  /** The id of its template, or of the block that it is. */
  kind: string;
  label: string;
}

export interface ItemInfo extends ObjectInfo {
  container: "own" | "opened";
  slot: number;
  count: number;
}

export interface NearbyPlayer extends Vec3 {
  name: string;
}

/** A player without a screen. */
export class Bot implements Disposable {
  /** Attach your own `AppState`s here. They update 20 times a second. */
  readonly states: StateManager = new StateManager();
  /** Keep it, to join under the same name again. */
  readonly token: string;
  readonly #session: Session;
  readonly #timer: ReturnType<typeof setInterval>;

  private constructor(session: Session, token: string) {
    this.token = token;
    this.#session = session;
    this.states.attach(session);
    let last = performance.now();
    this.#timer = setInterval(() => {
      const now = performance.now();
      this.states.frame((now - last) / 1000);
      last = now;
    }, 1000 / TICKS_PER_SECOND);
    session.events.on("status", ({ status }) => status === "closed" && clearInterval(this.#timer));
  }

  /** Joins the server at the address that a browser would open, and resolves once the blocks in reach have arrived. */
  static async connect(url: string | URL, options: BotOptions): Promise<Bot> {
    const { token = randomToken(), viewRadius = MIN_VIEW_RADIUS, transport = webSocketTransport } = options;
    const page = new URL(url);
    if (!page.pathname.endsWith("/")) page.pathname += "/";
    const session = new Session(new Core(await downloadCore(page)), page, { ...options, token }, viewRadius, transport);
    const bot = new Bot(session, token);
    try {
      await session.join();
      await bot.until(() => [...chunksAround(bot.position, 12)].every((chunk) => session.terrain.grid.hasChunk(chunk)));
    } catch (error) {
      bot.close();
      throw error;
    }
    return bot;
  }

  get name(): string {
    return this.#session.name;
  }

  get status(): Status {
    return this.#session.status;
  }

  /** Set these to walk, jump, fly and look. */
  get controls(): Controls {
    return this.#session.controls;
  }

  /** The middle of the bot's feet. */
  get position(): Vec3 {
    const { x, y, z } = this.#session.player.body;
    return { x, y, z };
  }

  /** The moving grid that carries the bot, and where its feet are on that. */
  get ride(): (Vec3 & { grid: number }) | undefined {
    const { carrier: grid, x, y, z } = this.#session.player.motion;
    return grid ? { grid, x, y, z } : undefined;
  }

  /** How far the server has had to correct where the bot took itself to be, in blocks and in all. */
  get corrected(): number {
    return this.#session.player.corrected;
  }

  get players(): NearbyPlayer[] {
    return this.#session.entities.latest.filter(({ template }) => !template).map(({ name, x, y, z }) => ({
      name,
      x,
      y,
      z,
    }));
  }

  /** What the bot looks at: an object's id, or a block and the cell in front of it, which are those of `grid` if it has one. */
  get target(): { object?: number; grid?: number; block?: Vec3; adjacent?: Vec3 } | undefined {
    const aim = this.status === "closed" ? undefined : this.#session.target;
    return aim &&
      (aim.object
        ? { object: aim.object.id }
        : { ...aim.carrier && { grid: aim.carrier.id }, block: aim.block.block, adjacent: aim.block.adjacent });
  }

  /** The objects and creatures in view. */
  get objects(): (ObjectInfo & Vec3)[] {
    const { terrain, entities } = this.#session;
    const creatures = entities.latest.filter(({ template }) => template)
      .map(({ id, template, name, x, y, z }) => ({ id: id - CREATURE_OFFSET, kind: template, label: name, x, y, z }));
    return [
      ...terrain.objects.all.map((object) => ({ ...this.#describe(object), x: object.x, y: object.y, z: object.z })),
      ...creatures,
    ];
  }

  /** Slots 0 to 8 are the hotbar. */
  get inventory(): ItemInfo[] {
    return this.#itemsOf("own");
  }

  /** The contents of the container that the bot has open, if any. */
  get opened(): ItemInfo[] | undefined {
    return this.#session.hands.opened.size > 0 ? this.#itemsOf("opened") : undefined;
  }

  /** Takes a hotbar slot in hand. */
  hold(slot: number): void {
    this.#session.hands.select(slot);
  }

  /** Clicks on what the bot looks at, with what it holds. Blocks are broken by `setBlock`. */
  click(): void {
    this.#session.hands.request({ type: "click", target: this.#session.describe() });
  }

  /** A right click on the block that the bot looks at, such as a door. */
  use(): void {
    this.#session.hands.request({ type: "use", target: this.#session.describe() });
  }

  /** Chooses from the menu of the object that the bot looks at, or else of the one that it holds. */
  act(name: string, text: string = ""): void {
    this.#session.hands.request({ type: "act", target: this.#session.describe(), name, text });
  }

  drop({ slot }: ItemInfo): void {
    this.#session.hands.request({ type: "drop", slot });
  }

  /** Moves an item to a slot, swapping with what is there, or without a slot to wherever there is room. */
  move({ id, container, slot }: ItemInfo, to: ItemInfo["container"], toSlot: number = ANY_SLOT): void {
    this.#session.hands.request({
      type: "move",
      object: id,
      from: { container, slot },
      to: { container: to, slot: toSlot },
    });
  }

  /** The block's id. It is undefined out of view, and for a block whose mod is gone. `grid` names a moving grid. */
  getBlock(x: number, y: number, z: number, grid?: number): string | undefined {
    const replica = grid ? this.#session.grids.get(grid)?.replica : this.#session.terrain;
    if (this.status === "closed" || !replica) return undefined;
    return this.#idOf(replica.grid.get(Math.floor(x), Math.floor(y), Math.floor(z)));
  }

  /** Places a block by hand, or with "air" breaks one. Resolves when the server has saved or refused the edit. */
  setBlock(x: number, y: number, z: number, id: string, grid?: number): Promise<EditResult> {
    const state = id === AIR_ID ? AIR : this.#session.catalogue.blocks.byId(id)?.state;
    if (state === undefined) return Promise.resolve({ ok: false, reason: `There is no block "${id}".` });
    return this.#session.edit({ x: Math.floor(x), y: Math.floor(y), z: Math.floor(z) }, state, grid);
  }

  lookAt(x: number, y: number, z: number): void {
    const { eye } = this.#session;
    this.controls.yaw = Math.atan2(eye.x - x, eye.z - z);
    this.controls.pitch = Math.atan2(y - eye.y, Math.hypot(x - eye.x, z - eye.z));
  }

  /** Sends a chat line of up to 256 characters, or a command if it starts with a slash. */
  say(text: string): void {
    this.#session.say(text);
  }

  /** Returns a function that stops listening. */
  on<Name extends keyof BotEvents>(name: Name, listener: (event: BotEvents[Name]) => void): () => void {
    const { events, terrain, hands } = this.#session;
    const subscribe: { [N in keyof BotEvents]: (listener: (event: BotEvents[N]) => void) => () => void } = {
      chat: (hear) => events.on("chat", hear),
      status: (hear) => events.on("status", hear),
      refusal: (hear) => hands.on("refusal", hear),
      blockChanged: (hear) =>
        terrain.on("blockChanged", ({ x, y, z, state }) => hear({ x, y, z, id: this.#idOf(state) })),
    };
    return subscribe[name](listener);
  }

  /** Waits for a condition. Rejects when the time is up, or the bot is closed. */
  async until(condition: () => unknown, timeoutMs: number = 30_000): Promise<void> {
    const deadline = performance.now() + timeoutMs;
    while (true) {
      if (this.status === "closed") throw new Error(`${this.name} left while waiting for ${condition}`);
      if (condition()) return;
      if (performance.now() > deadline) throw new Error(`${this.name} waited ${timeoutMs} ms for ${condition}`);
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
  }

  close(): void {
    this.states.clear();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  #describe(object: Look & { id: number }): ObjectInfo {
    const kind = object.state ? this.#idOf(object.state) ?? "" : object.template;
    return { id: object.id, kind, label: this.#session.catalogue.labelOf(object) };
  }

  #itemsOf(container: ItemInfo["container"]): ItemInfo[] {
    const { items } = this.#session.hands[container === "own" ? "inventory" : "opened"];
    return items.map((item) => ({ ...this.#describe(item), container, slot: item.slot, count: item.count }));
  }

  #idOf(state: number): string | undefined {
    return state === AIR ? AIR_ID : this.#session.catalogue.blocks.byState(state)?.id;
  }
}
