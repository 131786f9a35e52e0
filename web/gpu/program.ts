import { createProgramInfoFromProgram, type ProgramInfo } from "twgl.js";
import { explainLog } from "../../common/shading/compile_errors.ts";
import type { Source } from "../../common/shading/types.ts";
import type { Gpu } from "./gpu.ts";
import { BLOCK_NAMES } from "./uniform_buffer.ts";

/** What it throws names the authors' files and lines. */
export function compileProgram({ gl }: Gpu, vertex: Source[], fragment: Source[]): ProgramInfo {
  const program = gl.createProgram(), stages = [vertex, fragment];
  const shaders = [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].map((type, i) => {
    const shader = gl.createShader(type)!;
    gl.shaderSource(shader, stages[i].map(({ text }) => text).join("\n"));
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    return shader;
  });
  gl.linkProgram(program);
  try {
    if (!gl.getProgramParameter(program, gl.LINK_STATUS)) {
      const broken = shaders.findIndex((shader) => !gl.getShaderParameter(shader, gl.COMPILE_STATUS));
      const log = broken < 0 ? gl.getProgramInfoLog(program) : gl.getShaderInfoLog(shaders[broken]);
      gl.deleteProgram(program);
      throw new Error(explainLog(log ?? "", stages[broken] ?? []));
    }
  } finally {
    for (const shader of shaders) gl.deleteShader(shader);
  }
  BLOCK_NAMES.forEach((name, slot) => {
    const index = gl.getUniformBlockIndex(program, name);
    if (index !== gl.INVALID_INDEX) gl.uniformBlockBinding(program, index, slot);
  });
  return createProgramInfoFromProgram(gl, program);
}
