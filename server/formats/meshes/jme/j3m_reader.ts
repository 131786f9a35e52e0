import { FormatError, quoted } from "../../../../common/binary/format_error.ts";
import { forEachLine } from "../lines.ts";
import type { Look } from "../piece.ts";
import type { Surroundings } from "../surroundings.ts";
import { lookOfJme } from "./look.ts";

const MAX_PARAMETERS = 4096;
const TEXTURE_OPTION = /(Flip|Repeat|Wrap[A-Z]\w+|M(?:in|ag)(?:Nearest|Bilinear|Trilinear)\w*)\s+/y;

interface Statements {
  name?: string;
  blend?: string;
  parameters: Map<string, { value: string; line: number }>;
}

export function readJ3m(bytes: Uint8Array, surroundings: Surroundings): Look {
  const { name = "", blend, parameters } = parse(bytes);
  const numbers = (parameter: string, counts: number[]): number[] | undefined => {
    const { value, line } = parameters.get(parameter) ?? {};
    // Java takes "0.5f" for a number.
    const found = value?.split(/\s+/).map((word) => Number(word.replace(/[fd]$/i, "") || NaN));
    if (!found || (counts.includes(found.length) && found.every(Number.isFinite))) return found;
    const wanted = counts[0] === 1 ? "a number, such as 0.5" : "four numbers, such as 1 0.5 0 1";
    throw new FormatError(`line ${line} gives ${parameter} as ${quoted(value)}, but it takes ${wanted}`);
  };
  return lookOfJme({
    name,
    blend,
    has: (parameter) => parameters.has(parameter),
    color: (parameter) => numbers(parameter, [3, 4])?.concat(1).slice(0, 4),
    number: (parameter) => numbers(parameter, [1])?.[0],
    isOff: (parameter) => parameters.get(parameter)?.value.toLowerCase() === "false",
    map(parameter) {
      const value = parameters.get(parameter)?.value;
      if (!value) return undefined;
      const options = new Set<string>(), pattern = new RegExp(TEXTURE_OPTION);
      let end = 0;
      for (let match; (match = pattern.exec(value)); end = pattern.lastIndex) options.add(match[1]);
      const path = value.slice(end).replace(/^["']|["']$/g, "");
      return { texture: surroundings.textureNamed(path, options.has("MagNearest")), isFlipped: options.has("Flip") };
    },
  });
}

/** No name that matters occurs in two blocks, so the nesting is only counted. */
function parse(bytes: Uint8Array): Statements {
  const found: Statements = { parameters: new Map() };
  let depth = 0, hasBlock = false;
  forEachLine(bytes, (text, line) => {
    for (const piece of text.split("//", 1)[0].split(/([{};])/)) {
      const statement = piece.trim(), colon = statement.indexOf(":");
      if (statement === "" || statement === ";") continue;
      if (found.name === undefined) found.name = nameOf(statement);
      else if (statement === "{") hasBlock = ++depth > 0;
      else if (statement === "}") depth--;
      else if (/^Blend\s/.test(statement)) found.blend = statement.slice("Blend".length).trim();
      else if (colon > 0 && found.parameters.size < MAX_PARAMETERS) {
        found.parameters.set(statement.slice(0, colon).trim(), { value: statement.slice(colon + 1).trim(), line });
      }
    }
  });
  if (found.name === undefined) throw new FormatError("it is empty");
  if (depth > 0 || !hasBlock) throw new FormatError("it is cut short: a closing brace is missing");
  return found;
}

function nameOf(header: string): string {
  if (/^Material\s/.test(header)) return header.slice("Material".length).split(":", 1)[0].trim();
  if (/^MaterialDef\s/.test(header)) throw new FormatError("it is a material definition (.j3md), and not a material");
  throw new FormatError(
    `it starts with ${quoted(header)}, but a .j3m starts with "Material", and an .mtl with "newmtl"`,
  );
}
