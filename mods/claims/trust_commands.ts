import { type CommandContext, type Mod, type Player, Refusal } from "hewn";
import type { FriendSight } from "./friend_sight.ts";
import { isSameName, type Register } from "./register.ts";

const MOST_FRIENDS = 64;
const NAME = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_.-]{0,19}$/u;

function partiesOf({ args, player }: CommandContext): [Player, string] {
  if (!player) throw new Refusal("Only a player has land to share.");
  if (args.length !== 1 || !NAME.test(args[0])) throw new Refusal("Give the name of one player.");
  if (isSameName(args[0], player.name)) throw new Refusal("That is you.");
  return [player, args[0]];
}

/** The commands that share all of a player's claims. */
export function defineTrustCommands(mod: Mod, register: Register, sight: FriendSight): void {
  mod.command("trust", {
    help: "Let a player build and use things on all of your land",
    usage: "NAME",
    complete: ({ args, player }) =>
      args.length === 1 ? mod.players.map(({ name }) => name).filter((name) => name !== player?.name) : [],
    run(context: CommandContext): void {
      const [owner, typed] = partiesOf(context), friends = register.friendsOf(owner.name);
      const friend = mod.players.find(({ name }) => isSameName(name, typed)), name = friend?.name ?? typed;
      if (friends.some((other) => isSameName(other, name))) throw new Refusal(`You trust ${name} already.`);
      if (friends.length >= MOST_FRIENDS) throw new Refusal(`You can trust ${MOST_FRIENDS} players.`);
      register.setFriends(owner.name, [...friends, name]);
      sight.refresh(owner);
      friend?.tell(`${owner.name} shares their land with you.`);
      context.reply(`${name} may now build on your land.${friend ? "" : " They are not here, so check the spelling."}`);
    },
  });

  mod.command("untrust", {
    help: "Stop sharing your land with a player",
    usage: "NAME",
    complete: ({ args, player }) => args.length === 1 && player ? register.friendsOf(player.name) : [],
    run(context: CommandContext): void {
      const [owner, name] = partiesOf(context), friends = register.friendsOf(owner.name);
      const rest = friends.filter((friend) => !isSameName(friend, name));
      if (rest.length === friends.length) throw new Refusal(`You do not share your land with ${name}.`);
      register.setFriends(owner.name, rest);
      sight.refresh(owner);
      context.reply(`${name} may no longer build on your land.`);
    },
  });
}
