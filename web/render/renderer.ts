import type { Core } from "../../common/core/core.ts";
import type { Mesher } from "../../common/core/mesher.ts";
import { FRAME_UNIFORMS, TIME_PERIOD } from "../../common/shading/engine_inputs.ts";
import { ENGINE_FOLDER } from "../../common/shading/includes.ts";
import type { Layer, MaterialType } from "../../common/shading/types.ts";
import { Camera } from "../gpu/camera.ts";
import { type ColorFormat, type FrameBuffer, WHOLE } from "../gpu/frame_buffer.ts";
import { Gpu } from "../gpu/gpu.ts";
import { Targets } from "../gpu/targets.ts";
import { UniformBuffer } from "../gpu/uniform_buffer.ts";
import { Painter, type Textures, type View } from "../materials/painter.ts";
import { Programs } from "../materials/programs.ts";
import { type ModLooks, Wardrobe } from "../materials/wardrobe.ts";
import { PostProcessor } from "../post/post_processor.ts";
import { type BlockArt, createBlockTextures } from "./block_textures.ts";
import { Daylight } from "./daylight.ts";
import { Probes } from "./probes.ts";
import { QUALITIES } from "./quality.ts";
import type { Scene } from "./scene.ts";
import { Cascades } from "./shadows.ts";
import { createCloudCells, createNoise } from "./sky_textures.ts";
import { Stage } from "./stage.ts";

/** The clouds drift by all of their 4,096 blocks in the time that `g_Time` takes to start again. */
const WIND_SPEED = 4096 / TIME_PERIOD;
const PROBE_DISTANCE = 64;
const SHADOW_NAMES = ["shadow 0", "shadow 1", "shadow 2"];
const NO_TUNING = {}, NO_FILTERS = [] as const, UP = { x: 0, y: 1, z: 0 };

/** Under water and under ground, the murk closes in, and far land would only show through the ends of caves. */
function farDistanceOf({ far, viewDistance, murk }: Scene): number {
  const distance = (far?.distance ?? 0) * (1 - murk.amount);
  return distance > viewDistance ? distance : 0;
}

/** Draws a scene: its shadows, probes and reflection, then the view itself, then the filters. It owns every GPU object. */
export class Renderer implements Disposable {
  readonly gpu: Gpu;
  readonly stage: Stage;
  /** Whether the player's view leaves out the chunks that the land hides. The picture is the same either way. */
  skipsHidden = true;
  readonly #cascades = new Cascades();
  readonly #daylight = new Daylight();
  readonly #mirrored = new Camera();
  readonly #probes = new Probes();
  readonly #programs: Programs;
  readonly #wardrobe: Wardrobe;
  readonly #painter: Painter;
  readonly #targets: Targets;
  readonly #post: PostProcessor;
  readonly #frame = new UniformBuffer("Frame", FRAME_UNIFORMS);
  #blockTextures?: Textures;

  /** `report` hears of a material or a filter of a mod that does not compile. One of the engine's throws. */
  constructor(
    gl: WebGL2RenderingContext,
    core: Core,
    mesher: Mesher,
    report: (type: MaterialType, reason: string) => void,
  ) {
    const gpu = this.gpu = new Gpu(gl);
    this.#programs = new Programs(gpu, (type, reason) => {
      if (
        type.nodes || [type.vertex, type.fragment].some((source) => source && !source.file.startsWith(ENGINE_FOLDER)) ||
        type.id.includes(":")
      ) report(type, reason);
      else throw new Error(`the shader "${type.id}" does not compile: ${reason}`);
    });
    this.#wardrobe = new Wardrobe(gpu);
    this.#painter = new Painter(gpu, this.#programs, this.#wardrobe);
    this.#targets = new Targets(gpu);
    this.#post = new PostProcessor(this.#painter, this.#targets);
    this.stage = new Stage(this.#painter, core, mesher);
    Object.assign(this.#painter.textures, { g_Noise: createNoise(gl), u_cloudCells: createCloudCells(gl) });
    gl.depthFunc(gl.LEQUAL);
  }

  setArt(art: BlockArt): void {
    for (const texture of Object.values(this.#blockTextures ?? {})) this.gpu.gl.deleteTexture(texture!);
    this.#blockTextures = createBlockTextures(this.gpu.gl, art);
    Object.assign(this.#painter.textures, this.#blockTextures);
    this.setShadings(art.blocks);
  }

  /** Call it before the meshes of new blocks are shown. */
  setShadings(blocks: BlockArt["blocks"]): void {
    const shadings = new Map(blocks.all.flatMap(({ state, shading }) => shading ? [[state, shading] as const] : []));
    this.stage.terrain.shadings = shadings;
    this.stage.shapes.setBlocks(blocks, shadings);
  }

  setLooks(looks: ModLooks): void {
    const { materials, filters } = this.#wardrobe.library;
    this.#programs.forget([...Object.values(materials), ...Object.values(filters)]);
    this.#wardrobe.setLooks(looks);
  }

  draw(given: Scene): void {
    const { gpu, stage } = this, { gl } = gpu, painter = this.#painter;
    if (!this.#blockTextures) return;
    const scene = gpu.hasFloatTargets ? given : { ...given, quality: QUALITIES.low },
      { camera, anchor, quality, seconds } = scene;
    const daylight = this.#daylight.at(scene.time), time = seconds % TIME_PERIOD, frame = this.#frame;
    camera.resize(gl.drawingBufferWidth, gl.drawingBufferHeight).update();
    gpu.resetCounts();
    this.#wardrobe.tuning = scene.tuning ?? NO_TUNING;
    this.#wardrobe.startFrame();
    painter.startFrame(anchor);
    stage.prepare(scene, daylight);
    this.#cascades.fit(scene, daylight.g_ToLight, frame);
    daylight.writeTo(frame);
    frame.setField("g_Time", time);
    frame.setField("g_Anchor", [anchor.x, anchor.y, anchor.z]);
    frame.setField("g_Wind", [time * WIND_SPEED, 0]);
    frame.setField("g_Exposure", quality.isRich ? scene.exposure ?? 1 : 1);
    frame.bind(gpu);

    if (quality.isRich) {
      this.#drawShadows(scene);
      this.#probes.work(scene, painter, this.#targets, this.#drawProbeSide);
    }
    const plan = this.#post.plan(scene.filters ?? NO_FILTERS), { needs } = plan;
    const isLinear = quality.isRich || plan.isLinear;
    const format = quality.isRich ? "float" : isLinear ? "srgb" : "rgba8";
    const view: View = {
      name: "main",
      camera,
      quality,
      distance: scene.viewDistance,
      farDistance: farDistanceOf(scene),
      murk: scene.murk,
      skipsHidden: this.skipsHidden,
    };
    this.#drawLayers(view, needs, format);
    view.mirrorLevel = quality.hasReflections ? this.#drawReflection(view) : undefined;
    view.isToneMapped = !isLinear, view.hasNormals = needs.has("normals"), view.hasScene = quality.isRich;
    const target = isLinear || plan.steps.length > 0 ? this.#sceneTarget(view, needs, format) : undefined;
    this.#drawMain(view, target);
    this.#post.run(plan, target);
    if (scene.map) this.#drawMap(scene.map);
    this.#targets.sweep();
  }

  [Symbol.dispose](): void {
    this.gpu[Symbol.dispose]();
  }

  #drawMap(camera: Camera): void {
    const { stage } = this, { gl } = this.gpu;
    const { pixels } = camera.resize(gl.drawingBufferWidth, gl.drawingBufferHeight).update();
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.viewport(...pixels);
    gl.scissor(...pixels);
    gl.enable(gl.SCISSOR_TEST);
    stage.begin({ name: "map", camera, quality: QUALITIES.low, distance: Infinity, isToneMapped: true });
    stage.draw("solid", false);
    stage.draw("blended", false);
    gl.disable(gl.SCISSOR_TEST);
  }

  #drawShadows({ quality }: Scene): void {
    const { gl } = this.gpu, size = quality.shadowSize;
    const maps = this.#targets.get("shadows", {
      width: size,
      height: size,
      colors: [],
      depth: "shadow",
      layers: quality.cascades.length,
    });
    gl.enable(gl.POLYGON_OFFSET_FILL);
    gl.polygonOffset(1.5, 4);
    for (let layer = 0; layer < quality.cascades.length; layer++) {
      const camera = this.#cascades.cameras[layer];
      maps.bind({ layer });
      this.stage.begin({ name: SHADOW_NAMES[layer], camera, quality, distance: Infinity, technique: "shadow" });
      this.stage.draw("solid", false);
    }
    gl.disable(gl.POLYGON_OFFSET_FILL);
    this.#painter.textures.u_shadows = maps.depth;
  }

  readonly #drawProbeSide = ({ quality, viewDistance }: Scene, camera: Camera, isSky: boolean): void => {
    const { stage } = this;
    stage.begin({ name: "probe", camera, quality, distance: Math.min(viewDistance, PROBE_DISTANCE), isProbe: true });
    if (!isSky) stage.draw("solid", false);
    stage.drawSky();
    if (!isSky) stage.draw("blended", false);
  };

  /** Returns the height of the water that it is of, if there is any in view. */
  #drawReflection(view: View): number | undefined {
    const { stage } = this, { camera: main } = view, { 2: width, 3: height } = main.pixels;
    const target = this.#targets.get("reflection", {
      width: Math.ceil(width / 2),
      height: Math.ceil(height / 2),
      colors: ["float"],
      depth: "buffer",
    });
    stage.terrain.cull(main, view.distance);
    const level = view.murk?.density ? undefined : stage.terrain.mirrorLevel(main.position);
    if (level === undefined) return undefined;
    // A camera below the water, which looks up as far as the player looks down, sees the mirror image upside down.
    const camera = this.#mirrored, { x, y, z } = main.position;
    camera.fieldOfView = main.fieldOfView, camera.far = main.far;
    camera.position = { x, y: 2 * level - y, z };
    for (let i = 0; i < 16; i++) {
      camera.orientation[i] = main.orientation[i] * ((i % 4 === 1) !== (i >> 2 === 1) ? -1 : 1);
    }
    camera.clipPlane = { point: { x, y: level, z }, normal: UP };
    target.bind();
    stage.begin({ ...view, name: "reflection", camera: camera.resize(width, height).update() });
    stage.draw("solid", false);
    stage.drawSky();
    this.#painter.textures.g_Reflection = target.colors[0];
    return level;
  }

  #drawLayers(view: View, needs: Set<Layer>, format: ColorFormat): void {
    const { stage } = this, { textures } = this.#painter, { 2: width, 3: height } = view.camera.pixels;
    if (needs.has("glow")) {
      const target = this.#targets.get("glow", {
        width,
        height,
        colors: [format === "float" ? format : "srgb"],
        depth: "buffer",
      });
      target.bind();
      stage.begin({ ...view, technique: "glow" });
      stage.draw("solid", true);
      stage.draw("blended", true);
      stage.drawHeld();
      textures.g_SceneGlow = target.colors[0];
    }
    if (needs.has("chosen")) {
      const target = this.#targets.get("chosen", { width, height, colors: ["rgba8"], depth: "texture" });
      target.bind();
      stage.begin({ ...view, isToneMapped: true });
      stage.drawChosen();
      Object.assign(textures, { g_ChosenColor: target.colors[0], g_ChosenDepth: target.depth });
    }
  }

  #sceneTarget({ camera, quality }: View, needs: Set<Layer>, format: ColorFormat): FrameBuffer {
    const { gl } = this.gpu, { 2: width, 3: height } = camera.pixels;
    // Low keeps the multisampling that the canvas would have given it.
    const samples = quality.isRich ? quality.samples : gl.getContextAttributes()?.antialias ? 4 : 0;
    const colors: ColorFormat[] = needs.has("normals") ? [format, "rgba8"] : [format];
    return this.#targets.get("scene", {
      width,
      height,
      colors,
      samples,
      depth: needs.has("depth") ? "texture" : "buffer",
    });
  }

  /** Without a target, it goes straight to the canvas. */
  #drawMain(view: View, target: FrameBuffer | undefined): void {
    const { stage } = this,
      { gl } = this.gpu,
      { textures } = this.#painter,
      { 2: width, 3: height } = view.camera.pixels;
    const behind = view.hasScene
      ? this.#targets.get("behind", { width, height, colors: ["float"], depth: "texture" })
      : undefined;
    if (target) target.bind();
    else gl.bindFramebuffer(gl.FRAMEBUFFER, null), gl.viewport(...view.camera.pixels);
    stage.begin(view);
    stage.terrain.sort(view.camera.position);
    stage.draw("solid", true);
    target?.bind(WHOLE, 1);
    stage.drawSky();
    if (behind && stage.hasBlended) {
      target!.resolve(behind);
      target!.bind(WHOLE, 1);
      textures.g_SceneColor = behind.colors[0];
      textures.g_SceneDepth = behind.depth;
    }
    stage.draw("blended", true);
    stage.drawGhost();
    stage.drawHeld();
    target?.resolve();
    textures.g_SceneDepth = target?.depth ?? null;
    textures.g_SceneNormals = target?.colors[1] ?? null;
  }
}
