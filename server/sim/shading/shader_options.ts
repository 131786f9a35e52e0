// The shapes of what mods declare of nodes, materials and filters.
import * as v from "valibot";
import { LONGEST_ARRAY } from "../../../common/shading/parameters.ts";
import { LAYERS, PARAMETER_TYPES } from "../../../common/shading/types.ts";
import { flagSchema, wholeBetween } from "../options.ts";

const MOST_ENTRIES = 64;
const NAME = "must have names of letters and digits that start with a letter, maybe with single underscores between";
const TYPE = `must be a GLSL type such as "vec3", "sampler2D" or "vec4[4]"`;
const WIRE = "must be a name, a number, true or false, or a list of numbers";

function oneOf<const Options extends readonly string[]>(options: Options): v.GenericSchema<Options[number]> {
  return v.picklist(options, `must be one of ${options.join(", ")}`);
}

const word = v.pipe(v.string(NAME), v.regex(/^(?=.{1,40}$)[a-z](_?[a-z\d])*$/i, NAME));

function table<Schema extends v.GenericSchema>(
  entry: Schema,
): v.GenericSchema<unknown, Record<string, v.InferOutput<Schema>>> {
  return v.optional(
    v.pipe(v.record(word, entry, "must be an object"), v.maxEntries(MOST_ENTRIES, `can have ${MOST_ENTRIES} entries`)),
    {},
  );
}

const finite = v.pipe(v.number("must be a number"), v.finite("must be a number"));
const help = v.pipe(v.string("must be text"), v.maxLength(400, "must be at most 400 characters"));
const glsl = v.string("must be GLSL, or the path of a .glsl file");
const wire = v.union([v.pipe(v.string(), v.maxLength(200)), finite, v.boolean(), v.array(finite)], WIRE);

export const portEntries = {
  type: v.pipe(v.string(TYPE), v.regex(/^(sampler2D|Surface|(float|int|bool|i?vec[234]|mat[34])(\[\w+\])?)$/, TYPE)),
  help: v.optional(help),
  default: v.optional(wire),
};
export const nodeEntries = {
  help,
  stage: v.optional(oneOf(["vertex", "fragment"]), "fragment"),
  inputs: table(v.unknown()),
  outputs: table(v.unknown()),
  code: glsl,
  functions: v.optional(glsl),
};
export const useEntries = {
  node: v.string("must be the name of a node"),
  inputs: table(wire),
  outputs: table(v.string("must name fields of surface or vertex")),
  condition: v.optional(v.pipe(v.string("must be text"), v.maxLength(200, "must be at most 200 characters"))),
};
export const parameterEntries = {
  type: oneOf(PARAMETER_TYPES),
  default: v.optional(v.unknown()),
  help: v.optional(help),
  define: v.optional(
    v.pipe(v.string(), v.regex(/^(?!GL_)[A-Z](_?[A-Z\d]){0,40}$/, "must be a name in capitals, such as HAS_MASK")),
  ),
  size: v.optional(
    v.union(
      [wholeBetween(1, LONGEST_ARRAY, `must be from 1 to ${LONGEST_ARRAY}`), word],
      `must be a length up to ${LONGEST_ARRAY}, or the name of an int parameter`,
    ),
  ),
  min: v.optional(finite),
  max: v.optional(finite),
};
export const stateEntries = {
  blend: v.optional(oneOf(["none", "alpha", "add"])),
  depthTest: flagSchema,
  depthWrite: flagSchema,
  sides: v.optional(oneOf(["front", "both"])),
};
export const shaderEntries = { vertex: v.optional(glsl), fragment: v.optional(glsl), state: v.optional(v.unknown()) };
export const techniqueEntries = {
  color: v.optional(v.unknown()),
  shadow: v.optional(v.unknown()),
  glow: v.optional(v.unknown()),
};
export const materialEntries = {
  ...shaderEntries,
  help: v.optional(help, ""),
  parameters: table(v.unknown()),
  nodes: table(v.unknown()),
  techniques: v.optional(v.unknown(), {}),
};
export const filterEntries = {
  help: v.optional(help, ""),
  parameters: table(v.unknown()),
  fragment: glsl,
  stage: v.optional(oneOf(["light", "picture"]), "picture"),
  needs: v.optional(v.array(oneOf(LAYERS), "must be a list"), []),
};
export const textureEntries = { linear: flagSchema, pixelated: flagSchema };
