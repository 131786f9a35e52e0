import { type ProgramInfo, setUniforms } from "twgl.js";
import type { Core } from "../../common/core/core.ts";
import { type Mesher, Pass } from "../../common/core/mesher.ts";
import { type BlockArt, type BlockTextures, createBlockTextures } from "./block_textures.ts";
import type { BoxModel } from "./boxes.ts";
import type { Camera } from "./camera.ts";
import type { Caption } from "./captions.ts";
import { daylightAt } from "./daylight.ts";
import { levelsOf, ModelPass, type Prop } from "./model_pass.ts";
import { compilePrograms, type Programs } from "./programs.ts";
import { QuadDrawer } from "./quad_drawer.ts";
import { SkyPass } from "./sky_pass.ts";
import { TerrainPass } from "./terrain_pass.ts";

/** What hides the sky and the distance: a liquid around the eye, or the dark of the underground. */
export interface Murk {
  color: number[];
  /** How far it replaces the sky, from 0 to 1. */
  amount: number;
  /** How much of the view it takes in each block. */
  density: number;
}

/** A picture that faces the eye. `origin` is the middle of its lower edge, from the camera. */
export interface Billboard extends Caption {
  origin: number[];
}

/** It is seen through. */
export interface Ghost extends Prop {
  opacity: number;
}

/** All that one picture depends on. */
export interface Scene {
  camera: Camera;
  /** The share of the day that has passed. */
  time: number;
  /** Drives waves, wind and clouds. */
  seconds: number;
  viewDistance: number;
  murk: Murk;
  boxes: BoxModel[];
  props: Prop[];
  /** The farthest first. */
  billboards: Billboard[];
  ghost?: Ghost;
  /** It is drawn in front of everything. */
  held?: Prop;
}

/** Owns every GPU object. After a lost context, it is replaced by a new one. */
export class Renderer {
  readonly terrain: TerrainPass;
  readonly #gl: WebGL2RenderingContext;
  readonly #programs: Programs;
  readonly #drawer: QuadDrawer;
  readonly #sky: SkyPass;
  readonly #models: ModelPass;
  #textures?: BlockTextures;

  constructor(gl: WebGL2RenderingContext, core: Core, mesher: Mesher) {
    this.#gl = gl;
    this.#programs = compilePrograms(gl);
    this.#drawer = new QuadDrawer(gl);
    this.#sky = new SkyPass(gl);
    this.#models = new ModelPass(gl, this.#drawer, core, mesher);
    this.terrain = new TerrainPass(gl, this.#drawer, mesher);
  }

  /** Of the last picture. */
  get counts(): { drawCalls: number; quads: number } {
    const skyCalls = 1;
    return { drawCalls: this.#drawer.drawCalls + skyCalls, quads: this.#drawer.quads };
  }

  setArt(art: BlockArt): void {
    for (const texture of Object.values(this.#textures ?? {})) this.#gl.deleteTexture(texture);
    this.#textures = createBlockTextures(this.#gl, art);
    this.#models.setBlocks(art.blocks);
  }

  draw({ camera, time, seconds, viewDistance, murk, boxes, props, billboards, ghost, held }: Scene): void {
    const gl = this.#gl, programs = this.#programs, { terrain } = this;
    if (!this.#textures) return;
    const uniforms = {
      ...daylightAt(time),
      ...this.#textures,
      u_viewProjection: camera.viewProjection,
      u_seconds: seconds,
      u_viewDistance: viewDistance,
      u_murk: [...murk.color, murk.amount],
      u_murkDensity: murk.density,
      u_pixel: 2 * camera.spread / gl.drawingBufferHeight,
    };
    const use = (name: keyof Programs): ProgramInfo => {
      gl.useProgram(programs[name].program);
      setUniforms(programs[name], uniforms);
      return programs[name];
    };
    this.#models.startFrame();
    this.#drawer.resetCounts();
    terrain.cull(camera, viewDistance);
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.enable(gl.DEPTH_TEST);
    gl.depthFunc(gl.LEQUAL);
    gl.disable(gl.BLEND);

    terrain.drawFacings(use("opaque"), Pass.opaque);
    this.#drawBoxes(use("boxes"), boxes);
    this.#models.draw(props, false, use);
    terrain.drawFacings(use("cutout"), Pass.cutout);
    terrain.drawPlants(programs.cutout);
    this.#sky.draw(use("sky"), camera, seconds);

    gl.enable(gl.BLEND);
    gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
    gl.depthMask(false);
    terrain.drawTranslucent(use("translucent"));
    this.#models.draw(props, true, use);
    this.#drawBillboards(billboards, use);
    gl.depthMask(true);
    if (ghost) this.#drawGhost(ghost, use);

    if (!held) return;
    gl.clear(gl.DEPTH_BUFFER_BIT);
    this.#models.draw([held], false, use);
    this.#models.draw([held], true, use);
  }

  #drawBillboards(billboards: Billboard[], use: (name: keyof Programs) => ProgramInfo): void {
    const textures = billboards.map(({ image }) => image.textureIn(this.#gl));
    let program: ProgramInfo | undefined;
    billboards.forEach(({ image: { width, height }, scale, origin }, i) => {
      setUniforms(program ??= use("billboard"), {
        u_image: textures[i],
        u_origin: origin,
        u_size: [width * scale, height * scale],
      });
      this.#drawer.draw(0, 1);
    });
  }

  /** Its depth goes first, so that only its nearest surface blends in. */
  #drawGhost(ghost: Ghost, use: (name: keyof Programs) => ProgramInfo): void {
    const gl = this.#gl;
    gl.enable(gl.POLYGON_OFFSET_FILL);
    gl.polygonOffset(-1, -2);
    gl.blendColor(0, 0, 0, ghost.opacity);
    gl.blendFunc(gl.CONSTANT_ALPHA, gl.ONE_MINUS_CONSTANT_ALPHA);
    for (const isShown of [false, true]) {
      gl.colorMask(isShown, isShown, isShown, isShown);
      for (const isTranslucent of [false, true]) this.#models.draw([ghost], isTranslucent, use);
    }
    gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
    gl.disable(gl.POLYGON_OFFSET_FILL);
  }

  #drawBoxes(program: ProgramInfo, models: BoxModel[]): void {
    for (const { matrices, colors, light, count } of models) {
      setUniforms(program, { u_boxes: matrices, u_colors: colors, u_levels: levelsOf(light) });
      this.#drawer.draw(0, count * 6);
    }
  }
}
