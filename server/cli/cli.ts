import { Command, CommanderError, InvalidArgumentError } from "commander";
import config from "../../deno.json" with { type: "json" };
import { DEFAULT_CONFIG } from "../config/config.ts";
import { printable } from "./printable.ts";
import { addWorldCommands } from "./world_commands.ts";

// Each command loads only what it needs.
const serving = () => import("./serve.ts"),
  modTools = () => import("./mod_tools.ts"),
  fileTools = () => import("./file_tools.ts");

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
    .action(async (options) => (await serving()).serve({ ...DEFAULT_CONFIG, ...options }));
  addWorldCommands(
    (name) =>
      program.command(name).option("--world <folder>", "where the world is kept", folder, "world").option(
        "--mods <folder>",
        "the drop folder",
        folder,
        "mods",
      ),
    (command) => Promise.resolve({ ...DEFAULT_CONFIG, ...command.opts() }),
  );
  const modCommand = (name: string, description: string): Command =>
    program.command(name).description(description).argument("<name>", "the mod's name, or its path")
      .option("--mods <folder>", "the drop folder", folder, "mods");
  modCommand("new-mod", "make a working mod, with a test").action(async (name, options) =>
    (await modTools()).newMod(name, options)
  );
  modCommand("test-mod", "run a mod's tests").action(async (name, options) =>
    (await modTools()).testMod(name, options)
  );
  modCommand("pack-mod", "check a mod, and make its zip")
    .option("--out <file>", "where to write it (default: ID.zip)", word).action(async (name, options) =>
      (await modTools()).packMod(name, options)
    );
  program.command("convert").description("turn a build or a model into another format")
    .argument("<in>", "any voxel or mesh file that Hewn reads").argument(
      "<out>",
      "a .bp, .vox, .schem, .glb or .json file",
    )
    .option("--mods <folder>", "the drop folder, for its blocks and aliases", folder, "mods")
    .option("--detail <number>", "the voxels along the longest side of a mesh (default: 32)", wholeNumber(1, 256))
    .action(async (from, to, options) => (await fileTools()).convertFile(from, to, options));
  program.command("inspect").description("say what a file holds").argument("<file>")
    .option("--json", "print one line of JSON")
    .action(async (file, options) => (await fileTools()).inspectFile(file, options));
  program.command("bot").description('run a script that imports "hewn/client"').argument("<script>")
    .argument("[args...]", "what the script gets in Deno.args").allowUnknownOption()
    .action(async (script, args) => (await import("./user_scripts.ts")).runBot(script, args));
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
