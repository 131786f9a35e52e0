import { keyOf } from "../../common/voxel/coordinates.ts";
import { farKeyOf } from "../gateway/far_stream.ts";
import { inTurn } from "../gateway/in_turn.ts";
import type { FromHost, HostEnd, ToHost } from "../host/link.ts";
import type { Log } from "../host/log.ts";
import type { ModContent, News, WorldEvent } from "../sim/frames.ts";
import { packRows, unpackEvents } from "../sim/packing.ts";
import { AreaSorter } from "./area_news.ts";
import {
  type AreaMessage,
  type Batch,
  CHAT_SUBJECT,
  type ChatMessage,
  type Down,
  type DownBody,
  EVERYWHERE,
  type Hello,
  PULSE_MS,
  subjects,
  type Up,
} from "./messages.ts";
import type { Post } from "./post.ts";
import { Seating } from "./seating.ts";
import { Wishes } from "./wishes.ts";

/** A gateway's players leave the world when it has been silent for so many pulses. */
const PATIENT_PULSES = 10_000 / PULSE_MS;
const MOST_WANTED_CHUNKS = 512, MOST_WANTED_TILES = 64;

type Answers = Pick<News, "settled" | "chat" | "replies">;

/** One gateway's pair of streams. */
class Client {
  readonly gateway: string;
  readonly stream: number;
  readonly areas: Set<string> = new Set([EVERYWHERE]);
  readonly wishes: Wishes = new Wishes();
  sent = 0;
  heard = 0;
  sentByLastPulse = 0;
  silentPulses = 0;
  isBroken = false;

  constructor(gateway: string, stream: number) {
    this.gateway = gateway;
    this.stream = stream;
  }
}

/** A host's end of the links to all gateways that have players in a shard. To the host, they look like one. */
export class RemoteGateways implements HostEnd {
  readonly seating: Seating = new Seating();
  readonly #post: Post;
  readonly #shard: string;
  readonly #fence: number;
  readonly #log: Log;
  readonly #clients = new Map<string, Client>();
  readonly #sorter = new AreaSorter();
  readonly #unsubscribe: () => void;
  readonly #pulse = setInterval(() => this.#checkPulses(), PULSE_MS);
  #listener: (message: ToHost) => void = () => {};
  #opened?: { content: ModContent; models: Map<number, Uint8Array> };

  constructor(post: Post, { shard, fence }: { shard: string; fence: number }, log: Log) {
    this.#post = post;
    this.#shard = shard;
    this.#fence = fence;
    this.#log = log;
    this.#unsubscribe = post.subscribe<Up>(subjects.toHost(shard), (message) => this.#hear(message));
  }

  listen(listener: (message: ToHost) => void): void {
    this.#listener = listener;
  }

  send(message: FromHost): void {
    const clients = this.#clients.values().filter(({ isBroken }) => !isBroken).toArray();
    if (message.type === "opened") this.#opened = { content: message.content, models: new Map(message.models) };
    if (message.type === "tick") this.#spread(message, clients);
    else if (message.type === "stalled") {
      const answersFor = this.#sortAnswers(message);
      for (const client of clients) this.#tell(client, { type: "stalled", ...answersFor(client) });
    } else if (message.type === "served") {
      for (const client of clients) {
        const served = this.#servedFor(client, message.served);
        if (served.length > 0) this.#tell(client, { type: "served", served });
      }
    } else for (const client of clients) this.#tell(client, message);
    // The gateways' next lists are a round trip away, and the host has time now.
    this.#askForChunks();
  }

  close(): void {
    clearInterval(this.#pulse);
    this.#unsubscribe();
  }

  #tell(client: Client, body: DownBody): void {
    const { gateway, stream } = client, number = body.type === "broken" ? 0 : ++client.sent;
    this.#post.publish<Down>(subjects.toGateway(this.#shard, gateway), { fence: this.#fence, stream, number, body });
  }

  #hear(message: Up): void {
    const { gateway, stream } = message, client = this.#clients.get(gateway);
    if (client && stream < client.stream) return;
    if (client) client.silentPulses = 0;
    if (message.type === "hello") {
      return void (stream === client?.stream || this.#welcome(new Client(gateway, stream), message));
    }
    if (stream === client?.stream && !client.isBroken && message.number === ++client.heard) {
      return this.#take(client, message);
    }
    if (client) client.isBroken = true;
    this.#tell(new Client(gateway, stream), { type: "broken" });
  }

  #welcome(client: Client, { sessions, tick }: Hello): void {
    const opened = this.#opened;
    this.#clients.set(client.gateway, client);
    this.#dismiss(client, new Set(sessions));
    this.#listener({ type: "clock", tick });
    const cast = [...this.#sorter.cast.values()];
    this.#tell(client, { type: "welcome", cast, sessions: this.seating.sessionsOf(client.gateway) });
    if (opened) this.#tell(client, { type: "opened", content: opened.content, models: [...opened.models] });
  }

  #take(client: Client, { watch, want, heard, ...packed }: Batch): void {
    const { areas, wishes } = client, unwatched = watch.flatMap(([area, isOn]) => isOn ? [] : area);
    for (const [area, isOn] of watch) areas[isOn ? "add" : "delete"](area);
    if (unwatched.length > 0) this.#tell(client, { type: "unwatched", areas: unwatched });
    for (const event of unpackEvents(packed)) {
      if (event.type !== "wantTiles") this.#admit(client, event);
      else {
        wishes.wantTiles(event.tiles);
        const lists = this.#clients.values().map(({ wishes }) => wishes.tiles.values()).toArray();
        this.#listener({ type: "wantTiles", tiles: inTurn(lists, Math.random(), MOST_WANTED_TILES, farKeyOf) });
      }
    }
    if (!want || want.length + wishes.chunks.length === 0) return;
    wishes.wantChunks(want.filter((chunk) => areas.has(this.#sorter.areaOf(chunk))), heard);
    this.#askForChunks();
  }

  #admit({ gateway, stream }: Client, event: WorldEvent): void {
    for (const passed of this.seating.admit(event, gateway, stream)) this.#listener(passed);
  }

  #dismiss(client: Client, staying: Set<number>): void {
    for (const session of this.seating.sessionsOf(client.gateway)) {
      if (!staying.has(session)) this.#admit(client, { type: "leave", session });
    }
  }

  #askForChunks(): void {
    const lists = this.#clients.values().flatMap(({ wishes, isBroken }) => isBroken ? [] : [wishes.chunks.values()]);
    this.#listener({ type: "want", chunks: inTurn(lists.toArray(), Math.random(), MOST_WANTED_CHUNKS, keyOf) });
  }

  #checkPulses(): void {
    for (const client of this.#clients.values()) {
      if (++client.silentPulses > PATIENT_PULSES) {
        this.#dismiss(client, new Set());
        this.#clients.delete(client.gateway);
      } else if (!client.isBroken && client.sent === client.sentByLastPulse) this.#tell(client, { type: "pulse" });
      client.sentByLastPulse = client.sent;
    }
  }

  /** A gateway must never have a chunk whose changes it does not hear of. */
  #servedFor(client: Client, served: News["served"]): News["served"] {
    return client.wishes.pickChunks(served, client.sent + 1).filter(({ chunk }) =>
      client.areas.has(this.#sorter.areaOf(chunk))
    );
  }

  #sortAnswers({ settled, chat, replies }: Answers): (client: Client) => Answers {
    const { seating } = this, answered = seating.takeReplies(replies), edits = this.#byGateway(settled);
    return ({ gateway, stream }) => ({
      settled: edits(gateway),
      chat: chat.filter(({ session }) => session === undefined || seating.gatewayOf(session) === gateway),
      replies: answered.flatMap((entry) => entry.gateway === gateway && entry.stream === stream ? entry.reply : []),
    });
  }

  #byGateway<Entry extends { session: number }>(entries: Entry[]): (gateway: string) => Entry[] {
    const groups = Map.groupBy(entries, ({ session }) => this.seating.gatewayOf(session));
    return (gateway) => groups.get(gateway) ?? [];
  }

  #spread({ news, ...about }: Extract<FromHost, { type: "tick" }>, clients: Client[]): void {
    const { seating } = this, shard = this.#shard, stamp = { fence: this.#fence, tick: about.tick };
    for (const [number, data] of news.models.added) this.#opened?.models.set(number, data);
    for (const number of news.models.removed) this.#opened?.models.delete(number);
    for (const { by, line } of news.audit) this.#log("info", `Admin action by ${by}: ${line}`);
    const common = this.#sorter.commonOf(news, (session) => seating.nameOf(session));
    const areas = this.#sorter.sort(news, (area) => clients.some(({ areas }) => areas.has(area)));
    for (const [area, news] of areas) {
      this.#post.publish<AreaMessage>(subjects.area(shard, area), {
        ...stamp,
        news,
        ...area === EVERYWHERE && { common },
      });
    }
    const lines = news.chat.flatMap(({ kind, session, from, text }) =>
      kind === "player" && !session ? { from, text } : []
    );
    if (lines.length > 0) this.#post.publish<ChatMessage>(CHAT_SUBJECT, { shard, lines });

    const answersFor = this.#sortAnswers(news), ousted = seating.takeOusted(), players = this.#byGateway(news.players);
    const direct = this.#byGateway(news.direct), downloads = this.#byGateway(news.downloads);
    const vetoed = this.#byGateway(news.vetoed), departed = this.#byGateway(news.departed);
    for (const client of clients) {
      const { gateway } = client;
      const own = {
        ...answersFor(client),
        rows: packRows(players(gateway)),
        direct: direct(gateway),
        downloads: downloads(gateway),
        vetoed: [...vetoed(gateway), ...ousted.filter((entry) => entry.gateway === gateway)],
        departed: departed(gateway),
        served: this.#servedFor(client, news.served),
        tiles: client.wishes.pickTiles(news.tiles),
      };
      this.#tell(client, { ...about, own, areas: areas.keys().filter((area) => client.areas.has(area)).toArray() });
    }
  }
}
