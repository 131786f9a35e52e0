// Writes the GLSL of a material's nodes, for the parameters that are set.
import { holds } from "./conditions.ts";
import { type WiredNode, wireNodes } from "./node_graph.ts";
import { lengthOf, LONGEST_ARRAY } from "./parameters.ts";
import type { Library, MaterialType, Source, Stage, Values } from "./types.ts";
import { type End, variableOf } from "./wires.ts";

interface LiveNode extends WiredNode {
  chosen: Map<string, End>;
}

/**
 * A node is on if its condition holds, and each input has something to come from. It is kept if it writes a global, has
 * no outputs and so must be there to discard, or feeds one that is kept.
 */
function liveNodes(material: MaterialType, nodes: WiredNode[], values: Values): LiveNode[] {
  const on = new Map<string, LiveNode>(), needed = new Set<string>();
  const isThere = ({ kind, name }: End): boolean =>
    kind === "node"
      ? on.has(name)
      : kind !== "parameter" || name in values || material.parameters[name].size !== undefined;
  for (const node of nodes) {
    const chosen = [...node.inputs].map(([input, ends]) => [input, ends.find(isThere)!] as const);
    if (chosen.every(([, end]) => end) && (!node.condition || holds(node.condition, values))) {
      on.set(node.name, { ...node, chosen: new Map(chosen) });
    }
  }
  for (const { name, type, writes, chosen } of [...on.values()].reverse()) {
    if (writes.length > 0 || Object.keys(type.outputs).length === 0) needed.add(name);
    for (const end of needed.has(name) ? chosen.values() : []) if (end.kind === "node") needed.add(end.name);
  }
  return [...on.values()].filter(({ name }) => needed.has(name));
}

/** The functions, constants and macros that a source declares outside any braces. */
function declaredIn(text: string): string[] {
  let outer = text.replace(/\/\*[^]*?\*\/|\/\/.*/g, "");
  for (let last = ""; last !== outer;) [last, outer] = [outer, outer.replace(/\{[^{}]*\}/g, ";")];
  const pattern =
    /#define\s+(\w+)|\bstruct\s+(\w+)|(?:^|;)\s*(?:(?:const|highp|mediump|lowp)\s+)*\w+(?:\[\w*\])?[ \t]+(\w+)\s*[(=[;]/gm;
  return outer.matchAll(pattern).map(([, ...names]) => names.find(Boolean)!).toArray();
}

/** Each node is a function, and what it declares beside that gets its name in front. */
function definitionOf(
  { name, type, chosen }: LiveNode,
  material: MaterialType,
  values: Values,
  glue: (text: string) => Source,
): Source[] {
  const own = declaredIn(type.functions?.text ?? ""),
    pattern = new RegExp(`(?<![.\\w/"])(${own.join("|")})\\b(?![./]\\w*")`, "g");
  const apart = (source: Source): Source =>
    own.length > 0 ? { ...source, text: source.text.replace(pattern, (word) => `f${variableOf(name, word)}`) } : source;
  const inputs = Object.entries(type.inputs).map(([input, port]) => {
    const { kind, name } = chosen.get(input)!;
    return `${
      kind === "parameter" ? port.type.replace(/\[.*/, `[${lengthOf(material.parameters[name], values)}]`) : port.type
    } ${input}`;
  });
  const outputs = Object.entries(type.outputs).map(([output, port]) => `out ${port.type} ${output}`);
  const head = glue(`void node_${name}(${[...inputs, ...outputs].join(", ")}) {`);
  return [...type.functions ? [apart(type.functions)] : [], head, apart(type.code), glue("}")];
}

/** The sources that define `move` and `paint`. A stage with nothing to do has none. */
export function writeNodes(material: MaterialType, types: Library["nodes"], values: Values): Record<Stage, Source[]> {
  const nodes = liveNodes(material, wireNodes(material, types), values);
  const glue = (text: string): Source => ({ file: `material "${material.id}"`, line: 1, text });
  /** By the code that fills each. */
  const varyings = new Map<string, { name: string; type: string }>();
  const callOf = ({ name, type, chosen, writes }: LiveNode): string => {
    const lengths = Object.values(type.inputs).map((port) => port.type.match(/\[(\w+)\]/)?.[1]);
    const inputs = [...chosen].map(([input, { code, swizzle, stage, type: given }]) => {
      if (lengths.includes(input)) return `clamp(${code}, 0, ${LONGEST_ARRAY})`;
      if (stage !== "vertex" || type.stage === "vertex") return code + swizzle;
      if (!varyings.has(code + swizzle)) varyings.set(code + swizzle, { name: `v_node${varyings.size}`, type: given });
      return varyings.get(code + swizzle)!.name;
    });
    const outputs = Object.keys(type.outputs).map((output) => variableOf(name, output));
    return [
      ...Object.values(type.outputs).map((port, i) => `  ${port.type} ${outputs[i]};`),
      `  node_${name}(${[...inputs, ...outputs].join(", ")});`,
      ...writes.map(([output, { code, swizzle }]) => `  ${code}${swizzle} = ${variableOf(name, output)};`),
    ].join("\n");
  };
  const write = (stage: Stage, head: string, tail: () => string[]): Source[] => {
    const own = nodes.filter(({ type }) => type.stage === stage), lines = [...own.map(callOf), ...tail()];
    const declarations = [...varyings.values()].map(({ name, type }) =>
      `${stage === "vertex" ? "out" : "in"} ${type} ${name};`
    );
    const definitions = own.flatMap((node) => definitionOf(node, material, values, glue));
    return lines.length > 0 ? [...definitions, glue([...declarations, head, ...lines, "}"].join("\n"))] : [];
  };
  const fragment = write("fragment", "void paint(inout Surface surface) {", () => []);
  const fills = (): string[] => [...varyings].map(([code, { name }]) => `  ${name} = ${code};`);
  return {
    fragment,
    vertex: write("vertex", "void move(inout Vertex vertex) {\n  Vertex attributes = vertex;", fills),
  };
}
