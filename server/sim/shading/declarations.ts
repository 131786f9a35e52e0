// Checks the nodes, materials and filters that a mod declares, as far as can be done without a GPU.
import { wireNodes } from "../../../common/shading/node_graph.ts";
import type {
  FilterType,
  MaterialType,
  NodeType,
  Parameters,
  Port,
  Shaders as ShaderSources,
} from "../../../common/shading/types.ts";
import { checkOptions } from "../options.ts";
import { unknownName } from "../suggest.ts";
import type { GlslSources } from "./glsl_sources.ts";
import * as shapes from "./shader_options.ts";
import type { Shaders } from "./shaders.ts";

/** The engine's own take the rest of the 16 that every device has. */
const MOST_TEXTURES = 6;

export interface Declarer {
  mod: string;
  shaders: Shaders;
  sources: GlslSources;
}

function mapped<From, To>(table: Record<string, From>, make: (entry: From, name: string) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(table).map(([name, entry]) => [name, make(entry, name)]));
}

function draftParameters(id: string, given: Record<string, unknown>, { mod, shaders }: Declarer): Parameters {
  const drafts = mapped(
    given,
    (options, name) => checkOptions(`parameter "${name}" of ${id}`, shapes.parameterEntries, options),
  );
  const parameters = drafts as Parameters, all = Object.entries(parameters);
  for (const [name, { type, size }] of all) {
    if (name === "material") throw new Error(`${id}: a parameter cannot be named "material"`);
    if (type === "texture" && size) throw new Error(`${id}: the texture "${name}" cannot be an array`);
    if (
      typeof size === "string" &&
      (parameters[size]?.type !== "int" || parameters[size].size || parameters[size].default === undefined)
    ) {
      throw new Error(`${id}: the size of "${name}" must be an int parameter with a default, which "${size}" is not`);
    }
  }
  if (all.filter(([, { type }]) => type === "texture").length > MOST_TEXTURES) {
    throw new RangeError(`${id} can have ${MOST_TEXTURES} textures`);
  }
  const defaults = shaders.checkValues({ id, parameters }, mapped(drafts, (draft) => draft.default), mod);
  return mapped(parameters, (parameter, name) => ({ ...parameter, default: defaults[name] }));
}

function draftShaders(
  id: string,
  given: { vertex?: string; fragment?: string; state?: unknown },
  { sources }: Declarer,
): ShaderSources {
  const [vertex, fragment] = [given.vertex, given.fragment].map((glsl) =>
    glsl === undefined ? undefined : sources.read(id, glsl)
  );
  return {
    vertex,
    fragment,
    state: given.state === undefined ? undefined : checkOptions(`the state of ${id}`, shapes.stateEntries, given.state),
  };
}

export function draftNode(id: string, options: unknown, { sources }: Declarer): NodeType {
  const subject = `node "${id}"`, { code, functions, ...rest } = checkOptions(subject, shapes.nodeEntries, options);
  const [inputs, outputs] = [rest.inputs, rest.outputs].map((ports) =>
    mapped(
      ports,
      (port, name): Port =>
        checkOptions(`"${name}" of ${subject}`, shapes.portEntries, typeof port === "string" ? { type: port } : port),
    )
  );
  for (const [name, { type }] of Object.entries(outputs)) {
    if (Object.hasOwn(inputs, name)) throw new Error(`${subject}: "${name}" is both an input and an output`);
    if (/sampler|Surface|\[/.test(type)) {
      throw new Error(`${subject}: its output "${name}" cannot be a texture, a Surface or an array`);
    }
  }
  for (const [name, { type }] of Object.entries(inputs)) {
    const length = type.match(/\[(\D\w*)\]/)?.[1];
    if (length && inputs[length]?.type !== "int") {
      throw new Error(`${subject}: the length of "${name}" must be a number or an int input`);
    }
  }
  return {
    ...rest,
    inputs,
    outputs,
    code: sources.read(id, code),
    functions: functions === undefined ? undefined : sources.read(id, functions),
  };
}

export function draftMaterial(id: string, options: unknown, declarer: Declarer): MaterialType {
  const subject = `material "${id}"`,
    { shaders, mod } = declarer,
    given = checkOptions(subject, shapes.materialEntries, options);
  const nodes = mapped(given.nodes, (options, name) => {
    if (/^([gma]_|(vertex|surface)$)/.test(name)) {
      throw new Error(`${subject}: a wire could not tell the node "${name}" from the engine's own names`);
    }
    const use = checkOptions(`node "${name}" of ${subject}`, shapes.useEntries, options);
    return { ...use, node: shaders.find("nodes", use.node, mod) };
  });
  const hasNodes = Object.keys(nodes).length > 0,
    techniques = checkOptions(`the techniques of ${subject}`, shapes.techniqueEntries, given.techniques);
  if (hasNodes && (given.vertex ?? given.fragment) !== undefined) {
    throw new Error(`${subject} has either nodes, or shaders of its own`);
  }
  const material = {
    id,
    help: given.help,
    parameters: draftParameters(id, given.parameters, declarer),
    nodes: hasNodes ? nodes : undefined,
    ...draftShaders(id, given, declarer),
    techniques: mapped(
      techniques,
      (own, name) =>
        own !== false &&
        draftShaders(id, checkOptions(`technique "${name}" of ${subject}`, shapes.shaderEntries, own ?? {}), declarer),
    ),
  };
  try {
    wireNodes(material, shaders.library.nodes, (kind, name, known) => {
      throw unknownName(kind, name, known);
    });
  } catch (error) {
    throw new Error(`${subject}: ${(error as Error).message}`);
  }
  return material;
}

export function draftFilter(id: string, options: unknown, declarer: Declarer): FilterType {
  const { parameters, fragment, ...rest } = checkOptions(`filter "${id}"`, shapes.filterEntries, options);
  return {
    ...rest,
    id,
    parameters: draftParameters(id, parameters, declarer),
    fragment: declarer.sources.read(id, fragment),
  };
}
