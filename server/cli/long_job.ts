import type { Watcher } from "../store/progress.ts";
import { reasonOf } from "../store/reason.ts";
import { STOP_SIGNALS } from "./lifetime.ts";
import { printable } from "./printable.ts";
import { ProgressBar } from "./progress_bar.ts";

export interface Job extends Watcher {
  warn(text: string): void;
}

export function print(line: string): void {
  console.log("%s", printable(line));
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Runs a job with a progress bar. Ctrl+C lets it tidy up, and then fails with `stopped`. `failed` leads other errors. */
export async function runJob<Result>(
  { failed, stopped }: { failed: string; stopped: string },
  work: (job: Job) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController(), stop = (): void => controller.abort(), bar = new ProgressBar();
  for (const signal of STOP_SIGNALS) Deno.addSignalListener(signal, stop);
  try {
    return await work({
      signal: controller.signal,
      progress: (stage, done, total) => bar.show(stage, done, total),
      warn(text: string): void {
        bar.interrupt();
        console.error("%s", printable(`warning: ${text}`));
      },
    });
  } catch (error) {
    throw new Error(controller.signal.aborted ? `stopped. ${stopped}` : `${failed}: ${reasonOf(error)}`);
  } finally {
    bar.interrupt();
    for (const signal of STOP_SIGNALS) Deno.removeSignalListener(signal, stop);
  }
}
