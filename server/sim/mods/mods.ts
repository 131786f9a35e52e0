import type { CommandContext, CommandOptions, Events } from "../../modding/api/mod.ts";
import type { BlockRegistry } from "../world/block_registry.ts";
import type { Commands } from "../commands/commands.ts";
import type { HostAccess, ModPackage, ModSource, Save } from "../frames.ts";
import type { GeneratorEntry } from "../world/generation.ts";
import { createModApi, type Handlers, type ModServices } from "./mod_api.ts";
import { ModScript } from "./mod_script.ts";
import { ModStorage } from "./mod_storage.ts";

/** A handler that throws on every tick must not flood the log. */
const MOST_LOGGED_ERRORS = 20;

/** Errors that mean a mistake in the mod, and not a refusal that it wrote for the player. */
const MISTAKES = [TypeError, ReferenceError, SyntaxError];

export interface ModStatus {
  id: string;
  summary: string;
}

interface RunningMod {
  id: string;
  script: ModScript;
  storage: ModStorage;
  handlers: Handlers;
  blocks: number;
  errors: number;
}

/** Loads mods, and calls them so that one's throw touches nobody else. */
export class Mods {
  readonly generators: GeneratorEntry[] = [];
  readonly #running: RunningMod[] = [];
  readonly #failed: ModStatus[] = [];
  readonly #blocks: BlockRegistry;
  readonly #commands: Commands;
  readonly #host: HostAccess;

  constructor(blocks: BlockRegistry, commands: Commands, host: HostAccess) {
    this.#blocks = blocks;
    this.#commands = commands;
    this.#host = host;
  }

  get statuses(): ModStatus[] {
    const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? "" : "s"}`;
    const running = this.#running.map(({ id, blocks, errors }) => ({
      id,
      summary: `loaded, ${count(blocks, "block")}${errors > 0 ? `, ${count(errors, "error")}` : ""}`,
    }));
    return [...running, ...this.#failed];
  }

  /** A mod that fails leaves nothing behind, and the others load. */
  load(source: ModPackage, services: ModServices): void {
    if ("problem" in source) return this.#fail(source.id, source.problem);
    const script = new ModScript(source);
    try {
      this.#start(source, script, services);
    } catch (error) {
      this.#fail(source.id, script.explain(error));
    }
  }

  emit<Name extends keyof Events>(name: Name, event: Events[Name]): void {
    for (const mod of this.#running) {
      for (const handler of mod.handlers[name]?.slice() ?? []) {
        try {
          handler({ ...event });
        } catch (error) {
          this.#report(mod, error);
        }
      }
    }
  }

  finishTick(save: Save): void {
    for (const { storage } of this.#running) storage.finishTick(save);
  }

  #start(source: ModSource, script: ModScript, services: ModServices): void {
    const storage = new ModStorage(source.id, this.#host);
    const [api, made] = createModApi(source, storage.api, services);
    try {
      const result: unknown = script.evaluate().setup(api);
      if (result instanceof Promise) throw new Error("the function given to defineMod cannot be async");
    } finally {
      made.isOpen = false;
    }
    this.#blocks.add([...made.blocks.values()]);
    const mod = { id: source.id, script, storage, handlers: made.handlers, blocks: made.blocks.size, errors: 0 };
    this.#running.push(mod);
    for (const [id, create] of made.generators) {
      this.generators.push({
        id,
        create,
        explain: (error) => script.explain(error),
      });
    }
    for (const [name, command] of made.commands) {
      this.#commands.add(name, { ...command, run: (context) => this.#runCommand(mod, command, context) });
    }
  }

  #runCommand(mod: RunningMod, command: CommandOptions, context: CommandContext): void {
    try {
      command.run(context);
    } catch (error) {
      if (MISTAKES.some((type) => error instanceof type)) this.#report(mod, error);
      throw error;
    }
  }

  #report(mod: RunningMod, error: unknown): void {
    if (++mod.errors > MOST_LOGGED_ERRORS) return;
    const more = mod.errors === MOST_LOGGED_ERRORS ? ` (further errors of "${mod.id}" are only counted)` : "";
    this.#host.log("error", mod.script.explain(error) + more);
  }

  #fail(id: string, problem: string): void {
    this.#failed.push({ id, summary: `failed: ${problem}` });
    this.#host.log("error", `Mod "${id}" did not load: ${problem}`);
  }
}
