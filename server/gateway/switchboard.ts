import { ByteReader } from "../../common/binary/byte_reader.ts";
import { CallError, type CallReply, type CallRequest, CALLS, type Method } from "../../common/net/calls.ts";
import { type Codec, encodeFrame } from "../../common/net/codec.ts";
import type { ClientMessage, Fields, ServerMessage } from "../../common/net/protocol.ts";
import type { Log } from "../host/log.ts";

const MAX_UNANSWERED = 4;

export type Handlers<Caller> = {
  [Name in Method]?: (caller: Caller, request: CallRequest<Name>) => Promise<CallReply<Name>>;
};

/** Answers calls. Nothing but a handler that it was given can be reached. */
export class Switchboard<Caller extends object> {
  readonly #handlers: Map<string, (caller: Caller, request: never) => Promise<unknown>>;
  readonly #log: Log;
  readonly #unanswered = new WeakMap<Caller, number>();

  constructor(handlers: Handlers<Caller>, log: Log) {
    this.#handlers = new Map(Object.entries(handlers));
    this.#log = log;
  }

  /** Never rejects. Of any error but a `CallError`, the caller learns only that there was one. */
  async answer(caller: Caller, { id, method, data }: Fields<ClientMessage, "call">): Promise<ServerMessage> {
    const count = (change: number): void =>
      void this.#unanswered.set(caller, (this.#unanswered.get(caller) ?? 0) + change);
    count(1);
    try {
      return { type: "answer", id, error: "", data: await this.#run(caller, method, data) };
    } catch (error) {
      if (!(error instanceof CallError)) this.#log("error", `The call "${method}" failed: ${(error as Error).message}`);
      return {
        type: "answer",
        id,
        error: error instanceof CallError ? error.message : "The server could not do that.",
        data: new Uint8Array(),
      };
    } finally {
      count(-1);
    }
  }

  async #run(caller: Caller, method: string, data: Uint8Array): Promise<Uint8Array> {
    const handler = this.#handlers.get(method);
    if (!handler) throw new CallError(`There is no call "${method}".`);
    if (this.#unanswered.get(caller)! > MAX_UNANSWERED) {
      throw new CallError(`At most ${MAX_UNANSWERED} calls can wait at once.`);
    }
    const codecs: Record<"request" | "reply", Codec<unknown>> = CALLS[method as Method];
    let request: unknown;
    try {
      request = codecs.request.read(new ByteReader(data, "little"));
    } catch (error) {
      throw new CallError(`The call "${method}" could not be read: ${(error as Error).message}.`);
    }
    return encodeFrame(codecs.reply, [await handler(caller, request as never)]);
  }
}
