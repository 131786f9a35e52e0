import { isRole, ROLES } from "../../../common/net/roles.ts";
import type { CommandContext, CommandOptions } from "../../modding/api/mod.ts";
import type { Game } from "../game.ts";
import { EVERYONE, type Permissions, ROLE_GROUPS } from "../players/permissions.ts";
import { unknownName } from "../suggest.ts";
import { expectArgs } from "./commands.ts";
import { MODERATION_COMMANDS } from "./moderation_table.ts";

export function permissionCommands(permissions: Permissions, game: () => Game): Record<string, CommandOptions> {
  const complete: CommandOptions["complete"] = ({ args }) =>
    [
      [EVERYONE, ...ROLE_GROUPS, ...game().players.avatars.map(({ name }) => name)],
      permissions.names,
    ][args.length - 1] ?? [];
  const ruling = (isAllowed: boolean): CommandOptions => ({
    help: isAllowed
      ? "Give a permission to a player, to a role such as @guest, or with * to all"
      : "Take a permission from a player, a role or all",
    usage: "NAME|@ROLE|* PERMISSION",
    permission: "admin",
    complete,
    run(context: CommandContext): void {
      const [name, permission] = expectArgs(context, 2);
      if (name.startsWith("@") && !ROLE_GROUPS.includes(name)) throw unknownName("role", name, ROLE_GROUPS);
      if (name !== EVERYONE && !name.startsWith("@")) game().players.spelling(name);
      permissions.rule(name, permission, isAllowed);
      context.reply(`${name === EVERYONE ? "Players" : name} ${isAllowed ? "may" : "may not"} ${permission} now`);
      game().travel.remindOfOthers(context);
    },
  });
  return {
    grant: ruling(true),
    revoke: ruling(false),
    permissions: {
      help: "List the permissions, and whether a player or a role has them",
      usage: "[NAME|@ROLE]",
      complete,
      run(context: CommandContext): void {
        const [name = context.player?.name ?? EVERYONE] = expectArgs(context, 0, 1);
        const role = name.slice(1),
          who = game().players.named(name) ?? { name, role: name[0] === "@" && isRole(role) ? role : "builder" };
        for (const permission of permissions.names) {
          const { help } = permissions.find(permission);
          context.reply(`${permission}: ${permissions.allows(who, permission) ? "yes" : "no"} - ${help}`);
        }
      },
    },
  };
}

/** They are here for `help` and completion. A line that names one never gets past the gateway. */
export function moderationCommands(game: () => Game): Record<string, CommandOptions> {
  return Object.fromEntries(
    Object.entries(MODERATION_COMMANDS).map(([name, command]): [string, CommandOptions] => [name, {
      ...command,
      complete({ args }) {
        const word = command.usage.split(" ")[args.length - 1] ?? "";
        return word.includes("NAME")
          ? game().players.avatars.map(({ name }) => name)
          : /ROLE|guest/.test(word)
          ? ROLES
          : [];
      },
      run(): void {
        throw new Error(`"${name}" needs a server with accounts`);
      },
    }]),
  );
}
