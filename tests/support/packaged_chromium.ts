// Unpacks a Chromium from npm, and prints its path and the environment that it needs. It runs as a process of its own,
// outside deno.json, so that nobody downloads a browser just to host a game.
// deno-lint-ignore-file no-import-prefix
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import chromium, { inflate } from "npm:@sparticuz/chromium@158.0.1";

const executablePath = await chromium.executablePath();
const env = { FONTCONFIG_PATH: join(tmpdir(), "fonts") };
const probe = await new Deno.Command(executablePath, { args: ["--version"] }).output();
if (!probe.success) {
  const libraries = new URL("../bin/al2023.tar.br", import.meta.resolve("npm:@sparticuz/chromium@158.0.1"));
  env.LD_LIBRARY_PATH = join(await inflate(fileURLToPath(libraries)), "lib");
}
console.log(JSON.stringify({ executablePath, env }));
