// Runs in the browser: the studio, and beside it the renderer's foundations in a context of their own.
import { FrameBuffer } from "../../web/gpu/frame_buffer.ts";
import { Gpu } from "../../web/gpu/gpu.ts";
import { compileProgram } from "../../web/gpu/program.ts";
import { UniformBuffer } from "../../web/gpu/uniform_buffer.ts";
import "../support/studio_page.ts";

const gl = document.createElement("canvas").getContext("webgl2"), gpu = new Gpu(gl);

function compile(fragment, position = "vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0") {
  const source = (text) => [{ file: "", line: 1, text: `#version 300 es\nprecision highp float;\n${text}` }];
  return compileProgram(gpu, source(`void main() { gl_Position = vec4(${position}, 0, 1); }`), source(fragment))
    .program;
}

Object.assign(globalThis, {
  gl,
  gpu,
  FrameBuffer,
  /** The bytes of a block with these values, and where the browser says that each of its uniforms lies. */
  layOut(types, values) {
    const buffer = new UniformBuffer("Material");
    for (const name in types) buffer.declareField(name, types[name]);
    const program = compile(`${buffer.setFields(values).glsl}\nvoid main() {}`);
    const indices = [...gl.getActiveUniformBlockParameter(program, 0, gl.UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES)];
    const [offsets, arrayStrides, matrixStrides] = ["OFFSET", "ARRAY_STRIDE", "MATRIX_STRIDE"]
      .map((name) => gl.getActiveUniforms(program, indices, gl[`UNIFORM_${name}`]));
    const uniforms = indices.map((index, i) => [gl.getActiveUniform(program, index).name, {
      offset: offsets[i],
      arrayStride: arrayStrides[i],
      matrixStride: matrixStrides[i],
    }]);
    const size = gl.getActiveUniformBlockParameter(program, 0, gl.UNIFORM_BLOCK_DATA_SIZE);
    gl.deleteProgram(program);
    return { bytes: [...buffer.bytes], size, uniforms: Object.fromEntries(uniforms) };
  },
  /** Draws one colour for each target: all over, or on the lower left half. */
  paint(colors, isHalf) {
    const outputs = colors.map((_, i) => `layout(location = ${i}) out vec4 o${i};`).join("");
    const program = compile(
      `${outputs} void main() { ${colors.map((color, i) => `o${i} = vec4(${color});`).join("")} }`,
      isHalf ? "vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0" : undefined,
    );
    gl.useProgram(program);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    gl.useProgram(null);
    gl.deleteProgram(program);
  },
});
