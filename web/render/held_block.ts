import { m4, type ProgramInfo, setUniforms } from "twgl.js";
import { type ChunkMesh, type Mesher, PADDED_CELLS, Pass } from "../../common/core/mesher.ts";
import type { Camera } from "./camera.ts";
import type { QuadDrawer } from "./quad_drawer.ts";
import { QuadTexture } from "./quad_texture.ts";

/** The padded index of cell (0, 0, 0). */
const FIRST_CELL = 1 + 34 + 34 * 34;

export interface Held {
  state: number;
  light: number;
  /** From 0 to 1 over one swing of the hand. */
  swing: number;
  /** The sway of walking, across and up. */
  bob: [number, number];
}

/** The block in the player's hand: a chunk of one cell, meshed and shaded like any other. */
export class HeldBlock {
  readonly #gl: WebGL2RenderingContext;
  readonly #drawer: QuadDrawer;
  readonly #mesher: Mesher;
  #shown?: { state: number; light: number; starts: ChunkMesh["starts"]; gpu: QuadTexture };

  constructor(gl: WebGL2RenderingContext, drawer: QuadDrawer, mesher: Mesher) {
    this.#gl = gl;
    this.#drawer = drawer;
    this.#mesher = mesher;
  }

  /** For when states have changed their meaning. */
  forget(): void {
    this.#shown?.gpu.delete();
    this.#shown = undefined;
  }

  /** `use` makes a program current, with this frame's uniforms. */
  draw(camera: Camera, { state, light, swing, bob }: Held, use: (pass: "cutout" | "translucent") => ProgramInfo): void {
    const gl = this.#gl;
    if (this.#shown?.state !== state || this.#shown.light !== light) {
      this.forget();
      const { quads, starts } = this.#mesher.mesh({
        cells: new Uint16Array(PADDED_CELLS).fill(state, FIRST_CELL, FIRST_CELL + 1),
        light,
      });
      this.#shown = { state, light, starts, gpu: new QuadTexture(gl, quads) };
    }
    const { starts, gpu } = this.#shown, thrust = Math.sin(swing * Math.PI), isPlant = starts[Pass.plant] === 0;
    const place = [
      Math.min(camera.aspect * 1.75, 3.3) - thrust * 0.7 + bob[0],
      (isPlant ? -1.4 : -2.05) + thrust * 0.3 + bob[1],
      -3.8 - thrust * 0.6,
    ];
    const model = m4.rotateY(m4.rotateX(m4.translation(place), 0.12 - thrust * 0.6), isPlant ? 0.1 : 0.22);
    m4.scale(model, isPlant ? [1.5, 1.5, 1.5] : [1, 1, 1], model);
    // The shader takes the eye to be at the origin, so the block goes where it lies from the eye, in its own space.
    const eye = m4.transformPoint(m4.inverse(model), [0, 0, 0]);
    setUniforms(use(starts[Pass.translucent] < starts[Pass.plant] ? "translucent" : "cutout"), {
      u_quads: gpu.texture,
      u_origin: [-0.5 - eye[0], -0.5 - eye[1], -0.5 - eye[2]],
      u_viewProjection: m4.multiply(camera.projection, m4.translate(model, eye)),
    });
    this.#drawer.draw(0, starts[Pass.end]);
  }
}
