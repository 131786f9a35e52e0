import type { Save, StartFrame, WorldReads } from "../sim/frames.ts";

/** A write found no room. Nothing of it happened. */
export class DiskFull extends Error {
  constructor() {
    super("the disk is full");
  }
}

/** The database cannot be reached. If `isUnsure`, that came in the middle of a commit, which may have gone through. */
export class StoreAway extends Error {
  readonly reason: string;
  readonly isUnsure: boolean;

  constructor(reason: string, isUnsure: boolean = false) {
    super(`the database is away (${reason})`);
    this.reason = reason;
    this.isUnsure = isUnsure;
  }
}

/** A commit named an old fence, and nothing of it happened. */
export class Fenced extends Error {
  constructor(shard: string) {
    super(`another process has taken over the world "${shard}"`);
  }
}

/**
 * Who may join: text, by a kind and a key. Each change is durable when it resolves. A damaged record is left out of
 * lists, and reading or changing it is an error, so that it is never taken for one that is absent.
 */
export interface AccessStore {
  readAccess(kind: string, key: string): Promise<string | undefined>;
  listAccess(kind: string): Promise<[key: string, value: string][]>;
  /** Changes the value only if it still is `before`, and returns whether it did. Undefined stands for none. */
  swapAccess(kind: string, key: string, before: string | undefined, after: string | undefined): Promise<boolean>;
}

/** A world's records, for a store that answers at once. A damaged value is given as one that no reader can parse. */
export interface WorldRecords extends WorldReads {
  /** What a sim needs before it can start. Throws if a record is damaged that the world cannot do without. */
  readFoundation(): Pick<StartFrame, "properties" | "states" | "models">;
  /** The heights of the stored chunks of a column, the highest first. */
  readColumn(column: { grid: number; x: number; z: number }): number[];
  /** One transaction. When it returns, all of it is durable. When it throws, none of it happened, unless that `isUnsure`. */
  commit(save: Save): void;
  /** Does, if it is due, the upkeep that would otherwise fall to some commit. No record changes. */
  tidy(): void;
  /** Names the damaged records, other than chunks, that reads have met since the last call. */
  takeDamage(): string[];
}

export type WorldStore = {
  [Method in keyof WorldRecords]: (
    ...args: Parameters<WorldRecords[Method]>
  ) => Promise<ReturnType<WorldRecords[Method]>>;
};

export interface Store extends AccessStore, WorldStore {
  close(): Promise<void>;
}

/** A store that this process alone may write to. */
export interface HeldWorld extends AsyncDisposable {
  readonly store: Store;
  /** It aborts, with an error as its reason, if another process takes the world. */
  readonly lost?: AbortSignal;
  /** The token for `/api/command`, made on first use. */
  adminToken(): Promise<string>;
}
