import { type Command, InvalidArgumentError } from "commander";
import { isInWorld, type Vec3, WORLD_LIMIT } from "../../common/voxel/coordinates.ts";
import type { Config } from "../config/config.ts";
import { WORLD } from "../config/kinds.ts";
import { wholeNumber, word } from "./flags.ts";
import { later } from "./later.ts";

const MAX_RADIUS = 8192;
const MAX_HEIGHT = 1024;

const backupTools = () => later<typeof import("./backup_tools.ts")>("./backup_tools.ts"),
  migrateTool = () => later<typeof import("./migrate_tool.ts")>("./migrate_tool.ts"),
  pregenTool = () => later<typeof import("./pregen_tool.ts")>("./pregen_tool.ts");

/** Commander would repeat a URL that it was told is bad. */
function worldPlace(text: string): string {
  if (WORLD.read(word(text)) === undefined) throw new Error(`a world is ${WORLD.expects}`);
  return text;
}

function place(text: string): Partial<Vec3> {
  const numbers = text.split(",").map(Number), [x, y, z] = numbers.length === 2 ? [numbers[0], 0, numbers[1]] : numbers;
  if (!/^-?\d+(,-?\d+){1,2}$/.test(text) || !isInWorld({ x, y, z })) {
    throw new InvalidArgumentError(`Give X,Z or X,Y,Z in whole blocks, each within ±${WORLD_LIMIT}.`);
  }
  return numbers.length === 2 ? { x, z } : { x, y, z };
}

/** `configured` declares a command that takes `--config`, `--world` and `--mods`, and `configOf` gives what they come to. */
export function addWorldCommands(
  configured: (name: string) => Command,
  configOf: (command: Command) => Promise<Config>,
): void {
  configured("backup").description("copy the world to a file, even while it runs")
    .argument("<file>", "the backup to make", word)
    .option("--force", "replace an earlier backup of that name")
    .action(async (file, { force = false }, command) =>
      (await backupTools()).backUpWorld((await configOf(command)).world, file, force)
    );
  configured("restore").description("make a backup the world, and keep the present one aside")
    .argument("<file>", "the backup", word)
    .option("--allow-damage", "restore it even if some of it is damaged")
    .action(async (file, { allowDamage = false }, command) =>
      (await backupTools()).restoreWorld((await configOf(command)).world, file, allowDamage)
    );
  configured("check").description("verify the checksum of every record, even while the world runs")
    .argument("[path]", "a backup, a world's folder, or a postgres:// URL (default: the world)", worldPlace)
    .action(async (path, _options, command) =>
      (await backupTools()).checkPath(path ?? (await configOf(command)).world)
    );
  configured("migrate").description("copy all of a world between a folder and PostgreSQL, and verify the copy")
    .argument("<from>", "a world's folder, or a postgres:// URL", worldPlace)
    .argument("<to>", "the same, without a world in it", worldPlace)
    .action(async (from, to) => (await migrateTool()).migrateWorld(from, to));
  configured("pregen").description("make land ahead of the players")
    .argument("<radius>", `in blocks, up to ${MAX_RADIUS}`, wholeNumber(0, MAX_RADIUS))
    .option("--at <place>", "the centre, as X,Z or X,Y,Z (default: the spawn)", place)
    .option("--height <blocks>", "how far above and below the centre", wholeNumber(0, MAX_HEIGHT), 128)
    .option("--in <name>", "which of the server's worlds (default: the first)", word)
    .option("--seed <number>", "the seed of a new world (default: random)", wholeNumber(-(2 ** 31), 2 ** 32 - 1))
    .option("--generator <id>", "the terrain of a new world (default: the last one loaded)", word)
    .action(async (radius, { at, height, in: world, seed, generator }, command) => {
      const config = await configOf(command);
      await (await pregenTool()).pregenWorld(
        { ...config, seed: seed ?? config.seed, generator: generator ?? config.generator },
        { world, at, radius, height },
      );
    });
}
