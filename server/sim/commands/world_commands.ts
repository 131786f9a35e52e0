import { type CommandContext, type CommandOptions, Refusal } from "../../modding/api/mod.ts";
import type { Game, Registries } from "../game.ts";
import { at } from "./arguments.ts";
import { expectArgs, UsageError } from "./commands.ts";

/** The commands about a server's worlds and its settings. */
export function worldCommands(
  game: () => Game,
  { commands, events, settings, situations }: Registries,
): Record<string, CommandOptions> {
  const names = at(0, () => game().worlds.all.map(({ record }) => record.name));
  return {
    world: {
      help: "List the worlds, or go to one. Admins can send another player",
      usage: "[NAME [PLAYER]]",
      complete: names,
      run(context: CommandContext): void {
        const { player, reply } = context,
          [name, who = player?.name] = expectArgs(context, 0, 1, 2),
          { players, worlds } = game();
        for (const world of name ? [] : worlds.all) {
          const here = players.in(world).map(({ name }) => name).join(", ");
          reply(`${world.record.name} (${world.record.generator})${here && `: ${here}`}`);
        }
        if (!name) return;
        const world = worlds.named(name);
        if (!who) throw new UsageError("say which player is to go");
        if (player && !player.isAdmin && players.named(who)?.player !== player) {
          throw new Refusal("Only admins may send others.");
        }
        players.teleport(who, undefined, world);
        reply(`${context.args[1] ? `${who} is` : "You are"} in the world ${world.record.name}.`);
      },
    },
    newworld: {
      help: "Add a world",
      usage: "NAME [GENERATOR [SEED]]",
      permission: "admin",
      complete: at(1, () => game().worlds.generators.map(({ id }) => id)),
      run(context: CommandContext): void {
        const [name, generator, seed] = expectArgs(context, 1, 2, 3);
        if (seed && !/^-?\d{1,10}$/.test(seed)) {
          throw new UsageError(`"${seed}" is not a whole number of up to 10 digits`);
        }
        const { record } = game().worlds.create(name, { generator, seed: seed ? Number(seed) : undefined });
        context.reply(
          `Made the world ${name}, with ${record.generator} and the seed ${record.seed}. Go there with: world ${name}`,
        );
      },
    },
    in: {
      help: "Run a command in another world",
      usage: "WORLD COMMAND",
      permission: "admin",
      complete: names,
      run({ args: [name, ...words], player, reply }: CommandContext): void {
        if (words.length === 0 || /^\/?in$/i.test(words[0])) {
          throw new UsageError("give a world, and then another command");
        }
        const { ok, output } = situations.within(
          game().worlds.named(name).id,
          () => commands.run(words.join(" "), player),
        );
        output.slice(0, ok ? undefined : -1).forEach((line) => reply(line));
        if (!ok) throw new Refusal(output.at(-1));
      },
    },
    setting: {
      help: "List the settings. Admins can set one",
      usage: "[NAME [VALUE]]",
      complete: ({ args }) => args.length === 1 ? settings.names : [],
      run(context: CommandContext): void {
        const [name, value] = expectArgs(context, 0, 1, 2).map((word) => word.toLowerCase());
        if (value && context.player?.isAdmin === false) throw new Refusal("Only admins may change a setting.");
        if (value) {
          settings.set(name, value);
          situations.during({ world: situations.current.world }, () => events.emit("settingChanged", { name }));
        }
        for (const shown of name ? [name] : settings.names) context.reply(settings.describe(shown));
      },
    },
  };
}
