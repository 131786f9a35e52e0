import { randomToken } from "../../common/client/token.ts";
import type { ChatLine, ClientMessage, PlacedObject, Reply } from "../../common/net/protocol.ts";
import { RateLimit } from "../../common/net/rate_limit.ts";
import type { Content } from "../../common/voxel/blocks.ts";
import { CHUNK_SIZE } from "../../common/voxel/coordinates.ts";
import type { Identity } from "../access/accounts.ts";
import { describeSentence, isInForce } from "../access/register.ts";
import { TICK_MS } from "../host/host.ts";
import type { GatewayEnd } from "../host/link.ts";
import type { News } from "../sim/frames.ts";
import { type ChunkData, ChunkStream } from "./chunk_stream.ts";
import { type Crowd, type Entity, entityOf, EntityStream, isSame, SIGHT } from "./crowd.ts";
import { type FarNews, FarStream } from "./far_stream.ts";
import { GridStream } from "./grid_stream.ts";
import { ModelStream } from "./model_stream.ts";
import type { Peer } from "./peer.ts";

const CHAT_RATE = 2;
const CHAT_BURST = 20;
const FILE_RATE = 0.5;
const FILE_BURST = 8;

export type PlayerNews = News["players"][number];

/** A tick's news, sorted once for all guests. */
export interface Bulletin {
  tick: number;
  time: number;
  crowd: Crowd;
  changes: (News["changes"][number] & { key: string })[];
  replaced: ChunkData;
  served: ChunkData<{ objects: PlacedObject[] }>;
  objects: (News["objects"][number] & { key: string })[];
  removedModels: number[];
  grids: News["grids"];
  far: FarNews;
}

/** A signed-in player: passes their requests to the host, and picks their share of the news. */
export class Guest {
  readonly session: number;
  readonly account: Identity;
  readonly peer: Peer;
  readonly chunks: ChunkStream;
  readonly far: FarStream;
  readonly grids: GridStream;
  readonly uploadKey: string = randomToken();
  /** For the files that have to be converted, in either direction. */
  readonly fileLimit: RateLimit = new RateLimit(FILE_RATE, FILE_BURST);
  /** As the sim last said. */
  permissions: string[] = [];
  readonly #link: GatewayEnd;
  readonly #models: ModelStream;
  readonly #entities: EntityStream;
  readonly #chatLimit = new RateLimit(CHAT_RATE, CHAT_BURST);
  /** The time of day. */
  readonly #now: () => number;
  #chattedAt: number;
  /** How many edits and requests have come, and the first step that has not. */
  #wishes = 0;
  #nextStep = 1;
  #entity?: Entity;
  #told?: PlayerNews;

  constructor(
    session: number,
    account: Identity,
    peer: Peer,
    { link, models, now }: { link: GatewayEnd; models: ReadonlyMap<number, string>; now(): number },
    viewRadius: number,
  ) {
    this.session = session;
    this.account = account;
    this.peer = peer;
    this.#link = link;
    this.#now = now;
    this.#chattedAt = peer.now();
    this.#models = new ModelStream(peer, models);
    this.chunks = new ChunkStream(peer, this.#models, viewRadius);
    this.far = new FarStream(peer, this.chunks);
    this.grids = new GridStream(peer);
    this.#entities = new EntityStream(peer, this.#models);
  }

  hear(message: ClientMessage): void {
    const { session } = this;
    if (message.type === "edit" || message.type === "request") this.#wishes++;
    switch (message.type) {
      case "inputs":
      case "steps":
        return this.#takeSteps(message);
      case "request":
        // Signs and names are a way to write, too.
        if ("text" in message.request && message.request.text && this.#isMuted()) return;
        return this.#link.send({ ...message, session });
      case "edit": {
        const { serial, grid, x, y, z, state } = message;
        return this.#link.send({ type: "edit", session, serial, block: { grid, x, y, z }, state });
      }
      case "viewRadius":
        return this.chunks.setRadius(message.radius);
      case "farReach":
        return this.far.setReach(message.reach);
      case "received":
        return this.chunks.acknowledge(message.bytes);
    }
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

  /** How others see this player in a tick. */
  appear({ body: { carrier, x, y, z, stance }, world, position, yaw, pitch, held }: PlayerNews): Entity {
    const pose = { id: this.session, carrier, x, y, z, yaw, pitch, stance };
    return this.#entity = entityOf(
      { name: this.account.name, template: "", world, position, pose, held, bends: [] },
      this.#entity,
    );
  }

  /** Blocks go before the body, so that the client replays its steps on the terrain that the server used. */
  tell(own: PlayerNews, bulletin: Bulletin): void {
    const { tick, time, crowd, changes, replaced, served, objects, removedModels } = bulletin;
    const { peer, chunks } = this, { step, body, world, position, yaw, pitch, movement } = own;
    this.fileLimit.refill(TICK_MS);
    this.#models.forget(removedModels);
    peer.queue({ type: "tick", tick, time });
    const view = chunks.follow(position, world);
    for (const { key, chunk, runs } of changes) if (chunks.has(key)) peer.queue({ type: "changes", ...chunk, runs });
    chunks.replace(replaced);
    for (const entry of objects) if (chunks.has(entry.key)) chunks.sendObjects(entry.chunk, entry.objects);
    chunks.supply(served);
    this.far.update(tick, view, bulletin.far);
    this.grids.update(own, view.radius * CHUNK_SIZE, bulletin);
    if (this.#told?.step !== step || !isSame(this.#told.body, body) || !isSame(this.#told.movement, movement)) {
      peer.queue({ type: "body", step, body, yaw, pitch, movement });
    }
    this.grids.sweep();
    this.#told = own;
    this.#entities.update(crowd.near(world, position, Math.min(view.radius * CHUNK_SIZE, SIGHT)), this.session, {
      tick,
      origin: view,
    });
  }

  /** Steps may come twice, by either way. Those of a datagram wait for all that was sent before them. */
  #takeSteps(message: Extract<ClientMessage, { type: "inputs" | "steps" }>): void {
    const { first, steps } = message, known = Math.max(this.#nextStep - first, 0);
    const isEarly = message.type === "steps" && (message.wishes !== this.#wishes || first > this.#nextStep);
    if (isEarly || known >= steps.length) return;
    this.#nextStep = first + steps.length;
    this.#link.send({ type: "inputs", session: this.session, first: first + known, steps: steps.slice(known) });
  }

  /** Returns whether they are, and tells them so. */
  #isMuted(): boolean {
    const { mute } = this.account;
    if (isInForce(mute, this.#now())) this.say("error", `You are muted${describeSentence(mute)}`);
    return isInForce(mute, this.#now());
  }
}
