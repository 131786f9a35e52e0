import { type CommandContext, type Mod, type Player, Refusal } from "hewn";
import type { Borders } from "./borders.ts";
import { Limits } from "./limits.ts";
import { type Plot, plotAround, type Spot } from "./plot.ts";
import { type Claim, isSameName, type Register } from "./register.ts";

const USUAL_RADIUS = 8;
const EDGE = 1_000_000_000;
const MOST_LISTED = 32;

function describe({ id, world, x1, z1, x2, z2 }: Claim): string {
  return `claim ${id}: ${x2 - x1 + 1} × ${z2 - z1 + 1} blocks, from ${x1} ${z1} to ${x2} ${z2} in ${world}`;
}

/** Two words as a place. `~` is the player's own coordinate. */
function spotOf(words: string[], player: Player | undefined): Spot {
  const [x, z] = (["x", "z"] as const).map((axis, i) => {
    const origin = words[i].startsWith("~") ? player?.position[axis] ?? NaN : 0;
    const value = origin + Number(words[i].replace(/^~/, ""));
    if (!(Math.abs(value) <= EDGE)) throw new Refusal(`"${words[i]}" is not a coordinate.`);
    return value;
  });
  return { x, z };
}

function plotOf(args: string[], player: Player): Plot {
  if (args.length === 4) return plotAround([spotOf(args, player), spotOf(args.slice(2), player)]);
  const [radius = String(USUAL_RADIUS)] = args;
  if (args.length > 1 || !/^\d{1,9}$/.test(radius)) {
    throw new Refusal("Say how far around you, as in /claim 12, or give two corners: /claim X1 Z1 X2 Z2.");
  }
  return plotAround([player.position], Number(radius));
}

/** The commands that make, end and show claims. */
export function defineLandCommands(mod: Mod, register: Register, borders: Borders): void {
  const limits = new Limits(mod, register);
  const own = (player: Player | undefined): Claim[] => player ? register.ownedBy(player.name) : register.all;

  mod.permission("claim", { help: "Claim land", role: "builder" });
  mod.command("claim", {
    help: "Claim the land around you, or between two corners",
    usage: "[RADIUS | X1 Z1 X2 Z2]",
    permission: "claim",
    complete: ({ args }) => args.length === 1 ? ["8", "16", "32"] : args.length <= 4 ? ["~"] : [],
    run({ args, player, reply }: CommandContext): void {
      if (!player) throw new Refusal("Only a player can claim land.");
      const plot = plotOf(args, player), [other] = register.touching(player.world.name, plot);
      if (other) {
        borders.flash(player, other);
        throw new Refusal(`That overlaps ${other.owner}'s ${describe(other)}.`);
      }
      limits.check(player, plot);
      const claim = register.add(player.world.name, player.name, plot);
      borders.flash(player, claim);
      reply(`You now own ${describe(claim)}. Share it with /trust NAME.`);
    },
  });

  mod.command("unclaim", {
    help: "Give up the claim that you stand in, one by its number, or all of yours",
    usage: "[NUMBER | all]",
    complete: ({ args, player }) => args.length === 1 ? [...own(player).map(({ id }) => String(id)), "all"] : [],
    run({ args: [word], player, reply }: CommandContext): void {
      if (!player && (!word || word === "all")) throw new Refusal("Give the number of a claim, as `claims` lists it.");
      const one = word ? register.find(Number(word)) : register.at(player!.world.name, player!.position);
      const claims = word === "all" ? own(player) : one ? [one] : [];
      if (claims.length === 0) {
        throw new Refusal(`${word ? "There is no such claim" : "You stand in no claim"}. /claims lists yours.`);
      }
      if (one && player && !player.isAdmin && !isSameName(one.owner, player.name)) {
        throw new Refusal(`That claim belongs to ${one.owner}.`);
      }
      for (const claim of claims) {
        register.remove(claim);
        reply(`Ended ${claim.owner}'s ${describe(claim)}.`);
      }
    },
  });

  mod.command("claims", {
    help: "List your claims and friends. Admins can list another player's",
    usage: "[NAME]",
    complete: ({ args, player }) =>
      args.length === 1 && player?.isAdmin !== false ? [...new Set(register.all.map(({ owner }) => owner))] : [],
    run({ args, player, reply }: CommandContext): void {
      const [name = player?.name] = args, isOwn = player && isSameName(name!, player.name);
      if (player && !isOwn && !player.isAdmin) throw new Refusal("Only admins may list another player's claims.");
      const claims = name ? register.ownedBy(name) : register.all, friends = name ? register.friendsOf(name) : [];
      for (const claim of claims.slice(0, MOST_LISTED)) reply(`${claim.owner}'s ${describe(claim)}`);
      if (claims.length > MOST_LISTED) reply(`And ${claims.length - MOST_LISTED} more.`);
      if (claims.length === 0) reply(isOwn ? "You have no claims. /claim takes the land around you." : "No claims.");
      if (friends.length > 0) reply(`Shared with ${friends.join(", ")}.`);
      if (isOwn && !player.isAdmin) {
        reply(`You have ${limits.areaLeftFor(player.name)} blocks of ground left to claim.`);
      }
    },
  });

  mod.command("whose", {
    help: "Say whose land you stand on, or whose a place is",
    usage: "[X Z]",
    run({ args, player, reply }: CommandContext): void {
      const spot = args.length === 2 ? spotOf(args, player) : args.length === 0 && player?.position;
      if (!spot) throw new Refusal("Give a place: X Z.");
      const claim = register.at(mod.world.name, spot);
      if (!claim) return reply("Nobody has claimed this land.");
      if (player) borders.flash(player, claim);
      reply(`This is ${claim.owner}'s ${describe(claim)}.`);
    },
  });
}
