// Nodes, materials and filters. `docs/shaders.md` is their manual.
import type { Layer, Parameter, RenderState, Technique, Value, Wire } from "../../../common/shading/types.ts";
import type { Player } from "./player.ts";
import type { Image } from "./terrain.ts";

export type { RenderState, Wire };

/** The first four register something while the mod loads, and return its id. */
export interface Shaders {
  /** What `g_Time` is now, for parameters that say when something has happened. */
  readonly time: number;
  /** A picture for parameters to name. A file may be of any size. */
  texture(name: string, image: Image, options?: TextureOptions): string;
  node(name: string, options: NodeOptions): string;
  material(name: string, options: MaterialOptions): string;
  /** Like a command, its name is shared by all mods. */
  filter(name: string, options: FilterOptions): string;
  /** Sets parameters wherever a material is worn without its own: for one player, or all. It holds until the mods reload. */
  setMaterial(name: string, values: ParameterValues, options?: { to?: Player }): void;
  /** The same for a filter. `on` switches it. */
  setFilter(name: string, settings: { on?: boolean } & ParameterValues, options?: { to?: Player }): void;
  /** Takes back what has been set for one player, or for all and each. */
  resetMaterial(name: string, options?: { to?: Player }): void;
  /** Unlike switching it off, this leaves a filter to the player's quality and choice again. */
  resetFilter(name: string, options?: { to?: Player }): void;
}

/** GLSL, or the path of a `.glsl` file of the mod. */
export type Glsl = string;

/** A colour may be "#rrggbb". A texture is the name that `texture` was given, or another mod's full id. */
export type ParameterValues = Readonly<Record<string, Value>>;

/** In shaders, its name has `m_` in front. */
export type ParameterOptions = Parameter;

export interface TextureOptions {
  /** Whether it holds numbers, as a normal map does, and not sRGB colours. */
  linear?: boolean;
  pixelated?: boolean;
}

/**
 * A GLSL type. An input may be an array such as `vec4[4]`, or `vec4[count]` where `count` is an int input. It may also be
 * a `Surface`, wired to "surface", for the engine's lighting functions.
 */
export type PortOptions = string | { type: string; help?: string; default?: Wire };

export interface NodeOptions {
  help: string;
  /** The default is "fragment". */
  stage?: "vertex" | "fragment";
  inputs?: Readonly<Record<string, PortOptions>>;
  /** One without any is always kept, so it can discard. */
  outputs?: Readonly<Record<string, PortOptions>>;
  /** Statements that set the outputs from the inputs. */
  code: Glsl;
  /** Functions and constants for the code. Other nodes do not see them. */
  functions?: Glsl;
}

export interface NodeUse {
  /** One of this mod's by its name, or another's by its full id. */
  node: string;
  /** Such as "m_Tint.rgb", "g_Time", "a_normal", "surface.albedo", "other.output", "first.out ?? second.out" or 0.5. */
  inputs?: Readonly<Record<string, Wire>>;
  /** Where each goes: a field of `surface`, or for a vertex node of `vertex`, maybe with a swizzle. */
  outputs?: Readonly<Record<string, string>>;
  /** Such as "Mask && !Invert". A parameter holds while it is set, and is neither false nor 0. */
  condition?: string;
}

export interface ShaderOptions {
  /** It defines `void move(inout Vertex vertex)`. */
  vertex?: Glsl;
  /** It defines `void paint(inout Surface surface)`. */
  fragment?: Glsl;
  state?: RenderState;
}

/** It has `nodes`, or shaders of its own. */
export interface MaterialOptions extends ShaderOptions {
  help?: string;
  parameters?: Readonly<Record<string, ParameterOptions>>;
  nodes?: Readonly<Record<string, NodeUse>>;
  /** What a technique has in place of the above. With false, it is left out. */
  techniques?: Partial<Record<Technique, ShaderOptions | false>>;
}

export interface FilterOptions {
  help?: string;
  parameters?: Readonly<Record<string, ParameterOptions>>;
  /** It defines `vec4 apply(vec2 uv)`, and reads `g_SceneColor`. */
  fragment: Glsl;
  /** On linear "light" before tone mapping, or by default on the "picture" as it is shown. */
  stage?: "light" | "picture";
  needs?: readonly Layer[];
}

/** A material, with values for some of its parameters. It is "lit", one of the mod's own by name, or a full id. */
export interface Shading {
  material: string;
  [parameter: string]: Value;
}
