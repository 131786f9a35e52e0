import { format, types } from "node:util";
import vm from "node:vm";
import * as hewn from "../../modding/api/mod.ts";
import type { LogLevel, ModSource } from "../frames.ts";

/** Running any script in a context also runs the context's waiting promise jobs. */
const NOTHING = new vm.Script("");
const ADOPTION = new vm.Script("(handler) => (value) => handler(value)");

/**
 * What goes could block, or run code outside any call. Errors of the engine come from another realm, and should still
 * count as errors.
 */
const PREPARATION = new vm.Script(`
  for (const name of ["Atomics", "SharedArrayBuffer", "WebAssembly", "FinalizationRegistry"]) delete globalThis[name];
  globalThis.queueMicrotask = (job) => void Promise.resolve().then(job);
  Error.stackTraceLimit = 40;
  (isError) => Object.defineProperty(Error, Symbol.hasInstance, {
    value(value) { return (this === Error && isError(value)) || Object.prototype.isPrototypeOf.call(this.prototype, value); },
  });`);

export interface RealmServices {
  log(level: LogLevel, text: string): void;
  /** Returns a function that stops the timer. */
  schedule(seconds: number, callback: () => void, repeats: boolean): () => void;
}

export function scriptNameOf(id: string): string {
  return `hewn-mod:${id}`;
}

function globalsFor({ log, schedule }: RealmServices): Record<string, unknown> {
  const print = (level: LogLevel) => (...values: unknown[]): void => void log(level, format(...values));
  const timer = (repeats: boolean) => (callback: (...args: unknown[]) => void, ms: number = 0, ...args: unknown[]) =>
    schedule(Math.max(ms, 0) / 1000, () => callback(...args), repeats);
  const cancel = (stop: unknown): void => void (typeof stop === "function" && stop());
  return {
    console: {
      log: print("info"),
      info: print("info"),
      debug: print("info"),
      warn: print("warn"),
      error: print("error"),
    },
    setTimeout: timer(false),
    setInterval: timer(true),
    clearTimeout: cancel,
    clearInterval: cancel,
    performance: { now: () => performance.now() },
    structuredClone: (value: unknown) => structuredClone(value),
    TextEncoder,
    TextDecoder,
  };
}

/** A mod's own global scope: the language, and little else. Its promises run only when it is given the turn. */
export class Realm {
  readonly #context = vm.createContext(vm.constants.DONT_CONTEXTIFY, {
    microtaskMode: "afterEvaluate",
    codeGeneration: { strings: false, wasm: false },
  });
  readonly #adopt: Realm["adopt"] = ADOPTION.runInContext(this.#context);

  constructor(services: RealmServices) {
    PREPARATION.runInContext(this.#context)(types.isNativeError);
    Object.assign(this.#context, globalsFor(services));
  }

  /** Runs a mod's script, and returns its default export. */
  evaluate({ id, script }: ModSource): hewn.ModDefinition {
    const module: { exports: { default?: Partial<hewn.ModDefinition> } } = { exports: {} };
    const require = (name: string): unknown => {
      if (name === "hewn") return hewn;
      throw new Error(`cannot import "${name}"`);
    };
    // The wrapper shares the script's first line, so that line numbers hold.
    const wrapped = `((module, require) => {"use strict";${script}\n})`;
    vm.runInContext(wrapped, this.#context, { filename: scriptNameOf(id) })(module, require);
    const setup = module.exports.default?.setup;
    if (typeof setup !== "function") throw new Error("a mod needs `export default defineMod((mod) => { ... })`");
    return { setup };
  }

  /** A function of this realm that calls the given one. A promise queues a handler in the handler's realm. */
  adopt(handler: (value: unknown) => unknown): (value: unknown) => unknown {
    return this.#adopt(handler);
  }

  runPromises(): void {
    NOTHING.runInContext(this.#context);
  }
}
