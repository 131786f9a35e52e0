import { createTexture, m4, type ProgramInfo, setUniforms } from "twgl.js";
import { boundsOf, type Material, type MeshPart, type Texture } from "../../common/assets/mesh.ts";
import type { Model } from "../../common/voxel/model.ts";
import { decodeBitmap } from "./images.ts";

/** In the order of their locations: the array that feeds each, and its value where that is empty. */
export const MESH_ATTRIBUTES = [
  { name: "a_position", source: "positions", usual: [0, 0, 0] },
  { name: "a_normal", source: "normals", usual: [0, 0, 0] },
  { name: "a_uv", source: "uvs", usual: [0, 0] },
  { name: "a_color", source: "colors", usual: [1, 1, 1, 1] },
] as const;

const CUTOFFS: Record<Material["draw"], number> = { opaque: -1, cutout: 0.5, translucent: 0.004 };

/** The skin of a model, on the GPU. Its textures are white until the browser has decoded them. */
export class GpuMesh {
  readonly #gl: WebGL2RenderingContext;
  /** From the mesh's units to cells around the middle of the model's base. */
  readonly #fit: m4.Mat4;
  readonly #parts: { array: WebGLVertexArrayObject; count: number; material: Material }[];
  readonly #buffers: WebGLBuffer[] = [];
  readonly #textures = new Map<Texture | undefined, WebGLTexture>();

  constructor(gl: WebGL2RenderingContext, { size, skin }: Model) {
    const { mesh, cellSize } = skin!, { min = [0, 0, 0] } = boundsOf(mesh) ?? {}, factor = 1 / cellSize;
    this.#gl = gl;
    this.#fit = m4.scale(m4.translation([-size.x / 2, 0, -size.z / 2]), [factor, factor, factor]);
    m4.translate(this.#fit, min.map((low) => -low), this.#fit);
    this.#parts = mesh.parts.map((part) => ({
      array: this.#upload(part),
      count: part.indices.length,
      material: part.material,
    }));
    for (const { material: { texture } } of mesh.parts) if (!this.#textures.has(texture)) this.#addTexture(texture);
  }

  has(isTranslucent: boolean): boolean {
    return this.#parts.some(({ material }) => (material.draw === "translucent") === isTranslucent);
  }

  /** `matrix` leads from the model's cells to the camera's space. Returns the number of calls. */
  draw(program: ProgramInfo, matrix: m4.Mat4, isTranslucent: boolean): number {
    const gl = this.#gl,
      parts = this.#parts.filter(({ material }) => (material.draw === "translucent") === isTranslucent);
    setUniforms(program, { u_model: m4.multiply(matrix, this.#fit), u_blends: isTranslucent });
    MESH_ATTRIBUTES.forEach(({ usual }, i) => gl.vertexAttrib4fv(i, [...usual, 0, 1].slice(0, 4)));
    for (const { array, count, material: { color, glow, draw, texture } } of parts) {
      setUniforms(program, {
        u_color: color,
        u_emission: glow,
        u_cutoff: CUTOFFS[draw],
        u_image: this.#textures.get(texture),
      });
      gl.bindVertexArray(array);
      gl.drawElements(gl.TRIANGLES, count, gl.UNSIGNED_INT, 0);
    }
    gl.bindVertexArray(null);
    return parts.length;
  }

  delete(): void {
    for (const { array } of this.#parts) this.#gl.deleteVertexArray(array);
    for (const buffer of this.#buffers) this.#gl.deleteBuffer(buffer);
    for (const texture of this.#textures.values()) this.#gl.deleteTexture(texture);
  }

  #upload(part: MeshPart): WebGLVertexArrayObject {
    const gl = this.#gl, array = gl.createVertexArray();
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
    const gl = this.#gl, texture = createTexture(gl, { src: [255, 255, 255, 255], width: 1, height: 1, auto: false });
    this.#textures.set(source, texture);
    const bitmap = source && await decodeBitmap(source.file).catch(() => undefined);
    if (!bitmap || !gl.isTexture(texture)) return;
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.SRGB8_ALPHA8, gl.RGBA, gl.UNSIGNED_BYTE, bitmap);
    gl.generateMipmap(gl.TEXTURE_2D);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, source.isPixelated ? gl.NEAREST : gl.LINEAR);
    bitmap.close();
  }
}
