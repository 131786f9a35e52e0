import { ByteReader } from "../binary/byte_reader.ts";
import { CallError, type CallReply, type CallRequest, CALLS, type Method } from "../net/calls.ts";
import { type Codec, encodeFrame } from "../net/codec.ts";
import type { ClientMessage, Fields, ServerMessage } from "../net/protocol.ts";

const PATIENCE_MS = 15_000;

type Answer = Omit<Fields<ServerMessage, "answer">, "id">;

/** Makes calls, and matches the answers to them. */
export class Caller {
  readonly #send: (message: ClientMessage) => boolean;
  readonly #waiting = new Map<number, (answer: Answer) => void>();
  #lastId = 0;

  /** `send` returns whether the message was taken. */
  constructor(send: (message: ClientMessage) => boolean) {
    this.#send = send;
  }

  /** Rejects with a `CallError`. After a time-out or a lost connection, it may or may not have been done. */
  async call<Name extends Method>(
    method: Name,
    request: CallRequest<Name>,
    patienceMs: number = PATIENCE_MS,
  ): Promise<CallReply<Name>> {
    const codecs: Record<"request" | "reply", Codec<unknown>> = CALLS[method], id = ++this.#lastId;
    if (!this.#send({ type: "call", id, method, data: encodeFrame(codecs.request, [request]) })) {
      throw new CallError("There is no connection.");
    }
    const { promise, resolve } = Promise.withResolvers<Answer>();
    const timer = setTimeout(resolve, patienceMs, { error: "The server has not answered in time." });
    this.#waiting.set(id, resolve);
    const { error, data } = await promise;
    clearTimeout(timer);
    this.#waiting.delete(id);
    if (error) throw new CallError(error);
    return codecs.reply.read(new ByteReader(data, "little")) as CallReply<Name>;
  }

  hear({ id, ...answer }: Fields<ServerMessage, "answer">): void {
    this.#waiting.get(id)?.(answer);
  }

  failAll(error: string): void {
    for (const settle of this.#waiting.values()) settle({ error, data: new Uint8Array() });
  }
}
