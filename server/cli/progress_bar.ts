import process from "node:process";

const BAR_WIDTH = 30;
/** Without a terminal, a stage prints a line when it ends, and before that only after both this long and a tenth more. */
const QUIET_MS = 2000;

export interface Screen {
  /** Undefined for a file or a pipe. */
  columns?: number;
  write(text: string): void;
  now(): number;
}

function standardError(): Screen {
  const isTerminal = Deno.stderr.isTerminal() && Deno.env.get("TERM") !== "dumb";
  return {
    columns: isTerminal ? process.stderr.columns || 80 : undefined,
    write: (text) => void process.stderr.write(text),
    now: () => performance.now(),
  };
}

/** Shows how far each stage of a job has come: as a bar on a terminal, and elsewhere as a few plain lines. */
export class ProgressBar {
  readonly #screen: Screen;
  #isDrawn = false;
  #last?: { stage: string; percent: number; at: number };

  constructor(screen: Screen = standardError()) {
    this.#screen = screen;
  }

  show(stage: string, done: number, total: number): void {
    const { columns, write, now } = this.#screen, percent = done >= total ? 100 : Math.floor(100 * done / total);
    if (columns !== undefined) {
      const width = Math.max(Math.min(BAR_WIDTH, columns - 27), 0), filled = Math.floor(width * percent / 100);
      const line = `${stage.padEnd(18)} [${"#".repeat(filled).padEnd(width, "-")}] ${`${percent}`.padStart(3)}%`;
      this.#isDrawn = percent < 100;
      return write(`\r${line}${this.#isDrawn ? "" : "\n"}`);
    }
    const last = this.#last = this.#last?.stage === stage ? this.#last : { stage, percent: 0, at: now() };
    if (percent < 100 && (percent < last.percent + 10 || now() < last.at + QUIET_MS)) return;
    this.#last = percent < 100 ? { stage, percent, at: now() } : undefined;
    write(`${stage}: ${percent}%\n`);
  }

  /** Ends the line of an unfinished bar, so that other text can follow. */
  interrupt(): void {
    if (this.#isDrawn) this.#screen.write("\n");
    this.#isDrawn = false;
  }
}
