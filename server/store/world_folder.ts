import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { randomToken } from "../../common/client/token.ts";
import { sqliteStore } from "./sqlite_store.ts";
import type { HeldWorld, Store } from "./store.ts";
import { finishSwap, lockWorld, PRIVATE, readToken, WORLD_FILE, writeToken } from "./world_files.ts";

/** A world on disk, held by this process alone. The system lets go of the lock however the process ends. */
export class WorldFolder implements HeldWorld {
  readonly store: Store;
  readonly #folder: string;
  readonly #lock: Deno.FsFile;

  constructor(folder: string) {
    using undo = new DisposableStack();
    try {
      const path = resolve(folder, WORLD_FILE);
      this.#lock = undo.use(lockWorld(folder));
      finishSwap(folder);
      if (!existsSync(path)) Deno.writeFileSync(path, new Uint8Array(), { mode: PRIVATE });
      this.store = sqliteStore(undo.adopt(new DatabaseSync(path), (database) => database.close()));
    } catch (error) {
      throw new Error(`cannot open the world in ${folder}: ${(error as Error).message}`);
    }
    this.#folder = folder;
    undo.move();
  }

  adminToken(): Promise<string> {
    return Promise.try(() => readToken(this.#folder) ?? writeToken(this.#folder, randomToken()));
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.store.close();
    this.#lock.close();
  }
}
