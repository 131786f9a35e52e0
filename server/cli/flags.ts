// The flags that stand for keys of the config.
import { type Command, InvalidArgumentError } from "commander";
import { DEFAULT_CONFIG } from "../config/config.ts";
import { CONFIG_FILE } from "../config/config_file.ts";
import { type Key, KEYS, type Setting, valueAt } from "../config/keys.ts";

/** Each has its key, and a word for its value. */
const FLAGS = {
  port: ["port", "number"],
  host: ["host", "address"],
  world: ["world", "place"],
  mods: ["mods", "folder"],
  seed: ["seed", "number"],
  generator: ["generator", "id"],
  cert: ["cert", "file"],
  key: ["key", "file"],
  url: ["url", "link"],
  log: ["log.format", "format"],
  role: ["role", "role"],
  nats: ["nats.url", "url"],
} satisfies Record<string, [Key, string]>;

type Flag = keyof typeof FLAGS;

export const RUN_FLAGS = Object.keys(FLAGS) as Flag[];

/** Also catches a flag that swallowed the next one, as in `--world --port 80`. */
export function word(text: string): string {
  if (text.trim() === "" || text.startsWith("--")) throw new InvalidArgumentError("The value is missing.");
  return text;
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^-?\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

/** Adds `--config` and some flags. They get no defaults, which would hide the file and the environment. */
export function withFlags(command: Command, flags: Flag[]): Command {
  command.option("--config <file>", `the config file (default: ${CONFIG_FILE}, if it is there)`, word);
  for (const flag of flags) {
    const [key, what] = FLAGS[flag], usual = valueAt(DEFAULT_CONFIG, key);
    const help = KEYS[key].help + (usual === undefined ? "" : ` (default: ${usual})`);
    command.option(`--${flag} <${what}>`, help, word);
  }
  return command;
}

export function flagsOf(command: Command): Setting[] {
  return RUN_FLAGS.map((flag) => ({ key: FLAGS[flag][0], value: command.opts()[flag], place: `--${flag}` }))
    .filter(({ value }) => value !== undefined);
}
