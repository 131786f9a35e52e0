import { decodeFrame, encodeFrame } from "../net/codec.ts";
import { type ClientMessage, clientMessage, type ServerMessage, serverMessage } from "../net/protocol.ts";

/** The server sends every tick, so this much silence means that the line is dead. */
const SILENCE_MS = 15_000;
const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 3000;

export interface ConnectionListener {
  /** The first message of each attempt. */
  hello(): ClientMessage;
  receive(messages: ServerMessage[]): void;
  lost(reason: string, willRetry: boolean): void;
}

/** A WebSocket to the gateway. Once it has been welcomed, it reconnects by itself until it is closed or refused. */
export class Connection {
  readonly #url: URL;
  readonly #listener: ConnectionListener;
  #socket?: WebSocket;
  #timer?: ReturnType<typeof setTimeout>;
  #retryMs = FIRST_RETRY_MS;
  #mayRetry = false;

  /** `page` is the address of the game, which may lie under a path. */
  constructor(page: URL, listener: ConnectionListener) {
    this.#url = new URL("socket", page);
    this.#url.protocol = page.protocol === "https:" ? "wss:" : "ws:";
    this.#listener = listener;
  }

  open(): void {
    const socket = this.#socket = new WebSocket(this.#url);
    socket.binaryType = "arraybuffer";
    socket.onopen = () => this.send(this.#listener.hello());
    socket.onmessage = ({ data }) => this.#receive(new Uint8Array(data));
    socket.onclose = () => this.#lose("The server cannot be reached.", this.#mayRetry);
    this.#expectMore();
  }

  /** Dropped while there is no connection. */
  send(message: ClientMessage): void {
    if (this.#socket?.readyState === WebSocket.OPEN) this.#socket.send(encodeFrame(clientMessage, [message]));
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
      if (message.type === "welcome") {
        this.#mayRetry = true;
        this.#retryMs = FIRST_RETRY_MS;
      }
    }
    this.#listener.receive(messages);
  }

  #expectMore(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#lose("The server does not answer.", this.#mayRetry), SILENCE_MS);
  }

  #lose(reason: string, willRetry: boolean): void {
    clearTimeout(this.#timer);
    if (this.#socket) {
      this.#socket.onopen = this.#socket.onmessage = this.#socket.onclose = null;
      this.#socket.close();
      this.#socket = undefined;
    }
    if (willRetry) {
      // The spread keeps a restarted server from meeting all its players in the same moment.
      this.#timer = setTimeout(() => this.open(), this.#retryMs * (0.75 + Math.random() / 2));
      this.#retryMs = Math.min(this.#retryMs * 2, LONGEST_RETRY_MS);
    }
    this.#listener.lost(reason, willRetry);
  }
}
