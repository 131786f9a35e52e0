import type { CommandContext, CommandOptions } from "../../modding/api/mod.ts";
import type { Game } from "../game.ts";
import { EVERYONE, type Permissions } from "../players/permissions.ts";
import { expectArgs } from "./commands.ts";

export function permissionCommands(permissions: Permissions, game: () => Game): Record<string, CommandOptions> {
  const complete: CommandOptions["complete"] = ({ args }) =>
    [[EVERYONE, ...game().players.avatars.map(({ name }) => name)], permissions.names][args.length - 1] ?? [];
  const ruling = (isAllowed: boolean): CommandOptions => ({
    help: isAllowed
      ? "Give a permission to a player, or with * to all"
      : "Take a permission from a player, or from all",
    usage: "NAME|* PERMISSION",
    permission: "admin",
    complete,
    run(context: CommandContext): void {
      const [name, permission] = expectArgs(context, 2);
      if (name !== EVERYONE) game().players.poseOf(name);
      permissions.rule(name, permission, isAllowed);
      context.reply(`${name === EVERYONE ? "Players" : name} ${isAllowed ? "may" : "may not"} ${permission} now`);
    },
  });
  return {
    grant: ruling(true),
    revoke: ruling(false),
    permissions: {
      help: "List the permissions, and whether a player has them",
      usage: "[NAME]",
      complete,
      run(context: CommandContext): void {
        const [name = context.player?.name ?? EVERYONE] = expectArgs(context, 0, 1);
        const who = game().players.named(name) ?? { name, isAdmin: false };
        for (const permission of permissions.names) {
          const { help } = permissions.find(permission);
          context.reply(`${permission}: ${permissions.allows(who, permission) ? "yes" : "no"} - ${help}`);
        }
      },
    },
  };
}
