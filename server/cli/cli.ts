import { Command, CommanderError, InvalidArgumentError } from "commander";
import config from "../../deno.json" with { type: "json" };
import { newMod, packMod, testMod } from "./mod_tools.ts";
import { serve } from "./serve.ts";
import { printable } from "./terminal.ts";

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^-?\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

/** Also catches a flag that swallowed the next one, as in `--world --port 80`. */
function word(text: string): string {
  if (text.trim() === "" || text.startsWith("--")) throw new InvalidArgumentError("The value is missing.");
  return text;
}

function folder(text: string): string {
  if (/^[a-z]{2,}:\/\//i.test(text)) throw new Error("--world and --mods take a folder, not a URL");
  return word(text);
}

function createProgram(): Command {
  const program = new Command("hewn").description("A multiplayer voxel sandbox").version(config.version).exitOverride()
    .configureOutput({ outputError: (text, write) => write(`${printable(text.trim().replaceAll("\n", " "))}\n`) });
  program.command("run").description("build what is stale, and serve a world")
    .option("--port <number>", "the port to listen on; 0 takes any free one", wholeNumber(0, 65535), 8000)
    .option("--host <address>", "the address to listen on; 0.0.0.0 lets other machines in", word, "127.0.0.1")
    .option("--world <folder>", "where the world is kept", folder, "world")
    .option("--mods <folder>", "the drop folder; bundled mods load as well", folder, "mods")
    .option("--seed <number>", "the seed of a new world (default: random)", wholeNumber(-(2 ** 31), 2 ** 32 - 1))
    .option("--generator <id>", "the terrain of a new world, such as base:flat (default: the last one loaded)", word)
    .option("--debug-core", "use the core's debug build, which logs allocations and lists leaks")
    .action(serve);
  const modCommand = (name: string, description: string): Command =>
    program.command(name).description(description).argument("<name>", "the mod's name, or its path")
      .option("--mods <folder>", "the drop folder", folder, "mods");
  modCommand("new-mod", "make a working mod, with a test").action(newMod);
  modCommand("test-mod", "run a mod's tests").action(testMod);
  modCommand("pack-mod", "check a mod, and make its zip")
    .option("--out <file>", "where to write it (default: ID.zip)", word).action(packMod);
  return program;
}

/** Returns the exit code. */
export async function runCli(args: string[]): Promise<number> {
  try {
    await createProgram().parseAsync(args, { from: "user" });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode;
    console.error("%s", `error: ${printable(error instanceof Error ? error.message : String(error))}`);
    return 1;
  }
}
