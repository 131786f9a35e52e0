import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { runInThisContext } from "node:vm";
import * as hewn from "../../modding/api/mod.ts";
import type { ModSource } from "../frames.ts";

export function messageOf(error: unknown): string {
  try {
    return error instanceof Error ? error.message : String(error);
  } catch {
    return "an error that cannot be shown";
  }
}

/** A mod's bundled script, and the way back from it to the modder's own files. */
export class ModScript {
  readonly #source: ModSource;
  readonly #url: string;

  constructor(source: ModSource) {
    this.#source = source;
    this.#url = `hewn-mod:${source.id}`;
  }

  /** Runs the script, and returns its default export. */
  evaluate(): hewn.ModDefinition {
    const module: { exports: { default?: Partial<hewn.ModDefinition> } } = { exports: {} };
    // The wrapper shares the script's first line, so that line numbers hold.
    const wrapped = `((module, require) => {"use strict";${this.#source.script}\n})`;
    runInThisContext(wrapped, { filename: this.#url })(module, () => hewn);
    const setup = module.exports.default?.setup;
    if (typeof setup !== "function") throw new Error("a mod needs `export default defineMod((mod) => { ... })`");
    return { setup };
  }

  /** The error's message, after the modder's file and line. */
  explain(error: unknown): string {
    return `${this.#placeOf(error) ?? this.#source.path}: ${messageOf(error)}`;
  }

  #placeOf(error: unknown): string | undefined {
    const frame = error instanceof Error && String(error.stack).match(new RegExp(`${this.#url}:(\\d+):(\\d+)`));
    if (!frame) return undefined;
    const place = { line: Number(frame[1]), column: Number(frame[2]) - 1 };
    const { source, line } = originalPositionFor(new TraceMap(this.#source.sourceMap), place);
    return source ? `${this.#source.root}/${source}:${line}` : undefined;
  }
}
