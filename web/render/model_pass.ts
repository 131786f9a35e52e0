import { createTexture, m4, type ProgramInfo, setUniforms } from "twgl.js";
import type { Core } from "../../common/core/core.ts";
import { type Mesher, PADDED_CELLS, Pass } from "../../common/core/mesher.ts";
import { CHUNK_SIZE, chunksBetween, type Vec3 } from "../../common/voxel/coordinates.ts";
import { GLOW, type Model } from "../../common/voxel/model.ts";
import { gridOf } from "../../common/voxel/model_shelf.ts";
import type { QuadDrawer } from "./quad_drawer.ts";
import { QuadTexture } from "./quad_texture.ts";

/** The padded index of cell (0, 0, 0). */
const FIRST_CELL = 1 + 34 + 34 * 34;
const ORIGIN = { x: 0, y: 0, z: 0 };

/** A model, or the state of a single block. */
export type Shape = Model | number;

/** Something to draw that is not part of the terrain. */
export interface Prop {
  shape: Shape;
  /** Leads from blocks around the middle of the shape's base to the camera's space. */
  matrix: m4.Mat4;
  /** As `Grid.light` gives it. */
  light: number;
}

interface Meshed {
  size: Vec3;
  scale: number;
  paints?: WebGLTexture;
  parts: { chunk: Vec3; starts: number[]; gpu: QuadTexture }[];
}

/** Sky, red, green and blue from 0 to 1, as shaders take them. */
export function levelsOf(light: number): number[] {
  return [12, 8, 4, 0].map((shift) => (light >> shift & 15) / 15);
}

/** Draws objects and held blocks. Each is a small grid, meshed and shaded like the terrain. */
export class ModelPass {
  readonly #gl: WebGL2RenderingContext;
  readonly #drawer: QuadDrawer;
  readonly #core: Core;
  readonly #mesher: Mesher;
  readonly #meshed = new Map<Shape, Meshed>();
  readonly #noPaints: WebGLTexture;

  constructor(gl: WebGL2RenderingContext, drawer: QuadDrawer, core: Core, mesher: Mesher) {
    this.#gl = gl;
    this.#drawer = drawer;
    this.#core = core;
    this.#mesher = mesher;
    this.#noPaints = this.#paintsOf([]);
  }

  /** For when states have changed their meaning. */
  forget(): void {
    for (const { paints, parts } of this.#meshed.values()) {
      this.#gl.deleteTexture(paints ?? null);
      for (const { gpu } of parts) gpu.delete();
    }
    this.#meshed.clear();
  }

  /** `use` makes the program current, with this frame's uniforms. */
  draw(props: Prop[], isTranslucent: boolean, use: () => ProgramInfo): void {
    // Meshing binds textures, so it is done before the program binds its own.
    const chosen = props.map((prop) => ({ ...prop, ...this.#meshOf(prop.shape) }))
      .filter(({ parts }) =>
        parts.some(({ starts }) => starts[Pass.translucent] < starts[Pass.plant]) === isTranslucent
      );
    if (chosen.length === 0) return;
    const program = use();
    for (const { matrix, light, size, scale, paints, parts } of chosen) {
      const m = m4.scale(matrix, [scale, scale, scale]), turn = [m[0], m[1], m[2], m[4], m[5], m[6], m[8], m[9], m[10]];
      setUniforms(program, {
        u_turn: turn,
        u_levels: levelsOf(light),
        u_paints: paints ?? this.#noPaints,
        u_isPainted: !!paints,
      });
      for (const { chunk, starts, gpu } of parts) {
        const corner = [chunk.x * CHUNK_SIZE - size.x / 2, chunk.y * CHUNK_SIZE, chunk.z * CHUNK_SIZE - size.z / 2];
        setUniforms(program, { u_quads: gpu.texture, u_origin: m4.transformPoint(m, corner) });
        this.#drawer.draw(0, starts[Pass.end]);
      }
    }
  }

  #meshOf(shape: Shape): Meshed {
    if (!this.#meshed.has(shape)) {
      this.#meshed.set(shape, typeof shape === "number" ? this.#meshBlock(shape) : this.#meshModel(shape));
    }
    return this.#meshed.get(shape)!;
  }

  #meshBlock(state: number): Meshed {
    const { quads, starts } = this.#mesher.mesh({
      cells: new Uint16Array(PADDED_CELLS).fill(state, FIRST_CELL, FIRST_CELL + 1),
      light: 0,
    });
    return {
      size: { x: 1, y: 1, z: 1 },
      scale: 1,
      parts: [{ chunk: ORIGIN, starts, gpu: new QuadTexture(this.#gl, quads) }],
    };
  }

  #meshModel(model: Model): Meshed {
    using grid = gridOf(this.#core, model);
    const { size, scale, palette } = model;
    const parts = [...chunksBetween(ORIGIN, size)].filter((chunk) => !grid.isEmpty(chunk)).map((chunk) => {
      const { quads, starts } = this.#mesher.mesh(this.#mesher.pad(grid, chunk));
      return { chunk, starts, gpu: new QuadTexture(this.#gl, quads) };
    });
    return { size, scale, paints: this.#paintsOf(palette), parts };
  }

  #paintsOf(palette: number[]): WebGLTexture {
    const gl = this.#gl, src = new Uint8Array(256 * 4);
    palette.forEach((color, i) => src.set([color >> 16, color >> 8, color, color & GLOW ? 255 : 0], 4 * (i + 1)));
    return createTexture(gl, {
      src,
      width: 256,
      height: 1,
      internalFormat: gl.SRGB8_ALPHA8,
      minMag: gl.NEAREST,
      auto: false,
    });
  }
}
