import { CAMERA_UNIFORMS, TEXTURE_UNIFORMS } from "../../common/shading/engine_inputs.ts";
import type { RenderState, Technique } from "../../common/shading/types.ts";
import type { Vec3 } from "../../common/voxel/coordinates.ts";
import type { Camera } from "../gpu/camera.ts";
import type { Gpu } from "../gpu/gpu.ts";
import { UniformBuffer } from "../gpu/uniform_buffer.ts";
import type { Quality } from "../render/quality.ts";
import { Flag, flagsOfDraw, flagsOfView, readFlags, SURFACE_FLAGS } from "./draw_flags.ts";
import type { Geometry } from "./geometries.ts";
import type { Material } from "./material.ts";
import type { Program, Programs } from "./programs.ts";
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
  /** Whether to leave out the chunks that the land hides from the camera. */
  skipsHidden?: boolean;
}

/** How the geometry itself is to be drawn, where the material does not say. */
export type Draw = "opaque" | "cutout" | "translucent";

/** These are drawn anew in each frame, if at all. */
const FRAME_TEXTURES = [
  ...Object.keys(TEXTURE_UNIFORMS).filter((name) => name !== "g_Noise"),
  "u_shadows",
  "u_probeMaps",
];
const NO_STATE: RenderState = {};

/** Every program is made current here, with its blocks, its textures and its render state. */
export class Painter {
  readonly gpu: Gpu;
  readonly wardrobe: Wardrobe;
  /** For every program that has a uniform of that name. */
  readonly textures: Textures = {};
  view!: View;
  /** The camera, from the anchor. */
  readonly eye: Float64Array = new Float64Array(3);
  /** Whether it takes what blends, or else what is solid. */
  isBlending = false;
  /** Draws all that follows so, whatever the materials say. */
  override?: (gl: WebGL2RenderingContext) => void;
  readonly #programs: Programs;
  readonly #cameras = new Map<string, UniformBuffer>();
  #anchor: Vec3 = { x: 0, y: 0, z: 0 };
  #flags = 0;
  readonly #last: { material?: Material; geometry?: Geometry; draw?: Draw; program?: Program } = {};
  /** For values on their way into a camera block. */
  readonly #turn = new Float32Array(9);
  readonly #size = new Float32Array(2);
  readonly #murk = new Float32Array(4);

  constructor(gpu: Gpu, programs: Programs, wardrobe: Wardrobe) {
    this.gpu = gpu;
    this.wardrobe = wardrobe;
    this.#programs = programs;
  }

  startFrame(anchor: Vec3): void {
    this.#anchor = anchor;
    for (let i = 0; i < FRAME_TEXTURES.length; i++) this.textures[FRAME_TEXTURES[i]] = null;
  }

  /** The camera must be up to date. */
  begin(view: View): void {
    const { name, camera, distance, murk = NO_MURK, mirrorLevel } = this.view = view;
    const { position, orientation, pixels } = camera, { eye } = this, anchor = this.#anchor;
    const block = this.#cameras.get(name) ?? new UniformBuffer("Camera", CAMERA_UNIFORMS);
    this.#cameras.set(name, block);
    eye[0] = position.x - anchor.x, eye[1] = position.y - anchor.y, eye[2] = position.z - anchor.z;
    for (let i = 0; i < 9; i++) this.#turn[i] = orientation[i % 3 * 4 + (i / 3 | 0)];
    this.#size[0] = pixels[2], this.#size[1] = pixels[3];
    this.#murk.set(murk.color), this.#murk[3] = murk.amount;
    block.setField("g_ViewProjection", camera.viewProjection);
    block.setField("g_InverseViewProjection", camera.inverse);
    block.setField("g_View", this.#turn);
    block.setField("g_Eye", eye);
    block.setField("g_Forward", camera.ahead);
    block.setField("g_IsParallel", !!camera.parallelHeight);
    block.setField("g_Resolution", this.#size);
    block.setField("g_Pixel", (camera.parallelHeight ?? 2 * Math.tan(camera.fieldOfView / 2)) / pixels[3]);
    block.setField("g_ViewDistance", distance);
    block.setField("g_FogDistance", view.farDistance || distance);
    block.setField("g_Murk", this.#murk);
    block.setField("g_MurkDensity", murk.density);
    block.setField("g_HasScene", !!view.hasScene);
    block.setField("g_MirrorLevel", mirrorLevel === undefined ? 1e9 : mirrorLevel - position.y);
    block.setField("g_IsProbe", !!view.isProbe);
    block.bind(this.gpu);
    this.#flags = flagsOfView(view);
    this.setPhase(false);
  }

  setPhase(isBlending: boolean): void {
    this.isBlending = isBlending;
    this.#last.material = undefined;
  }

  /** Whether it is drawn in this technique and phase. */
  takes(material: Material, draw: Draw): boolean {
    const blend = this.#blendOf(this.#soundOf(material), draw);
    return blend !== undefined && (blend !== "none") === this.isBlending;
  }

  /** Undefined unless it `takes` that. A material that does not compile is drawn plain. */
  use(material: Material, geometry: Geometry, draw: Draw): Program | undefined {
    const last = this.#last;
    if (last.material === material && last.geometry === geometry && last.draw === draw) return last.program;
    const sound = this.#soundOf(material);
    last.program = this.#use(sound, geometry, draw);
    if (this.#soundOf(material) !== sound) last.program = this.#use(this.wardrobe.plain, geometry, draw);
    last.material = material, last.geometry = geometry, last.draw = draw;
    return last.program;
  }

  /** Fills the viewport. `input` is `g_SceneColor`, unless the textures have that. Returns false if it does not compile. */
  fill(material: Material, textures?: Textures, input?: WebGLTexture): boolean {
    const { gl, counts } = this.gpu, { blend = "none", depthTest = false } = material.type.state ?? NO_STATE;
    const program = this.#activate(material, undefined, this.#flags & ~SURFACE_FLAGS, textures, input);
    this.#last.material = undefined;
    if (!program) return false;
    this.#setState(blend, depthTest, false);
    gl.drawArrays(gl.TRIANGLES, 0, 3), counts.drawCalls++;
    return true;
  }

  #soundOf(material: Material): Material {
    return this.#programs.isBroken(material.type) ? this.wardrobe.plain : material;
  }

  /** What the technique has of its own, which goes before the type's. Undefined if the technique leaves it out. */
  #ownStateOf({ type }: Material): RenderState | undefined {
    const own = type.techniques?.[this.view.technique ?? "color"];
    return own === false ? undefined : own?.state ?? NO_STATE;
  }

  #blendOf(material: Material, draw: Draw): RenderState["blend"] {
    const own = this.#ownStateOf(material);
    return own && (own.blend ?? material.type.state?.blend ?? (draw === "translucent" ? "alpha" : "none"));
  }

  #use(material: Material, geometry: Geometry, draw: Draw): Program | undefined {
    if (!this.takes(material, draw)) return undefined;
    const own = this.#ownStateOf(material)!, state = material.type.state ?? NO_STATE;
    const blend = this.#blendOf(material, draw);
    const flags = this.#flags | flagsOfDraw(draw, blend, own.sides ?? state.sides) |
      (geometry.isPooled && this.gpu.multiDraw ? Flag.MULTI_DRAW : 0);
    const program = this.#activate(material, geometry, flags);
    if (!program) return undefined;
    this.#setState(
      blend,
      own.depthTest ?? state.depthTest ?? true,
      own.depthWrite ?? state.depthWrite ?? blend === "none",
    );
    return program;
  }

  #activate(
    material: Material,
    geometry: Geometry | undefined,
    flags: number,
    more?: Textures,
    input?: WebGLTexture,
  ): Program | undefined {
    const { gpu, wardrobe } = this, programs = this.#programs;
    const program = programs.find(material, geometry, flags) ??
      programs.compile({ material, geometry, ...readFlags(flags) }, flags, wardrobe.library);
    if (!program) return undefined;
    const { samplers, uniformSetters } = program;
    // Making a texture binds it, so that comes before the program binds its own.
    for (let i = 0; i < samplers.length; i++) this.#ownTexture(material, samplers[i]);
    gpu.gl.useProgram(program.program);
    for (let i = 0; i < samplers.length; i++) {
      const name = samplers[i];
      let texture = more?.[name];
      if (texture === undefined && name === "g_SceneColor") texture = input;
      if (texture === undefined) texture = this.#ownTexture(material, name);
      if (texture === undefined) texture = this.textures[name];
      if (texture !== undefined) uniformSetters[name](texture);
    }
    material.block.bind(gpu);
    return program;
  }

  /** Null for a parameter that is not set, and undefined if the uniform is not the material's. */
  #ownTexture({ textures }: Material, uniform: string): WebGLTexture | null | undefined {
    const id = textures.get(uniform);
    return typeof id === "string" ? this.wardrobe.textureFor(id) : id;
  }

  #setState(blend: RenderState["blend"], depthTest: boolean, depthWrite: boolean): void {
    const { gl } = this.gpu;
    if (blend === "none") gl.disable(gl.BLEND);
    else gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    if (depthTest) gl.enable(gl.DEPTH_TEST);
    else gl.disable(gl.DEPTH_TEST);
    gl.depthMask(depthWrite);
    this.override?.(gl);
  }
}
