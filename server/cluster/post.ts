// Messages of any size between the processes of one cluster, over a wire that limits their size and may lose them.
//
//   a part:  16 bytes of HMAC   8 bytes for the sender   u32 serial   u32 index   u32 count   its share of the message
//
// A message is a value in V8's serialization. The HMAC covers the subject and the rest of the part.
import { createHash, createHmac, timingSafeEqual } from "node:crypto";
import { deserialize, serialize } from "node:v8";
import type { Log } from "../host/log.ts";

const SENDER = 16, SERIAL = 24, INDEX = 28, COUNT = 32, HEADER_BYTES = 36;
const MAX_MESSAGE_BYTES = 256 * 2 ** 20;
/** The parts of a message that has not become whole in this time are let go. */
const PATIENCE_MS = 60_000;

/** It keeps the order of one sender's messages. */
export interface Wire {
  readonly isUp: boolean;
  readonly maxBytes: number;
  publish(subject: string, bytes: Uint8Array): void;
  /** Returns a function that ends it. A sender does not hear itself. */
  subscribe(subject: string, listener: (bytes: Uint8Array) => void): () => void;
}

interface Gathering {
  serial: number;
  parts: Uint8Array[];
  at: number;
}

function joined(parts: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

/** A message arrives whole or not at all. Only those who know the secret are heard, and clusters can share a wire. */
export class Post {
  readonly #wire: Wire;
  readonly #secret: string;
  readonly #prefix: string;
  readonly #log: Log;
  readonly #sender = crypto.getRandomValues(new Uint8Array(SERIAL - SENDER));
  #serial = 0;
  #complainedAt = -Infinity;

  constructor(wire: Wire, secret: string, log: Log) {
    this.#wire = wire;
    this.#secret = secret;
    this.#prefix = `hewn.${createHash("sha256").update(secret).digest("hex").slice(0, 12)}.`;
    this.#log = log;
  }

  get isUp(): boolean {
    return this.#wire.isUp;
  }

  publish<Message>(subject: string, message: Message): void {
    if (!this.isUp) return;
    const body = serialize(message), size = this.#wire.maxBytes - HEADER_BYTES, count = Math.ceil(body.length / size);
    if (body.length > MAX_MESSAGE_BYTES) {
      return this.#complain(
        `A message of ${body.length} bytes on ${subject} is over the limit of ${MAX_MESSAGE_BYTES}.`,
      );
    }
    this.#serial = this.#serial + 1 >>> 0;
    for (let index = 0; index < count; index++) {
      const share = body.subarray(index * size, (index + 1) * size), part = new Uint8Array(HEADER_BYTES + share.length);
      const header = new DataView(part.buffer);
      part.set(this.#sender, SENDER);
      header.setUint32(SERIAL, this.#serial);
      header.setUint32(INDEX, index);
      header.setUint32(COUNT, count);
      part.set(share, HEADER_BYTES);
      part.set(this.#macOf(subject, part));
      this.#wire.publish(this.#prefix + subject, part);
    }
  }

  subscribe<Message>(subject: string, listener: (message: Message) => void): () => void {
    const gatherings = new Map<bigint, Gathering>();
    return this.#wire.subscribe(this.#prefix + subject, (part) => {
      if (part.length < HEADER_BYTES || !timingSafeEqual(this.#macOf(subject, part), part.subarray(0, SENDER))) {
        return this.#complain(`A message on ${this.#prefix}${subject} is not from this cluster, and is ignored.`);
      }
      try {
        const body = gather(part, gatherings);
        if (body) listener(deserialize(body));
      } catch (error) {
        this.#complain(`A message on ${subject} could not be handled: ${(error as Error).stack}`);
      }
    });
  }

  #macOf(subject: string, part: Uint8Array): Uint8Array {
    return createHmac("sha256", this.#secret).update(subject).update(part.subarray(SENDER)).digest().subarray(
      0,
      SENDER,
    );
  }

  #complain(text: string): void {
    if (performance.now() - this.#complainedAt > 1000) this.#log("error", text), this.#complainedAt = performance.now();
  }
}

/** Returns the message if this part makes it whole. One that lacks a part is dropped. */
function gather(part: Uint8Array, gatherings: Map<bigint, Gathering>): Uint8Array | undefined {
  const header = new DataView(part.buffer, part.byteOffset),
    share = part.subarray(HEADER_BYTES),
    at = performance.now();
  const sender = header.getBigUint64(SENDER),
    [serial, index, count] = [SERIAL, INDEX, COUNT].map((place) => header.getUint32(place));
  for (const [other, gathering] of gatherings) if (at - gathering.at > PATIENCE_MS) gatherings.delete(other);
  const gathering = index === 0 ? { serial, parts: [], at } : gatherings.get(sender);
  gatherings.delete(sender);
  if (gathering?.serial !== serial || gathering.parts.length !== index) return undefined;
  if (gathering.parts.push(share) === count) return count === 1 ? share : joined(gathering.parts);
  gatherings.set(sender, gathering);
}
