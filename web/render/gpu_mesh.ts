import { setUniforms } from "twgl.js";
import { boundsOf, type MeshPart, type Texture } from "../../common/assets/mesh.ts";
import type { Model } from "../../common/voxel/model.ts";
import type { Gpu } from "../gpu/gpu.ts";
import { createImageTexture, fillImageTexture } from "../gpu/image_texture.ts";
import { GEOMETRIES } from "../materials/geometries.ts";
import type { GpuShape, ShapePart } from "./gpu_shape.ts";
import { decodeBitmap } from "./images.ts";

/** In the order of their locations in `mesh.vert.glsl`: the array that feeds each, and its value where that is empty. */
const MESH_ATTRIBUTES = [
  { source: "positions", usual: [0, 0, 0] },
  { source: "normals", usual: [0, 0, 0] },
  { source: "uvs", usual: [0, 0] },
  { source: "colors", usual: [1, 1, 1, 1] },
] as const;

/** The skin of a model, on the GPU. Its textures are white until the browser has decoded them. */
export class GpuMesh implements GpuShape {
  readonly parts: ShapePart[];
  readonly radius: number;
  readonly #gpu: Gpu;
  readonly #arrays: WebGLVertexArrayObject[];
  readonly #buffers: WebGLBuffer[] = [];
  readonly #textures = new Map<Texture | undefined, WebGLTexture>();

  constructor(gpu: Gpu, { size, skin }: Model) {
    const { mesh, cellSize } = skin!, { min = [0, 0, 0] } = boundsOf(mesh) ?? {}, { gl } = gpu;
    const local: ShapePart["local"] = [
      -min[0] - size.x / 2 * cellSize,
      -min[1],
      -min[2] - size.z / 2 * cellSize,
      1 / cellSize,
    ];
    this.#gpu = gpu;
    this.radius = Math.hypot(size.x / 2, size.y, size.z / 2);
    this.#arrays = mesh.parts.map((part) => this.#upload(part));
    this.parts = mesh.parts.map(({ indices: { length }, material: { color, glow, draw, texture } }, i) => {
      if (!this.#textures.has(texture)) this.#addTexture(texture);
      const run: ShapePart["run"] = (program) => {
        setUniforms(program, { u_color: color, u_emission: glow, u_image: this.#textures.get(texture) });
        MESH_ATTRIBUTES.forEach(({ usual }, location) => gl.vertexAttrib4fv(location, [...usual, 0, 1].slice(0, 4)));
        gl.bindVertexArray(this.#arrays[i]);
        gl.drawElements(gl.TRIANGLES, length, gl.UNSIGNED_INT, 0);
        gl.bindVertexArray(null);
        gpu.counts.drawCalls++;
      };
      return { geometry: GEOMETRIES.mesh, draw, shading: "", local, run };
    });
  }

  delete(): void {
    const { gl } = this.#gpu;
    for (const array of this.#arrays) gl.deleteVertexArray(array);
    for (const buffer of this.#buffers) gl.deleteBuffer(buffer);
    for (const texture of this.#textures.values()) gl.deleteTexture(texture);
  }

  #upload(part: MeshPart): WebGLVertexArrayObject {
    const { gl } = this.#gpu, array = gl.createVertexArray();
    const fill = (target: number, data: ArrayBufferView): void => {
      this.#buffers.push(gl.createBuffer());
      gl.bindBuffer(target, this.#buffers.at(-1)!);
      gl.bufferData(target, data, gl.STATIC_DRAW);
    };
    gl.bindVertexArray(array);
    MESH_ATTRIBUTES.forEach(({ source, usual }, location) => {
      if (part[source].length === 0) return;
      fill(gl.ARRAY_BUFFER, part[source]);
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, usual.length, gl.FLOAT, false, 0, 0);
    });
    fill(gl.ELEMENT_ARRAY_BUFFER, part.indices);
    gl.bindVertexArray(null);
    return array;
  }

  async #addTexture(source: Texture | undefined): Promise<void> {
    const texture = createImageTexture(this.#gpu);
    this.#textures.set(source, texture);
    const bitmap = source && await decodeBitmap(source.file).catch(() => undefined);
    if (bitmap) fillImageTexture(this.#gpu, texture, bitmap, source);
    bitmap?.close();
  }
}
