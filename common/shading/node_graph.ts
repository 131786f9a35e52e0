// Checks how a material wires its nodes, and puts them in order.
import { holds, namesIn } from "./conditions.ts";
import type { Library, MaterialType, NodeType, Port } from "./types.ts";
import { type Complain, type End, endsOf } from "./wires.ts";

export interface WiredNode {
  name: string;
  type: NodeType;
  condition?: string;
  /** For each input, what it may come from, the preferred one first. */
  inputs: Map<string, End[]>;
  /** The globals that its outputs are written to. */
  writes: [output: string, End][];
}

function plainly(kind: string, name: string): never {
  throw new Error(`unknown ${kind} "${name}"`);
}

/** The type of an input, where the length of an array is a number or the name of a parameter. */
function typeOf({ type }: Port, inputs: Map<string, End[]>): string {
  return type.replace(/\[([a-z]\w*)\]$/i, (_, input) => {
    const [{ kind, name, code }] = inputs.get(input)!;
    if (kind !== "parameter" && kind !== "constant") {
      throw new Error(`"${input}" is the length of an array, so it must be a parameter or a number`);
    }
    return `[${kind === "parameter" ? name : code}]`;
  });
}

function wire(name: string, material: MaterialType, nodeOf: (use: string) => NodeType, complain: Complain): WiredNode {
  const use = material.nodes![name],
    type = nodeOf(name),
    { condition } = use,
    parameters = Object.keys(material.parameters);
  for (
    const [kind, given, ports] of [["input", use.inputs, type.inputs], ["output", use.outputs, type.outputs]] as const
  ) {
    for (const port of Object.keys(given)) if (!Object.hasOwn(ports, port)) complain(kind, port, Object.keys(ports));
  }
  for (const word of namesIn(condition ?? "")) if (!parameters.includes(word)) complain("parameter", word, parameters);
  if (condition !== undefined) holds(condition, {});

  const inputs = new Map(
    Object.entries(type.inputs).map(([input, port]) => {
      const wires = [use.inputs[input], port.default].filter((wire) => wire !== undefined);
      if (wires.length === 0) throw new Error(`its input "${input}" needs a wire`);
      return [input, wires.flatMap((wire) => endsOf(wire, port.type, material, nodeOf, complain))];
    }),
  );
  for (const [input, ends] of inputs) {
    const wanted = typeOf(type.inputs[input], inputs);
    for (const end of ends) {
      if (end.type !== wanted) throw new Error(`its input "${input}" is a ${wanted}, but is wired to a ${end.type}`);
      if (type.stage === "vertex" && end.stage === "fragment") {
        throw new Error(`it runs for vertices, so "${input}" cannot come from the fragment stage`);
      }
      if (type.stage === "fragment" && end.stage === "vertex" && !/^(float|vec\d|mat\d)$/.test(wanted)) {
        throw new Error(`its input "${input}" is a ${wanted}, which cannot pass from vertices to fragments`);
      }
    }
  }
  const writes = Object.entries(use.outputs).map(([output, target]): [string, End] => {
    const [end, other] = endsOf(target, "", material, nodeOf, complain), own = type.outputs[output].type;
    if (other || end.kind !== "global" || end.stage !== type.stage || new Set(end.swizzle).size < end.swizzle.length) {
      throw new Error(
        `its output "${output}" can only be written to a field of ${type.stage === "vertex" ? "vertex" : "surface"}`,
      );
    }
    if (end.type !== own) throw new Error(`its output "${output}" is a ${own}, but is written to a ${end.type}`);
    return [output, end];
  });
  return { name, type, condition, inputs, writes };
}

/** A material's nodes, each after those that it reads, and otherwise as they are listed. Throws on any fault. */
export function wireNodes(material: MaterialType, types: Library["nodes"], complain: Complain = plainly): WiredNode[] {
  const uses = material.nodes ?? {}, done = new Map<string, WiredNode>();
  const nodeOf = (use: string): NodeType =>
    Object.hasOwn(types, uses[use].node) ? types[uses[use].node] : complain("node", uses[use].node, Object.keys(types));
  const visit = (name: string, path: string[]): void => {
    if (path.includes(name)) {
      throw new Error(`its nodes form a cycle: ${[...path.slice(path.indexOf(name)), name].join(" → ")}`);
    }
    if (done.has(name)) return;
    let node: WiredNode;
    try {
      node = wire(name, material, nodeOf, complain);
    } catch (error) {
      throw new Error(`node "${name}": ${(error as Error).message}`);
    }
    for (const end of [...node.inputs.values()].flat()) if (end.kind === "node") visit(end.name, [...path, name]);
    done.set(name, node);
  };
  for (const name of Object.keys(uses)) visit(name, []);
  return [...done.values()];
}
