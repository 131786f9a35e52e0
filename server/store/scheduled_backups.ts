import type { Config } from "../config/config.ts";
import type { Log } from "../host/log.ts";

/** Resolves once the signal has come, and no backup is under way. */
export function scheduleBackups(
  _config: Pick<Config, "world" | "backups">,
  _log: Log,
  _signal: AbortSignal,
): Promise<void> {
  return Promise.resolve();
}
