import { normalPath } from "../assets/paths.ts";
import type { Source } from "./types.ts";

/** The engine's own files are in this folder. */
export const ENGINE_FOLDER = "hewn/";

/**
 * Puts each file in the place of the first line that includes it, whatever `#if` that is under. A path is the engine's,
 * or else starts from the file that names it. `read` gives undefined for one that is not there.
 */
export function expandIncludes(sources: Source[], read: (path: string) => string | undefined): Source[] {
  const seen = new Set<string>();
  const expand = (source: Source): Source[] => {
    const pieces: Source[] = [], lines = source.text.split(/\r\n?|\n/);
    let first = 0;
    const cut = (end: number): void => {
      if (end > first) {
        pieces.push({ file: source.file, line: source.line + first, text: lines.slice(first, end).join("\n") });
      }
      first = end + 1;
    };
    lines.forEach((line, i) => {
      const given = line.match(/^\s*#\s*include\s*["<]([^">]*)[">]/)?.[1];
      if (given === undefined) return;
      const file = given.startsWith(ENGINE_FOLDER)
          ? given
          : normalPath(source.file.replace(/[^/]*$/, "") + given) ?? "",
        text = read(file);
      if (text === undefined) {
        throw new Error(`${source.file}:${source.line + i}: there is no file "${given}" to include`);
      }
      cut(i);
      if (!seen.has(file) && seen.add(file)) pieces.push(...expand({ file, line: 1, text }));
    });
    cut(lines.length);
    return pieces;
  };
  return sources.flatMap(expand);
}
