import { m4, type ProgramInfo, setUniforms } from "twgl.js";
import { CAMERA_UNIFORMS, TEXTURE_UNIFORMS } from "../../common/shading/engine_inputs.ts";
import type { RenderState, Technique } from "../../common/shading/types.ts";
import type { Vec3 } from "../../common/voxel/coordinates.ts";
import type { Camera } from "../gpu/camera.ts";
import type { Gpu } from "../gpu/gpu.ts";
import { UniformBuffer } from "../gpu/uniform_buffer.ts";
import type { Quality } from "../render/quality.ts";
import type { Geometry } from "./geometries.ts";
import type { Material } from "./material.ts";
import type { Programs } from "./programs.ts";
import type { Wardrobe } from "./wardrobe.ts";

/** What hides the sky and the distance: a liquid around the eye, or the dark of the underground. */
export interface Murk {
  color: number[];
  /** How far it replaces the sky, from 0 to 1. */
  amount: number;
  /** How much of the view it takes in each block. */
  density: number;
}

export const NO_MURK: Murk = { color: [0, 0, 0], amount: 0, density: 0 };

export type Textures = Record<string, WebGLTexture | null | undefined>;

/** One picture of the scene. */
export interface View {
  /** Each has a camera block of its own. */
  name: string;
  camera: Camera;
  quality: Quality;
  /** In blocks. */
  distance: number;
  /** How far the far land is drawn, and so where the fog ends. Without it, there is none. */
  farDistance?: number;
  murk?: Murk;
  technique?: Technique;
  /** Whether it is drawn as it is shown, and not as linear light. */
  isToneMapped?: boolean;
  hasNormals?: boolean;
  /** Whether `g_SceneColor` and `g_SceneDepth` will have what is solid, by the time that the rest is drawn. */
  hasScene?: boolean;
  /** The height of the water that `g_Reflection` is of. */
  mirrorLevel?: number;
  isProbe?: boolean;
}

/** How the geometry itself is to be drawn, where the material does not say. */
export type Draw = "opaque" | "cutout" | "translucent";

const NO_TEXTURES: Textures = Object.fromEntries(
  [...Object.keys(TEXTURE_UNIFORMS), "u_shadows", "u_probeMaps"].map((name) => [name, null]),
);

/** Every program is made current here, with its blocks, its textures and its render state. */
export class Painter {
  readonly gpu: Gpu;
  readonly wardrobe: Wardrobe;
  /** For every program that has a uniform of that name. */
  textures: Textures = {};
  view!: View;
  /** Whether it takes what blends, or else what is solid. */
  isBlending = false;
  /** Draws all that follows so, whatever the materials say. */
  override?: (gl: WebGL2RenderingContext) => void;
  readonly #programs: Programs;
  readonly #cameras = new Map<string, UniformBuffer>();
  #anchor: Vec3 = { x: 0, y: 0, z: 0 };
  #defines: string[] = [];
  #key = "";
  #last?: { material: Material; geometry: Geometry; draw: Draw; program: ProgramInfo | undefined };

  constructor(gpu: Gpu, programs: Programs, wardrobe: Wardrobe) {
    this.gpu = gpu;
    this.wardrobe = wardrobe;
    this.#programs = programs;
  }

  /** The camera, from the anchor. */
  get eye(): [number, number, number] {
    const { position } = this.view.camera, anchor = this.#anchor;
    return [position.x - anchor.x, position.y - anchor.y, position.z - anchor.z];
  }

  startFrame(anchor: Vec3, textures: Textures): void {
    this.#anchor = anchor;
    this.textures = { ...NO_TEXTURES, ...textures };
  }

  /** The camera must be up to date. */
  begin(view: View): void {
    const { name, camera, quality, distance, murk = NO_MURK, technique = "color", mirrorLevel } = this.view = view;
    const block = this.#cameras.get(name) ?? new UniformBuffer("Camera", CAMERA_UNIFORMS),
      [, , width, height] = camera.pixels;
    const m = m4.transpose(camera.orientation), { x, y, z } = camera.forward;
    this.#cameras.set(name, block);
    block.setFields({
      g_ViewProjection: camera.viewProjection,
      g_InverseViewProjection: camera.inverse,
      g_View: [m[0], m[1], m[2], m[4], m[5], m[6], m[8], m[9], m[10]],
      g_Eye: this.eye,
      g_Forward: [x, y, z],
      g_IsParallel: !!camera.parallelHeight,
      g_Resolution: [width, height],
      g_Pixel: (camera.parallelHeight ?? 2 * Math.tan(camera.fieldOfView / 2)) / height,
      g_ViewDistance: distance,
      g_FogDistance: view.farDistance || distance,
      g_Murk: [...murk.color, murk.amount],
      g_MurkDensity: murk.density,
      g_HasScene: !!view.hasScene,
      g_MirrorLevel: mirrorLevel === undefined ? 1e9 : mirrorLevel - camera.position.y,
      g_IsProbe: !!view.isProbe,
    }).bind(this.gpu);
    const isRich = quality.isRich && technique !== "shadow";
    this.#defines = [
      ...isRich ? ["RICH", `CASCADES ${quality.cascades.length}`, `CLOUD_STEPS ${quality.cloudSteps}`] : [],
      ...view.isToneMapped ? ["TONE_MAPPED"] : [],
      ...view.hasNormals ? ["WITH_NORMALS"] : [],
    ];
    this.#key = `${technique} ${this.#defines}`;
    this.setPhase(false);
  }

  setPhase(isBlending: boolean): void {
    this.isBlending = isBlending;
    this.#last = undefined;
  }

  /** Undefined if it is not drawn in this technique and phase. A material that does not compile is drawn plain. */
  use(material: Material, geometry: Geometry, draw: Draw): ProgramInfo | undefined {
    const last = this.#last;
    if (last?.material === material && last.geometry === geometry && last.draw === draw) return last.program;
    const program = this.#use(material, geometry, draw);
    this.#last = { material, geometry, draw, program };
    return program;
  }

  /** Fills the viewport. Returns false if the material does not compile. */
  fill(material: Material, textures: Textures = {}): boolean {
    const { gl, counts } = this.gpu, { blend = "none", depthTest = false } = material.type.state ?? {};
    const defines = this.#defines.filter((name) => name !== "WITH_NORMALS");
    const program = this.#activate(
      material,
      undefined,
      defines,
      `${defines}`,
      { blend, depthTest, depthWrite: false },
      textures,
    );
    this.#last = undefined;
    if (program) gl.drawArrays(gl.TRIANGLES, 0, 3), counts.drawCalls++;
    return !!program;
  }

  #use(material: Material, geometry: Geometry, draw: Draw): ProgramInfo | undefined {
    const { type } = material, { technique = "color" } = this.view, own = type.techniques?.[technique];
    if (this.#programs.isBroken(type) && material !== this.wardrobe.plain) {
      return this.#use(this.wardrobe.plain, geometry, draw);
    }
    const state = { ...type.state, ...own && own.state },
      { blend = draw === "translucent" ? "alpha" : "none", depthTest = true, sides } = state;
    if (own === false || (blend !== "none") !== this.isBlending) return undefined;
    const flags = {
      CUTOUT: draw === "cutout",
      TRANSLUCENT: draw === "translucent",
      BLENDED: blend !== "none",
      ADDITIVE: blend === "add",
      BOTH_SIDES: sides === "both",
      FRONT_ONLY: sides === "front",
      MULTI_DRAW: geometry.isPooled && this.gpu.multiDraw,
    };
    const defines = Object.entries(flags).flatMap(([name, isOn]) => isOn ? [name] : []),
      { depthWrite = blend === "none" } = state;
    const program = this.#activate(
      material,
      geometry,
      [...this.#defines, ...defines],
      `${this.#key} ${geometry.name} ${defines}`,
      { blend, depthTest, depthWrite },
    );
    return program ??
      (this.#programs.isBroken(type) && material !== this.wardrobe.plain
        ? this.#use(material, geometry, draw)
        : undefined);
  }

  #activate(
    material: Material,
    geometry: Geometry | undefined,
    defines: string[],
    key: string,
    state: RenderState,
    more?: Textures,
  ): ProgramInfo | undefined {
    const { gpu, wardrobe, view } = this, { gl } = gpu, technique = geometry && view.technique || "color";
    const program = this.#programs.get(
      material.type,
      `${key} ${material.variant}`,
      wardrobe.library,
      () => ({ material, geometry, technique, defines }),
    );
    if (!program) return undefined;
    // Making a texture binds it, so that comes before the program binds its own.
    const unset = Object.keys(material.type.parameters).map((name) => [`m_${name}`, null]);
    const own = Object.fromEntries([
      ...unset,
      ...material.textures.map(([name, id]) => [name, wardrobe.textureFor(id)]),
    ]);
    gl.useProgram(program.program);
    setUniforms(program, { ...this.textures, ...own, ...more });
    material.block.bind(gpu);
    gl[state.blend === "none" ? "disable" : "enable"](gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    gl[state.depthTest ? "enable" : "disable"](gl.DEPTH_TEST);
    gl.depthMask(!!state.depthWrite);
    this.override?.(gl);
    return program;
  }
}
