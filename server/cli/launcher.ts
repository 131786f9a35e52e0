// What the package's `hewn` command, `bin/hewn.js`, tells the process that it starts.
import { PROJECT_ROOT } from "../build/cache.ts";

interface Launcher {
  pid?: number;
  command: string;
  install: string;
}

const told = Deno.env.get("HEWN_LAUNCHER");
// It is not the launcher of this process's children.
Deno.env.delete("HEWN_LAUNCHER");
const launcher: Launcher = told ? JSON.parse(told) : { command: "deno task hewn", install: PROJECT_ROOT };

/** What the user types before a command such as `backup`. */
export const HEWN_COMMAND: string = launcher.command;

/** Unlike `PROJECT_ROOT`, which for a package is a copy in the cache, this is still there after an upgrade. */
export const INSTALL_ROOT: string = launcher.install;

/** A launcher that is killed cannot pass that on, and this process must free the port and the world. */
export function dieWithLauncher(): void {
  if (launcher.pid) Deno.unrefTimer(setInterval(() => Deno.ppid === launcher.pid || Deno.exit(1), 25));
}
