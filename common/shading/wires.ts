// What the text of a wire stands for, and its type.
import { ENGINE_UNIFORMS, SURFACE_FIELDS, VERTEX_FIELDS } from "./engine_inputs.ts";
import { glslTypeOf } from "./parameters.ts";
import type { MaterialType, NodeType, Stage, Wire } from "./types.ts";

export interface End {
  kind: "constant" | "parameter" | "uniform" | "attribute" | "global" | "node";
  /** The parameter, the field or the node, without any prefix. */
  name: string;
  /** As GLSL, without the swizzle. */
  code: string;
  /** With its dot, or "". */
  swizzle: string;
  /** After the swizzle. An array has its size in brackets. */
  type: string;
  /** Where it is made. */
  stage?: Stage;
}

/** For nodes that call the engine's lighting, which takes all of it. */
const WHOLE_SURFACE: End = {
  kind: "global",
  name: "",
  code: "surface",
  swizzle: "",
  type: "Surface",
  stage: "fragment",
};

/** Throws the error for a name that is none of these. */
export type Complain = (kind: string, name: string, known: string[]) => never;

/** Each node has variables of its own for its outputs. A name has no two underscores in a row, so neither has this. */
export function variableOf(use: string, output: string): string {
  return `n${use.length}_${use}_${output}`;
}

function constant(value: Exclude<Wire, string>, wanted: string): End {
  const float = (number: number): string => /[.e]/.test(`${number}`) ? `${number}` : `${number}.0`;
  const isInt = wanted === "int" && Number.isInteger(value),
    base = { kind: "constant", name: "", swizzle: "" } as const;
  if (typeof value === "boolean" || isInt) return { ...base, code: `${value}`, type: isInt ? "int" : "bool" };
  if (typeof value === "number") return { ...base, code: float(value), type: "float" };
  const type = value.length === 9 ? "mat3" : value.length === 16 ? "mat4" : `vec${value.length}`;
  return { ...base, code: `${type}(${value.map(float).join(", ")})`, type };
}

function swizzled(end: Omit<End, "swizzle">, [letters, ...more]: string[], text: string): End {
  if (letters === undefined) return { ...end, swizzle: "" };
  const [, prefix, width] = end.type.match(/^(i?)vec([234])$/) ?? [];
  const fits = (set: string): boolean => [...letters].every((letter) => set.slice(0, Number(width)).includes(letter));
  if (!width || more.length > 0 || !/^.{1,4}$/.test(letters) || !["xyzw", "rgba"].some(fits)) {
    throw new Error(`"${text}" is no swizzle of a ${end.type}`);
  }
  return {
    ...end,
    swizzle: `.${letters}`,
    type: letters.length > 1 ? `${prefix}vec${letters.length}` : prefix ? "int" : "float",
  };
}

/** The ends of a wire, the preferred one first. `nodeOf` gives the type of one of the material's nodes. */
export function endsOf(
  wire: Wire,
  wanted: string,
  { parameters, nodes = {} }: MaterialType,
  nodeOf: (use: string) => NodeType,
  complain: Complain,
): End[] {
  const find = <Entry>(
    kind: string,
    table: Readonly<Record<string, Entry>>,
    name: string,
    prefix: string = "",
  ): Entry =>
    Object.hasOwn(table, name)
      ? table[name]
      : complain(kind, prefix + name, Object.keys(table).map((key) => prefix + key));
  const endOf = (text: string): End => {
    if (text === "surface") return WHOLE_SURFACE;
    if (/^-?\d+(\.\d+)?$/.test(text)) return constant(Number(text), wanted);
    const [head, ...rest] = text.split("."), name = head.slice(2);
    if (head.startsWith("m_")) {
      const parameter = find("parameter", parameters, name, "m_"),
        size = parameter.size === undefined ? "" : `[${parameter.size}]`;
      return swizzled({ kind: "parameter", name, code: head, type: glslTypeOf(parameter) + size }, rest, text);
    }
    if (head.startsWith("g_")) {
      return swizzled(
        { kind: "uniform", name, code: head, type: find("engine uniform", ENGINE_UNIFORMS, head)[0] },
        rest,
        text,
      );
    }
    if (head.startsWith("a_")) {
      const [type] = find<readonly string[]>("attribute", VERTEX_FIELDS, name, "a_");
      return swizzled({ kind: "attribute", name, code: `attributes.${name}`, type, stage: "vertex" }, rest, text);
    }
    const [field = "", ...letters] = rest, isVertex = head === "vertex";
    if (isVertex || head === "surface") {
      const [type] = find<readonly string[]>("global", isVertex ? VERTEX_FIELDS : SURFACE_FIELDS, field, `${head}.`);
      return swizzled(
        { kind: "global", name: field, code: `${head}.${field}`, type, stage: isVertex ? "vertex" : "fragment" },
        letters,
        text,
      );
    }
    find("node", nodes, head);
    const { stage, outputs } = nodeOf(head), { type } = find("output", outputs, field, `${head}.`);
    return swizzled({ kind: "node", name: head, code: variableOf(head, field), type, stage }, letters, text);
  };
  return typeof wire === "string" ? wire.split("??").map((text) => endOf(text.trim())) : [constant(wire, wanted)];
}
