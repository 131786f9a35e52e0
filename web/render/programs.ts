import { createProgramInfo, type ProgramInfo } from "twgl.js";
import { MESH_ATTRIBUTES } from "./gpu_mesh.ts";
import billboardFragment from "./shaders/billboard.frag.glsl" with { type: "text" };
import billboardVertex from "./shaders/billboard.vert.glsl" with { type: "text" };
import boxesFragment from "./shaders/boxes.frag.glsl" with { type: "text" };
import boxesVertex from "./shaders/boxes.vert.glsl" with { type: "text" };
import forms from "./shaders/forms.glsl" with { type: "text" };
import frame from "./shaders/frame.glsl" with { type: "text" };
import meshFragment from "./shaders/mesh.frag.glsl" with { type: "text" };
import meshVertex from "./shaders/mesh.vert.glsl" with { type: "text" };
import skyFragment from "./shaders/sky.frag.glsl" with { type: "text" };
import skyVertex from "./shaders/sky.vert.glsl" with { type: "text" };
import terrainFragment from "./shaders/terrain.frag.glsl" with { type: "text" };
import terrainMain from "./shaders/terrain.vert.glsl" with { type: "text" };

const terrainVertex = `${forms}\n${terrainMain}`;

export type Programs = Record<
  "opaque" | "cutout" | "translucent" | "model" | "translucentModel" | "mesh" | "billboard" | "sky" | "boxes",
  ProgramInfo
>;

export function compilePrograms(gl: WebGL2RenderingContext): Programs {
  const compile = (name: string, vertex: string, fragment: string): ProgramInfo => {
    const defines = name.replace(/(\w+) ?/g, "#define $1\n");
    const sources = [vertex, fragment].map((source) => `#version 300 es\n${defines}${frame}\n${source}`);
    let problem = "";
    const program = createProgramInfo(gl, sources, {
      attribLocations: Object.fromEntries(MESH_ATTRIBUTES.map(({ name }, i) => [name, i])),
      errorCallback: (message: string) => problem ||= message,
    });
    if (!program) throw new Error(`the ${name.toLowerCase()} shader does not compile: ${problem.slice(-500)}`);
    return program;
  };
  return {
    opaque: compile("OPAQUE", terrainVertex, terrainFragment),
    cutout: compile("CUTOUT", terrainVertex, terrainFragment),
    translucent: compile("TRANSLUCENT", terrainVertex, terrainFragment),
    model: compile("CUTOUT MODEL", terrainVertex, terrainFragment),
    translucentModel: compile("TRANSLUCENT MODEL", terrainVertex, terrainFragment),
    mesh: compile("MESH", meshVertex, meshFragment),
    billboard: compile("BILLBOARD", billboardVertex, billboardFragment),
    sky: compile("SKY", skyVertex, skyFragment),
    boxes: compile("BOXES", boxesVertex, boxesFragment),
  };
}
