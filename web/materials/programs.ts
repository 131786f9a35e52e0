import type { ProgramInfo } from "twgl.js";
import type { Library, MaterialType } from "../../common/shading/types.ts";
import type { Gpu } from "../gpu/gpu.ts";
import { compileProgram } from "../gpu/program.ts";
import { assemble, readsCell, type Recipe } from "./assemble.ts";
import type { Geometry } from "./geometries.ts";
import type { Material } from "./material.ts";

/** A mod that sets an int with a define to ever new values must not fill the GPU with programs. */
const MOST_VARIANTS = 96;

export interface Program extends ProgramInfo {
  /** The names of its uniforms outside any block, which are nearly all textures. */
  samplers: string[];
  /** Whether its material reads `g_Cell`, which makes each chunk a call of its own. */
  readsCell: boolean;
}

interface Variant {
  variant: string;
  geometry: Geometry | undefined;
  key: number;
  program: Program;
}

/** Compiles each variant of a material when it is first drawn, and keeps it. */
export class Programs {
  readonly #gpu: Gpu;
  readonly #report: (type: MaterialType, reason: string) => void;
  readonly #byType = new Map<MaterialType, Variant[]>();
  readonly #broken = new WeakSet<MaterialType>();

  /** `report` is called once for a material that does not compile. */
  constructor(gpu: Gpu, report: (type: MaterialType, reason: string) => void) {
    this.#gpu = gpu;
    this.#report = report;
  }

  isBroken(type: MaterialType): boolean {
    return this.#broken.has(type);
  }

  /** `key` stands for the rest of a recipe. */
  find({ type, variant }: Material, geometry: Geometry | undefined, key: number): Program | undefined {
    const variants = this.#byType.get(type);
    for (let i = 0; variants && i < variants.length; i++) {
      const known = variants[i];
      if (known.key === key && known.geometry === geometry && known.variant === variant) return known.program;
    }
  }

  /** Undefined if the material is broken. */
  compile(recipe: Recipe, key: number, library: Library): Program | undefined {
    const { material: { type, variant }, geometry } = recipe, { gl } = this.#gpu;
    if (this.#broken.has(type)) return undefined;
    const variants = this.#byType.get(type) ?? [];
    this.#byType.set(type, variants);
    if (variants.length >= MOST_VARIANTS) gl.deleteProgram(variants.shift()!.program.program);
    try {
      const { vertex, fragment } = assemble(recipe, library), info = compileProgram(this.#gpu, vertex, fragment);
      const samplers = Object.keys(info.uniformSetters);
      const program = { ...info, samplers, readsCell: readsCell([...vertex, ...fragment], geometry) };
      variants.push({ variant, geometry, key, program });
      return program;
    } catch (error) {
      if (!this.#gpu.isAlive) return undefined;
      this.#broken.add(type);
      this.#report(type, (error as Error).message);
    }
  }

  forget(types: MaterialType[]): void {
    for (const type of types) {
      for (const { program } of this.#byType.get(type) ?? []) this.#gpu.gl.deleteProgram(program.program);
      this.#byType.delete(type);
    }
  }
}
