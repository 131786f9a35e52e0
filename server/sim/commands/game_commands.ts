import { AIR_ID } from "../../../common/voxel/blocks.ts";
import type { Vec3 } from "../../../common/voxel/coordinates.ts";
import type { CommandContext, CommandOptions } from "../../modding/api/mod.ts";
import { at, pointAt } from "./arguments.ts";
import { expectArgs, synopsisOf, UsageError } from "./commands.ts";
import type { Game, Registries } from "../game.ts";
import { checkBlock, checkBox, checkPoint } from "../options.ts";
import type { World } from "../world/world.ts";

const NAMED_HOURS = new Map(Object.entries({ sunrise: 6.1, day: 9, noon: 12, sunset: 17.8, night: 21, midnight: 0 }));

function parseHour(word: string): number {
  const [, hours, minutes = "0"] = word.match(/^([01]?\d|2[0-4])(?::([0-5]\d))?$/) ?? [];
  const hour = NAMED_HOURS.get(word.toLowerCase()) ?? Number(hours) + Number(minutes) / 60;
  if (Number.isNaN(hour)) throw new UsageError(`"${word}" is not a time`);
  return hour;
}

function formatHour(hour: number): string {
  const minutes = Math.floor(hour * 60 + 1e-6);
  return [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, "0")).join(":");
}

/** The engine's own commands. They are registered before any mod, and so before the world is open. */
export function gameCommands(
  game: () => Game,
  { blocks, commands, situations }: Registries,
  describeMods: (isDetailed: boolean) => string[],
): Record<string, CommandOptions> {
  const world = (): World => game().worlds.get(situations.current.world);
  const blockIds = (): string[] => [AIR_ID, ...blocks.content.blocks.map(({ id }) => id)];
  const names = at(0, () => game().players.avatars.map(({ name }) => name));
  return {
    help: {
      help: "List the commands, or explain one",
      usage: "[COMMAND]",
      complete: ({ player }) => commands.availableTo(player).map(([name]) => name),
      run(context: CommandContext): void {
        const [name] = expectArgs(context, 0, 1).map((word) => word.replace(/^\//, ""));
        const entries = name ? [[name, commands.find(name)] as const] : commands.availableTo(context.player);
        for (const [name, command] of entries) context.reply(`${synopsisOf(name, command)} - ${command.help}`);
      },
    },
    getblock: {
      help: "Print the id of a block",
      usage: "X Y Z",
      run(context: CommandContext): void {
        expectArgs(context, 3);
        const { x, y, z } = pointAt(context, 0);
        context.reply(game().editor.get(world(), checkBlock(x, y, z)));
      },
    },
    setblock: {
      help: "Set one block",
      usage: "X Y Z ID",
      complete: at(3, blockIds),
      permission: "admin",
      run(context: CommandContext): void {
        const id = expectArgs(context, 4)[3], { x, y, z } = pointAt(context, 0);
        const veto = game().editor.set(world(), checkBlock(x, y, z), id, "setblock", { player: context.player });
        if (veto !== undefined) throw new Error(veto);
        context.reply(`Set ${[x, y, z].map(Math.floor).join(" ")} to ${id}`);
      },
    },
    fill: {
      help: "Set a box of blocks",
      usage: "X1 Y1 Z1 X2 Y2 Z2 ID",
      complete: at(6, blockIds),
      permission: "admin",
      run(context: CommandContext): void {
        const id = expectArgs(context, 7)[6];
        const [low, high] = checkBox(pointAt(context, 0), pointAt(context, 3));
        const changed = game().editor.fill(world(), { low, high }, id, "fill");
        context.reply(`Changed ${changed} ${changed === 1 ? "block" : "blocks"} to ${id}`);
      },
    },
    tp: {
      help: "Move a player",
      usage: "NAME X Y Z",
      complete: names,
      permission: "admin",
      run(context: CommandContext): void {
        const { args, player } = context, isSelf = player && args.length === 3;
        const name = isSelf ? player.name : expectArgs(context, 4)[0], { x, y, z } = pointAt(context, isSelf ? 0 : 1);
        game().players.teleport(name, checkPoint(x, y, z), world());
        context.reply(`Moved ${name} to ${formatPoint({ x, y, z })}`);
      },
    },
    where: {
      help: "Print the position of a player",
      usage: "NAME",
      complete: names,
      run(context: CommandContext): void {
        const name = context.args.length === 0 && context.player ? context.player.name : expectArgs(context, 1)[0];
        context.reply(formatPoint(game().players.poseOf(name)));
      },
    },
    time: {
      help: "Print the time of day. Admins can set it",
      usage: `[HH:MM|${[...NAMED_HOURS.keys()].join("|")}]`,
      complete: at(0, () => NAMED_HOURS.keys()),
      run(context: CommandContext): void {
        if (context.args.length === 2 && context.args[0] === "set") context.args.shift();
        const [word] = expectArgs(context, 0, 1), { worlds } = game();
        if (word && context.player && !context.player.isAdmin) throw new Error("only admins may set the time");
        if (word) worlds.hour = parseHour(word);
        context.reply(formatHour(worlds.hour));
      },
    },
    mods: {
      help: "List the mods, with their state, time and errors",
      run({ reply, player }: CommandContext): void {
        describeMods(player?.isAdmin ?? true).forEach((line) => reply(line));
      },
    },
  };
}

function formatPoint({ x, y, z }: Vec3): string {
  return [x, y, z].map((value) => Number(value.toFixed(3))).join(" ");
}
