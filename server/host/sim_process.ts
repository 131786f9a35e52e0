import * as v from "valibot";
import type { Content } from "../../common/voxel/blocks.ts";
import type { News, Save, SimFrame, StartFrame, TickFrame } from "../sim/frames.ts";
import { simFrameSchema } from "../sim/frames.ts";
import { bodyLengthOf, HEADER_BYTES, packFrame, unpackFrame } from "../sim/framing.ts";
import type { WorldStore } from "../store/store.ts";
import type { Log } from "./log.ts";

const MAX_HEAP_MB = 1024;
const MAX_ERROR_LENGTH = 2000;

export type SimReads = Pick<WorldStore, "readChunk" | "readPlayer" | "readStorage">;

/** A child Deno with no permissions and no environment, which runs the world and its mods. */
export class SimProcess {
  readonly #child: Deno.ChildProcess;
  readonly #input: WritableStreamDefaultWriter<Uint8Array>;
  readonly #output: ReadableStreamDefaultReader<Uint8Array>;
  readonly #lastWords: Promise<string>;
  readonly #reads: SimReads;
  readonly #log: Log;
  readonly #patienceMs: number;
  #unread: Uint8Array = new Uint8Array();

  /** A sim that takes longer than `patienceMs` over one frame is killed. */
  constructor(script: string, reads: SimReads, log: Log, patienceMs: number) {
    this.#reads = reads;
    this.#log = log;
    this.#patienceMs = patienceMs;
    const flags = ["--no-prompt", "--no-remote", "--no-npm", "--no-config", "--no-lock", "--no-code-cache", "--quiet"];
    this.#child = new Deno.Command(Deno.execPath(), {
      args: ["run", ...flags, `--v8-flags=--max-old-space-size=${MAX_HEAP_MB}`, script],
      clearEnv: true,
      env: { NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1" },
      stdin: "piped",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
    this.#input = this.#child.stdin.getWriter();
    this.#output = this.#child.stdout.getReader();
    this.#lastWords = this.#collectErrors();
  }

  async start(frame: StartFrame): Promise<Content> {
    return (await this.#exchange(frame, "started")).content;
  }

  tick(frame: TickFrame): Promise<{ save: Save; news: News }> {
    return this.#exchange(frame, "ticked");
  }

  /** The sim holds nothing that is not in the store, so it is simply killed. */
  async stop(): Promise<void> {
    this.#kill();
    await Promise.allSettled([this.#child.status, this.#lastWords, this.#input.abort(), this.#output.cancel()]);
  }

  #kill(): void {
    try {
      this.#child.kill("SIGKILL");
    } catch {
      // It has already ended.
    }
  }

  async #collectErrors(): Promise<string> {
    let text = "";
    for await (const part of this.#child.stderr.pipeThrough(new TextDecoderStream())) {
      text = (text + part).slice(0, MAX_ERROR_LENGTH);
    }
    return text.trim();
  }

  /** Sends a frame, and serves the sim's reads until it gives the expected answer. */
  async #exchange<Type extends SimFrame["type"]>(
    request: unknown,
    expected: Type,
  ): Promise<Extract<SimFrame, { type: Type }>> {
    let isLate = false;
    const watchdog = setTimeout(() => {
      isLate = true;
      this.#kill();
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
      throw isLate
        ? new Error(`the simulation did not answer for ${this.#patienceMs / 1000} s. A mod may be stuck`)
        : error;
    } finally {
      clearTimeout(watchdog);
    }
  }

  async #serve(frame: SimFrame): Promise<void> {
    switch (frame.type) {
      case "log":
        return this.#log(frame.level, frame.text);
      case "readChunk":
        return this.#send(await this.#reads.readChunk(frame.chunk));
      case "readPlayer":
        return this.#send(await this.#reads.readPlayer(frame.key));
      case "readStorage":
        return this.#send(await this.#reads.readStorage(frame.mod));
      case "failed":
        throw new Error(frame.reason);
      default:
        throw new Error(`the simulation sent "${frame.type}" out of turn`);
    }
  }

  /** A write that fails shows as the end of the sim's output. */
  #send(value: unknown): void {
    this.#input.write(packFrame(value)).catch(() => {});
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
    throw new Error(`the simulation ended with ${signal ?? `code ${code}`}${words && `: ${words}`}`);
  }
}
