// The commands that the gateway runs, since accounts are out of the sim's reach. The sim lists and completes them.
import type { CommandOptions, PermissionOptions } from "../../modding/api/mod.ts";

export const MODERATION_PERMISSIONS: Record<string, PermissionOptions> = {
  kick: { help: "Send a player of a lower role away", role: "moderator" },
  mute: { help: "Keep a player of a lower role from writing", role: "moderator" },
  ban: { help: "Keep a player of a lower role out", role: "moderator" },
  invite: { help: "Make invitations for lower roles, and keep the allow list", role: "moderator" },
};

export const MODERATION_COMMANDS = {
  kick: { help: "Send a player away", usage: "NAME [REASON]", permission: "kick" },
  mute: {
    help: "Keep a player from writing, for a time such as 10m, 2h or 7d, or for good",
    usage: "NAME [TIME] [REASON]",
    permission: "mute",
  },
  unmute: { help: "Let a player write again", usage: "NAME", permission: "mute" },
  ban: {
    help: "Keep a player out, for a time or for good. Alone, list the bans",
    usage: "[NAME [TIME] [REASON]]",
    permission: "ban",
  },
  unban: { help: "Let a player in again", usage: "NAME", permission: "ban" },
  allow: { help: "Put a name on the allow list. Alone, show the list", usage: "[NAME]", permission: "invite" },
  disallow: { help: "Take a name off the allow list", usage: "NAME", permission: "invite" },
  invite: {
    help: "Make a link that lets players in. The defaults are 1 use, and 7d",
    usage: "[ROLE] [USES] [TIME]",
    permission: "invite",
  },
  uninvite: { help: "End the invitations that you have made, or as an admin, all", usage: "", permission: "invite" },
  role: { help: "Print or set a player's role", usage: "NAME [guest|builder|moderator|admin]", permission: "admin" },
  signout: { help: "Revoke the tokens of all of a player's devices", usage: "NAME", permission: "admin" },
  recover: {
    help: "Make a link that gives a player their name back, and take their password away",
    usage: "NAME",
    permission: "admin",
  },
} satisfies Record<string, Pick<CommandOptions, "help" | "usage" | "permission">>;

export type ModerationCommand = keyof typeof MODERATION_COMMANDS;
