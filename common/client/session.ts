import { AppState } from "../app/app_state.ts";
import { Emitter } from "../app/emitter.ts";
import { Stance } from "../core/body.ts";
import type { Core } from "../core/core.ts";
import {
  type ChatLine,
  type PlacedObject,
  PROTOCOL_VERSION,
  type RosterEntry,
  type ServerMessage,
  type Target,
  TICKS_PER_DAY,
  TICKS_PER_SECOND,
} from "../net/protocol.ts";
import type { Role } from "../net/roles.ts";
import type { TransportFactory } from "../net/transport.ts";
import type { Aim } from "../voxel/aim.ts";
import type { Content } from "../voxel/blocks.ts";
import { eyeHeightOf } from "../voxel/building.ts";
import { type Address, lookDirection, TERRAIN, type Vec3 } from "../voxel/coordinates.ts";
import { ChunkRange } from "../voxel/chunk_range.ts";
import { angleBetween } from "../voxel/pose_track.ts";
import { describeAim, refusalOfEdit, targetOf } from "./aiming.ts";
import { Caller } from "./caller.ts";
import { Catalogue } from "./catalogue.ts";
import { Connection } from "./connection.ts";
import { Entities } from "./entities.ts";
import { FarTiles } from "./far_tiles.ts";
import { Hands } from "./hands.ts";
import { MovingGrids } from "./moving_grids.ts";
import { type Controls, Predictor } from "./predictor.ts";
import { Replica } from "./replica.ts";
import { uploadFile } from "./upload.ts";

export interface Credentials {
  name: string;
  /** The secret that owns the name. */
  token: string;
  /** For a name that this token does not own yet. */
  password?: string;
  /** These two are from links. */
  adminCode?: string;
  invite?: string;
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
  roster: void;
}

function ownChunk({ x, y, z }: Vec3): Address {
  return { grid: TERRAIN, x, y, z };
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
  readonly far: FarTiles = new FarTiles();
  readonly player: Predictor;
  readonly grids: MovingGrids;
  readonly entities: Entities = new Entities((grid, tick) => this.grids.poseOf(grid, tick));
  readonly catalogue: Catalogue;
  readonly hands: Hands;
  readonly calls: Caller = new Caller((message) => this.#connection.send(message));
  status: Status = "connecting";
  name: string;
  role: Role = "guest";
  /** The share of the day that has passed since midnight. */
  time = 0;
  pingMs = 0;
  /** The id of the terrain that the player is in. */
  world: number = TERRAIN;
  /** Where the player points, if that is not where they look, as with a finger. It has a length of 1. */
  pointing?: Vec3;
  /** All who are on the server, by name. */
  readonly roster: Map<string, RosterEntry> = new Map();

  readonly #reached = new ChunkRange();
  readonly #connection: Connection;
  readonly #edits = new Map<number, { replica: Replica; block: Address; resolve: (result: EditResult) => void }>();
  /** The player's carrier and its yaw, as of the last frame. */
  #ride?: { carrier: number; yaw: number };
  #editSerial = 0;
  #uploadKey = "";
  #viewRadius: number;
  #farReach = 0;

  constructor(core: Core, page: URL, credentials: Credentials, viewRadius: number, transport: TransportFactory) {
    super("session");
    const { name, token, password = "", adminCode = "", invite = "" } = credentials;
    this.name = name;
    this.#viewRadius = viewRadius;
    this.terrain = new Replica(core);
    this.grids = new MovingGrids(core);
    this.catalogue = new Catalogue(core, page);
    this.hands = new Hands((request) => {
      this.player.flush();
      this.#connection.send({ type: "request", request });
    });
    this.player = new Predictor(
      { terrain: this.terrain.grid, grids: this.grids, clock: this.entities },
      () => this.#connection,
    );
    this.#connection = new Connection(page, transport, {
      hello: () => ({
        type: "hello",
        version: PROTOCOL_VERSION,
        name,
        token,
        // These have done their work by the first welcome, and must not undo what an admin has done since.
        ...this.status === "connecting" ? { password, adminCode, invite } : { password: "", adminCode: "", invite: "" },
        viewRadius: this.#viewRadius,
      }),
      receive: (messages) => this.#receive(messages),
      lost: (reason, willRetry) => this.#lose(reason, willRetry),
    });
  }

  get hasDatagrams(): boolean {
    return this.#connection.hasDatagrams;
  }

  /** Where the player sees from. */
  get eye(): Vec3 {
    const eye = this.player.shownPosition;
    eye.y += eyeHeightOf(this.player.motion.stance);
    return eye;
  }

  get aimDirection(): Vec3 {
    return this.pointing ?? lookDirection(this.controls.yaw, this.controls.pitch);
  }

  /** The block or object that the player looks at, within reach. With an object in hand, a liquid counts from outside. */
  get target(): Aim<PlacedObject> | undefined {
    return targetOf(this, this.#reached);
  }

  /** Whether the hand is one that digs: it is empty, or holds a block or a digging tool. */
  get isBuilding(): boolean {
    const { held } = this.hands;
    return held?.state !== 0 || !!this.catalogue.templateOf(held.template)?.digs;
  }

  /** How the server is told what a player points at. */
  describe(aim: Aim<PlacedObject> | undefined = this.target): Target {
    return describeAim(aim, this.world);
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

  /** Why the server would refuse an edit, as far as the client can tell. */
  refusalOf(block: Vec3, state: number, carrier?: number): string | undefined {
    return this.status === "online" ? refusalOfEdit(this, block, state, carrier) : "There is no connection.";
  }

  /** Places or breaks a block, of a moving grid or else of the terrain. It shows at once, and is taken back if refused. */
  edit({ x, y, z }: Vec3, state: number, carrier?: number): Promise<EditResult> {
    const block = { grid: TERRAIN, x, y, z }, reason = this.refusalOf(block, state, carrier);
    if (reason) return Promise.resolve({ ok: false, reason });
    const replica = carrier ? this.grids.get(carrier)!.replica : this.terrain;
    // The server judges reach from where the steps before the edit have brought the player.
    this.player.flush();
    const serial = ++this.#editSerial;
    this.#connection.send({ type: "edit", serial, grid: carrier ?? this.world, x, y, z, state });
    replica.predict(block, state);
    return new Promise((resolve) => this.#edits.set(serial, { replica, block, resolve }));
  }

  /** Without a connection, it waits for one. Returns false if too much does already. */
  say(text: string): boolean {
    return this.#connection.send({ type: "chat", text });
  }

  upload(name: string, file: Blob): Promise<void> {
    return uploadFile(this.#connection.page, this.#uploadKey, name, file);
  }

  setViewRadius(radius: number): void {
    this.#viewRadius = radius;
    this.#connection.send({ type: "viewRadius", radius });
  }

  /** In blocks. With 0, there is no far land. */
  setFarReach(reach: number): void {
    this.#connection.send({ type: "farReach", reach: this.#farReach = reach });
  }

  override update(seconds: number): void {
    if (this.status !== "online") return;
    this.controls.fly &&= this.player.movement.canFly;
    this.entities.advance(seconds);
    // A rider turns with their grid, and also makes up for what it has turned while they had no connection.
    const before = this.#ride, now = this.#currentRide();
    if (before?.carrier === now.carrier) this.controls.yaw += angleBetween(before.yaw, now.yaw);
    this.player.advance(seconds, this.controls);
    this.#ride = this.#currentRide();
    this.time = (this.time + seconds * TICKS_PER_SECOND / TICKS_PER_DAY) % 1;
  }

  override onDetach(): void {
    if (this.status !== "closed") this.#connection.close("You left the game.");
  }

  protected override cleanup(): void {
    this.grids.clear();
    this.terrain[Symbol.dispose]();
    this.catalogue.models[Symbol.dispose]();
  }

  #currentRide(): { carrier: number; yaw: number } {
    const { carrier } = this.player.motion;
    return { carrier, yaw: this.grids.poseOf(carrier, this.entities.shownTick)?.yaw ?? 0 };
  }

  #receive(messages: ServerMessage[]): void {
    let bytes = 0;
    // The player's steps must not be replayed on a grid that has gone in the same tick.
    const isGone = ({ type }: ServerMessage): number => Number(type === "gridGone");
    for (const message of messages.toSorted((a, b) => isGone(b) - isGone(a))) {
      // A listener may have left the game.
      if (this.status === "closed") return;
      if (message.type === "chunk" || message.type === "tile") bytes += message.data.length;
      this.#apply(message);
    }
    if (bytes > 0) this.#connection.send({ type: "received", bytes });
  }

  #apply(message: ServerMessage): void {
    switch (message.type) {
      case "welcome":
        this.name = message.name;
        this.role = message.role;
        this.#uploadKey = message.uploadKey;
        this.catalogue.fetchFrom(this.#connection.page);
        this.roster.clear();
        return this.#startAfresh();
      case "moved":
        this.#ride = undefined;
        this.#connection.send({ type: "moved" });
        return this.#startAfresh();
      case "content":
        if (this.catalogue.set(message)) {
          [this.terrain, ...this.grids.all.map(({ replica }) => replica)].forEach((replica) => replica.refresh());
        }
        return this.events.emit("content", message);
      case "model":
        if (!message.hash) return this.catalogue.models.remove(message.number);
        return void this.catalogue.addModel(message.number, message.hash);
      case "objects":
        return this.terrain.objects.set(ownChunk(message), message.objects);
      case "holding":
        return this.entities.dress(message);
      case "reply":
        return this.hands.hear(message.reply);
      case "tick":
        this.time = message.time;
        return this.entities.startTick(message.tick);
      case "view":
        if (message.grid !== this.world) this.terrain.clear();
        this.world = message.grid;
        return this.terrain.setView(message);
      case "grid":
        return this.grids.describe(message, this.entities.tick);
      case "gridMoved":
        return this.grids.get(message.id)?.track.add(this.entities.tick, message.pose);
      case "gridGone":
        return this.grids.remove(message.id);
      case "chunk":
        return this.#replicaOf(message)?.addChunk(ownChunk(message), message.data);
      case "farPlan":
        return this.far.setPlan(message);
      case "tile":
        return this.far.add(message);
      case "changes":
        return this.#replicaOf(message)?.applyChanges(ownChunk(message), message.runs);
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
        return this.entities.add(message);
      case "poses":
        return this.entities.move(message, this.grids.all.length === 0);
      case "vanished":
        return this.entities.remove(message.id);
      case "chat":
        return this.events.emit("chat", { kind: message.kind, from: message.from, text: message.text });
      case "answer":
        return this.calls.hear(message);
      case "roster":
        for (const name of message.gone) this.roster.delete(name);
        for (const entry of message.present) this.roster.set(entry.name, entry);
        return this.events.emit("roster", undefined);
      case "ping":
        this.pingMs = message.lastMs;
        return void this.#connection.send({ type: "pong" });
    }
  }

  #replicaOf({ grid }: Address): Replica | undefined {
    return grid === this.world ? this.terrain : this.grids.get(grid)?.replica;
  }

  #startAfresh(): void {
    this.grids.clear();
    this.terrain.clear();
    this.far.clear();
    if (this.#farReach) this.setFarReach(this.#farReach);
    this.entities.clear();
    this.catalogue.models.clear();
    this.hands.close();
  }

  #settle(serial: number, reason: string): void {
    const edit = this.#edits.get(serial);
    if (!edit) return;
    this.#edits.delete(serial);
    edit.replica.settle(edit.block);
    edit.resolve(reason ? { ok: false, reason } : { ok: true });
  }

  #lose(reason: string, willRetry: boolean): void {
    for (const serial of this.#edits.keys()) {
      this.#settle(serial, "The connection was lost before the server answered.");
    }
    this.calls.failAll("The connection was lost before the server answered.");
    this.#setStatus(willRetry ? "reconnecting" : "closed", reason);
  }

  #setStatus(status: Status, reason: string): void {
    this.status = status;
    this.events.emit("status", { status, reason });
  }
}
