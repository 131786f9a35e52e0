// Nodes, materials and filters as plain data. The sim checks what mods declare, and browsers get it as JSON.

/** A piece of GLSL, with where its author would look for it. */
export interface Source {
  file: string;
  /** That of its first line. */
  line: number;
  text: string;
}

export const PARAMETER_TYPES = [
  "float",
  "int",
  "bool",
  "vec2",
  "vec3",
  "vec4",
  "color",
  "mat3",
  "mat4",
  "texture",
] as const;

/** A colour is four linear numbers, a texture its id, and an array a list of such. */
export type Value = number | boolean | string | readonly Value[];
export type Values = Readonly<Record<string, Value>>;

export interface Parameter {
  type: typeof PARAMETER_TYPES[number];
  default?: Value;
  help?: string;
  /** A macro that is defined while it is set and not false. That of an int has its value. */
  define?: string;
  /** Makes it an array: of this length, or of the one that an int parameter gives. */
  size?: number | string;
  /** Numbers are held to these, and a slider runs between them. */
  min?: number;
  max?: number;
}

export type Parameters = Readonly<Record<string, Parameter>>;

/** The name of something, maybe with a swizzle, or several joined by `??`. Or else a constant. */
export type Wire = string | number | boolean | readonly number[];

export interface Port {
  /** A GLSL type. An array has its length, or the name of an int input, in brackets. */
  type: string;
  help?: string;
  default?: Wire;
}

export type Stage = "vertex" | "fragment";

export interface NodeType {
  help: string;
  stage: Stage;
  inputs: Readonly<Record<string, Port>>;
  outputs: Readonly<Record<string, Port>>;
  /** Statements. */
  code: Source;
  /** Functions and constants that the code uses. */
  functions?: Source;
}

export interface NodeUse {
  node: string;
  inputs: Readonly<Record<string, Wire>>;
  /** The global that each of them is written to, if any. */
  outputs: Readonly<Record<string, string>>;
  condition?: string;
}

export const TECHNIQUES = ["color", "shadow", "glow"] as const;
export type Technique = typeof TECHNIQUES[number];

export interface RenderState {
  /** By default it blends where the block or the model is translucent. */
  blend?: "none" | "alpha" | "add";
  depthTest?: boolean;
  depthWrite?: boolean;
  sides?: "front" | "both";
}

export interface Shaders {
  /** It defines `void move(inout Vertex vertex)`. */
  vertex?: Source;
  /** It defines `void paint(inout Surface surface)`, or for the whole screen `vec4 apply(vec2 uv)`. */
  fragment?: Source;
  state?: RenderState;
}

export interface MaterialType extends Shaders {
  id: string;
  help: string;
  parameters: Parameters;
  nodes?: Readonly<Record<string, NodeUse>>;
  /** What a technique has of its own. With false, it is left out. */
  techniques?: Partial<Record<Technique, Shaders | false>>;
}

/** What is drawn for filters only while one asks for it. */
export const LAYERS = ["depth", "normals", "glow", "chosen"] as const;
export type Layer = typeof LAYERS[number];

export interface FilterType extends MaterialType {
  /** It works on linear light before tone mapping, or else on the picture as it is shown. */
  stage: "light" | "picture";
  needs: readonly Layer[];
}

export interface TextureType {
  path: string;
  /** Whether it holds numbers, as a normal map does, and not sRGB colours. */
  isLinear: boolean;
  isPixelated: boolean;
}

/** All that the mods ship, by id. `includes` are by their paths. */
export interface Library {
  nodes: Record<string, NodeType>;
  materials: Record<string, MaterialType>;
  filters: Record<string, FilterType>;
  textures: Record<string, TextureType>;
  includes: Record<string, string>;
}

export function emptyLibrary(): Library {
  return { nodes: {}, materials: {}, filters: {}, textures: {}, includes: {} };
}

/** A material on a block or an object. It travels as JSON, where "" is none. */
export interface Shading {
  material: string;
  values: Values;
}

/** What the server has set for a player, by the id of a material or the name of a filter. `switched` differs each time that is. */
export type Tuning = Record<string, { isOn?: boolean; switched?: number; values: Values }>;
