import { deserialize, serialize } from "node:v8";
import type { Conversion } from "../formats/convert.ts";
import type { ConverterAnswer } from "../formats/converter_main.ts";
import { kill, spawnSandbox } from "../host/sandbox.ts";

const PATIENCE_MS = 60_000;
const MAX_WAITING = 8;

/** Converts players' files one at a time, each in a process of its own, so that none can hold up or harm the game. */
export class Converter {
  readonly #script: string;
  #queue: Promise<unknown> = Promise.resolve();
  #waiting = 0;

  constructor(script: string) {
    this.#script = script;
  }

  /** Never rejects. */
  run(conversion: Conversion): Promise<ConverterAnswer> {
    if (this.#waiting >= MAX_WAITING) return Promise.resolve({ problem: "the server is busy with other files" });
    this.#waiting++;
    const answer = this.#queue.then(() => this.#ask(conversion))
      .catch((error) => ({ problem: `${conversion.input.name} could not be converted: ${error.message}` }));
    this.#queue = answer.then(() => this.#waiting--);
    return answer;
  }

  async #ask(conversion: Conversion): Promise<ConverterAnswer> {
    const child = spawnSandbox(this.#script, ["--max-old-space-size=1024"]);
    let isLate = false;
    const timer = setTimeout(() => (isLate = true, kill(child)), PATIENCE_MS);
    const sending = new Blob([new Uint8Array(serialize(conversion))]).stream().pipeTo(child.stdin).catch(() => {});
    const [{ success, stdout }] = await Promise.all([child.output(), sending]).finally(() => clearTimeout(timer));
    if (!success) throw new Error(isLate ? `it takes more than ${PATIENCE_MS / 1000} s` : "it takes too much memory");
    return deserialize(stdout);
  }
}
