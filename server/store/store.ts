import type { Address } from "../../common/voxel/coordinates.ts";
import type { Save, StoredChunk } from "../sim/frames.ts";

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

export interface WorldStore {
  readProperties(): Promise<Record<string, string>>;
  readStates(): Promise<[number, string][]>;
  readChunk(chunk: Address): Promise<StoredChunk>;
  readPlayer(key: string): Promise<string | undefined>;
  readStorage(mod: string): Promise<[string, string][]>;
  /** One transaction. When it resolves, all of it is durable. When it rejects, none of it happened. */
  commit(save: Save): Promise<void>;
}

export interface Store extends AccountStore, WorldStore {
  close(): Promise<void>;
}
