// Puts the two shaders of a program together: the engine's declarations, the geometry, the author's code, and `main`.
import {
  CAMERA_UNIFORMS,
  type Fields,
  FRAME_UNIFORMS,
  GEOMETRY_UNIFORMS,
  SURFACE_FIELDS,
  TEXTURE_UNIFORMS,
  VERTEX_FIELDS,
} from "../../common/shading/engine_inputs.ts";
import { ENGINE_FOLDER, expandIncludes } from "../../common/shading/includes.ts";
import { writeNodes } from "../../common/shading/node_code.ts";
import { definesOf } from "../../common/shading/parameters.ts";
import type { Library, Source, Stage, Technique } from "../../common/shading/types.ts";
import { UniformBuffer } from "../gpu/uniform_buffer.ts";
import { createProbeBlock } from "../render/probe_block.ts";
import { ENGINE_FILES, engineSource } from "../shaders/files.ts";
import type { Geometry } from "./geometries.ts";
import type { Material } from "./material.ts";

function structOf(name: string, fields: Fields): string {
  return `struct ${name} { ${Object.entries(fields).map(([field, [type]]) => `${type} ${field};`).join(" ")} };`;
}

const DECLARATIONS = [
  "precision highp float;\nprecision highp int;\nprecision highp sampler2D;",
  "const float SUN_POWER = 1.9;\n#ifdef RICH\nconst float GLOW_POWER = 2.6;\n#else\nconst float GLOW_POWER = 1.2;\n#endif",
  new UniformBuffer("Frame", FRAME_UNIFORMS).glsl,
  new UniformBuffer("Camera", CAMERA_UNIFORMS).glsl,
  ...Object.keys(TEXTURE_UNIFORMS).map((name) => `uniform sampler2D ${name};`),
  structOf("Vertex", VERTEX_FIELDS),
  structOf("Surface", SURFACE_FIELDS),
].join("\n");

/** What a geometry says of a vertex that materials have no part in. Wetness is 1 on a liquid that mirrors. */
const EXTRAS = "struct Extras { float layer; float glow; float thinness; float wetness; bool isHidden; };";

export interface Recipe {
  material: Material;
  /** Without one, it fills the screen. */
  geometry?: Geometry;
  technique: Technique;
  /** Those of the view and of the pass. */
  defines: string[];
}

function authorsSources({ material: { type, values }, technique }: Recipe, library: Library): Record<Stage, Source[]> {
  const own = type.techniques?.[technique] || {}, written = type.nodes && writeNodes(type, library.nodes, values);
  const of = (stage: Stage): Source[] =>
    own[stage] ? [own[stage]] : type[stage] ? [type[stage]] : written?.[stage] ?? [];
  return { vertex: of("vertex"), fragment: of("fragment") };
}

/** Whether any of a program's sources names `g_Cell`, other than the one that declares it and the geometry's own. */
export function readsCell(sources: Source[], geometry: Geometry | undefined): boolean {
  const others = [ENGINE_FOLDER + "declarations", ENGINE_FOLDER + geometry?.vertex];
  return sources.some(({ file, text }) => !others.includes(file) && text.includes("g_Cell"));
}

/** Throws if a file to include is missing. */
export function assemble(recipe: Recipe, library: Library): Record<Stage, Source[]> {
  const { material: { type, values, block }, geometry, technique } = recipe, own = authorsSources(recipe, library);
  const given = [...recipe.defines, ...geometry?.defines ?? []],
    isRich = given.includes("RICH"),
    paints = own.fragment.length > 0;
  // A shadow needs no more of a pixel than whether it is a hole.
  const isPerPixel = paints ||
    (technique !== "shadow" &&
      (technique === "glow" || ["RICH", "WITH_NORMALS", "PER_PIXEL"].some((name) => given.includes(name))));
  const defines = [
    ...given.filter((name) => name !== "PER_PIXEL"),
    ...definesOf(type.parameters, values),
    ...Object.entries({
      [`${technique.toUpperCase()}_TECHNIQUE`]: true,
      PER_PIXEL: isPerPixel,
      PAINTS: paints,
      MOVES: own.vertex.length > 0,
    })
      .flatMap(([name, isOn]) => isOn ? [name] : []),
  ];
  const samplers = Object.entries(type.parameters).flatMap(([name, { type }]) =>
    type === "texture" ? [`uniform sampler2D m_${name};`] : []
  );
  const extensions = given.includes("MULTI_DRAW") ? ["#extension GL_ANGLE_multi_draw : require"] : [];
  const head = (extensions: string[], ...more: string[]): Source =>
    engineSource(
      "declarations",
      [
        "#version 300 es",
        ...extensions,
        ...defines.map((name) => `#define ${name}`),
        DECLARATIONS,
        block.glsl,
        ...samplers,
        ...more,
      ]
        .join("\n"),
    );
  const files = (...paths: string[]): Source[] =>
    paths.map((path) => engineSource("declarations", `#include "${ENGINE_FOLDER}${path}"`));
  const read = (path: string): string | undefined =>
    path.startsWith(ENGINE_FOLDER) ? ENGINE_FILES[path.slice(ENGINE_FOLDER.length)] : library.includes[path];
  const basics = files("space.glsl", "atmosphere.glsl"), probes = isRich ? createProbeBlock().glsl : "";
  const lighting = files(...isRich ? ["clouds.glsl", "shadows.glsl", "probes.glsl"] : [], "lighting.glsl");
  if (!geometry) {
    const fragment = [head([], probes), ...basics, ...lighting, ...own.fragment, ...files("screen.frag.glsl")];
    return {
      vertex: expandIncludes([engineSource("declarations", "#version 300 es"), ...files("screen.vert.glsl")], read),
      fragment: expandIncludes(fragment, read),
    };
  }
  const blocks = [new UniformBuffer("Geometry", GEOMETRY_UNIFORMS).glsl, geometry.createInstances?.().glsl ?? ""];
  const vertex = [
    head(extensions, "#define VARYING out", EXTRAS, ...blocks),
    ...basics,
    ...files("varyings.glsl", geometry.vertex),
    ...own.vertex,
    ...files("surface.vert.glsl"),
  ];
  const fragment = [
    head([], "#define VARYING in", probes, ...blocks),
    ...basics,
    ...lighting,
    ...files("water.glsl", "varyings.glsl", geometry.fragment),
    ...own.fragment,
    ...files("surface.frag.glsl"),
  ];
  return { vertex: expandIncludes(vertex, read), fragment: expandIncludes(fragment, read) };
}
