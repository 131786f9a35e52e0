import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { types } from "node:util";
import type { ModSource } from "../frames.ts";
import { scriptNameOf } from "./realm.ts";

const PLACE = new RegExp(`${scriptNameOf("([\\w-]+)")}:(\\d+):(\\d+)`, "g");
const MOST_FRAMES = 8;

export function messageOf(error: unknown): string {
  try {
    return String(types.isNativeError(error) ? error.message : error);
  } catch {
    return "an error that cannot be shown";
  }
}

export interface Explanation {
  /** The mod whose code was running, if the stack shows any. */
  mod?: string;
  /** The file, the line and the message. */
  summary: string;
  /** The calls in mods that led there, a line each. */
  stack: string;
}

/** Leads from places in the bundled scripts back to the modders' own files and lines. */
export class Tracer {
  readonly #sources: Map<string, ModSource>;
  readonly #maps = new Map<string, TraceMap>();

  constructor(sources: ModSource[]) {
    this.#sources = new Map(sources.map((source) => [source.id, source]));
  }

  /** Rewrites every such place in a text. */
  translate(text: string): string {
    return text.replace(PLACE, (place, id: string, line: string, column: string) => {
      const source = this.#sources.get(id);
      if (!source) return place;
      const map = this.#maps.getOrInsertComputed(id, () => new TraceMap(source.sourceMap));
      const original = originalPositionFor(map, {
        line: Math.max(Number(line), 1),
        column: Math.max(Number(column) - 1, 0),
      });
      return original.source ? `${source.root}/${original.source.replace(/^mod:/, "")}:${original.line}` : source.path;
    });
  }

  /** `fallback` is the mod to name if the stack shows none. */
  explain(error: unknown, fallback: string): Explanation {
    const lines = types.isNativeError(error) ? String(error.stack).split("\n") : [];
    const frames = lines.filter((line) => /^\s+at /.test(line) && line.match(PLACE)).slice(0, MOST_FRAMES);
    const [place, mod] = [...frames[0]?.matchAll(PLACE) ?? []][0] ?? [];
    const where = place ? this.translate(place) : this.#sources.get(fallback)?.path ?? "a mod";
    const stack = frames.map((frame) => `\n${this.translate(frame.trim())}`).join("");
    return { mod, summary: `${where}: ${messageOf(error)}`, stack };
  }
}
