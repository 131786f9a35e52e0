// What is kept of who may join, as JSON under a kind and a key. `docs/storage.md` lists them.
import type { Role } from "../../common/net/roles.ts";
import type { AccessStore } from "../store/store.ts";

export interface Device {
  tokenHash: string;
  label: string;
  seenAt: number;
}

/** `until` is a time in milliseconds, or absent for good. */
export interface Sentence {
  until?: number;
  reason: string;
}

export interface Account {
  name: string;
  role: Role;
  devices: Device[];
  password?: string;
  ban?: Sentence & { marks: string[] };
  mute?: Sentence;
}

export interface Invite {
  role: Role;
  uses: number;
  until: number;
  by: string;
  /** If it is no invitation, but lets a player back in: the key of their name. */
  account?: string;
}

interface Kinds {
  /** By the key of its name. */
  account: Account;
  /** The key of the name that has this skeleton. */
  skeleton: string;
  /** The name as it was given, by its key. */
  allowed: string;
  /** The key of a banned name, by a device or a network of theirs. */
  mark: string;
  /** By the hash of its code. */
  invite: Invite;
  /** When an admin link of a cluster's gateway ends, by the hash of its code. */
  adminLink: number;
}

export function isInForce(sentence: Sentence | undefined, now: number): sentence is Sentence {
  return !!sentence && now < (sentence.until ?? Infinity);
}

export function describeSentence({ until, reason }: Sentence): string {
  const end = until === undefined ? "" : ` until ${new Date(until).toISOString().slice(0, 16).replace("T", " ")} UTC`;
  return `${end}${reason ? `: ${reason}` : "."}`;
}

export function describeBan(ban: Sentence): string {
  return `You are banned from this server${describeSentence(ban)}`;
}

export class Register {
  readonly #store: AccessStore;

  constructor(store: AccessStore) {
    this.#store = store;
  }

  async get<Kind extends keyof Kinds>(kind: Kind, key: string): Promise<Kinds[Kind] | undefined> {
    const text = await this.#store.readAccess(kind, key);
    return text === undefined ? undefined : JSON.parse(text);
  }

  async all<Kind extends keyof Kinds>(kind: Kind): Promise<[key: string, value: Kinds[Kind]][]> {
    return (await this.#store.listAccess(kind)).map(([key, text]) => [key, JSON.parse(text)]);
  }

  /** Returns the value as it then is. `change` runs again if someone else has changed the value meanwhile. */
  async update<Kind extends keyof Kinds, Value extends Kinds[Kind] | undefined>(
    kind: Kind,
    key: string,
    change: (value: Kinds[Kind] | undefined) => Value,
  ): Promise<Value> {
    while (true) {
      const before = await this.#store.readAccess(kind, key),
        value = change(before === undefined ? undefined : JSON.parse(before));
      const after: string | undefined = JSON.stringify(value);
      if (after === before || await this.#store.swapAccess(kind, key, before, after)) return value;
    }
  }
}
