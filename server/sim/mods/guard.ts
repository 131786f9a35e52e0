import { types } from "node:util";
import { Refusal } from "../../modding/api/mod.ts";
import type { MemoryLedger } from "./memory_ledger.ts";
import type { Realm } from "./realm.ts";
import { MAX_CALL_DEPTH } from "./watchdog.ts";

/** How much of a mod's mean time the latest tick makes up. */
const SMOOTHING = 0.025;

/** Who a piece of mod code belongs to. */
export class Author {
  readonly id: string;
  /** Its place in the load order. */
  readonly index: number;
  realm?: Realm;
  errors = 0;
  lastError = "";
  msThisTick = 0;
  meanMs = 0;

  constructor(id: string, index: number) {
    this.id = id;
    this.index = index;
  }
}

/** What watches over the sim's process. A sim within another process has none of it. */
export interface Supervision {
  board: Int32Array;
  ledger: MemoryLedger;
}

/** The reason is fit for any player, and the detail only for admins. */
export interface Failure {
  ok: false;
  reason: string;
  detail: string;
}

/** What came of a call that may not throw. */
export type Outcome<Value> = { ok: true; value: Value } | Failure;

/** Without a player, it is for the console. */
export function wordingOf({ reason, detail }: Failure, player?: { isAdmin: boolean }): string {
  return player?.isAdmin === false ? reason : detail;
}

/** Every call into a mod goes through here, so that its time, its memory and its errors are put down to it. */
export class Guard {
  readonly #supervision?: Supervision;
  readonly #report: (author: Author, error: unknown) => string;
  readonly #stack: Author[] = [];
  #since = 0;
  #tick = 0;
  #calls = 0;
  #sparedTick = -1;

  /** `report` records an error, and returns a line that says where it happened. */
  constructor(supervision: Supervision | undefined, report: (author: Author, error: unknown) => string) {
    this.#supervision = supervision;
    this.#report = report;
  }

  /** The mod whose code is running. */
  get current(): Author | undefined {
    return this.#stack.at(-1);
  }

  /** A throw goes on to the caller. A chore, such as making a chunk, has a time limit of its own. */
  call<Value>(author: Author, action: () => Value, isChore: boolean = false): Value {
    const stack = this.#stack, depth = stack.length, { board, ledger } = this.#supervision ?? {};
    // A chore has one level more, or a mod that nests too deep would close off the chunk that it touches last.
    if (depth >= MAX_CALL_DEPTH + Number(isChore)) {
      throw new RangeError(`events, actions and services nest more than ${MAX_CALL_DEPTH} deep`);
    }
    if (depth === 0) ledger?.enter();
    this.#chargeTime();
    stack.push(author);
    if (board) {
      const serial = this.#calls = this.#calls % 2 ** 30 + 1;
      board[1 + 3 * depth] = author.index;
      board[2 + 3 * depth] = isChore ? -serial : this.#tick;
      board[3 + 3 * depth] = serial;
      Atomics.store(board, 0, depth + 1);
    }
    try {
      return action();
    } finally {
      this.#chargeTime();
      stack.length = depth;
      if (board) Atomics.store(board, 0, depth);
      if (depth === 0) ledger?.leave(author.id);
    }
  }

  /**
   * A throw ends only this call. So does the rejection of a promise that it returns, which is run as far as it can go.
   * Give `onLateFailure` if someone waits to hear how it went. Without that, a `Refusal` counts as an error too.
   */
  attempt<Value>(author: Author, action: () => Value, onLateFailure?: (failure: Failure) => void): Outcome<Value> {
    // Reading an error may run the mod's code too, so that stays within the call.
    return this.call(author, () => {
      let outcome: Outcome<Value>, isOver = false;
      try {
        const value = action();
        outcome = { ok: true, value };
        if (typeof value !== "object" || !types.isPromise(value)) return outcome;
        value.catch(author.realm!.adopt((error) => {
          outcome = this.#failure(author, error, !!onLateFailure);
          if (isOver) onLateFailure?.(outcome);
        }));
        if (this.#stack.length === 1) author.realm!.runPromises();
      } catch (error) {
        outcome = this.#failure(author, error, !!onLateFailure);
      }
      isOver = true;
      return outcome;
    });
  }

  /** For work of the engine that has a limit of its own. The first such in a tick is not put down to the calling mod. */
  spare<Value>(action: () => Value): Value {
    if (this.#sparedTick === this.#tick) return action();
    const { board } = this.#supervision ?? {}, calls = board?.slice();
    this.#sparedTick = this.#tick;
    this.#chargeTime();
    const callers = this.#stack.splice(0);
    if (board) Atomics.store(board, 0, 0);
    try {
      return action();
    } finally {
      this.#chargeTime();
      this.#stack.push(...callers);
      board?.set(calls!.subarray(1), 1);
      if (board) Atomics.store(board, 0, callers.length);
    }
  }

  finishTick(authors: Author[]): void {
    for (const author of authors) {
      this.call(author, () => author.realm?.runPromises());
      author.meanMs += (author.msThisTick - author.meanMs) * SMOOTHING;
      author.msThisTick = 0;
    }
    this.#tick++;
    this.#supervision?.ledger.finishTick();
  }

  #failure(author: Author, error: unknown, isHeard: boolean): Failure {
    if (isHeard && error instanceof Refusal) {
      return { ok: false, reason: String(error.message), detail: String(error.message) };
    }
    return { ok: false, reason: `The mod "${author.id}" ran into an error.`, detail: this.#report(author, error) };
  }

  #chargeTime(): void {
    const now = performance.now();
    if (this.current) this.current.msThisTick += now - this.#since;
    this.#since = now;
  }
}
