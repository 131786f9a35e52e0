import { Command, CommanderError } from "commander";
import config from "../../deno.json" with { type: "json" };
import type { Config } from "../config/config.ts";
import { CONFIG_FILE } from "../config/config_file.ts";
import { loadConfig, type LoadedConfig } from "../config/load_config.ts";
import { newConfig, showConfig } from "./config_tools.ts";
import { flagsOf, RUN_FLAGS, wholeNumber, withFlags, word } from "./flags.ts";
import { later } from "./later.ts";
import { formatAskedBy, Terminal } from "./terminal.ts";
import { addWorldCommands } from "./world_commands.ts";

// Each command loads only what it needs.
const serving = () => later<typeof import("./serve.ts")>("./serve.ts"),
  modTools = () => later<typeof import("./mod_tools.ts")>("./mod_tools.ts"),
  fileTools = () => later<typeof import("./file_tools.ts")>("./file_tools.ts");

function createProgram(terminal: Terminal): Command {
  const program = new Command("hewn").description("A multiplayer voxel sandbox").version(config.version).exitOverride()
    .configureOutput({
      outputError: (text) => terminal.fail(text.trim().replace(/^error: /, "").replaceAll("\n", " ")),
    });
  const load = (command: Command): LoadedConfig => {
    const loaded = loadConfig({ file: command.opts().config, env: Deno.env.toObject(), flags: flagsOf(command) });
    if (command.name() === "run") terminal.format = loaded.config.log.format;
    for (const warning of loaded.warnings) terminal.log("warn", warning);
    return loaded;
  };
  const configOf = (command: Command): Config => load(command).config;

  withFlags(program.command("run"), RUN_FLAGS).description("build what is stale, and serve a world")
    .option("--debug-core", "use the core's debug build, which logs allocations and lists leaks")
    .action(async ({ debugCore }, command) => {
      const { config, places } = load(command);
      await (await serving()).serve({ ...config, debugCore, isPortChosen: places.has("port") }, terminal);
    });
  withFlags(program.command("cluster"), ["port", "mods", "seed", "generator"])
    .description("try a cluster on this machine: PostgreSQL, NATS, two hosts and two gateways")
    .option("--keep <folder>", "where to keep its database (default: nowhere, after the end)", word)
    .action(async ({ keep }, command) =>
      (await later<typeof import("./cluster_tool.ts")>("./cluster_tool.ts")).runLocalCluster({
        ...configOf(command),
        keep,
      }, terminal)
    );
  program.command("new-config").description("write a config file that explains every key")
    .argument("[file]", "where to write it", word, CONFIG_FILE).action(newConfig);
  withFlags(program.command("config"), RUN_FLAGS).description("check the config, and print what each key comes to")
    .option("--json", "print one line of JSON").action((options, command) => showConfig(load(command), options));
  addWorldCommands(
    (name) => withFlags(program.command(name), ["world", "mods"]),
    (command) => Promise.try(configOf, command),
  );
  const modCommand = (name: string, description: string): Command =>
    withFlags(program.command(name), ["mods"]).description(description)
      .argument("<name>", "the mod's name, or its path");
  modCommand("new-mod", "make a working mod, with a test").action(async (name, _options, command) =>
    (await modTools()).newMod(name, configOf(command))
  );
  modCommand("test-mod", "run a mod's tests").action(async (name, _options, command) =>
    (await modTools()).testMod(name, configOf(command))
  );
  modCommand("pack-mod", "check a mod, and make its zip")
    .option("--out <file>", "where to write it (default: ID.zip)", word).action(async (name, { out }, command) =>
      (await modTools()).packMod(name, { ...configOf(command), out })
    );
  withFlags(program.command("convert"), ["mods"]).description("turn a build or a model into another format")
    .argument("<in>", "any voxel or mesh file that Hewn reads").argument(
      "<out>",
      "a .bp, .vox, .schem, .glb or .json file",
    )
    .option("--detail <number>", "the voxels along the longest side of a mesh (default: 32)", wholeNumber(1, 256))
    .action(async (from, to, { detail }, command) =>
      (await fileTools()).convertFile(from, to, { ...configOf(command), detail })
    );
  program.command("inspect").description("say what a file holds").argument("<file>")
    .option("--json", "print one line of JSON")
    .action(async (file, options) => (await fileTools()).inspectFile(file, options));
  program.command("bot").description('run a script that imports "hewn/client"').argument("<script>")
    .argument("[args...]", "what the script gets in Deno.args").allowUnknownOption()
    .action(async (script, args) =>
      (await later<typeof import("./user_scripts.ts")>("./user_scripts.ts")).runBot(script, args)
    );
  return program;
}

/** Returns the exit code. */
export async function runCli(args: string[]): Promise<number> {
  const terminal = new Terminal(formatAskedBy(args, Deno.env.toObject()));
  try {
    await createProgram(terminal).parseAsync(args, { from: "user" });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode;
    terminal.fail(error instanceof Error ? error.message : String(error));
    return 1;
  }
}
