import { randomToken } from "../../common/client/token.ts";
import type { ClientMessage, PlacedObject, Reply } from "../../common/net/protocol.ts";
import { RateLimit } from "../../common/net/rate_limit.ts";
import type { Content } from "../../common/voxel/blocks.ts";
import { CHUNK_SIZE } from "../../common/voxel/coordinates.ts";
import { TICK_MS } from "../host/host.ts";
import type { GatewayEnd } from "../host/link.ts";
import type { News } from "../sim/frames.ts";
import type { Account } from "../store/store.ts";
import { type ChunkData, ChunkStream } from "./chunk_stream.ts";
import { type Crowd, type Entity, entityOf, EntityStream, isSame, SIGHT } from "./crowd.ts";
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
}

/** A signed-in player: passes their requests to the host, and picks their share of the news. */
export class Guest {
  readonly session: number;
  readonly account: Account;
  readonly peer: Peer;
  readonly chunks: ChunkStream;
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
  #entity?: Entity;
  #told?: PlayerNews;

  constructor(
    session: number,
    account: Account,
    peer: Peer,
    link: GatewayEnd,
    models: ReadonlyMap<number, string>,
    viewRadius: number,
  ) {
    this.session = session;
    this.account = account;
    this.peer = peer;
    this.#link = link;
    this.#models = new ModelStream(peer, models);
    this.chunks = new ChunkStream(peer, this.#models, viewRadius);
    this.grids = new GridStream(peer);
    this.#entities = new EntityStream(peer, this.#models);
  }

  hear(message: ClientMessage): void {
    const { session } = this;
    switch (message.type) {
      case "inputs":
      case "request":
        return this.#link.send({ ...message, session });
      case "edit": {
        const { serial, grid, x, y, z, state } = message;
        return this.#link.send({ type: "edit", session, serial, block: { grid, x, y, z }, state });
      }
      case "chat":
        return this.#chat(message.text);
      case "viewRadius":
        return this.chunks.setRadius(message.radius);
      case "received":
        return this.chunks.acknowledge(message.bytes);
    }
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
    this.#chatLimit.refill(TICK_MS);
    this.fileLimit.refill(TICK_MS);
    this.#models.forget(removedModels);
    peer.queue({ type: "tick", tick, time });
    const view = chunks.follow(position, world);
    for (const { key, chunk, runs } of changes) if (chunks.has(key)) peer.queue({ type: "changes", ...chunk, runs });
    chunks.replace(replaced);
    for (const entry of objects) if (chunks.has(entry.key)) chunks.sendObjects(entry.chunk, entry.objects);
    chunks.supply(served);
    this.grids.update(own, view.radius * CHUNK_SIZE, bulletin);
    if (this.#told?.step !== step || !isSame(this.#told.body, body) || !isSame(this.#told.movement, movement)) {
      peer.queue({ type: "body", step, body, yaw, pitch, movement });
    }
    this.grids.sweep();
    this.#told = own;
    this.#entities.update(crowd.near(world, position, Math.min(view.radius * CHUNK_SIZE, SIGHT)), this.session, view);
  }

  #chat(given: string): void {
    // Control characters and direction overrides could pass a line off as someone else's.
    const text = given.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, " ").trim();
    if (text === "") return;
    if (this.#chatLimit.take()) return this.#link.send({ type: "chat", session: this.session, text });
    this.peer.queue({
      type: "chat",
      kind: "error",
      from: "",
      text: "You are typing too fast. That line was not sent.",
    });
  }
}
