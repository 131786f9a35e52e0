// Writes `docs/shader-reference.md` from the engine's own tables and GLSL, when it is run.
import { join } from "node:path";
import * as inputs from "../../common/shading/engine_inputs.ts";
import { LIT_PARAMETERS } from "../../common/shading/lit.ts";
import { PROJECT_ROOT } from "../../server/build/cache.ts";

export const PAGE = join(PROJECT_ROOT, "docs/shader-reference.md");
export const COMMAND = "deno run -A tests/support/shader_reference.ts";

/** Aligned as `deno fmt` does it. */
function table(head, rows) {
  const widths = head.map((_, i) => Math.max(...[head, ...rows].map((row) => row[i].length)));
  const line = (cells) => `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |`;
  return [head, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}

function fields(entries, prefix = "") {
  const rows = Object.entries(entries).map(([name, [type, help]]) => [`\`${prefix}${name}\``, `\`${type}\``, help]);
  return table(["name", "type", "meaning"], rows);
}

/** Those that have a comment of three slashes. */
function functions(...files) {
  const text = files.map((name) => Deno.readTextFileSync(join(PROJECT_ROOT, `web/shaders/${name}.glsl`))).join("");
  const found = text.matchAll(/^\/\/\/ (.*)\.\n(.*) \{$/gm);
  return table(["function", "result"], found.map(([, help, head]) => [`\`${head}\``, help]).toArray());
}

export function shaderReference() {
  const lit = Object.entries(LIT_PARAMETERS).map(([name, { type, help = "" }]) => [`\`${name}\``, type, help]);
  const sections = {
    "The frame": fields(inputs.FRAME_UNIFORMS),
    "The camera": fields(inputs.CAMERA_UNIFORMS),
    "The geometry": `Filters have none of these.\n\n${fields(inputs.GEOMETRY_UNIFORMS)}`,
    "Textures": fields(inputs.TEXTURE_UNIFORMS),
    "Attributes": "For a node, each is also an attribute such as `a_normal`, which no node has changed.\n\n" +
      fields(inputs.VERTEX_FIELDS, "vertex."),
    "The surface": fields(inputs.SURFACE_FIELDS, "surface."),
    "Macros": table(["name", "meaning"], Object.entries(inputs.MACROS).map(([name, help]) => [`\`${name}\``, help])),
    "Functions": functions("space", "atmosphere"),
    "Functions for fragments": functions("lighting"),
    "The parameters of `lit`": table(["name", "type", "note"], lit),
    "Names from elsewhere": table(
      ["name", "what to write"],
      Object.entries(inputs.REPLACEMENTS).map(([name, text]) => [`\`${name}\``, text]),
    ),
  };
  return [
    `<!-- Written by: ${COMMAND} -->`,
    "# Shader reference",
    "What the engine gives to [shaders](shaders.md). Positions count from the eye, and colours are linear.",
    ...Object.entries(sections).map(([title, body]) => `## ${title}\n\n${body}`),
  ].join("\n\n") + "\n";
}

if (import.meta.main) Deno.writeTextFileSync(PAGE, shaderReference());
