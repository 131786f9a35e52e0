import { runCli } from "./server/cli/cli.ts";
import { dieWithLauncher } from "./server/cli/launcher.ts";

dieWithLauncher();
Deno.exit(await runCli(Deno.args));
