// Runs a user's own scripts, wherever they lie, so that they can import "hewn".
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { PROJECT_ROOT } from "../build/cache.ts";

/** Returns the exit code. Like the server, this leaves types to the editor. */
export async function runWithHewn(command: "run" | "test", args: string[]): Promise<number> {
  const child = new Deno.Command(Deno.execPath(), {
    args: [command, "--allow-all", "--no-check", "--config", join(PROJECT_ROOT, "deno.json"), ...args],
    stdin: command === "run" ? "inherit" : "null",
  }).spawn();
  using stack = new DisposableStack();
  if (Deno.build.os !== "windows") {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
      const pass = (): void => child.kill(signal);
      Deno.addSignalListener(signal, pass);
      stack.defer(() => Deno.removeSignalListener(signal, pass));
    }
  }
  const end = (): void => child.kill("SIGKILL");
  addEventListener("unload", end);
  stack.defer(() => removeEventListener("unload", end));
  return (await child.status).code;
}

export async function runBot(script: string, args: string[]): Promise<never> {
  if (!existsSync(script)) throw new Error(`there is no script ${script}`);
  Deno.exit(await runWithHewn("run", [resolve(script), ...args]));
}
