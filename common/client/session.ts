import { AppState } from "../app/app_state.ts";
import { Emitter } from "../app/emitter.ts";
import { Stance } from "../core/body.ts";
import type { Core } from "../core/core.ts";
import {
  type ChatLine,
  type PlacedObject,
  PROTOCOL_VERSION,
  type ServerMessage,
  TICKS_PER_DAY,
  TICKS_PER_SECOND,
} from "../net/protocol.ts";
import { type Aim, aim } from "../voxel/aim.ts";
import type { Content } from "../voxel/blocks.ts";
import { eyeOf, REACH, refusalOf } from "../voxel/building.ts";
import { type Address, blockAt, chunksAround, lookDirection, TERRAIN, type Vec3 } from "../voxel/coordinates.ts";
import { MAX_MODEL_EXTENT } from "../voxel/model.ts";
import { Catalogue } from "./catalogue.ts";
import { Connection } from "./connection.ts";
import { Entities } from "./entities.ts";
import { Hands } from "./hands.ts";
import { type Controls, Predictor } from "./predictor.ts";
import { Replica } from "./replica.ts";
import { uploadFile } from "./upload.ts";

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
  /** Comes before any chunk, and again whenever the mods change it. */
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
  readonly catalogue: Catalogue;
  readonly hands: Hands;
  status: Status = "connecting";
  name: string;
  isAdmin = false;
  /** The share of the day that has passed since midnight. */
  time = 0;
  pingMs = 0;

  readonly #page: URL;
  readonly #connection: Connection;
  readonly #edits = new Map<number, { block: Address; resolve: (result: EditResult) => void }>();
  #editSerial = 0;
  #uploadKey = "";
  #viewRadius: number;

  constructor(core: Core, page: URL, { name, token, adminCode = "" }: Credentials, viewRadius: number) {
    super("session");
    this.name = name;
    this.#viewRadius = viewRadius;
    this.terrain = new Replica(core);
    this.catalogue = new Catalogue(core, page);
    this.#page = page;
    this.hands = new Hands((request) => {
      this.player.flush();
      this.#connection.send({ type: "request", request });
    });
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

  /** The block or object that the player looks at, within reach. With an object in hand, a liquid counts from outside. */
  get target(): Aim<PlacedObject> | undefined {
    const { eye, catalogue, terrain: { grid, objects } } = this, { x, y, z } = blockAt(eye);
    const hitsLiquids = this.hands.held?.state === 0 && catalogue.blocks.byState(grid.get(x, y, z))?.draw !== "liquid";
    const ray = {
      from: eye,
      direction: lookDirection(this.controls.yaw, this.controls.pitch),
      reach: REACH,
      hitsLiquids,
    };
    const near = chunksAround(eye, REACH + MAX_MODEL_EXTENT).flatMap((chunk) => objects.in(chunk));
    return aim(ray, grid, catalogue.models, near.map((object) => [object, catalogue.modelOf(object), object]));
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
      this.catalogue.blocks,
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

  upload(name: string, file: Blob): Promise<void> {
    return uploadFile(this.#page, this.#uploadKey, name, file);
  }

  setViewRadius(radius: number): void {
    this.#viewRadius = radius;
    this.#connection.send({ type: "viewRadius", radius });
  }

  override update(seconds: number): void {
    if (this.status !== "online") return;
    this.controls.fly &&= this.player.movement.canFly;
    this.player.advance(seconds, this.controls);
    this.entities.advance(seconds);
    this.time = (this.time + seconds * TICKS_PER_SECOND / TICKS_PER_DAY) % 1;
  }

  override onDetach(): void {
    if (this.status !== "closed") this.#connection.close("You left the game.");
  }

  protected override cleanup(): void {
    this.terrain[Symbol.dispose]();
    this.catalogue.models[Symbol.dispose]();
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
        this.#uploadKey = message.uploadKey;
        return this.#startAfresh();
      case "content":
        if (this.catalogue.set(message)) this.terrain.refresh();
        return this.events.emit("content", message);
      case "model":
        if (!message.hash) return this.catalogue.models.remove(message.number);
        return void this.catalogue.addModel(message.number, message.hash);
      case "objects":
        return this.terrain.objects.set(message, message.objects);
      case "holding":
        return this.entities.hand(message.id, message.held);
      case "reply":
        return this.hands.hear(message.reply);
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
        this.player.movement = message.movement;
        if (this.status === "online") return this.player.reconcile(message.step, message.body);
        this.player.reset(message.body);
        if (this.status === "connecting") {
          const fly = (message.body.stance & Stance.flying) !== 0;
          Object.assign(this.controls, { yaw: message.yaw, pitch: message.pitch, fly });
        }
        this.hands.select(this.hands.selected);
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

  #startAfresh(): void {
    this.terrain.clear();
    this.entities.clear();
    this.catalogue.models.clear();
    this.hands.close();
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
