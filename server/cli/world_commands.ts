import type { Command } from "commander";
import type { Config } from "../config/config.ts";

/** `configured` declares a command that takes `--config`, `--world` and `--mods`, and `configOf` gives what they come to. */
export function addWorldCommands(
  _configured: (name: string) => Command,
  _configOf: (command: Command) => Promise<Config>,
): void {}
