import { decodeFrame, encodeFrame } from "../../common/net/codec.ts";
import {
  type ClientMessage,
  clientMessage,
  MAX_CLIENT_FRAME_BYTES,
  PROTOCOL_VERSION,
  type ServerMessage,
  serverMessage,
} from "../../common/net/protocol.ts";
import { RateLimit } from "../../common/net/rate_limit.ts";

const MESSAGE_RATE = 200;
const MESSAGE_BURST = 1000;
const MAX_QUEUED_BYTES = 4 * 1024 * 1024;
const HELLO_TIMEOUT_MS = 10_000;
const SILENCE_TIMEOUT_MS = 30_000;

/** The part of a WebSocket that a peer needs. */
export interface Socket {
  readonly bufferedAmount: number;
  send(frame: Uint8Array<ArrayBuffer>): void;
  close(): void;
}

export interface PeerListener {
  message(message: ClientMessage): void;
  /** Called once. `reason` is set if the server ended the connection. */
  closed(reason?: string): void;
}

/** One client's socket: its limits, its pings, and its messages in and out. */
export class Peer {
  readonly #socket: Socket;
  readonly #listener: PeerListener;
  readonly #now: () => number;
  readonly #limit = new RateLimit(MESSAGE_RATE, MESSAGE_BURST);
  #outgoing: ServerMessage[] = [];
  #isOpen = true;
  #hasGreeted = false;
  #lastHeard: number;
  #pingSent?: number;
  #pingMs = 0;
  /** The welcome carries every texture, so it may be larger than the queue is allowed to grow. */
  #largestFrame = 0;

  constructor(socket: Socket, listener: PeerListener, now: () => number) {
    this.#socket = socket;
    this.#listener = listener;
    this.#now = now;
    this.#lastHeard = now();
  }

  get isOpen(): boolean {
    return this.#isOpen;
  }

  /** The last round trip, or 0 before the first. */
  get pingMs(): number {
    return this.#pingMs;
  }

  get queuedBytes(): number {
    return this.#socket.bufferedAmount;
  }

  receive(data: unknown): void {
    if (!this.#isOpen) return;
    const now = this.#now();
    this.#limit.refill(now - this.#lastHeard);
    this.#lastHeard = now;
    for (const message of this.#decode(data)) {
      if (!this.#isOpen) return;
      if (!this.#limit.take()) return this.refuse(`You sent more than ${MESSAGE_RATE} messages a second.`);
      if ((message.type === "hello") === this.#hasGreeted) return this.refuse("A client says hello first, and once.");
      this.#hasGreeted = true;
      if (message.type !== "pong") this.#listener.message(message);
      else if (this.#pingSent !== undefined) {
        this.#pingMs = Math.max(1, Math.min(Math.round(now - this.#pingSent), 0xffff));
        this.#pingSent = undefined;
      }
    }
  }

  /** Messages leave together at the next `flush`. */
  queue(message: ServerMessage): void {
    this.#outgoing.push(message);
  }

  flush(): void {
    if (!this.#isOpen || this.#outgoing.length === 0) return;
    if (this.queuedBytes > MAX_QUEUED_BYTES + this.#largestFrame) {
      return this.refuse("Your connection is too slow.", true);
    }
    this.#send(this.#outgoing.splice(0));
  }

  /** Call it about once a second. Pings are answered by the client's socket handler, so a hidden tab stays. */
  checkPulse(): void {
    const now = this.#now();
    if (now - this.#lastHeard > (this.#hasGreeted ? SILENCE_TIMEOUT_MS : HELLO_TIMEOUT_MS)) {
      return this.refuse("The connection timed out.", true);
    }
    if (!this.#hasGreeted || this.#pingSent !== undefined) return;
    this.#pingSent = now;
    this.#send([{ type: "ping", lastMs: this.#pingMs }]);
  }

  /** Ends the connection, and says why. A stalled socket never reports its close, so this does not wait for that. */
  refuse(reason: string, mayRetry: boolean = false): void {
    if (!this.#isOpen) return;
    this.#send([{ type: "refused", reason, mayRetry }]);
    this.#socket.close();
    this.end(reason);
  }

  /** For when the socket has closed. */
  end(reason?: string): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    this.#listener.closed(reason);
  }

  #send(messages: ServerMessage[]): void {
    const frame = encodeFrame(serverMessage, messages);
    this.#largestFrame = Math.max(this.#largestFrame, frame.length);
    this.#socket.send(frame);
  }

  #decode(data: unknown): ClientMessage[] {
    try {
      if (!(data instanceof ArrayBuffer)) throw new Error("it is text, and this protocol is binary");
      if (data.byteLength === 0 || data.byteLength > MAX_CLIENT_FRAME_BYTES) {
        throw new Error(`it has ${data.byteLength} bytes, and must have 1 to ${MAX_CLIENT_FRAME_BYTES}`);
      }
      // The rest of another version's hello may have any form.
      const start = new DataView(data),
        version = data.byteLength >= 3 && start.getUint8(0) === 0 && start.getUint16(1, true);
      if (version === false || version === PROTOCOL_VERSION) return decodeFrame(clientMessage, new Uint8Array(data));
      this.refuse(`The server speaks protocol ${PROTOCOL_VERSION}, and this client ${version}. Reload the page.`);
    } catch (error) {
      this.refuse(`A message could not be read: ${(error as Error).message}.`);
    }
    return [];
  }
}
