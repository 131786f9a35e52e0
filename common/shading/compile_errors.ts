import { REPLACEMENTS } from "./engine_inputs.ts";
import { ENGINE_FOLDER } from "./includes.ts";
import type { Source } from "./types.ts";

const MOST_SHOWN = 3;
const OLD_NAMES = new RegExp(`\\b(${Object.keys(REPLACEMENTS).join("|")})\\b`);

/** Turns a compiler's log of some sources, joined by line breaks, into lines that name their authors' files and lines. */
export function explainLog(log: string, sources: Source[]): string {
  const origins = sources.flatMap(({ file, line, text }) =>
    text.split("\n").map((code, i) => ({ file, line: line + i, code }))
  );
  const errors = new Map<unknown, string>();
  for (const [, number, message] of log.matchAll(/^ERROR: \d+:(\d+): (.*)/gm)) {
    const origin = origins[Number(number) - 1],
      old = (message.match(OLD_NAMES) ?? origin?.code.replace(/\/\/.*/, "").match(OLD_NAMES))?.[1];
    const missing = origin?.file.startsWith(ENGINE_FOLDER) && message.match(/^'(move|paint|apply)'/)?.[1];
    const signature = {
      move: "void move(inout Vertex vertex)",
      paint: "void paint(inout Surface surface)",
      apply: "vec4 apply(vec2 uv)",
    };
    const text = missing
      ? `it must define ${signature[missing as keyof typeof signature]}`
      : `${origin ? `${origin.file}:${origin.line}: ` : ""}${message.trim()}${
        old ? `. In place of ${old}, use ${REPLACEMENTS[old]}` : ""
      }`;
    // The first error of a line is the cause of the rest.
    if (!errors.has(origin)) errors.set(origin, text);
  }
  return [...errors.values()].slice(0, MOST_SHOWN).join("\n") || log.replaceAll("\0", "").trim().slice(0, 300) ||
    "the driver gives no reason";
}
