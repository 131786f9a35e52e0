import { setTimeout as sleep } from "node:timers/promises";

const KEPT_OUTPUT = 200_000;
const STOPPING_MS = 10_000;

export interface ProgramOptions extends Pick<Deno.CommandOptions, "args" | "cwd" | "env" | "uid" | "gid"> {
  /** The signals that end it in good order, and at once. */
  gently?: Deno.Signal;
  harshly?: Deno.Signal;
  onLine?(line: string): void;
}

/** Has a shell run a script, with the argument as `$0`, if this process dies. Returns a function that calls that off. */
export function uponDeath(script: string, argument: string): () => Promise<unknown> {
  // Its input then ends without a line.
  const args = ["-c", `read _ || { ${script}; }`, argument];
  const shell = new Deno.Command("sh", { args, detached: true, stdin: "piped", stdout: "null", stderr: "null" })
    .spawn();
  return () => new Blob(["\n"]).stream().pipeTo(shell.stdin).catch(() => {}).then(() => shell.status);
}

/** A child process that Ctrl+C does not reach, and that ends with this one even if that is killed. */
export class Program implements AsyncDisposable {
  readonly pid: number;
  readonly ended: Promise<number>;
  /** The end of it. */
  output = "";
  hasEnded = false;
  readonly name: string;
  readonly #child: Deno.ChildProcess;
  readonly #signals: { gently: Deno.Signal; harshly: Deno.Signal };

  constructor(
    name: string,
    path: string,
    { gently = "SIGTERM", harshly = "SIGKILL", onLine, ...options }: ProgramOptions,
  ) {
    const child = this.#child = new Deno.Command(path, {
      ...options,
      detached: true,
      stdin: "null",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
    const dismiss = uponDeath(`kill -${harshly.slice(3)} "$0"; kill -CONT "$0"`, `${child.pid}`);
    const collect = async (stream: ReadableStream<BufferSource>): Promise<void> => {
      let partial = "";
      for await (const text of stream.pipeThrough(new TextDecoderStream())) {
        const lines = (partial + text).split("\n");
        partial = lines.pop()!;
        this.output = (this.output + text).slice(-KEPT_OUTPUT);
        lines.forEach((line) => onLine?.(line));
      }
    };
    const release = async (): Promise<void> => {
      await child.status;
      this.hasEnded = true;
      await dismiss();
    };
    this.name = name;
    this.#signals = { gently, harshly };
    this.pid = child.pid;
    this.ended = Promise.all([child.status, release(), collect(child.stdout), collect(child.stderr)]).then((
      [{ code }],
    ) => code);
  }

  /** Rejects, with its last words, if it ends first. */
  async waitFor(pattern: RegExp): Promise<RegExpMatchArray> {
    while (true) {
      const hadEnded = this.hasEnded && (await this.ended, true), match = this.output.match(pattern);
      if (match) return match;
      if (hadEnded) throw new Error(`${this.name} did not start: ${this.output.trim().slice(-2000)}`);
      await sleep(20);
    }
  }

  signal(signal: Deno.Signal): void {
    try {
      if (!this.hasEnded) this.#child.kill(signal);
    } catch {
      // It has just ended.
    }
  }

  async stop(how: "gently" | "harshly" = "gently"): Promise<void> {
    const timer = setTimeout(() => this.signal("SIGKILL"), STOPPING_MS);
    this.signal(this.#signals[how]);
    this.signal("SIGCONT");
    await this.ended;
    clearTimeout(timer);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }
}
