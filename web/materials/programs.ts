import type { ProgramInfo } from "twgl.js";
import type { Library, MaterialType } from "../../common/shading/types.ts";
import type { Gpu } from "../gpu/gpu.ts";
import { compileProgram } from "../gpu/program.ts";
import { assemble, type Recipe } from "./assemble.ts";

/** A mod that sets an int with a define to ever new values must not fill the GPU with programs. */
const MOST_VARIANTS = 96;

/** Compiles each variant of a material when it is first drawn, and keeps it. */
export class Programs {
  readonly #gpu: Gpu;
  readonly #report: (type: MaterialType, reason: string) => void;
  readonly #byType = new Map<MaterialType, Map<string, ProgramInfo>>();
  readonly #broken = new WeakSet<MaterialType>();

  /** `report` is called once for a material that does not compile. */
  constructor(gpu: Gpu, report: (type: MaterialType, reason: string) => void) {
    this.#gpu = gpu;
    this.#report = report;
  }

  isBroken(type: MaterialType): boolean {
    return this.#broken.has(type);
  }

  /** `key` stands for all of the recipe but the material's type. */
  get(type: MaterialType, key: string, library: Library, recipe: () => Recipe): ProgramInfo | undefined {
    const variants = this.#byType.get(type) ?? new Map<string, ProgramInfo>(), known = variants.get(key);
    if (known || this.#broken.has(type)) return known;
    this.#byType.set(type, variants);
    for (const [old, { program }] of variants) {
      if (variants.size < MOST_VARIANTS) break;
      this.#gpu.gl.deleteProgram(program);
      variants.delete(old);
    }
    try {
      const { vertex, fragment } = assemble(recipe(), library);
      return variants.set(key, compileProgram(this.#gpu, vertex, fragment)).get(key);
    } catch (error) {
      if (!this.#gpu.isAlive) return undefined;
      this.#broken.add(type);
      this.#report(type, (error as Error).message);
    }
  }

  forget(types: MaterialType[]): void {
    for (const type of types) {
      for (const { program } of this.#byType.get(type)?.values() ?? []) this.#gpu.gl.deleteProgram(program);
      this.#byType.delete(type);
    }
  }
}
