const SIM_V8_FLAGS = [
  "--max-old-space-size=2048",
  // Any function that a mod is handed would otherwise lead, through its constructor, to the sim's own globals.
  "--disallow-code-generation-from-strings",
  // For the memory ledger.
  "--expose-gc",
  "--no-concurrent-array-buffer-sweeping",
];

/** Starts a script in a child Deno that has no permissions and no environment, with pipes for all three streams. */
export function spawnSandbox(script: string, v8Flags: string[]): Deno.ChildProcess {
  const flags = ["--no-prompt", "--no-remote", "--no-npm", "--no-config", "--no-lock", "--no-code-cache", "--quiet"];
  // Deno opens its cache even so, and must not go looking for one in the home folder.
  const cache = Deno.env.get("DENO_DIR");
  return new Deno.Command(Deno.execPath(), {
    args: ["run", ...flags, `--v8-flags=${v8Flags}`, script],
    clearEnv: true,
    env: { NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1", ...cache && { DENO_DIR: cache } },
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
}

export function spawnSim(script: string): Deno.ChildProcess {
  return spawnSandbox(script, SIM_V8_FLAGS);
}

export function kill(child: Deno.ChildProcess): void {
  try {
    child.kill("SIGKILL");
  } catch {
    // It has already ended.
  }
}
