import { MAX_COMPLETIONS, MAX_LABEL_LENGTH } from "../../../common/net/protocol.ts";
import { isAtLeast } from "../../../common/net/roles.ts";
import type { CommandContext, CommandOptions, Player } from "../../modding/api/mod.ts";
import { messageOf } from "../mods/tracer.ts";
import { toLine } from "../outbox.ts";
import { unknownName } from "../suggest.ts";

const MAX_OUTPUT_LINES = 200;
/** Anyone may read by these commands, but with this many arguments they set something. */
const SETTING_ARGS = new Map(Object.entries({ time: 1, setting: 2, filter: 2, world: 2 }));

export interface CommandResult {
  ok: boolean;
  output: string[];
  elsewhere?: string;
}

/** Thrown, before anything has changed, for a world or a player that another shard has. The console tries again there. */
export class Elsewhere extends Error {
  readonly shard: string;

  constructor(shard: string, reason: string) {
    super(reason);
    this.shard = shard;
  }
}

/** Thrown by a command whose arguments do not fit. */
export class UsageError extends Error {}

export function expectArgs({ args }: CommandContext, ...counts: number[]): string[] {
  if (counts.includes(args.length)) return args;
  throw new UsageError(`expected ${counts.join(" or ")} argument${counts.at(-1) === 1 ? "" : "s"}, got ${args.length}`);
}

/** The name of a line's command, and its arguments. */
export function wordsOf(line: string): string[] {
  const [word, ...args] = line.trim().replace(/^\/\s*/, "").split(/\s+/);
  return [word.toLowerCase() || "help", ...args];
}

export function synopsisOf(name: string, { usage }: CommandOptions): string {
  return usage ? `${name} ${usage}` : name;
}

/** The one table of commands, for chat, the terminal and HTTP. */
export class Commands {
  /** What the console, admins and moderators have done that others may not. */
  readonly audit: { by: string; line: string }[] = [];
  readonly #table = new Map<string, CommandOptions>();

  has(name: string): boolean {
    return this.#table.has(name);
  }

  add(name: string, command: CommandOptions): void {
    this.#table.set(name, command);
  }

  /** Without a player, the caller is the console, which may run everything. */
  availableTo(player: Player | undefined): [string, CommandOptions][] {
    return [...this.#table].filter(([, command]) => mayRun(player, command)).sort(([a], [b]) => a < b ? -1 : 1);
  }

  find(name: string): CommandOptions {
    const command = this.#table.get(name);
    if (!command) throw unknownName("command", name, this.#table.keys());
    return command;
  }

  /** The words that could end a line which is being typed. An id also matches by what follows its colon. */
  complete(line: string, player: Player): string[] {
    const [name, ...args] = line.replace(/^\/\s*/, "").split(/\s+/), start = (args.at(-1) ?? name).toLowerCase();
    const command = this.#table.get(name.toLowerCase());
    const options = args.length === 0
      ? this.availableTo(player).map(([name]) => name)
      : command && mayRun(player, command) && command.complete?.({ args, player }) || [];
    const matches = (option: string): boolean => option.startsWith(start) || option.includes(`:${start}`);
    return options.filter((option) => option.length <= MAX_LABEL_LENGTH && matches(option.toLowerCase())).slice(
      0,
      MAX_COMPLETIONS,
    );
  }

  run(line: string, player?: Player): CommandResult {
    const [name, ...args] = wordsOf(line);
    const output: string[] = [];
    const reply: CommandContext["reply"] = (text) => {
      output.push(...String(text).split("\n", MAX_OUTPUT_LINES - output.length).map(toLine));
    };
    try {
      const command = this.find(name);
      if (!mayRun(player, command)) {
        const { permission } = command,
          lack = typeof permission === "string" ? ` without the permission "${permission}"` : "";
        throw new Error(permission === "admin" ? `only admins may use "${name}"` : `you may not use "${name}"${lack}`);
      }
      const words = [name, ...args].join(" "),
        isSpecial = command.permission || args.length >= (SETTING_ARGS.get(name) ?? Infinity);
      command.run({ args, player, reply });
      if (isSpecial && isAtLeast(player?.role ?? "admin", "moderator")) {
        this.audit.push({ by: player?.name ?? "the console", line: toLine(words) });
      }
      return { ok: true, output };
    } catch (error) {
      const usage = error instanceof UsageError ? `. Usage: ${synopsisOf(name, this.find(name))}` : "";
      return {
        ok: false,
        output: [...output, toLine(messageOf(error) + usage)],
        ...error instanceof Elsewhere && { elsewhere: error.shard },
      };
    }
  }
}

function mayRun(player: Player | undefined, { permission }: CommandOptions): boolean {
  if (!permission || !player) return true;
  return permission === "admin"
    ? player.isAdmin
    : typeof permission === "string"
    ? player.can(permission)
    : permission(player);
}
