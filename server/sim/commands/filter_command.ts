import type { CommandContext, CommandOptions } from "../../modding/api/mod.ts";
import type { Game, Registries } from "../game.ts";
import { expectArgs, UsageError } from "./commands.ts";

export function filterCommand(game: () => Game, { shaders, tunings }: Registries): CommandOptions {
  return {
    help: "List the filters, or switch one on your screen. From the console, it is for everyone, and is saved",
    usage: "[NAME on|off]",
    complete: ({ args }) => args.length === 1 ? Object.keys(shaders.filters) : args.length === 2 ? ["on", "off"] : [],
    run(context: CommandContext): void {
      const { player, reply } = context, [name, word] = expectArgs(context, 0, 2).map((word) => word.toLowerCase());
      if (!name) return Object.values(shaders.filters).forEach(({ id, help }) => reply(`${id} - ${help}`));
      shaders.filterNamed(name);
      if (word !== "on" && word !== "off") throw new UsageError(`"${word}" is neither on nor off`);
      tunings.set(name, { isOn: word === "on" }, player && game().players.named(player.name)?.session);
      if (!player) tunings.save(name, word === "on");
      reply(`${name} is ${word}${player ? "" : " for everyone"}.`);
    },
  };
}
