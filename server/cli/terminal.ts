import { createInterface } from "node:readline";
import process from "node:process";
import { RateLimit } from "../../common/net/rate_limit.ts";
import type { Log } from "../host/log.ts";
import type { CommandResult } from "../sim/commands/commands.ts";
import { printable } from "./printable.ts";

const LOG_RATE = 200;
const LOG_BURST = 5000;

/** Errors and warnings go to stderr. A flood is cut short, unless `isUnlimited`. */
export function terminalLog(isUnlimited: boolean): Log {
  const limit = new RateLimit(LOG_RATE, LOG_BURST);
  let last = performance.now(), skipped = 0;
  return (level, text) => {
    limit.refill(performance.now() - last);
    last = performance.now();
    if (!isUnlimited && !limit.take()) return void skipped++;
    const time = new Date().toTimeString().slice(0, 8);
    if (skipped > 0) console.error("%s", `${time} warn: ${skipped} lines were skipped`);
    skipped = 0;
    if (level === "info") console.log("%s", `${time} ${printable(text)}`);
    else console.error("%s", `${time} ${level}: ${printable(text)}`);
  };
}

/** Runs each line of standard input as a command. The end of the input does not stop the server. */
export function readCommands(run: (line: string) => Promise<CommandResult>): void {
  createInterface({ input: process.stdin, terminal: false }).on("error", () => {}).on("line", async (line: string) => {
    if (line.trim() === "") return;
    const { ok, output } = await run(line);
    for (const text of output) (ok ? console.log : console.error)("%s", printable(text));
  });
}
