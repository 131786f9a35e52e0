import { resizeCanvasToDisplaySize } from "twgl.js";
import { Emitter } from "../../common/app/emitter.ts";
import type { Core } from "../../common/core/core.ts";
import { type ChunkMesh, Mesher } from "../../common/core/mesher.ts";
import type { Address } from "../../common/voxel/coordinates.ts";
import type { BlockArt } from "./block_textures.ts";
import { createContext } from "./context.ts";
import { Renderer, type Scene } from "./renderer.ts";

/** Denser screens gain little that pixel art can show. */
const HIGHEST_PIXEL_RATIO = 2;

/** The canvas and its renderer, across losses of the context. `restored` asks for every mesh again. */
export class Graphics extends Emitter<{ restored: void }> {
  readonly #canvas: HTMLCanvasElement;
  readonly #isSoftware: boolean;
  #renderer?: Renderer;
  #art?: BlockArt;

  constructor(canvas: HTMLCanvasElement, core: Core, isSoftware: boolean) {
    super();
    const gl = createContext(canvas, !isSoftware), mesher = new Mesher(core);
    this.#canvas = canvas;
    this.#isSoftware = isSoftware;
    this.#renderer = new Renderer(gl, core, mesher);
    canvas.addEventListener("webglcontextlost", (event) => {
      // Without this, the browser never gives the context back.
      event.preventDefault();
      this.#renderer = undefined;
    });
    canvas.addEventListener("webglcontextrestored", () => {
      this.#renderer = new Renderer(gl, core, mesher);
      if (this.#art) this.#renderer.setArt(this.#art);
      this.emit("restored", undefined);
    });
  }

  get aspect(): number {
    return this.#canvas.clientWidth / this.#canvas.clientHeight || 1;
  }

  get counts(): Renderer["counts"] {
    return this.#renderer?.counts ?? { drawCalls: 0, quads: 0 };
  }

  setArt(art: BlockArt): void {
    this.#art = art;
    this.#renderer?.setArt(art);
  }

  show(chunk: Address, mesh?: ChunkMesh): void {
    this.#renderer?.terrain.show(chunk, mesh);
  }

  draw(scene: Scene): void {
    resizeCanvasToDisplaySize(this.#canvas, Math.min(devicePixelRatio, this.#isSoftware ? 1 : HIGHEST_PIXEL_RATIO));
    this.#renderer?.draw(scene);
  }
}
