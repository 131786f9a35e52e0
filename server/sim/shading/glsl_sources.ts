import { normalPath } from "../../../common/assets/paths.ts";
import { ENGINE_FOLDER, expandIncludes } from "../../../common/shading/includes.ts";
import type { Source } from "../../../common/shading/types.ts";
import type { ModSource } from "../frames.ts";
import type { ModAssets } from "../mods/mod_assets.ts";

const LONGEST_SOURCE = 64 * 1024;

/** Reads one mod's GLSL. Paths start with its id, and tell nothing of the host's machine. */
export class GlslSources {
  /** The files that its sources include. */
  readonly includes: Map<string, string> = new Map();
  readonly #mod: ModSource;
  readonly #assets: ModAssets;
  #scripts?: (readonly [path: string, text: string])[];

  constructor(mod: ModSource, assets: ModAssets) {
    this.#mod = mod;
    this.#assets = assets;
  }

  /** Takes GLSL, or the path of a file. */
  read(subject: string, given: string): Source {
    const source = /^[^\n;{]+\.(glsl|vert|frag)$/.test(given)
      ? { file: `${this.#mod.id}/${normalPath(given)}`, line: 1, text: this.#load(given) }
      : { ...this.#locate(given) ?? { file: `${this.#mod.id}/(${subject})`, line: 1 }, text: given };
    if (source.text.length > LONGEST_SOURCE) {
      throw new RangeError(`${source.file} is over ${LONGEST_SOURCE} characters`);
    }
    const root = `${this.#mod.id}/`;
    expandIncludes([source], (path) => {
      if (path.startsWith(ENGINE_FOLDER)) return "";
      try {
        return path.startsWith(root)
          ? this.includes.getOrInsertComputed(path, () => this.#load(path.slice(root.length)))
          : undefined;
      } catch {
        return undefined;
      }
    });
    return source;
  }

  /** Some compilers stop at anything but ASCII, even in a comment. */
  #load(path: string): string {
    return this.#assets.load("text", path).slice(0, LONGEST_SOURCE + 1).replace(
      /\/\/.*|\/\*[^]*?\*\//g,
      (comment) => comment.replace(/[^\r\n]/g, " "),
    ).replaceAll("\u00a0", " ");
  }

  /** Where a script has this text as it is. */
  #locate(text: string): Omit<Source, "text"> | undefined {
    this.#scripts ??= this.#mod.files.keys().filter((path) => /\.[jt]s$/.test(path))
      .map((path) => [path, this.#assets.load("text", path).replace(/\r\n?/g, "\n")] as const).toArray();
    for (const [path, script] of this.#scripts) {
      const at = script.indexOf(text);
      if (at >= 0) return { file: `${this.#mod.id}/${path}`, line: script.slice(0, at).split("\n").length };
    }
  }
}
