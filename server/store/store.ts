import type { Save, StartFrame, WorldReads } from "../sim/frames.ts";

export interface Account {
  /** The name in the form that names are compared in. */
  key: string;
  name: string;
  tokenHash: string;
  isAdmin: boolean;
}

export interface AccountStore {
  readAccount(key: string): Promise<Account | undefined>;
  /** Adds the account unless its key is taken, and returns the one that then has the key. */
  claimAccount(account: Account): Promise<Account>;
  makeAdmin(key: string): Promise<void>;
}

/** A world's records, for a store that answers at once. */
export interface WorldRecords extends WorldReads {
  /** What a sim needs before it can start. */
  readFoundation(): Pick<StartFrame, "properties" | "states" | "models">;
  /** One transaction. When it returns, all of it is durable. When it throws, none of it happened. */
  commit(save: Save): void;
}

export type WorldStore = {
  [Method in keyof WorldRecords]: (
    ...args: Parameters<WorldRecords[Method]>
  ) => Promise<ReturnType<WorldRecords[Method]>>;
};

export interface Store extends AccountStore, WorldStore {
  close(): Promise<void>;
}
