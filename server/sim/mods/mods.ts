import { types } from "node:util";
import { type CommandOptions, type ModDefinition, Refusal } from "../../modding/api/mod.ts";
import type { HostAccess, LogLevel, ModProblem, ModSource, News, Save, Started } from "../frames.ts";
import { toLine } from "../outbox.ts";
import type { GeneratorEntry } from "../world/generation.ts";
import type { Apis } from "./apis.ts";
import { Author, type Guard, wordingOf } from "./guard.ts";
import { createModApi, type Drafts, type ModSurroundings } from "./mod_api.ts";
import { ModAssets } from "./mod_assets.ts";
import { ModStorage, storageApi } from "./mod_storage.ts";
import { Realm } from "./realm.ts";
import type { Tracer } from "./tracer.ts";

const STATES = { failed: "failed", off: "switched off", stale: "running its last good version" };

interface RunningMod {
  author: Author;
  version: string;
  storage: ModStorage;
  assets: ModAssets;
}

/** Loads mods, and keeps track of how each is doing. */
export class Mods {
  readonly generators: GeneratorEntry[] = [];
  readonly failures: Started["failures"] = [];
  /** As the host last said. */
  problems: ModProblem[] = [];
  readonly #running = new Map<string, RunningMod>();
  readonly #surroundings: ModSurroundings & { apis: Apis };
  readonly #guard: Guard;
  readonly #tracer: Tracer;
  readonly #host: HostAccess;
  readonly #warn: (text: string) => void;

  constructor(
    surroundings: ModSurroundings & { apis: Apis },
    tracer: Tracer,
    host: HostAccess,
    warn: (text: string) => void,
  ) {
    this.#warn = warn;
    this.#surroundings = surroundings;
    this.#guard = surroundings.guard;
    this.#tracer = tracer;
    this.#host = host;
  }

  get authors(): Author[] {
    return [...this.#running.values()].map(({ author }) => author);
  }

  /** Sounds and fonts, by the paths that browsers know. */
  get files(): [string, Uint8Array][] {
    return [...this.#running.values()].flatMap(({ assets }) => [...assets.published]);
  }

  get vitals(): NonNullable<News["vitals"]>["mods"] {
    return [...new Set([...this.#running.keys(), ...this.problems.map(({ id }) => id)])].map((id) => {
      const { version = "", author } = this.#running.get(id) ?? {},
        problem = this.problems.find((problem) => problem.id === id);
      const { meanMs: ms = 0, errors = 0, lastError = "" } = author ?? {};
      return {
        id,
        version,
        state: problem?.state ?? "running",
        problem: toLine(problem?.text ?? ""),
        ms,
        errors,
        lastError,
      };
    });
  }

  /** A line for each mod. Paths and errors are only for admins. */
  describe(isDetailed: boolean): string[] {
    const stateOf = (id: string): string => {
      const problem = this.problems.find((problem) =>
        problem.id === id && (problem.state === "stale") === this.#running.has(id)
      );
      return problem ? STATES[problem.state] + (isDetailed ? ` (${problem.text})` : "") : "running";
    };
    const running = [...this.#running].map(([id, { version, author: { errors, lastError, meanMs } }]) => {
      const trouble = errors === 0
        ? ""
        : `, ${errors} ${errors === 1 ? "error" : "errors"}${isDetailed ? `, last: ${lastError}` : ""}`;
      return `${id} ${version}: ${stateOf(id)}, ${meanMs.toFixed(2)} ms a tick${trouble}`;
    });
    const others = this.problems.filter(({ state }) => state !== "stale")
      .map(({ id, state, text }) => `${id}: ${STATES[state]}${isDetailed ? ` (${text})` : ""}`);
    return [...running, ...others];
  }

  /** A mod that fails leaves nothing behind. `definition` takes the place of its script. */
  load(source: ModSource, all: ModSource[], definition?: ModDefinition): void {
    const { id, requires } = source;
    if (!requires.every((other) => this.#running.has(other))) return;
    const author = new Author(id, all.indexOf(source));

    this.#guard.call(author, () => {
      try {
        this.#start(
          source,
          author,
          new ModAssets(source, all, { loaders: this.#surroundings.registries.loaders.table, warn: this.#warn }),
          definition,
        );
      } catch (error) {
        this.failures.push({ id, text: toLine(this.#tracer.explain(error, id).summary) });
        for (const registry of Object.values(this.#surroundings.registries)) {
          if ("forget" in registry) registry.forget(author);
        }
      }
    });
  }

  finishTick(save: Save): void {
    for (const { storage } of this.#running.values()) storage.finishTick(save);
  }

  #start(source: ModSource, author: Author, assets: ModAssets, definition?: ModDefinition): void {
    const { blocks, commands, events } = this.#surroundings.registries, storage = new ModStorage(source.id, this.#host);
    const drafts: Drafts = {
      isOpen: true,
      blocks: new Map(),
      shapes: new Map(),
      aliases: [],
      commands: new Map(),
      generators: new Map(),
    };
    const realm = author.realm = new Realm({
      log: (level: LogLevel, text: string) => this.#host.log(level, `[${source.id}] ${this.#tracer.translate(text)}`),
      schedule: (seconds, callback, repeats) => events.schedule(author, seconds, callback, repeats),
    });
    try {
      const result: unknown = (definition ?? realm.evaluate(source)).setup(
        createModApi(source, author, { storage: storageApi(() => storage), assets }, drafts, this.#surroundings),
      );
      if (types.isPromise(result)) {
        result.catch(() => {});
        throw new Error("the function given to defineMod cannot be async");
      }
    } finally {
      drafts.isOpen = false;
    }
    realm.runPromises();
    blocks.add([...drafts.blocks.values()], [...drafts.shapes.values()], drafts.aliases);
    assets.reportStrays();
    this.#running.set(source.id, { author, version: source.version, storage, assets });
    for (const [name, command] of drafts.commands) commands.add(name, this.#guarded(author, command));
    for (const [id, create] of drafts.generators) {
      this.generators.push({ id, mod: source.id, create, run: (action) => this.#runChore(author, action) });
    }
  }

  #runChore<Result>(author: Author, action: () => Result): Result {
    return this.#guard.call(author, () => {
      try {
        return action();
      } catch (error) {
        throw new Error(this.#tracer.explain(error, author.id).summary);
      }
    }, true);
  }

  #guarded(author: Author, { permission, run, complete, ...rest }: CommandOptions): CommandOptions {
    const orElse = <Value>(fallback: Value, action: () => Value): Value => {
      const outcome = this.#guard.attempt(author, action);
      return outcome.ok ? outcome.value : fallback;
    };
    return {
      ...rest,
      permission: typeof permission === "function"
        ? (player) => orElse(false, () => permission(player) === true)
        : permission,
      complete: (context) => orElse([], () => Array.from(complete?.(context) ?? [], String)),
      run: (context) => {
        // A command that waits for a timer has been answered by the time that it goes on.
        const { player } = context,
          tellLate = player?.tell ?? ((text: string) => this.#host.log("info", `[${author.id}] ${text}`));
        let tell = context.reply;
        const outcome = this.#guard.attempt(
          author,
          () => run({ ...context, reply: (text) => tell(text) }),
          (failure) => tellLate(wordingOf(failure, player)),
        );
        tell = tellLate;
        if (!outcome.ok) throw new Refusal(wordingOf(outcome, player));
      },
    };
  }
}
