import { BUILT_IN_FILTERS } from "../../common/shading/filter_types.ts";
import { resolveValues } from "../../common/shading/parameters.ts";
import type { FilterType, MaterialType, Values } from "../../common/shading/types.ts";
import type { ColorFormat, FrameBuffer } from "../gpu/frame_buffer.ts";
import type { Targets } from "../gpu/targets.ts";
import { screenPass } from "../materials/built_in.ts";
import { Material } from "../materials/material.ts";
import type { Painter } from "../materials/painter.ts";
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

/** Runs filters one after another, each on the result of the last, and the last onto the canvas. */
export class PostProcessor {
  readonly #painter: Painter;
  readonly #targets: Targets;
  /** One for each pass of a frame, in order, so that values which stay are not uploaded again. */
  readonly #materials: Material[] = [];
  #passes = 0;

  constructor(painter: Painter, targets: Targets) {
    this.#painter = painter;
    this.#targets = targets;
  }

  /** Those on light come first. One that is unknown, as when its mod is gone, is left out. */
  plan(filters: readonly FilterUse[]): Step[] {
    const types = { ...this.#painter.wardrobe.library.filters, ...BUILT_IN_FILTERS };
    const steps = filters.filter(({ name }) => Object.hasOwn(types, name)).map((use) => {
      const type = types[use.name], values = resolveValues(type.parameters, use.values);
      const needs = NEEDS.get(use.name)?.(values);
      return { type: needs ? { ...type, needs } : type, values };
    });
    return ["light", "picture"].flatMap((stage) => steps.filter(({ type }) => type.stage === stage));
  }

  /** Unless the scene is as it is shown already, it is developed between the two stages. */
  run(steps: Step[], scene?: FrameBuffer): void {
    const format = scene?.options.colors[0], pictures = steps.filter(({ type }) => type.stage === "picture");
    const all = !scene || format === "rgba8"
      ? steps
      : [...steps.slice(0, steps.length - pictures.length), { type: DEVELOP, values: {} }, ...pictures];
    let input = scene?.colors[0];
    this.#passes = 0;
    all.forEach((step, i) => {
      const { width, height } = scene!.options, own: ColorFormat = step.type.stage === "light" ? format! : "rgba8";
      const output = i < all.length - 1
        ? this.#targets.get(`${own} ${i & 1}`, { width, height, colors: [own] })
        : undefined;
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
    const painter = this.#painter, { gl } = painter.gpu;
    return {
      values,
      input,
      width,
      height,
      buffer: (name, shrink = 1) =>
        this.#targets.get(`filter ${index} ${name}`, {
          width: Math.ceil(width / shrink),
          height: Math.ceil(height / shrink),
          colors: [format],
        }),
      run: (pass, { into = output, values, textures } = {}) => {
        if (into) into.bind();
        else gl.bindFramebuffer(gl.FRAMEBUFFER, null), gl.viewport(0, 0, width, height);
        // A filter that does not compile changes nothing.
        for (const type of [pass, COPY]) {
          if (painter.fill(this.#materialOf(type).set(values), { g_SceneColor: input, ...textures })) break;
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
