import { channelOf, CHANNELS } from "../net/channels.ts";
import { decodeFrame, encodeFrame } from "../net/codec.ts";
import { type ClientMessage, clientMessage, type Fields, type ServerMessage, serverMessage } from "../net/protocol.ts";
import type { Line, Transport, TransportFactory } from "../net/transport.ts";

/** The server sends every tick, so this much silence means that the line is dead. */
const SILENCE_MS = 15_000;
const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 3000;
export const MAX_WAITING = 16;

export interface ConnectionListener {
  /** The first message of each attempt. */
  hello(): ClientMessage;
  receive(messages: ServerMessage[]): void;
  lost(reason: string, willRetry: boolean): void;
}

/** A client's line to the gateway. Once it has been welcomed, it reconnects by itself until it is closed or refused. */
export class Connection {
  /** How many edits and requests have been sent since the welcome. */
  wishes = 0;
  /** The gateway that it is with, or is trying. */
  page: URL;
  /** The others of a cluster, in the order of their turns. */
  #spares: URL[] = [];
  readonly #connect: TransportFactory;
  readonly #listener: ConnectionListener;
  readonly #waiting: ClientMessage[] = [];
  #transport?: Transport;
  #datagrams?: Line;
  /** The names of the channels that the server has announced as unreliable. */
  #lossy = new Set<string>();
  #state: "closed" | "joining" | "joined" | "withDatagrams" = "joining";
  #timer?: ReturnType<typeof setTimeout>;
  #retryMs = FIRST_RETRY_MS;
  #mayRetry = false;

  constructor(page: URL, connect: TransportFactory, listener: ConnectionListener) {
    this.page = page;
    this.#connect = connect;
    this.#listener = listener;
  }

  /** Whether they get through both ways, as the server last said. */
  get hasDatagrams(): boolean {
    return this.#state === "withDatagrams";
  }

  open(): void {
    this.#transport = this.#connect(this.page, {
      opened: () => this.#transport!.send(encodeFrame(clientMessage, [this.#listener.hello()])),
      received: (frame) => this.#receive(frame),
      closed: () => this.#lose("The server cannot be reached.", this.#mayRetry),
    });
    this.#expectMore();
  }

  /** Returns whether it has been sent, or waits to be. */
  send(message: ClientMessage): boolean {
    const { name, waits } = channelOf(message.type), frame = encodeFrame(clientMessage, [message]);
    if (this.#state === "closed") return false;
    if (this.#state === "joining") {
      return !!waits && this.#waiting.length < MAX_WAITING && this.#waiting.push(message) > 0;
    }
    if (message.type === "edit" || message.type === "request") this.wishes++;
    (this.hasDatagrams && this.#lossy.has(name) ? this.#datagrams : this.#transport)?.send(frame);
    return true;
  }

  close(reason: string): void {
    this.#lose(reason, false);
  }

  #receive(frame: Uint8Array): void {
    this.#expectMore();
    let messages: ServerMessage[];
    try {
      messages = decodeFrame(serverMessage, frame);
    } catch (error) {
      return this.close(`The server sent something that cannot be read (${error}).`);
    }
    for (const message of messages) {
      if (message.type === "refused") return this.#lose(message.reason, this.#mayRetry && message.mayRetry);
      if (message.type === "welcome" && !this.#join(message)) return;
      if (message.type === "gateways") this.#spares = message.links.flatMap((link) => URL.parse(link) ?? []);
      if (message.type === "datagrams") this.#state = message.areOpen ? "withDatagrams" : "joined";
    }
    this.#listener.receive(messages);
  }

  /** Returns whether it can. */
  #join({ channels, datagrams: [offer] }: Fields<ServerMessage, "welcome">): boolean {
    const missing = Object.keys(CHANNELS).find((name) => !channels.some((channel) => channel.name === name));
    if (missing) return (this.close(`The server has no channel "${missing}".`), false);
    this.#lossy = new Set(channels.filter(({ isReliable }) => !isReliable).map(({ name }) => name));
    this.#datagrams = offer && this.#transport!.openDatagrams?.(offer, (frame) => this.#receiveDatagram(frame));
    [this.#state, this.#mayRetry, this.#retryMs, this.wishes] = ["joined", true, FIRST_RETRY_MS, 0];
    for (const message of this.#waiting.splice(0)) this.send(message);
    return true;
  }

  /** A probe goes back the way that it came. A datagram that cannot be read is as good as lost. */
  #receiveDatagram(frame: Uint8Array): void {
    let messages: ServerMessage[];
    try {
      messages = decodeFrame(serverMessage, frame).filter(({ type }) => this.#lossy.has(channelOf(type).name));
    } catch {
      return;
    }
    if (messages.some(({ type }) => type === "probe")) {
      this.#datagrams?.send(encodeFrame(clientMessage, [{ type: "probe" }]));
    }
    this.#listener.receive(messages);
  }

  #expectMore(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#lose("The server does not answer.", this.#mayRetry), SILENCE_MS);
  }

  #lose(reason: string, willRetry: boolean): void {
    clearTimeout(this.#timer);
    this.#transport?.close();
    this.#datagrams?.close();
    this.#transport = this.#datagrams = undefined;
    this.#state = willRetry ? "joining" : "closed";
    // Their callers are told now that they have failed.
    this.#waiting.splice(0, Infinity, ...this.#waiting.filter(({ type }) => type !== "call"));
    if (willRetry) {
      this.#spares.push(this.page);
      this.page = this.#spares.shift()!;
      // The spread keeps a restarted server from meeting all its players in the same moment.
      this.#timer = setTimeout(() => this.open(), this.#retryMs * (0.75 + Math.random() / 2));
      this.#retryMs = Math.min(this.#retryMs * 2, LONGEST_RETRY_MS);
    }
    this.#listener.lost(reason, willRetry);
  }
}
