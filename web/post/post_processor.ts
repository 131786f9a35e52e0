import { BUILT_IN_FILTERS } from "../../common/shading/filter_types.ts";
import { resolveValues } from "../../common/shading/parameters.ts";
import type { FilterType, Layer, Library, MaterialType, Values } from "../../common/shading/types.ts";
import type { ColorFormat, FrameBuffer, FrameBufferOptions } from "../gpu/frame_buffer.ts";
import type { Targets } from "../gpu/targets.ts";
import { screenPass } from "../materials/built_in.ts";
import { Material } from "../materials/material.ts";
import type { Painter, Textures } from "../materials/painter.ts";
import type { FilterUse } from "../render/scene.ts";
import copy from "../shaders/filters/copy.glsl" with { type: "text" };
import develop from "../shaders/filters/develop.glsl" with { type: "text" };
import type { Effect, EffectContext } from "./effect.ts";
import { EFFECTS, NEEDS } from "./effects.ts";

export const COPY: MaterialType = screenPass("filters/copy.glsl", copy);
const DEVELOP: FilterType = { ...screenPass("filters/develop.glsl", develop), stage: "picture", needs: [] };

/** A filter that will run. Its type has the needs that go with its values. */
export interface Step {
  type: FilterType;
  values: Values;
}

/** The filters of a frame, and what they ask of it. */
export interface Plan {
  steps: Step[];
  needs: Set<Layer>;
  /** Whether any works on linear light. */
  isLinear: boolean;
}

/** One fill of a buffer, or without one, of the canvas. */
interface Fill {
  into?: FrameBuffer;
  material: Material;
  textures?: Textures;
  input: WebGLTexture;
}

/** Those on light come first. One that is unknown, as when its mod is gone, is left out. */
function planOf(filters: readonly FilterUse[], library: Library): Plan {
  const types = { ...library.filters, ...BUILT_IN_FILTERS };
  const steps = filters.filter(({ name }) => Object.hasOwn(types, name)).map((use) => {
    const type = types[use.name], values = resolveValues(type.parameters, use.values);
    const needs = NEEDS.get(use.name)?.(values);
    return { type: needs ? { ...type, needs } : type, values };
  });
  return {
    steps: ["light", "picture"].flatMap((stage) => steps.filter(({ type }) => type.stage === stage)),
    needs: new Set(steps.flatMap(({ type }) => type.needs)),
    isLinear: steps.some(({ type }) => type.stage === "light"),
  };
}

/**
 * Runs filters one after another, each on the result of the last, and the last onto the canvas. An effect's fills depend
 * only on its values and the picture's size, so they are noted, and repeated for as long as those stay.
 */
export class PostProcessor {
  readonly #painter: Painter;
  readonly #targets: Targets;
  /** One for each pass of a frame, in order, so that values which stay are not uploaded again. */
  readonly #materials: Material[] = [];
  #passes = 0;
  #planned?: { filters: readonly FilterUse[]; library: Library; plan: Plan };
  /** `buffers` has the names of those that the fills use. */
  #noted: { plan?: Plan; scene?: FrameBuffer; buffers: string[]; fills: Fill[] } = { buffers: [], fills: [] };

  constructor(painter: Painter, targets: Targets) {
    this.#painter = painter;
    this.#targets = targets;
  }

  /** A list of filters is replaced, and never changed. */
  plan(filters: readonly FilterUse[]): Plan {
    const { library } = this.#painter.wardrobe, last = this.#planned;
    if (last?.filters === filters && last.library === library) return last.plan;
    return (this.#planned = { filters, library, plan: planOf(filters, library) }).plan;
  }

  run(plan: Plan, scene?: FrameBuffer): void {
    const { buffers, fills } = this.#noted;
    if (plan !== this.#noted.plan || scene !== this.#noted.scene) return this.#runAnew(plan, scene);
    for (let i = 0; i < buffers.length; i++) this.#targets.keep(buffers[i]);
    for (let i = 0; i < fills.length; i++) this.#fill(fills[i]);
  }

  /** Returns false if its material does not compile. */
  #fill({ into, material, textures, input }: Fill): boolean {
    const { gl } = this.#painter.gpu, { width, height } = this.#noted.scene!.options;
    if (into) into.bind();
    else gl.bindFramebuffer(gl.FRAMEBUFFER, null), gl.viewport(0, 0, width, height);
    return this.#painter.fill(material, textures, input);
  }

  #buffer(name: string, options: FrameBufferOptions): FrameBuffer {
    this.#noted.buffers.push(name);
    return this.#targets.get(name, options);
  }

  /** Unless the scene is as it is shown already, it is developed between the two stages. */
  #runAnew(plan: Plan, scene?: FrameBuffer): void {
    const { steps } = plan;
    const format = scene?.options.colors[0], pictures = steps.filter(({ type }) => type.stage === "picture");
    this.#noted = { plan, scene, buffers: [], fills: [] };
    const all = !scene || format === "rgba8"
      ? steps
      : [...steps.slice(0, steps.length - pictures.length), { type: DEVELOP, values: {} }, ...pictures];
    let input = scene?.colors[0];
    this.#passes = 0;
    all.forEach((step, i) => {
      const { width, height } = scene!.options, own: ColorFormat = step.type.stage === "light" ? format! : "rgba8";
      const output = i < all.length - 1 ? this.#buffer(`${own} ${i & 1}`, { width, height, colors: [own] }) : undefined;
      const effect: Effect = Object.hasOwn(EFFECTS, step.type.id)
        ? EFFECTS[step.type.id]
        : ({ run, values }) => run(step.type, { values });
      effect(this.#contextFor(step, i, input!, output, { width, height, format: own }));
      input = output?.colors[0];
    });
    for (const { block } of this.#materials.splice(this.#passes)) block.delete();
  }

  #contextFor(
    { values }: Step,
    index: number,
    input: WebGLTexture,
    output: FrameBuffer | undefined,
    { width, height, format }: { width: number; height: number; format: ColorFormat },
  ): EffectContext {
    return {
      values,
      input,
      width,
      height,
      buffer: (name, shrink = 1) =>
        this.#buffer(`filter ${index} ${name}`, {
          width: Math.ceil(width / shrink),
          height: Math.ceil(height / shrink),
          colors: [format],
        }),
      run: (pass, { into = output, values, textures } = {}) => {
        // A filter that does not compile changes nothing.
        for (const type of [pass, COPY]) {
          const fill = { into, material: this.#materialOf(type).set(values), textures, input };
          if (this.#fill(fill)) return void this.#noted.fills.push(fill);
        }
      },
    };
  }

  #materialOf(type: MaterialType): Material {
    const known = this.#materials[this.#passes];
    if (known?.type !== type) known?.block.delete();
    return this.#materials[this.#passes++] = known?.type === type ? known : new Material(type);
  }
}
