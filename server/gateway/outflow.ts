import { ByteWriter } from "../../common/binary/byte_writer.ts";
import { channelOf } from "../../common/net/channels.ts";
import { type ServerMessage, serverMessage } from "../../common/net/protocol.ts";
import type { Line } from "../../common/net/transport.ts";
import type { Traffic } from "../net/traffic.ts";
import { encode, Encoded } from "./encoded.ts";

const MAX_QUEUED_BYTES = 4 * 1024 * 1024;
/** A client with a cap can save up this much of it. */
const BURST_SECONDS = 0.25;
const MOST_IDLE_WRITERS = 8;

/** A frame is mostly written and sent in one go, so all clients get by with a few buffers, which stay in the cache. */
const idleWriters: ByteWriter[] = [];

/** The server's end of a reliable line. */
export interface Socket extends Line {
  readonly bufferedAmount: number;
  /** Whether it is done with a frame when `send` returns. */
  readonly copies?: boolean;
}

/** What goes to one client: it is put in frames, counted, and held to the client's cap. */
export class Outflow {
  readonly #socket: Socket;
  readonly #traffic: Traffic;
  readonly #bytesPerSecond: number;
  readonly #now: () => number;
  /** The next frame, once it has a message. */
  #writer?: ByteWriter;
  /** Frames that wait for the cap. */
  readonly #held: Uint8Array<ArrayBuffer>[] = [];
  #heldBytes = 0;
  /** What the socket still had at the last `flush`. */
  #buffered = 0;
  /** When all that has been sent is within the cap. */
  #paidAt = -Infinity;
  /** The content may be larger than the queue is allowed to grow. */
  #largestFrame = 0;

  /** A cap of 0 is none. */
  constructor(socket: Socket, traffic: Traffic, bytesPerSecond: number, now: () => number) {
    this.#socket = socket;
    this.#traffic = traffic;
    this.#bytesPerSecond = bytesPerSecond;
    this.#now = now;
  }

  get queuedBytes(): number {
    return this.#buffered + this.#heldBytes;
  }

  get spareBytes(): number {
    return this.#bytesPerSecond ? this.#savedSeconds * this.#bytesPerSecond - this.#heldBytes : Infinity;
  }

  get #savedSeconds(): number {
    return this.#bytesPerSecond ? Math.min((this.#now() - this.#paidAt) / 1000, BURST_SECONDS) : BURST_SECONDS;
  }

  queue(message: ServerMessage | Encoded): void {
    const writer = this.#writer ??= idleWriters.pop() ?? new ByteWriter("little"), start = writer.length;
    try {
      if (message instanceof Encoded) writer.bytes(message.bytes);
      else serverMessage.write(writer, message);
    } catch (error) {
      writer.truncate(start);
      throw error;
    }
    const channel = message instanceof Encoded ? message.channel : channelOf(message.type).name;
    this.#traffic.count("sent", channel, writer.length - start, false);
  }

  /** Returns false if the client is too far behind. */
  flush(): boolean {
    this.#buffered = this.#socket.bufferedAmount;
    if (this.queuedBytes > MAX_QUEUED_BYTES + this.#largestFrame) return false;
    if (this.#writer) this.#finishFrame(this.#writer);
    while (this.#held.length > 0 && this.#savedSeconds >= 0) {
      this.#heldBytes -= this.#held[0].length;
      this.#send(this.#socket, this.#held.shift()!);
    }
    return true;
  }

  /** Ahead of all that waits. */
  sendNow(message: ServerMessage): void {
    this.#send(this.#socket, this.#alone(encode(message), false));
  }

  sendDatagram(line: Line, message: Encoded): void {
    this.#send(line, this.#alone(message, true));
  }

  close(): void {
    this.#socket.close();
  }

  #finishFrame(writer: ByteWriter): void {
    const frame = writer.finish();
    this.#writer = undefined;
    this.#largestFrame = Math.max(this.#largestFrame, frame.length);
    if (this.#socket.copies && !this.#bytesPerSecond) this.#socket.send(frame);
    else {
      this.#held.push(frame.slice());
      this.#heldBytes += frame.length;
    }
    if (idleWriters.length < MOST_IDLE_WRITERS) idleWriters.push(writer.clear());
  }

  #send(line: Line, frame: Uint8Array<ArrayBuffer>): void {
    if (this.#bytesPerSecond) {
      this.#paidAt = this.#now() - 1000 * (this.#savedSeconds - frame.length / this.#bytesPerSecond);
    }
    line.send(frame);
  }

  #alone({ channel, bytes }: Encoded, isDatagram: boolean): Uint8Array<ArrayBuffer> {
    this.#traffic.count("sent", channel, bytes.length, isDatagram);
    return bytes.slice();
  }
}
