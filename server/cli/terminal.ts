import { createInterface } from "node:readline";
import process from "node:process";
import type { LogEntry } from "../../common/net/admin_status.ts";
import { RateLimit } from "../../common/net/rate_limit.ts";
import { Tail } from "../admin/tail.ts";
import type { Config } from "../config/config.ts";
import { withoutPasswords } from "../config/urls.ts";
import type { Log } from "../host/log.ts";
import type { CommandResult } from "../sim/commands/commands.ts";
import type { LogLevel } from "../sim/frames.ts";
import { MAX_ENTRY_LENGTH, printable, printableJson } from "./printable.ts";

const LOG_RATE = 200;
const LOG_BURST = 5000;
const TAIL_LENGTH = 500;

type Format = Config["log"]["format"];

/** For what goes wrong before the config is known, such as a bad flag. */
export function formatAskedBy(args: string[], env: Record<string, string>): Format {
  const asked = args.join(" ").match(/.* --log[ =](\S+)/)?.[1] ?? env.HEWN_LOG_FORMAT;
  return args[0] === "run" && asked?.trim().toLowerCase() === "json" ? "json" : "text";
}

/** All that a server writes, as text or as JSON. Errors and warnings go to stderr. */
export class Terminal {
  format: Format;
  /** Otherwise a flood in the log is cut short. */
  isUnlimited = false;
  /** The end of the log. */
  readonly tail: Tail<LogEntry> = new Tail(TAIL_LENGTH);
  readonly #limit = new RateLimit(LOG_RATE, LOG_BURST);
  #loggedAt = performance.now();
  #skipped = 0;

  constructor(format: Format) {
    this.format = format;
  }

  readonly log: Log = (level, text) => {
    this.#limit.refill(performance.now() - this.#loggedAt);
    this.#loggedAt = performance.now();
    if (!this.isUnlimited && !this.#limit.take()) return void this.#skipped++;
    if (this.#skipped > 0) this.#enter("warn", `${this.#skipped} lines were skipped`);
    this.#skipped = 0;
    this.#enter(level, text);
  };

  /** Writes past the log. `shown` is for people, and is written as it is. */
  write(level: LogLevel, message: string, shown: string, fields: Record<string, unknown> = {}): void {
    const line = this.format === "text" ? shown : printableJson({
      time: new Date().toISOString(),
      level,
      message: message.slice(0, MAX_ENTRY_LENGTH),
      ...fields,
    });
    (level === "info" ? console.log : console.error)("%s", line);
  }

  /** Says why the program ends. */
  fail(given: string): void {
    const reason = withoutPasswords(given);
    this.write("error", reason, `error: ${printable(reason)}`);
  }

  /** The runtime would print an uncaught error in its own way. */
  reportCrashes(): void {
    const crash = (error: unknown): void => {
      this.fail(error instanceof Error && error.stack || String(error));
      Deno.exit(1);
    };
    addEventListener("error", ({ error }) => crash(error));
    addEventListener("unhandledrejection", ({ reason }) => crash(reason));
  }

  /** Runs each line of standard input as a command. The end of the input does not stop the server. */
  readCommands(run: (line: string) => Promise<CommandResult>): void {
    createInterface({ input: process.stdin, terminal: false }).on("error", () => {}).on(
      "line",
      async (line: string) => {
        if (line.trim() === "") return;
        const { ok, output } = await run(line), command = line.trim().slice(0, MAX_ENTRY_LENGTH);
        for (const text of output) this.write(ok ? "info" : "error", text, printable(text), { command });
      },
    );
  }

  #enter(level: LogLevel, given: string): void {
    const now = new Date(), text = withoutPasswords(given.slice(0, 2 * MAX_ENTRY_LENGTH)), safe = printable(text);
    this.tail.add({ at: now.getTime(), level, text: safe });
    this.write(level, text, `${now.toTimeString().slice(0, 8)} ${level === "info" ? "" : `${level}: `}${safe}`);
  }
}
