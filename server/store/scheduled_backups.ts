import { createHash } from "node:crypto";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Config } from "../config/config.ts";
import type { Log } from "../host/log.ts";
import type { BackupOrder, BackupResult } from "./backup.ts";
import { kindOf } from "./backup_file.ts";
import type { BackupOutcome } from "./backup_worker.ts";
import { removePartials } from "./partial_file.ts";
import { reasonOf } from "./reason.ts";
import { stampOf } from "./world_files.ts";

const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;
const NAME = /^(auto-[0-9a-f]{8})-(\d{4}-\d\d-\d\d)T(\d\d)-(\d\d)-(\d\d)Z\.hewn$/;

export interface Clock {
  now(): number;
  /** Resolves early on the signal. */
  wait(ms: number, signal: AbortSignal): Promise<void>;
}

const REAL_CLOCK: Clock = { now: Date.now, wait: (ms, signal) => sleep(ms, undefined, { signal }).catch(() => {}) };

/** SQLite blocks the thread that calls it, and this one has ticks to run. */
async function backUpInWorker(order: BackupOrder, signal: AbortSignal): Promise<BackupResult> {
  const worker = new Worker(new URL("./backup_worker.ts", import.meta.url), { type: "module" });
  const { promise, resolve } = Promise.withResolvers<BackupOutcome>(), callOff = (): void => worker.postMessage("stop");
  worker.onmessage = ({ data }) => resolve(data);
  worker.onerror = (event) => {
    event.preventDefault();
    resolve({ failure: event.message });
  };
  worker.postMessage(order);
  signal.addEventListener("abort", callOff);
  const outcome = await promise;
  signal.removeEventListener("abort", callOff);
  worker.terminate();
  if ("failure" in outcome) throw new Error(outcome.failure);
  return outcome.result;
}

/** The newest first. One from the future, after the clock was wrong, neither delays the next nor crowds others out. */
function listMade(folder: string, prefix: string, now: number): { path: string; madeAt: number }[] {
  return [...Deno.readDirSync(folder)].flatMap(({ name, isFile }) => {
    const [, start, day, ...time] = name.match(NAME) ?? [], madeAt = Date.parse(`${day}T${time.join(":")}Z`);
    const path = join(folder, name);
    return isFile && start === prefix && madeAt <= now && kindOf(path) === "backup" ? [{ path, madeAt }] : [];
  }).sort((a, b) => b.madeAt - a.madeAt);
}

/**
 * Resolves once the signal has come, and no backup is under way. The names of the files are all the state that there is,
 * so the schedule survives a restart. They start with a hash of the world's path, so worlds can share a folder.
 */
export async function scheduleBackups(
  { world, backups: { folder, everyHours, keep } }: Pick<Config, "world" | "backups">,
  log: Log,
  signal: AbortSignal,
  clock: Clock = REAL_CLOCK,
): Promise<void> {
  if (!folder) return;
  const everyMs = everyHours * HOUR_MS;

  /** Returns when the next one is due. */
  const backUpIfDue = async (now: number): Promise<number> => {
    const prefix = `auto-${createHash("sha256").update(Deno.realPathSync(world)).digest("hex").slice(0, 8)}`;
    Deno.mkdirSync(folder, { recursive: true, mode: 0o700 });
    const earlier = listMade(folder, prefix, now), dueAt = (earlier[0]?.madeAt ?? -Infinity) + everyMs;
    if (now < dueAt) return dueAt;
    removePartials(folder, (name) => name.match(NAME)?.[1] === prefix);
    const file = join(folder, `${prefix}-${stampOf(now)}.hewn`);
    const { records, faults, damage } = await backUpInWorker({ world, file, now }, signal);
    log("info", `The world is backed up to ${file}: ${records} records.`);
    if (faults > 0) {
      log("error", `The world has damage, first in ${damage[0]}. No old backup is removed, as one may have it whole.`);
    }
    for (const { path } of faults > 0 ? [] : earlier.slice(Math.max(keep - 1, 0))) {
      await Deno.remove(path).catch((error) => log("warn", `An old backup cannot be removed: ${reasonOf(error)}`));
    }
    return now + everyMs;
  };

  for (let dueAt = -Infinity, lastAt = -Infinity, failures = 0; !signal.aborted;) {
    const now = clock.now();
    try {
      if (now >= dueAt || now < lastAt) [dueAt, failures] = [await backUpIfDue(now), 0];
    } catch (error) {
      if (signal.aborted) return;
      const retryMs = Math.min(MINUTE_MS * 2 ** failures++, HOUR_MS, everyMs), minutes = Math.ceil(retryMs / MINUTE_MS);
      log("error", `The scheduled backup failed: ${reasonOf(error)}. It is tried again in ${minutes} min.`);
      dueAt = clock.now() + retryMs;
    }
    lastAt = now;
    // Timers stand still while a machine sleeps, and know nothing of a clock that is set.
    await clock.wait(Math.min(Math.max(dueAt - clock.now(), 0), MINUTE_MS), signal);
  }
}
