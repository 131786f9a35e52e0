import { randomToken } from "../../common/client/token.ts";
import type { ChatLine, ClientMessage, Reply } from "../../common/net/protocol.ts";
import { RateLimit } from "../../common/net/rate_limit.ts";
import type { Content } from "../../common/voxel/blocks.ts";
import { type Address, CHUNK_SIZE } from "../../common/voxel/coordinates.ts";
import type { Identity } from "../access/accounts.ts";
import { describeSentence, isInForce } from "../access/register.ts";
import { TICK_MS } from "../host/host.ts";
import type { GatewayEnd } from "../host/link.ts";
import type { News, PlayerNews } from "../sim/frames.ts";
import type { ChunkCache, ChunkNews } from "./chunk_cache.ts";
import { ChunkStream } from "./chunk_stream.ts";
import { type Crowd, isSame, SIGHT } from "./crowd.ts";
import type { Encoded } from "./encoded.ts";
import { EntityStream } from "./entity_stream.ts";
import { type FarNews, FarStream } from "./far_stream.ts";
import { GridStream } from "./grid_stream.ts";
import { ModelStream } from "./model_stream.ts";
import type { Peer } from "./peer.ts";

const CHAT_RATE = 2;
const CHAT_BURST = 20;
const FILE_RATE = 0.5;
const FILE_BURST = 8;
/** A line of chat has been dealt with by so many ticks later. */
const ANSWER_TICKS = 2;
const MOVING = "You are on your way to another world, so that was not done.";

export const INTERRUPTED = "The world was out of reach for a moment, so that may not have been done.";

/** A tick's news, sorted once for all guests. */
export interface Bulletin {
  tick: number;
  /** The message that starts the tick's frame. */
  opening: Encoded;
  crowd: Crowd;
  chunks: ChunkNews;
  cache: ChunkCache;
  /** In bytes, for each guest. */
  terrainShare: number;
  removedModels: number[];
  grids: News["grids"];
  far: FarNews;
}

/** A signed-in player: passes their requests to the host, and picks their share of the news. */
export class Guest {
  readonly session: number;
  readonly account: Identity;
  readonly peer: Peer;
  /** These are made anew for each shard. */
  chunks!: ChunkStream;
  far!: FarStream;
  grids!: GridStream;
  readonly uploadKey: string = randomToken();
  /** For the files that have to be converted, in either direction. */
  readonly fileLimit: RateLimit = new RateLimit(FILE_RATE, FILE_BURST);
  /** As the sim last said. */
  permissions: string[] = [];
  /** Absent from when they are told that they move until their client has heard of it. */
  #link?: GatewayEnd;
  #models!: ModelStream;
  #entities!: EntityStream;
  /** The edits that have been passed on, and not yet answered. */
  readonly #unsettled = new Set<number>();
  #viewRadius: number;
  #slot = 0;
  #ticksSinceLine = ANSWER_TICKS;
  #hasEntered = false;
  readonly #chatLimit = new RateLimit(CHAT_RATE, CHAT_BURST);
  /** The time of day. */
  readonly #now: () => number;
  #chattedAt: number;
  /** How many edits and requests have come, and the first step that has not. */
  #wishes = 0;
  #nextStep = 1;
  #told?: PlayerNews;

  constructor(session: number, account: Identity, peer: Peer, now: () => number, viewRadius: number) {
    this.session = session;
    this.account = account;
    this.peer = peer;
    this.#now = now;
    this.#chattedAt = peer.now();
    this.#viewRadius = viewRadius;
  }

  /** Their client must hold nothing of a world. */
  enter(link: GatewayEnd, models: ReadonlyMap<number, string>): void {
    const { peer } = this;
    this.#link = link;
    this.#hasEntered = false;
    this.#models = new ModelStream(peer, models);
    this.chunks = new ChunkStream(peer, this.#models, this.#viewRadius);
    this.far = new FarStream(peer, this.chunks);
    this.grids = new GridStream(peer);
    this.#entities = new EntityStream(peer, this.#models);
    this.#join();
  }

  /** For when news or requests may have been lost. */
  resynchronize(): void {
    this.#settleAll(INTERRUPTED);
    if (this.#ticksSinceLine < ANSWER_TICKS) this.say("error", INTERRUPTED);
    this.#ticksSinceLine = ANSWER_TICKS;
    for (const stream of [this.chunks, this.far, this.grids, this.#entities]) stream.refresh();
    this.#join();
  }

  leave(): void {
    this.#settleAll(MOVING);
    this.#link?.send({ type: "leave", session: this.session });
    this.#link = undefined;
  }

  hear(message: ClientMessage): void {
    const { session } = this;
    if (message.type === "edit" || message.type === "request") this.#wishes++;
    switch (message.type) {
      case "inputs":
      case "steps":
        return this.#takeSteps(message);
      case "request":
        if (message.request.type === "hold") this.#slot = message.request.slot;
        // Signs and names are a way to write, too.
        if ("text" in message.request && message.request.text && this.#isMuted()) return;
        return this.#link?.send({ ...message, session });
      case "edit": {
        const { serial, grid, x, y, z, state } = message;
        if (!this.#link) return this.settle(serial, MOVING);
        this.#unsettled.add(serial);
        return this.#link.send({ type: "edit", session, serial, block: { grid, x, y, z }, state });
      }
      case "viewRadius":
        return this.chunks.setRadius(this.#viewRadius = message.radius);
      case "farReach":
        return this.far.setReach(message.reach);
      case "received":
        return this.chunks.acknowledge(message.bytes);
    }
  }

  settle(serial: number, refusal: string): void {
    this.#unsettled.delete(serial);
    this.peer.queue({ type: "settled", serial, refusal });
  }

  /** Passes on a line from `lineOf`. */
  chat(text: string): void {
    this.#ticksSinceLine = 0;
    if (this.#link) this.#link.send({ type: "chat", session: this.session, text });
    else this.say("error", MOVING);
  }

  /** A line of their chat as it is passed on, or undefined if it is not. */
  lineOf(given: string): string | undefined {
    // Control characters and direction overrides could pass a line off as someone else's.
    const text = given.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, " ").trim();
    this.#chatLimit.refill(this.peer.now() - this.#chattedAt);
    this.#chattedAt = this.peer.now();
    if (text === "" || (!text.startsWith("/") && this.#isMuted())) return undefined;
    if (this.#chatLimit.take()) return text;
    this.say("error", "You are typing too fast. That line was not sent.");
  }

  say(kind: ChatLine["kind"], text: string): void {
    this.peer.queue({ type: "chat", kind, from: "", text });
  }

  showContent(content: Content): void {
    this.#models.provide(content.templates.filter(({ isListed, height }) => isListed || height > 0));
    this.#models.provide(content.templates.flatMap(({ joints }) => joints));
    this.#models.provide(content.recipes.flatMap(({ gives, needs }) => [gives, ...needs]));
    this.peer.queue({ type: "content", ...content });
  }

  pass(reply: Reply): void {
    if ("items" in reply) this.#models.provide(reply.items);
    if (reply.type === "preview") this.#models.provide([reply]);
    if (reply.type === "permissions") this.permissions = reply.names;
    this.peer.queue({ type: "reply", reply });
  }

  /** Those that the client could take now, the most urgent first. */
  *missingChunks(): Generator<Address> {
    if (this.grids.isWaiting) yield* this.grids.missing();
    if (this.chunks.isWaiting) yield* this.chunks.missing();
  }

  /** Blocks go before the body, so that the client replays its steps on the terrain that the server used. */
  tell(own: PlayerNews, bulletin: Bulletin): void {
    const { tick, opening, crowd, cache, terrainShare, removedModels } = bulletin;
    const { peer, chunks } = this, { step, body, world, position, yaw, pitch, movement } = own;
    this.fileLimit.refill(TICK_MS);
    this.#models.forget(removedModels);
    peer.queue(opening);
    const view = chunks.follow(position, world);
    chunks.update(bulletin.chunks);
    chunks.supply(cache, terrainShare);
    this.far.update(tick, view, bulletin.far);
    this.grids.update(own, view.radius * CHUNK_SIZE, bulletin);
    if (this.#told?.step !== step || !isSame(this.#told.body, body) || !isSame(this.#told.movement, movement)) {
      peer.queue({ type: "body", step, body, yaw, pitch, movement });
    }
    this.grids.sweep();
    this.#told = own;
    this.#hasEntered = true;
    this.#ticksSinceLine++;
    this.#entities.update(crowd, own, Math.min(view.radius * CHUNK_SIZE, SIGHT), tick, view);
  }

  /** A client never says twice which slot it holds. */
  #join(): void {
    const { session, account: { name, role }, peer: { origin: { address } } } = this, slot = this.#slot;
    this.#told = undefined;
    this.#link!.send({
      type: "join",
      session,
      name,
      role,
      address,
      step: this.#nextStep - 1,
      isResuming: this.#hasEntered,
    });
    if (slot !== 0) this.#link!.send({ type: "request", session, request: { type: "hold", slot } });
  }

  #settleAll(reason: string): void {
    for (const serial of this.#unsettled) this.settle(serial, reason);
  }

  /** Steps may come twice, by either way. Those of a datagram wait for all that was sent before them. */
  #takeSteps(message: Extract<ClientMessage, { type: "inputs" | "steps" }>): void {
    const { first, steps } = message, known = Math.max(this.#nextStep - first, 0);
    const isEarly = message.type === "steps" && (message.wishes !== this.#wishes || first > this.#nextStep);
    if (isEarly || known >= steps.length) return;
    this.#nextStep = first + steps.length;
    this.#link?.send({ type: "inputs", session: this.session, first: first + known, steps: steps.slice(known) });
  }

  /** Returns whether they are, and tells them so. */
  #isMuted(): boolean {
    const { mute } = this.account;
    if (isInForce(mute, this.#now())) this.say("error", `You are muted${describeSentence(mute)}`);
    return isInForce(mute, this.#now());
  }
}
