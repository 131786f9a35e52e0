import { ByteReader } from "../../common/binary/byte_reader.ts";
import { channelOf, MAX_DATAGRAM_BYTES } from "../../common/net/channels.ts";
import {
  type ClientMessage,
  clientMessage,
  MAX_CLIENT_FRAME_BYTES,
  OTHER_VERSION,
  PROTOCOL_VERSION,
  type ServerMessage,
} from "../../common/net/protocol.ts";
import { RateLimit } from "../../common/net/rate_limit.ts";
import type { Line } from "../../common/net/transport.ts";
import type { Limits } from "../config/config.ts";
import type { Origin } from "../net/addresses.ts";
import { Traffic } from "../net/traffic.ts";
import { encode, type Encoded } from "./encoded.ts";
import { Outflow, type Socket } from "./outflow.ts";

const BURST_SECONDS = 5;
const SILENCE_TIMEOUT_MS = 30_000;
const PROBE_MS = 200;
const PROBE = encode({ type: "probe" });
/** Datagrams count as lost for good when none has come for this long. */
const DATAGRAM_SILENCE_MS = 1500;

export interface PeerListener {
  message(message: ClientMessage): void;
  /** Called once. `reason` is set if the server ended the connection. */
  closed(reason?: string): void;
}

export interface PeerSurroundings {
  limits: Limits;
  traffic: Traffic;
  now(): number;
}

/** One client's connection: its limits, its pings, and its messages in and out. */
export class Peer {
  readonly origin: Origin;
  readonly traffic: Traffic;
  readonly now: () => number;
  /** Set once the client has signed in. Until then, the handshake's time runs. */
  isAdmitted = false;
  readonly #listener: PeerListener;
  readonly #limits: Limits;
  readonly #limit: RateLimit;
  readonly #outflow: Outflow;
  readonly #openedAt: number;
  #datagrams?: { line: Line; heardAt: number; probedAt: number };
  #isOpen = true;
  #hasGreeted = false;
  #hasDatagrams = false;
  #lastHeard: number;
  #pingSent?: number;
  #pingMs = 0;

  constructor(socket: Socket, origin: Origin, listener: PeerListener, { limits, traffic, now }: PeerSurroundings) {
    this.origin = origin;
    this.traffic = new Traffic(traffic);
    this.now = now;
    this.#listener = listener;
    this.#limits = limits;
    this.#limit = new RateLimit(limits.messagesPerSecond, limits.messagesPerSecond * BURST_SECONDS);
    this.#outflow = new Outflow(socket, this.traffic, limits.bytesPerSecond, now);
    this.#openedAt = this.#lastHeard = now();
  }

  get isOpen(): boolean {
    return this.#isOpen;
  }

  /** Whether they get through both ways just now. */
  get hasDatagrams(): boolean {
    return this.#hasDatagrams;
  }

  /** The last round trip, or 0 before the first. */
  get pingMs(): number {
    return this.#pingMs;
  }

  get queuedBytes(): number {
    return this.#outflow.queuedBytes;
  }

  /** What can be sent now within the client's cap. */
  get spareBytes(): number {
    return this.#outflow.spareBytes;
  }

  receive(data: unknown): void {
    if (!(data instanceof ArrayBuffer)) {
      return this.refuse("A message could not be read: it is text, and this protocol is binary.");
    }
    // The rest of another version's hello may have any form.
    const frame = new Uint8Array(data),
      version = frame.length >= 3 && frame[0] === 0 ? frame[1] | frame[2] << 8 : PROTOCOL_VERSION;
    if (version === PROTOCOL_VERSION) return this.#take(frame, false);
    this.refuse(`${OTHER_VERSION} ${PROTOCOL_VERSION}, and this client ${version}. Reload the page.`);
  }

  attachDatagrams(line: Line): void {
    if (this.#isOpen) this.#datagrams = { line, heardAt: -Infinity, probedAt: -Infinity };
    else line.close();
  }

  receiveDatagram(frame: Uint8Array): void {
    this.#take(frame, true);
  }

  /** Messages leave together at the next `flush`, and are sure to arrive. */
  queue(message: ServerMessage | Encoded): void {
    this.#outflow.queue(message);
  }

  /** For a message of an unreliable channel, within the size of a datagram. Returns whether it is sure to arrive. */
  offer(message: Encoded): boolean {
    if (this.spareBytes <= 0) return false;
    if (this.#hasDatagrams) this.#outflow.sendDatagram(this.#datagrams!.line, message);
    else this.queue(message);
    return !this.#hasDatagrams;
  }

  flush(): void {
    if (!this.#isOpen) return;
    this.#probe();
    if (!this.#outflow.flush()) this.refuse("Your connection is too slow.", true);
  }

  /** Call it about once a second. Pings are answered by the client's socket handler, so a hidden tab stays. */
  checkPulse(): void {
    const now = this.now(), { handshakeSeconds } = this.#limits;
    if (!this.isAdmitted && now - this.#openedAt > handshakeSeconds * 1000) {
      return this.refuse(`The handshake timed out after ${handshakeSeconds} s.`, true);
    }
    if (now - this.#lastHeard > SILENCE_TIMEOUT_MS) return this.refuse("The connection timed out.", true);
    if (!this.isAdmitted || this.#pingSent !== undefined) return;
    this.#pingSent = now;
    this.#outflow.sendNow({ type: "ping", lastMs: this.#pingMs });
  }

  /** Ends the connection, and says why. A stalled socket never reports its close, so this does not wait for that. */
  refuse(reason: string, mayRetry: boolean = false): void {
    if (!this.#isOpen) return;
    this.#outflow.sendNow({ type: "refused", reason, mayRetry });
    this.#outflow.close();
    this.end(reason);
  }

  /** For when the socket has closed. */
  end(reason?: string): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    this.#datagrams?.line.close();
    this.#listener.closed(reason);
  }

  /** Both ends use datagrams only while probes come back. */
  #probe(): void {
    const datagrams = this.#datagrams;
    if (!datagrams) return;
    const now = this.now();
    if (now - datagrams.probedAt >= PROBE_MS) {
      datagrams.probedAt = now, this.#outflow.sendDatagram(datagrams.line, PROBE);
    }
    const areOpen = now - datagrams.heardAt < DATAGRAM_SILENCE_MS;
    if (areOpen !== this.#hasDatagrams) this.queue({ type: "datagrams", areOpen: this.#hasDatagrams = areOpen });
  }

  #take(frame: Uint8Array, isDatagram: boolean): void {
    if (!this.#isOpen) return;
    const now = this.now();
    this.#limit.refill(now - this.#lastHeard);
    this.#lastHeard = now;
    for (const message of this.#decode(frame, isDatagram)) {
      if (!this.#isOpen) return;
      if (!this.#limit.take()) {
        return this.refuse(`You sent more than ${this.#limits.messagesPerSecond} messages a second.`);
      }
      if ((message.type === "hello") === this.#hasGreeted) return this.refuse("A client says hello first, and once.");
      this.#hasGreeted = true;
      if (message.type === "probe") Object.assign(isDatagram && this.#datagrams || {}, { heardAt: now });
      else if (message.type !== "pong") this.#listener.message(message);
      else if (this.#pingSent !== undefined) {
        this.#pingMs = Math.max(1, Math.min(Math.round(now - this.#pingSent), 0xffff));
        this.#pingSent = undefined;
      }
    }
  }

  #decode(frame: Uint8Array, isDatagram: boolean): ClientMessage[] {
    const reader = new ByteReader(frame, "little"), messages: ClientMessage[] = [];
    const most = isDatagram ? MAX_DATAGRAM_BYTES : MAX_CLIENT_FRAME_BYTES;
    try {
      if (frame.length === 0 || frame.length > most) {
        throw new Error(`it has ${frame.length} bytes, and must have 1 to ${most}`);
      }
      for (let left = frame.length; left > 0; left = reader.remaining) {
        const message = clientMessage.read(reader), { name, isReliable } = channelOf(message.type);
        if (isDatagram && isReliable) throw new Error(`"${message.type}" cannot come as a datagram`);
        this.traffic.count("received", name, left - reader.remaining, isDatagram);
        messages.push(message);
      }
      return messages;
    } catch (error) {
      this.refuse(`A message could not be read: ${(error as Error).message}.`);
      return [];
    }
  }
}
