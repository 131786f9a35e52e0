import * as v from "valibot";
import type { News, Save, ServeFrame, SimFrame, Started, StartFrame, TickFrame, WorldReads } from "../sim/frames.ts";
import { simFrameSchema } from "../sim/frame_schemas.ts";
import { ModFault } from "../sim/frames.ts";
import { bodyLengthOf, HEADER_BYTES, packFrame, unpackFrame } from "../sim/framing.ts";
import { type Verdict, VERDICT_MARK } from "../sim/mods/watchdog.ts";
import { packTick, PlayerPacker } from "../sim/packing.ts";
import type { WorldStore } from "../store/store.ts";
import type { Log } from "./log.ts";
import { kill, spawnSim } from "./sandbox.ts";

const MAX_ERROR_LENGTH = 2000;

const verdictSchema = v.pipe(v.string(), v.parseJson(), v.object({ mod: v.number(), reason: v.optional(v.string()) }));

export type SimReads = Pick<WorldStore, keyof WorldReads>;

/** A child Deno with no permissions and no environment, which runs the world and its mods. */
export class SimProcess {
  /** Until it resolves, a busy thread here keeps the sim waiting for the last frame. */
  sending?: Promise<void>;
  readonly #child: Deno.ChildProcess;
  readonly #input: WritableStreamDefaultWriter<Uint8Array>;
  readonly #output: ReadableStreamDefaultReader<Uint8Array>;
  readonly #lastWords: Promise<string>;
  readonly #reads: SimReads;
  readonly #log: Log;
  readonly #patienceMs: number;
  readonly #packer = new PlayerPacker();
  #modIds: string[] = [];
  #verdict?: Verdict;
  #unread: Uint8Array = new Uint8Array();

  /** A sim that takes longer than `patienceMs` over one frame is killed. `script` may be one that `spawnSim` has started. */
  constructor(script: string | Deno.ChildProcess, reads: SimReads, log: Log, patienceMs: number) {
    this.#reads = reads;
    this.#log = log;
    this.#patienceMs = patienceMs;
    this.#child = typeof script === "string" ? spawnSim(script) : script;
    this.#input = this.#child.stdin.getWriter();
    this.#output = this.#child.stdout.getReader();
    this.#lastWords = this.#collectErrors();
  }

  start(frame: StartFrame): Promise<Started> {
    this.#modIds = frame.mods.map(({ id }) => id);
    return this.#exchange(frame, "started");
  }

  async tick(frame: TickFrame): Promise<{ save: Save; news: News }> {
    const { save, news, players } = await this.#exchange(packTick(frame), "ticked");
    return { save, news: { ...news, players: this.#packer.unpack(players) } };
  }

  serve(frame: ServeFrame): Promise<{ save: Save; served: News["served"] }> {
    return this.#exchange(frame, "served");
  }

  /** The sim holds nothing that is not in the store, so it is simply killed. */
  async stop(): Promise<void> {
    kill(this.#child);
    await Promise.allSettled([this.#child.status, this.#lastWords, this.#input.abort(), this.#output.cancel()]);
  }

  async #collectErrors(): Promise<string> {
    let text = "", partial = "";
    for await (const part of this.#child.stderr.pipeThrough(new TextDecoderStream())) {
      const lines = (partial + part).split("\n");
      partial = lines.pop()!.slice(0, MAX_ERROR_LENGTH);
      for (const line of lines.filter(Boolean)) {
        const verdict = line.startsWith(VERDICT_MARK) && v.safeParse(verdictSchema, line.slice(VERDICT_MARK.length));
        if (verdict && verdict.success) this.#verdict = verdict.output;
        else text = `${text}${line}\n`.slice(0, MAX_ERROR_LENGTH);
      }
    }
    return (text + partial).trim();
  }

  /** Sends a frame, and serves the sim's reads until it gives the expected answer. */
  async #exchange<Type extends SimFrame["type"]>(
    request: unknown,
    expected: Type,
  ): Promise<Extract<SimFrame, { type: Type }>> {
    let isLate = false;
    const watchdog = setTimeout(() => {
      isLate = true;
      kill(this.#child);
    }, this.#patienceMs);
    try {
      this.#send(request);
      while (true) {
        const frame = v.parse(
          simFrameSchema,
          unpackFrame(await this.#read(bodyLengthOf(await this.#read(HEADER_BYTES)))),
        );
        if (frame.type === expected) return frame as Extract<SimFrame, { type: Type }>;
        await this.#serve(frame);
      }
    } catch (error) {
      throw isLate ? new Error(`the simulation did not answer for ${this.#patienceMs / 1000} s`) : error;
    } finally {
      clearTimeout(watchdog);
    }
  }

  async #serve(frame: SimFrame): Promise<void> {
    switch (frame.type) {
      case "log":
        return this.#log(frame.level, frame.text);
      case "read":
        // The schema has matched the argument to the method.
        return this.#send(await this.#reads[frame.query.method](frame.query.argument as never));
      case "failed":
        throw frame.mod ? new ModFault(frame.mod, frame.reason) : new Error(frame.reason);
      default:
        throw new Error(`the simulation sent "${frame.type}" out of turn`);
    }
  }

  /** A write that fails shows as the end of the sim's output. */
  #send(value: unknown): void {
    this.sending = this.#input.write(packFrame(value)).catch(() => {});
  }

  async #read(length: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(length);
    for (let filled = 0; filled < length;) {
      if (this.#unread.length === 0) this.#unread = (await this.#output.read()).value ?? await this.#explainEnd();
      const part = this.#unread.subarray(0, length - filled);
      bytes.set(part, filled);
      filled += part.length;
      this.#unread = this.#unread.subarray(part.length);
    }
    return bytes;
  }

  async #explainEnd(): Promise<never> {
    const { code, signal } = await this.#child.status, words = await this.#lastWords;
    const { mod = -1, reason } = this.#verdict ?? {}, id = this.#modIds[mod];
    if (id) {
      throw new ModFault(
        id,
        reason ?? `it brought the simulation down${/memory|invalid.*size/i.test(words) ? ", for want of memory" : ""}`,
      );
    }
    throw new Error(`the simulation ended with ${signal ?? `code ${code}`}${words && `: ${words}`}`);
  }
}
