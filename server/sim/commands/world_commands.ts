import { type CommandContext, type CommandOptions, Refusal } from "../../modding/api/mod.ts";
import type { Game, Registries } from "../game.ts";
import { at } from "./arguments.ts";
import { Elsewhere, expectArgs, UsageError } from "./commands.ts";

/** The commands about a server's worlds and its settings. */
export function worldCommands(
  game: () => Game,
  { commands, events, settings, situations }: Registries,
): Record<string, CommandOptions> {
  const names = at(
    0,
    () => [...game().worlds.all.map(({ record }) => record.name), ...game().travel.foreignWorlds.keys()],
  );
  return {
    world: {
      help: "List the worlds, or go to one. Admins can send another player",
      usage: "[NAME [PLAYER]]",
      complete: names,
      run(context: CommandContext): void {
        const { player, reply } = context,
          [name, who = player?.name] = expectArgs(context, 0, 1, 2),
          { players, travel, worlds } = game();
        for (const world of name ? [] : worlds.all) {
          const here = players.in(world).map(({ name }) => name).join(", ");
          reply(`${world.record.name} (${world.record.generator})${here && `: ${here}`}`);
        }
        if (!name) return [...travel.foreignWorlds.keys()].sort().forEach((world) => reply(world));
        travel.shardOf(name);
        if (!who) throw new UsageError("say which player is to go");
        if (player && !player.isAdmin && players.named(who)?.player !== player) {
          throw new Refusal("Only admins may send others.");
        }
        travel.send(who, name);
        reply(`${context.args[1] ? `${who} is` : "You are"} in the world ${name.toLowerCase()}.`);
      },
    },
    hosts: {
      help: "List which host of a cluster runs which worlds",
      permission: "admin",
      run({ reply }: CommandContext): void {
        const { shards } = game().travel;
        if (shards.length === 0) reply("This server runs by itself, and has all of its worlds.");
        for (const { worlds, host = "no host just now" } of shards) reply(`${worlds.join(", ")}: ${host}`);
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
        const { travel, worlds } = game(),
          record = worlds.plan(name, { generator, seed: seed ? Number(seed) : undefined });
        travel.demandFree(name);
        if (travel.isInCluster) travel.found(record);
        else worlds.create(name, record);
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
        const shard = game().travel.shardOf(name);
        if (shard) {
          throw new Elsewhere(shard, `The world ${name} runs apart from this one. Go there, or use the console.`);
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
        if (value) game().travel.remindOfOthers(context);
      },
    },
  };
}
