import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { randomToken } from "../../common/client/token.ts";
import { decodeText } from "../../common/text.ts";
import { sqliteStore } from "./sqlite_store.ts";
import type { Store } from "./store.ts";

/** A world on disk, held by this process alone. The system lets go of the lock however the process ends. */
export class WorldFolder implements AsyncDisposable {
  readonly store: Store;
  readonly tokenPath: string;
  readonly #lock: Deno.FsFile;

  constructor(folder: string) {
    using undo = new DisposableStack();
    try {
      Deno.mkdirSync(folder, { recursive: true });
      this.#lock = undo.use(Deno.openSync(join(folder, "lock"), { create: true, write: true }));
      if (!this.#lock.tryLockSync(true)) throw new Error("another Hewn server has it open");
      this.store = sqliteStore(
        undo.adopt(new DatabaseSync(join(folder, "world.db")), (database) => database.close()),
      );
    } catch (error) {
      throw new Error(`cannot open the world in ${folder}: ${(error as Error).message}`);
    }
    this.tokenPath = join(folder, "admin-token");
    undo.move();
  }

  /** The token for `/api/command`, made on first use. */
  async adminToken(): Promise<string> {
    const saved = await Deno.readFile(this.tokenPath).then(decodeText, (error) => {
      if (error instanceof Deno.errors.NotFound) return "";
      throw error;
    });
    if (saved.trim()) return saved.trim();
    const token = randomToken();
    await Deno.writeTextFile(this.tokenPath, `${token}\n`, { mode: 0o600 });
    return token;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.store.close();
    this.#lock.close();
  }
}
