import { runCli } from "./server/cli/cli.ts";

Deno.exit(await runCli(Deno.args));
