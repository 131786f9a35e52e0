import { EDIT_PERMISSION } from "../../../common/net/protocol.ts";
import { cellIndex, chunkAt } from "../../../common/voxel/coordinates.ts";
import { type CommandContext, type CommandOptions, Refusal } from "../../modding/api/mod.ts";
import type { HostAccess, JournalEntry } from "../frames.ts";
import type { Game, Registries } from "../game.ts";
import { rollbackOf, viaOf } from "../history/reverting.ts";
import { checkBlock } from "../options.ts";
import { actorNamed, CONSOLE, playerOf } from "../situation.ts";
import { at, pointAt } from "./arguments.ts";
import { expectArgs, UsageError } from "./commands.ts";

const UNITS = { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000 };

/** Such as "90s", "1h" or "1d12h", in milliseconds. */
function parseSpan(word: string): number {
  if (!/^(\d{1,6}(\.\d+)?[dhms])+$/i.test(word)) {
    throw new UsageError(`"${word}" is not a time like 30s, 10m, 1h or 2d`);
  }
  return word.toLowerCase().matchAll(/([\d.]+)(\w)/g).reduce(
    (sum, [, count, unit]) => sum + Number(count) * UNITS[unit as keyof typeof UNITS],
    0,
  );
}

function describeAge(ms: number): string {
  const [unit, size] = Object.entries(UNITS).find(([, size]) => ms >= size) ?? [];
  return size ? `${Math.floor(ms / size)}${unit} ago` : "just now";
}

function describeCause({ actor, via }: Omit<JournalEntry, "runs">): string {
  const nameOf = (actor: string): string =>
    playerOf(actor) ?? (actor === CONSOLE ? "the console" : `the mod ${actor.replace(/^mod:/, "")}`);
  const rollback = rollbackOf(via),
    how = rollback ? `rollback of ${nameOf(rollback.actor)}` : actor === `mod:${via}` ? "" : via;
  return nameOf(actor) + (how && ` (${how})`);
}

export function historyCommands(
  game: () => Game,
  { blocks, situations }: Registries,
  host: HostAccess,
): Record<string, CommandOptions> {
  const turn = (way: "undo" | "redo", help: string): CommandOptions => ({
    help,
    usage: "[COUNT]",
    permission: EDIT_PERMISSION,
    run(context: CommandContext): void {
      const [word = "1"] = expectArgs(context, 0, 1), { builds, deeds } = game(), actor = situations.actor("");
      if (!/^([1-9]|[12]\d|30)$/.test(word)) throw new UsageError(`"${word}" is not a count from 1 to 30`);
      if (context.player?.isCreative === false) throw new Refusal(`You can ${way} only in creative play.`);
      if (!deeds.peek(actor, way)) throw new Refusal(`There is nothing to ${way}.`);
      for (let left = Number(word), reverts; left > 0 && (reverts = deeds.peek(actor, way)); left--) {
        for (const job of builds.jobs.filter(({ record }) => record.deed === reverts && !record.reverts)) {
          builds.cancel(job);
        }
        builds.start({ reverts }, () => deeds.turn(actor, way));
      }
    },
  });
  return {
    undo: turn("undo", "Take back your last change of blocks, or a whole build"),
    redo: turn("redo", "Do again what undo took back"),
    history: {
      help: "Say who changed a block, and when. A player may leave the place out, and look at the block",
      usage: "X Y Z",
      run(context: CommandContext): void {
        const { args, player, reply } = context, isAimed = player && args.length === 0;
        const point = isAimed
          ? player.world.raycast(player.eye, player.direction)?.block
          : (expectArgs(context, 3), pointAt(context, 0));
        if (!point) throw new Refusal("Look at a block, or give its place: history X Y Z");
        const { x, y, z } = checkBlock(point.x, point.y, point.z), { now } = game().clock;
        const changes = host.readCellHistory({
          chunk: chunkAt({ x, y, z }, situations.current.world),
          cell: cellIndex(x, y, z),
        });
        if (changes.length === 0) reply(`No change of ${x} ${y} ${z} is on record.`);
        for (const change of changes) {
          const date = new Date(change.at).toISOString().replace(/T(.{8}).*/, " $1 UTC");
          reply(
            `${describeAge(now - change.at)}, ${date}: ${describeCause(change)} changed ${
              blocks.idOf(change.before)
            } to ${blocks.idOf(change.after)}`,
          );
        }
      },
    },
    rollback: {
      help: "Revert what a player has done to blocks lately, in all worlds, and keep others' later work",
      usage: "NAME 1h",
      permission: "admin",
      complete: at(0, () => game().players.avatars.map(({ name }) => name)),
      run(context: CommandContext): void {
        const [given, span] = expectArgs(context, 2), { builds, clock, deeds, players } = game();
        const rollback = {
          actor: actorNamed(players.spelling(given)),
          since: Math.floor(clock.now - parseSpan(span)),
        };
        for (const job of builds.jobs.filter(({ record }) => record.actor === rollback.actor)) builds.cancel(job);
        builds.start({ rollback }, () => deeds.causeOf(viaOf(rollback)));
        game().travel.remindOfOthers(context);
      },
    },
  };
}
