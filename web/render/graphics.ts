import { resizeCanvasToDisplaySize } from "twgl.js";
import { Emitter } from "../../common/app/emitter.ts";
import type { Core } from "../../common/core/core.ts";
import { Mesher } from "../../common/core/mesher.ts";
import type { TerrainMesh } from "../../common/core/passages.ts";
import type { Address } from "../../common/voxel/coordinates.ts";
import type { Gpu } from "../gpu/gpu.ts";
import { type ModLooks, NO_LOOKS } from "../materials/wardrobe.ts";
import type { BlockArt } from "./block_textures.ts";
import { createContext } from "./context.ts";
import { Renderer } from "./renderer.ts";
import type { Scene } from "./scene.ts";

/** Denser screens gain little that pixel art can show. */
const HIGHEST_PIXEL_RATIO = 2;

/** The canvas and its renderer, across losses of the context. `restored` asks for every mesh again, and `broken` names a mod's shader. */
export class Graphics extends Emitter<{ restored: void; broken: { id: string; reason: string } }> {
  /** A factor on the number of pixels across. */
  renderScale = 1;
  readonly #canvas: HTMLCanvasElement;
  readonly #isSoftware: boolean;
  #renderer?: Renderer;
  #art?: BlockArt;
  #looks = NO_LOOKS;

  constructor(canvas: HTMLCanvasElement, core: Core, isSoftware: boolean) {
    super();
    const gl = createContext(canvas, !isSoftware), mesher = new Mesher(core);
    this.#canvas = canvas;
    this.#isSoftware = isSoftware;
    const create = (): Renderer =>
      new Renderer(gl, core, mesher, ({ id }, reason) => this.emit("broken", { id, reason }));
    this.#renderer = create();
    canvas.addEventListener("webglcontextlost", (event) => {
      // Without this, the browser never gives the context back.
      event.preventDefault();
      this.#renderer?.[Symbol.dispose]();
      this.#renderer = undefined;
    });
    canvas.addEventListener("webglcontextrestored", () => {
      this.#renderer = create();
      this.#renderer.setLooks(this.#looks);
      if (this.#art) this.#renderer.setArt(this.#art);
      this.emit("restored", undefined);
    });
  }

  /** Undefined while the context is lost. */
  get gpu(): Gpu | undefined {
    return this.#renderer?.gpu;
  }

  setLooks(looks: ModLooks): void {
    this.#looks = looks;
    this.#renderer?.setLooks(looks);
  }

  setShadings(blocks: BlockArt["blocks"]): void {
    this.#renderer?.setShadings(blocks);
  }

  setArt(art: BlockArt): void {
    this.#art = art;
    this.#renderer?.setArt(art);
  }

  show(chunk: Address, mesh?: TerrainMesh): void {
    this.#renderer?.stage.terrain.show(chunk, mesh);
  }

  forget(chunk: Address): void {
    this.#renderer?.stage.terrain.forget(chunk);
  }

  draw(scene: Scene): void {
    resizeCanvasToDisplaySize(
      this.#canvas,
      Math.min(devicePixelRatio, this.#isSoftware ? 1 : HIGHEST_PIXEL_RATIO) * this.renderScale,
    );
    this.#renderer?.draw(scene);
  }
}
