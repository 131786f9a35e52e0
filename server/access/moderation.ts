import { randomToken } from "../../common/client/token.ts";
import { CallError } from "../../common/net/calls.ts";
import { nameKey, problemWithName, tidyName } from "../../common/net/names.ts";
import { isAtLeast, isRole, type Role, ROLES } from "../../common/net/roles.ts";
import type { Guest } from "../gateway/guest.ts";
import type { Log } from "../host/log.ts";
import { networkOf } from "../net/addresses.ts";
import { type CommandResult, wordsOf } from "../sim/commands/commands.ts";
import { MODERATION_COMMANDS, type ModerationCommand } from "../sim/commands/moderation_table.ts";
import type { Accounts } from "./accounts.ts";
import { NOT_ALLOWED, type Order, roleChanged, SIGNED_OUT } from "./orders.ts";
import { type Account, describeBan, describeSentence, type Invite, isInForce, type Sentence } from "./register.ts";
import { hashOf } from "./secrets.ts";

const UNITS_MS: Record<string, number> = { m: 60_000, h: 3_600_000, d: 86_400_000 };
const MAX_INVITES = 1000;
const MAX_LINES = 200;
const MAX_REASON_LENGTH = 200;
/** Behind a proxy that the config does not name, everyone comes from one of these. */
const SHARED_NETWORK = /^(127\.|10\.|192\.168\.|172\.(1[6-9]|2\d|3[01])\.|0:0:0:0:|f[cde])/;

class UsageError extends Error {}

/** Without a guest, it is the console. */
type Handler = (args: string[], by: Guest | undefined) => Promise<string[]>;

export interface Hall {
  /** Where players reach the game. */
  url: string;
  /** Undefined unless they are online. */
  addressOf(name: string): string | undefined;
  give(order: Order): void;
}

function durationOf(word: string | undefined): number | undefined {
  const [, count, unit] = word?.match(/^([1-9]\d{0,3})([mhd])$/) ?? [];
  return unit ? Number(count) * UNITS_MS[unit] : undefined;
}

function oneName([name, ...rest]: string[]): string {
  if (!name || rest.length > 0) throw new UsageError();
  return name;
}

function roleOf(word: string): Role {
  if (!isRole(word)) throw new CallError(`A role is one of ${ROLES.join(", ")}.`);
  return word;
}

/** The commands that act on accounts. They work while the world cannot run, and no mod can reach them. */
export class Moderation {
  readonly #accounts: Accounts;
  readonly #hall: Hall;
  readonly #log: Log;

  constructor(accounts: Accounts, hall: Hall, log: Log) {
    this.#accounts = accounts;
    this.#hall = hall;
    this.#log = log;
  }

  static has(line: string): boolean {
    return Object.hasOwn(MODERATION_COMMANDS, wordsOf(line)[0]);
  }

  /** Never rejects. It resolves once its effects are durable. */
  async run(line: string, by?: Guest): Promise<CommandResult> {
    const [name, ...args] = wordsOf(line) as [ModerationCommand, ...string[]],
      { usage, permission } = MODERATION_COMMANDS[name];
    try {
      if (by && by.account.role !== "admin" && !by.permissions.includes(permission)) {
        throw new CallError(
          permission === "admin"
            ? `only admins may use "${name}"`
            : `you may not use "${name}" without the permission "${permission}"`,
        );
      }
      const output = await this.#handlers[name](args, by);
      this.#log("info", `Admin action by ${by?.account.name ?? "the console"}: ${[name, ...args].join(" ")}`);
      return {
        ok: true,
        output: output.length > MAX_LINES
          ? [...output.slice(0, MAX_LINES), `and ${output.length - MAX_LINES} more`]
          : output,
      };
    } catch (error) {
      if (error instanceof UsageError) return { ok: false, output: [`Usage: ${name} ${usage}`] };
      return {
        ok: false,
        output: [error instanceof CallError ? error.message : `That could not be saved: ${(error as Error).message}`],
      };
    }
  }

  readonly #handlers: Record<ModerationCommand, Handler> = {
    kick: async ([name, ...words], by) => {
      const { name: known } = await this.#change(name, by, (account) => account);
      if (this.#hall.addressOf(known) === undefined) throw new CallError(`${known} is not here.`);
      this.#sendAway(known, `You were sent away${describeSentence(this.#sentenceOf(["", ...words]))}`);
      return [`${known} was sent away`];
    },
    mute: async ([name, ...words], by) => {
      const mute = this.#sentenceOf(words), account = await this.#change(name, by, (account) => ({ ...account, mute }));
      this.#hall.give({ type: "mute", name, mute });
      return [`${account.name} is muted${describeSentence(mute)}`];
    },
    unmute: async (args, by) => {
      const { name } = await this.#change(oneName(args), by, (account) => ({ ...account, mute: undefined }));
      this.#hall.give({ type: "mute", name });
      return [`${name} can write again`];
    },
    ban: ([name, ...words], by) => name ? this.#ban(name, this.#sentenceOf(words), by) : this.#listBans(),
    unban: async (args, by) => {
      let marks: string[] = [];
      const { name } = await this.#change(
        oneName(args),
        by,
        ({ ban, ...account }) => (marks = ban?.marks ?? [], account),
      );
      for (const mark of marks) {
        await this.#accounts.register.update("mark", mark, (key) => key === nameKey(name) ? undefined : key);
      }
      return [`${name} can join again`];
    },
    allow: async (args) => {
      const { register, access } = this.#accounts,
        aside = access.allowList ? [] : ["The config has the allow list off, so anyone can join"];
      if (args.length === 0) return [...aside, ...(await register.all("allowed")).map(([, name]) => name)];
      const name = tidyName(oneName(args)), problem = problemWithName(name);
      if (problem) throw new CallError(problem);
      await register.update("allowed", nameKey(name), () => name);
      return [`${name} is on the allow list`, ...aside];
    },
    disallow: async (args, by) => {
      const { register, access } = this.#accounts, name = oneName(args);
      const known = await register.get("account", nameKey(name)) && await this.#change(name, by, (account) => account);
      await register.update("allowed", nameKey(name), () => undefined);
      if (access.allowList && known?.role !== "admin") this.#sendAway(name, NOT_ALLOWED);
      return [`${name} is not on the allow list`];
    },
    invite: async (args, by) => {
      const uses = args.find((word) => /^[1-9]\d{0,3}$/.test(word)), time = args.find(durationOf);
      const [word = this.#accounts.access.defaultRole, ...rest] = args.filter((word) => word !== uses && word !== time),
        role = roleOf(word);
      if (rest.length > 0) throw new UsageError();
      if (role === "admin") throw new CallError(`No invitation makes an admin. Use "role" once they have joined.`);
      if (
        by && by.account.role !== role && !isAtLeast(by.account.role, role) ||
        by?.account.role === "moderator" && role === "moderator"
      ) {
        throw new CallError(`You cannot invite a ${role}.`);
      }
      const link = await this.#makeLink({ role, uses: Number(uses ?? 1) }, durationOf(time ?? "7d")!, by);
      return [`For ${uses ?? 1} as ${role}, within ${time ?? "7d"}:`, link];
    },
    uninvite: async (_args, by) => {
      const count = await this.#dropInvites((invite) =>
        !by || by.account.role === "admin" || invite.by === by.account.key
      );
      return [`${count} ${count === 1 ? "invitation has" : "invitations have"} ended`];
    },
    role: async ([name, word, ...rest], by) => {
      if (rest.length > 0) throw new UsageError();
      const role = word === undefined ? undefined : roleOf(word);
      const account = await this.#change(name, by, (account) => ({ ...account, role: role ?? account.role }), true);
      if (role) await this.#dropInvites((invite) => invite.by === nameKey(name));
      // Their client joins again by itself, and every part then knows them in the new role.
      if (role) this.#hall.give(roleChanged(name, role));
      return [`${account.name}: ${account.role}`];
    },
    signout: async (args, by) => {
      const { name, password } = await this.#change(
        oneName(args),
        by,
        (account) => ({ ...account, devices: [] }),
        true,
      );
      this.#sendAway(name, SIGNED_OUT);
      return [
        `${name} is signed out everywhere, and needs ${
          password ? "their password" : `a link from "recover"`
        } to come back`,
      ];
    },
    recover: async (args, by) => {
      const { name } = await this.#change(oneName(args), by, (account) => ({ ...account, password: undefined }), true);
      return [
        `For ${name}, once, within a day:`,
        await this.#makeLink({ role: "guest", uses: 1, account: nameKey(name) }, UNITS_MS.d, by),
      ];
    },
  };

  /** Only the console acts on one of the same role or a higher, unless it is `amongAdmins`. */
  async #change(
    name: string | undefined,
    by: Guest | undefined,
    change: (account: Account) => Account,
    amongAdmins: boolean = false,
  ): Promise<Account> {
    if (!name) throw new UsageError();
    return await this.#accounts.change(name, (account) => {
      if (by && !amongAdmins && isAtLeast(account.role, by.account.role)) {
        throw new CallError(`${account.name}'s role is not below yours.`);
      }
      return change(account);
    });
  }

  #sendAway(name: string, reason: string): void {
    this.#hall.give({ type: "refuse", name, reason });
  }

  #sentenceOf(words: string[]): Sentence {
    const duration = durationOf(words[0]),
      reason = words.slice(duration ? 1 : 0).join(" ").trim().slice(0, MAX_REASON_LENGTH);
    if (!duration && /^\d+\w*$/.test(words[0] ?? "")) {
      throw new CallError(`"${words[0].slice(0, 80)}" is no time. Write it like 10m, 2h or 7d.`);
    }
    return { until: duration && this.#accounts.now() + duration, reason };
  }

  /** Their devices are barred under any name, and their network for new names. */
  async #ban(given: string, sentence: Sentence, by: Guest | undefined): Promise<string[]> {
    const address = this.#hall.addressOf(given), network = address && networkOf(address);
    const { name, ban } = await this.#change(given, by, (account) => {
      const marks = [
        ...account.ban?.marks ?? [],
        ...account.devices.map(({ tokenHash }) => `device ${tokenHash}`),
        ...network && !SHARED_NETWORK.test(network) ? [`network ${network}`] : [],
      ];
      return { ...account, ban: { ...sentence, marks: [...new Set(marks)] } };
    });
    this.#sendAway(name, describeBan(sentence));
    for (const mark of ban!.marks) await this.#accounts.register.update("mark", mark, () => nameKey(name));
    await this.#dropInvites((invite) => invite.by === nameKey(name));
    return [`${name} is banned${describeSentence(sentence)}`];
  }

  async #listBans(): Promise<string[]> {
    const all = await this.#accounts.register.all("account");
    const lines = all.flatMap(([, { name, ban }]) =>
      isInForce(ban, this.#accounts.now()) ? [name + describeSentence(ban)] : []
    );
    return lines.length > 0 ? lines : ["Nobody is banned."];
  }

  async #makeLink(terms: Omit<Invite, "until" | "by">, lastsMs: number, by: Guest | undefined): Promise<string> {
    const { register, now } = this.#accounts, code = randomToken();
    await this.#dropInvites(({ until }) => until <= now());
    if ((await register.all("invite")).length >= MAX_INVITES) {
      throw new CallError(`There are ${MAX_INVITES} invitations already.`);
    }
    await register.update(
      "invite",
      hashOf(code),
      () => ({ ...terms, until: now() + lastsMs, by: by?.account.key ?? "" }),
    );
    return `${this.#hall.url}#invite=${code}`;
  }

  async #dropInvites(goes: (invite: Invite) => boolean): Promise<number> {
    const { register } = this.#accounts, going = (await register.all("invite")).filter(([, invite]) => goes(invite));
    for (const [hash] of going) await register.update("invite", hash, () => undefined);
    return going.length;
  }
}
