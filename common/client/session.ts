import { AppState } from "../app/app_state.ts";
import { Emitter } from "../app/emitter.ts";
import { Stance } from "../core/body.ts";
import type { Core } from "../core/core.ts";
import { type Hit, pick } from "../core/pick.ts";
import {
  type ChatLine,
  PROTOCOL_VERSION,
  type ServerMessage,
  TICKS_PER_DAY,
  TICKS_PER_SECOND,
} from "../net/protocol.ts";
import { BlockTable, type Content } from "../voxel/blocks.ts";
import { eyeOf, REACH, refusalOf } from "../voxel/building.ts";
import { type Address, lookDirection, TERRAIN, type Vec3 } from "../voxel/coordinates.ts";
import { Connection } from "./connection.ts";
import { Entities } from "./entities.ts";
import { type Controls, Predictor } from "./predictor.ts";
import { Replica } from "./replica.ts";

export interface Credentials {
  name: string;
  /** The secret that owns the name. */
  token: string;
  /** From the link that the server prints. */
  adminCode?: string;
}

export type Status = "connecting" | "online" | "reconnecting" | "closed";

/** `ok` means that the edit is saved. If the connection is lost first, it may or may not be. */
export type EditResult = { ok: true } | { ok: false; reason: string };

export interface SessionEvents {
  status: { status: Status; reason: string };
  /** Comes at each welcome, before any chunk. */
  content: Content;
  chat: ChatLine;
  /** The server would not make an edit that was already shown. */
  refused: string;
}

/** One player's stay on a server: the connection, the replica and prediction. Browsers and bots both run it. */
export class Session extends AppState {
  readonly events: Emitter<SessionEvents> = new Emitter();
  readonly controls: Controls = {
    forward: 0,
    right: 0,
    jump: false,
    sneak: false,
    sprint: false,
    fly: false,
    yaw: 0,
    pitch: 0,
  };
  readonly terrain: Replica;
  readonly player: Predictor;
  readonly entities: Entities = new Entities();
  content: Content = { blocks: [], textures: [] };
  blocks: BlockTable = new BlockTable();
  status: Status = "connecting";
  name: string;
  isAdmin = false;
  /** The share of the day that has passed since midnight. */
  time = 0;
  pingMs = 0;

  readonly #connection: Connection;
  readonly #edits = new Map<number, { block: Address; resolve: (result: EditResult) => void }>();
  #editSerial = 0;
  #viewRadius: number;

  constructor(core: Core, page: URL, { name, token, adminCode = "" }: Credentials, viewRadius: number) {
    super("session");
    this.name = name;
    this.#viewRadius = viewRadius;
    this.terrain = new Replica(core);
    this.player = new Predictor(this.terrain.grid, (message) => this.#connection.send(message));
    this.#connection = new Connection(page, {
      hello: () => ({
        type: "hello",
        version: PROTOCOL_VERSION,
        name,
        token,
        adminCode: this.isAdmin ? "" : adminCode,
        viewRadius: this.#viewRadius,
      }),
      receive: (messages) => this.#receive(messages),
      lost: (reason, willRetry) => this.#lose(reason, willRetry),
    });
  }

  /** Where the player sees from. */
  get eye(): Vec3 {
    return eyeOf({ ...this.player.body, ...this.player.shownPosition });
  }

  /** The block that the player looks at, within reach. */
  get target(): Hit | undefined {
    return pick(this.terrain.grid, this.eye, lookDirection(this.controls.yaw, this.controls.pitch), REACH);
  }

  /** Resolves once the player is in the world, and rejects with the reason if they cannot join. */
  join(): Promise<void> {
    this.#connection.open();
    return new Promise((resolve, reject) => {
      this.events.on("status", ({ status, reason }) => {
        if (status === "online") resolve();
        if (status === "closed") reject(new Error(reason));
      });
    });
  }

  /** Places or breaks a block. It shows at once, and is taken back if the server refuses. */
  edit({ x, y, z }: Vec3, state: number): Promise<EditResult> {
    const block = { grid: TERRAIN, x, y, z }, builder = this.player.body;
    const reason = this.status !== "online" ? "There is no connection." : refusalOf(
      { builder, block, after: state },
      this.blocks,
      () => this.terrain.grid.get(x, y, z),
      [builder, ...this.entities.latest],
    );
    if (reason) return Promise.resolve({ ok: false, reason });
    // The server judges reach from where the steps before the edit have brought the player.
    this.player.flush();
    const serial = ++this.#editSerial;
    this.#connection.send({ type: "edit", serial, ...block, state });
    this.terrain.predict(block, state);
    return new Promise((resolve) => this.#edits.set(serial, { block, resolve }));
  }

  say(text: string): void {
    this.#connection.send({ type: "chat", text });
  }

  setViewRadius(radius: number): void {
    this.#viewRadius = radius;
    this.#connection.send({ type: "viewRadius", radius });
  }

  override update(seconds: number): void {
    if (this.status !== "online") return;
    this.player.advance(seconds, this.controls);
    this.entities.advance(seconds);
    this.time = (this.time + seconds * TICKS_PER_SECOND / TICKS_PER_DAY) % 1;
  }

  override onDetach(): void {
    if (this.status !== "closed") this.#connection.close("You left the game.");
  }

  protected override cleanup(): void {
    this.terrain[Symbol.dispose]();
  }

  #receive(messages: ServerMessage[]): void {
    let bytes = 0;
    for (const message of messages) {
      // A listener may have left the game.
      if (this.status === "closed") return;
      if (message.type === "chunk") bytes += message.data.length;
      this.#apply(message);
    }
    if (bytes > 0) this.#connection.send({ type: "received", bytes });
  }

  #apply(message: ServerMessage): void {
    switch (message.type) {
      case "welcome":
        this.name = message.name;
        this.isAdmin = message.isAdmin;
        return this.#startAfresh(message);
      case "tick":
        this.time = message.time;
        return this.entities.startTick(message.tick);
      case "view":
        return this.terrain.setView(message);
      case "chunk":
        return this.terrain.addChunk({ grid: message.grid, x: message.x, y: message.y, z: message.z }, message.data);
      case "changes":
        return this.terrain.applyChanges(message, message.runs);
      case "body":
        if (this.status === "online") return this.player.reconcile(message.step, message.body);
        this.player.reset(message.body);
        if (this.status === "connecting") {
          const fly = (message.body.stance & Stance.flying) !== 0;
          Object.assign(this.controls, { yaw: message.yaw, pitch: message.pitch, fly });
        }
        return this.#setStatus("online", "");
      case "settled":
        this.#settle(message.serial, message.refusal);
        if (message.refusal) this.events.emit("refused", message.refusal);
        return;
      case "appeared":
        return this.entities.add(message.id, message.name);
      case "poses":
        return this.terrain.view && this.entities.move(message.poses, this.terrain.view);
      case "vanished":
        return this.entities.remove(message.id);
      case "chat":
        return this.events.emit("chat", { kind: message.kind, from: message.from, text: message.text });
      case "ping":
        this.pingMs = message.lastMs;
        return this.#connection.send({ type: "pong" });
    }
  }

  #startAfresh({ blocks, textures }: Content): void {
    this.terrain.clear();
    this.entities.clear();
    this.terrain.grid.core.defineStates(blocks);
    this.blocks = new BlockTable(blocks);
    this.content = { blocks, textures };
    this.events.emit("content", this.content);
  }

  #settle(serial: number, reason: string): void {
    const edit = this.#edits.get(serial);
    if (!edit) return;
    this.#edits.delete(serial);
    this.terrain.settle(edit.block);
    edit.resolve(reason ? { ok: false, reason } : { ok: true });
  }

  #lose(reason: string, willRetry: boolean): void {
    for (const serial of this.#edits.keys()) {
      this.#settle(serial, "The connection was lost before the server answered.");
    }
    this.#setStatus(willRetry ? "reconnecting" : "closed", reason);
  }

  #setStatus(status: Status, reason: string): void {
    this.status = status;
    this.events.emit("status", { status, reason });
  }
}
