import { randomToken } from "../../common/client/token.ts";
import { CallError, MAX_DEVICES, MIN_PASSWORD_LENGTH } from "../../common/net/calls.ts";
import { nameKey, problemWithName, tidyName } from "../../common/net/names.ts";
import { type ClientMessage, type Fields } from "../../common/net/protocol.ts";
import { isAtLeast, type Role } from "../../common/net/roles.ts";
import { type Config, DEFAULT_CONFIG } from "../config/config.ts";
import { networkOf, type Origin } from "../net/addresses.ts";
import { Attempts } from "../net/attempts.ts";
import type { AccessStore } from "../store/store.ts";
import { skeletonsOf } from "./lookalikes.ts";
import { type Account, describeBan, type Device, type Invite, isInForce, Register } from "./register.ts";
import { hashOf, hashPassword, isPassword, isSameSecret } from "./secrets.ts";

const MIN_TOKEN_LENGTH = 16;
/** Each takes 32 MiB and a core for a moment. */
const MAX_HASHINGS = 4;
/** A device's last visit is written down no more often than this. */
const SEEN_MS = 3_600_000;
const SHARED_CODE_MS = 86_400_000;

export type Credentials = Omit<Fields<ClientMessage, "hello">, "version" | "viewRadius">;

/** A player who has signed in. */
export interface Identity extends Account {
  key: string;
  tokenHash: string;
}

/** Says who a client is, and whether they may join. Each refusal is a `CallError`. Only hashes of secrets are stored. */
export class Accounts {
  /** Makes one player an admin, once. Each start has its own. */
  readonly adminCode: string = randomToken();
  readonly register: Register;
  readonly access: Config["access"];
  /** The time of day, in milliseconds. */
  readonly now: () => number;
  readonly #failures: Attempts;
  #isCodeUsed = false;
  #sharesCode = false;
  #hashings = 0;

  constructor(
    store: AccessStore,
    { access, limits }: Pick<Config, "access" | "limits"> = DEFAULT_CONFIG,
    now: () => number = Date.now,
  ) {
    this.register = new Register(store);
    this.access = access;
    this.now = now;
    this.#failures = new Attempts(limits.failedLoginsPerMinute, now);
  }

  /** Makes the admin code good, once and for a day, at any gateway of a cluster, and theirs at this one. */
  async shareAdminCode(): Promise<void> {
    const { register } = this, ended = (await register.all("adminLink")).filter(([, until]) => until <= this.now());
    for (const [hash] of ended) await register.update("adminLink", hash, () => undefined);
    await register.update("adminLink", hashOf(this.adminCode), () => this.now() + SHARED_CODE_MS);
    this.#sharesCode = true;
  }

  async signIn(credentials: Credentials, origin: Origin): Promise<{ identity: Identity; notices: string[] }> {
    const name = tidyName(credentials.name),
      key = nameKey(name),
      tokenHash = hashOf(credentials.token),
      problem = problemWithName(name);
    if (problem) throw new CallError(problem);
    if (credentials.token.length < MIN_TOKEN_LENGTH) {
      throw new CallError(`A device token has at least ${MIN_TOKEN_LENGTH} characters.`);
    }
    const { adminCode, invite: code, password } = credentials, known = await this.register.get("account", key);
    const makesAdmin = !!adminCode && await this.#isAdminCode(adminCode);
    const invite = code ? await this.#findInvite(code, key) : undefined;
    const isStranger = !known?.devices.some((device) => isSameSecret(tokenHash, device.tokenHash));

    await this.#checkBans(known, [`device ${tokenHash}`, ...known ? [] : [`network ${networkOf(origin.address)}`]]);
    if (known && isStranger && !invite?.account) await this.#checkPassword(known, password, origin);
    if (
      !makesAdmin && !invite && known?.role !== "admin" && this.access.allowList &&
      !await this.register.get("allowed", key)
    ) {
      throw new CallError(
        code ? "That invitation has been used or has expired." : "This server is for invited players only.",
      );
    }
    const hash = !known && password ? await this.#hashNew(password) : undefined;
    if (!known) await this.#claimSkeletons(name, key);
    const isInvited = !!invite && await this.#spend(code, invite, name);
    const becomesAdmin = makesAdmin && known?.role !== "admin" && await this.#spendAdminCode(adminCode);
    const offered: Role = becomesAdmin ? "admin" : isInvited ? invite.role : "guest";

    const device = { tokenHash, label: origin.device, seenAt: this.now() },
      isUnchanged = !isStranger && isAtLeast(known!.role, offered);
    const account = await this.register.update("account", key, (account): Account => {
      if (account && !known && !account.devices.some((other) => other.tokenHash === tokenHash)) {
        throw takenError(account);
      }
      const { role = isInvited ? offered : this.access.defaultRole, devices = [] } = account ?? {};
      return {
        name,
        password: hash,
        ...account,
        role: isAtLeast(role, offered) ? role : offered,
        devices: withDevice(devices, device),
      };
    }).catch((error) => {
      // On a full disk, those who are known still get in.
      if (isUnchanged) return known!;
      throw error;
    });
    const notices = [
      becomesAdmin && "You are an admin now. Type /help to see what you can do.",
      adminCode && account.role !== "admin" &&
      "That admin link has been used or has expired. The server prints a new one at each start.",
      code && !isInvited && "That invitation has been used or has expired.",
      account.role === "guest" && "You are a guest here, so you can look around but not build.",
    ];
    return {
      identity: { ...account, key, tokenHash },
      notices: notices.filter((notice): notice is string => !!notice),
    };
  }

  /** Throws on an unknown name. */
  change(name: string, change: (account: Account) => Account): Promise<Account> {
    return this.register.update("account", nameKey(name), (account) => {
      if (!account) throw new CallError(`Nobody named "${name.slice(0, 80)}" has been here.`);
      return change(account);
    });
  }

  async setPassword({ key }: Identity, old: string, password: string, origin: Origin): Promise<void> {
    const account = (await this.register.get("account", key))!;
    if (account.password && !old) throw new CallError("Give your present password too.");
    if (account.password) await this.#checkPassword(account, old, origin);
    else if (!this.#failures.take(`name ${key}`)) throw new CallError("Too many attempts. Try again in a minute.");
    const hash = password ? await this.#hashNew(password) : undefined;
    await this.change(key, (account) => ({ ...account, password: hash }));
  }

  async #isAdminCode(code: string): Promise<boolean> {
    if (this.#sharesCode) return this.now() < (await this.register.get("adminLink", hashOf(code)) ?? 0);
    return !this.#isCodeUsed && isSameSecret(code, this.adminCode);
  }

  /** Returns false if another has just done so. */
  async #spendAdminCode(code: string): Promise<boolean> {
    if (!this.#sharesCode) return !this.#isCodeUsed && (this.#isCodeUsed = true);
    let wasThere = false;
    await this.register.update("adminLink", hashOf(code), (until) => void (wasThere = until !== undefined));
    return wasThere;
  }

  async #checkBans(account: Account | undefined, marks: string[]): Promise<void> {
    const others = await Promise.all(
      marks.map(async (mark) => this.register.get("account", await this.register.get("mark", mark) ?? "")),
    );
    const ban = [account, ...account?.role === "admin" ? [] : others].map((banned) => banned?.ban).find((ban) =>
      isInForce(ban, this.now())
    );
    if (ban) throw new CallError(describeBan(ban));
  }

  /** An attempt is counted before it is checked, so that many at once gain nothing. */
  async #checkPassword(account: Account, password: string, { address }: Origin): Promise<void> {
    if (!account.password || !password) throw takenError(account);
    const keys = [`network ${networkOf(address)}`, `name ${nameKey(account.name)}`];
    if (!keys.every((key) => this.#failures.take(key))) {
      throw new CallError("Too many wrong passwords. Try again in a minute.");
    }
    if (!await this.#hashing(() => isPassword(password, account.password!))) {
      throw new CallError(`That is not the password of ${account.name}.`);
    }
    for (const key of keys) this.#failures.giveBack(key);
  }

  #hashNew(password: string): Promise<string> {
    if (password.length < MIN_PASSWORD_LENGTH) {
      throw new CallError(`A password has at least ${MIN_PASSWORD_LENGTH} characters.`);
    }
    return this.#hashing(() => hashPassword(password));
  }

  #hashing<Value>(work: () => Promise<Value>): Promise<Value> {
    if (this.#hashings >= MAX_HASHINGS) {
      throw new CallError("The server is busy with other passwords. Try again in a moment.");
    }
    this.#hashings++;
    return work().finally(() => this.#hashings--);
  }

  async #claimSkeletons(name: string, key: string): Promise<void> {
    const skeletons = skeletonsOf(name),
      owners = await Promise.all(skeletons.map((skeleton) => this.register.get("skeleton", skeleton)));
    let other = owners.find((owner) => owner && owner !== key);
    for (const skeleton of other ? [] : skeletons) {
      const owner = await this.register.update("skeleton", skeleton, (owner) => owner ?? key);
      if (owner !== key) other = owner;
    }
    if (!other) return;
    const { name: taken = other } = await this.register.get("account", other) ?? {};
    throw new CallError(`The name ${name} looks too much like ${taken}. Choose another.`);
  }

  async #findInvite(code: string, key: string): Promise<Invite | undefined> {
    const invite = await this.register.get("invite", hashOf(code));
    return invite && this.now() < invite.until && (invite.account ?? key) === key ? invite : undefined;
  }

  /** One who is on the list uses none of it up, unless it gives them more. It throws if another has just taken the last. */
  async #spend(code: string, { role, account }: Invite, name: string): Promise<true> {
    const key = nameKey(name), known = await this.register.get("account", key);
    if (!account && known && isAtLeast(known.role, role) && await this.register.get("allowed", key)) return true;
    await this.register.update("invite", hashOf(code), (invite) => {
      if (!invite) throw new CallError("That invitation has just been used up.");
      return invite.uses > 1 ? { ...invite, uses: invite.uses - 1 } : undefined;
    });
    await this.register.update("allowed", key, () => name);
    return true;
  }
}

function takenError({ name, password }: Account): CallError {
  const wayOut = password ? "Give its password, or choose another name." : "Choose another.";
  return new CallError(`The name ${name} belongs to someone else, or to another device. ${wayOut}`);
}

/** The one that has been away longest makes room. */
function withDevice(devices: Device[], device: Device): Device[] {
  const known = devices.find(({ tokenHash }) => tokenHash === device.tokenHash);
  if (known && device.seenAt - known.seenAt < SEEN_MS) return devices;
  return [device, ...devices.filter((other) => other !== known)].slice(0, MAX_DEVICES);
}
