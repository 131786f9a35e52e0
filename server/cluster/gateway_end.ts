import { Attendance, type Excuse } from "../host/attendance.ts";
import type { FromHost, GatewayEnd, ToHost } from "../host/link.ts";
import type { WorldEvent } from "../sim/frames.ts";
import { packEvents } from "../sim/packing.ts";
import { joinNews } from "./area_news.ts";
import { AreaWatch } from "./area_watch.ts";
import {
  type Actor,
  type AreaMessage,
  type Batch,
  type Down,
  type DownBody,
  EVERYWHERE,
  type Hello,
  PULSE_MS,
  subjects,
  type Up,
} from "./messages.ts";
import type { Post } from "./post.ts";

/** What players send is gathered for this long. Steps wait longer, since there are many, and nobody waits for their answer. */
const BATCH_MS = 2, STEPS_MS = 25;
/** After this long without a word from the host, requests are refused here. */
const SILENCE_MS = 2000;
/** After this long, a host with any fence is believed, as one must be after the database was restored. */
const FORGETTING_MS = 15_000;

const OUT_OF_REACH: Excuse = { notDone: "The world's host is out of reach, so that was not done.", notFinished: "" };

const WAITING = {
  kind: "error",
  from: "",
  text: "The world's host is out of reach. You stay connected, and it goes on by itself.",
} as const;
const BACK = { kind: "notice", from: "", text: "The world has a host again." } as const;

/** One pair of streams, and all that holds only for as long as that is unbroken. */
class Stream {
  /** Shared by all shards, so that no number comes twice. */
  static #last = 0;
  readonly id: number = ++Stream.#last;
  readonly watch: AreaWatch = new AreaWatch();
  readonly subscriptions: Map<string, () => void> = new Map();
  /** By tick and area. */
  readonly areas: Map<string, AreaMessage> = new Map();
  cast: Map<number, Actor> = new Map();
  sent = 0;
  heard = 0;
}

/** A gateway's end of the link to whichever host has a shard. */
export class RemoteHost implements GatewayEnd {
  readonly #post: Post;
  readonly #shard: string;
  readonly #gateway: string;
  readonly #sessions = new Set<number>();
  readonly #unsubscribe: () => void;
  readonly #pulse = setInterval(() => this.#checkPulse(), PULSE_MS);
  #listener: (message: FromHost) => void = () => {};
  #stream = new Stream();
  #events: WorldEvent[] = [];
  #extras: Pick<Batch, "want" | "watch"> = { watch: [] };
  /** The length of the last list of chunks. */
  #wanted = 0;
  #timer?: ReturnType<typeof setTimeout>;
  #timerMs = Infinity;
  #fence = 0;
  #tick = 0;
  #heardAt = performance.now();
  /** Until the first welcome, what is sent waits for it, and nothing has been lost. */
  #isFresh = true;
  #wasSilent = false;

  constructor(post: Post, shard: string, gateway: string) {
    this.#post = post;
    this.#shard = shard;
    this.#gateway = gateway;
    this.#unsubscribe = post.subscribe<Down>(subjects.toGateway(shard, gateway), (message) => this.#hear(message));
    this.#subscribe(EVERYWHERE);
    this.#greet();
  }

  listen(listener: (message: FromHost) => void): void {
    this.#listener = listener;
  }

  send(message: ToHost): void {
    if (message.type === "join") this.#sessions.add(message.session);
    if (message.type === "leave") this.#sessions.delete(message.session);
    if (message.type === "clock") return;
    if (message.type !== "want") this.#events.push(message);
    else if (message.chunks.length + this.#wanted === 0) return;
    else this.#wanted = (this.#extras.want = message.chunks).length;
    this.#flushWithin(message.type === "inputs" ? STEPS_MS : BATCH_MS);
  }

  close(): void {
    this.#flush();
    clearInterval(this.#pulse);
    for (const unsubscribe of [this.#unsubscribe, ...this.#stream.subscriptions.values()]) unsubscribe();
  }

  get #isSilent(): boolean {
    return !this.#post.isUp || performance.now() - this.#heardAt > SILENCE_MS;
  }

  #publish(message: Hello | Batch): void {
    this.#post.publish<Up>(subjects.toHost(this.#shard), {
      ...message,
      gateway: this.#gateway,
      stream: this.#stream.id,
    });
  }

  #greet(): void {
    this.#publish({ type: "hello", sessions: [...this.#sessions], tick: this.#tick });
  }

  #subscribe(area: string): void {
    const { areas, subscriptions } = this.#stream;
    subscriptions.getOrInsertComputed(
      area,
      () =>
        this.#post.subscribe<AreaMessage>(subjects.area(this.#shard, area), (message) => {
          if (message.fence === this.#fence && this.#stream.heard > 0) areas.set(`${message.tick} ${area}`, message);
        }),
    );
  }

  #checkPulse(): void {
    if (performance.now() - this.#heardAt > FORGETTING_MS && this.#fence > 0) {
      this.#fence = 0;
      this.#startOver();
      // Nothing is to wait for its answer for ever.
      this.#listener({ type: "lost" });
    }
    if (this.#stream.heard === 0) this.#greet();
    this.#flush();
    const isSilent = this.#isSilent, chat = isSilent === this.#wasSilent ? [] : [isSilent ? WAITING : BACK];
    this.#wasSilent = isSilent;
    if (isSilent || chat.length > 0) this.#listener({ type: "stalled", settled: [], chat, replies: [] });
  }

  #flushWithin(ms: number): void {
    if (ms >= this.#timerMs) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#flush(), this.#timerMs = ms);
  }

  #flush(): void {
    const stream = this.#stream, isOpen = stream.heard > 0;
    clearTimeout(this.#timer);
    this.#timerMs = Infinity;
    if (!isOpen && this.#isFresh && !this.#isSilent) return;
    const events = isOpen && !this.#isSilent ? this.#events.splice(0) : this.#refuseWaiting(), extras = this.#extras;
    this.#extras = { watch: [] };
    if (isOpen) {
      this.#publish({ type: "batch", number: ++stream.sent, heard: stream.heard, ...packEvents(events), ...extras });
    }
  }

  /** Returns the events that need no answer. */
  #refuseWaiting(): WorldEvent[] {
    const { answers, kept } = new Attendance().abandon(this.#events.splice(0), OUT_OF_REACH);
    this.#isFresh = false;
    if (answers.settled.length + answers.chat.length + answers.replies.length > 0) this.#listener(answers);
    return kept;
  }

  /** The next pulse says hello. */
  #startOver(): void {
    for (const unsubscribe of this.#stream.subscriptions.values()) unsubscribe();
    [this.#stream, this.#extras, this.#isFresh] = [new Stream(), { watch: [] }, false];
    this.#subscribe(EVERYWHERE);
  }

  #hear({ fence, stream: id, number, body }: Down): void {
    const stream = this.#stream;
    if (id !== stream.id || fence < this.#fence) return;
    const isNext = number === stream.heard + 1 && (fence === this.#fence || stream.heard === 0);
    [this.#fence, this.#heardAt] = [fence, performance.now()];
    if (!isNext) return this.#startOver();
    stream.heard = number;
    if (!this.#take(body)) this.#startOver();
  }

  /** Returns false if something is missing. */
  #take(body: DownBody): boolean {
    const stream = this.#stream;
    switch (body.type) {
      case "broken":
        return false;
      case "pulse":
        return true;
      case "welcome":
        this.#takeWelcome(body);
        return true;
      case "tick":
        return this.#takeTick(body);
      case "unwatched":
        // If it is wanted again by now, a guest may have had a chunk that then missed a change.
        if (body.areas.some((area) => stream.watch.has(area))) return false;
        for (const area of body.areas) stream.subscriptions.get(area)?.(), stream.subscriptions.delete(area);
    }
    this.#listener(body);
    return true;
  }

  #takeWelcome({ cast, sessions }: Extract<DownBody, { type: "welcome" }>): void {
    this.#stream.cast = new Map(cast.map((actor) => [actor.session, actor]));
    if (this.#isFresh) {
      this.#isFresh = false;
      return this.#flush();
    }
    this.#refuseWaiting();
    // A leave may have been dropped since the hello. Those who are still here are about to join again.
    for (const session of sessions) if (!this.#sessions.has(session)) this.#events.push({ type: "leave", session });
    this.#listener({ type: "lost" });
  }

  #takeTick({ own, areas: names, ...about }: Extract<DownBody, { type: "tick" }>): boolean {
    const { areas, cast, watch } = this.#stream,
      parts = names.flatMap((area) => areas.get(`${about.tick} ${area}`) ?? []);
    const common = areas.get(`${about.tick} ${EVERYWHERE}`)?.common;
    for (const [key, { tick }] of areas) if (tick <= about.tick) areas.delete(key);
    if (!common || parts.length < names.length) return false;
    const { news, strangers } = joinNews(own, parts.map(({ news }) => news), common, cast);
    // The host hears of an area only once its news can arrive here, and before any chunk of it is wanted.
    for (const change of watch.follow(news.players)) {
      if (change[1]) this.#subscribe(change[0]);
      this.#extras.watch.push(change);
      this.#flushWithin(BATCH_MS);
    }
    this.#listener({ ...about, tick: this.#tick = Math.max(about.tick, this.#tick + 1), news, strangers });
    return true;
  }
}
