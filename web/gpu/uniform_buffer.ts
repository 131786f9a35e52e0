import type { Gpu } from "./gpu.ts";
import {
  describeType,
  type FieldType,
  type FieldValue,
  inferType,
  type Layout,
  layoutOf,
  roundUp,
  structsOf,
} from "./std140.ts";

/** The name of each block that shaders may have. Its place here is where it is bound. */
export const BLOCK_NAMES = ["Frame", "Camera", "Material", "Geometry", "Probes", "Instances", "Ranges"] as const;

interface Field {
  type: FieldType;
  layout: Layout;
  offset: number;
}

const STAGED = new Float64Array(16), STAGED_FLOATS = new Float32Array(16);
const STAGED_BITS = new Int32Array(STAGED_FLOATS.buffer);

/**
 * Copies a value to the arrays above, if it is `count` numbers of the right kind. The copy is the engine's own: a loop
 * that reads arrays of many kinds would box each number on the heap.
 */
function stage(value: FieldValue, count: number, isInteger: boolean): boolean {
  if (typeof value !== "object") {
    if (count !== 1 || (!isInteger && typeof value !== "number")) return false;
    STAGED[0] = Number(value);
  } else {
    const list = value as number[];
    if (list.length !== count) return false;
    const first = Array.isArray(list) ? typeof list[0] : "number";
    if (first === "object" || (!isInteger && first !== "number")) return false;
    STAGED.set(list);
  }
  STAGED_FLOATS.set(STAGED);
  for (let i = 0; isInteger && i < count; i++) if (STAGED[i] % 1 !== 0) return false;
  return true;
}

/** The values of a uniform block. They go to the GPU when it is bound, if any has changed. */
export class UniformBuffer {
  readonly name: typeof BLOCK_NAMES[number];
  readonly #fields = new Map<string, Field>();
  #floats = new Float32Array(0);
  #integers = new Int32Array(0);
  #end = 0;
  #isStale = true;
  #onGpu?: { gpu: Gpu; buffer: WebGLBuffer; length: number };

  constructor(name: UniformBuffer["name"], fields: Readonly<Record<string, readonly [FieldType, ...unknown[]]>> = {}) {
    this.name = name;
    for (const [field, [type]] of Object.entries(fields)) this.declareField(field, type);
  }

  /** The block as a shader declares it, or "" if it has no fields. */
  get glsl(): string {
    const fields = [...this.#fields], structs = new Set(fields.flatMap(([, { type }]) => structsOf(type)));
    const lines = fields.map(([name, { type }]) => `  ${describeType(type)} ${name};\n`);
    return fields.length > 0
      ? `${[...structs].join("")}layout(std140) uniform ${this.name} {\n${lines.join("")}};`
      : "";
  }

  /** As they are uploaded. */
  get bytes(): Uint8Array {
    return new Uint8Array(this.#floats.buffer);
  }

  /** Declaring it again does nothing, unless the type differs, which is an error. */
  declareField(name: string, type: FieldType): void {
    const known = this.#fields.get(name);
    if (known && JSON.stringify(known.type) !== JSON.stringify(type)) throw this.#mismatch(name, describeType(type));
    if (known) return;
    const layout = layoutOf(type), offset = roundUp(this.#end, layout.align), old = this.#integers;
    this.#fields.set(name, { type, layout, offset });
    this.#end = offset + layout.size;
    this.#integers = new Int32Array(roundUp(this.#end, 4));
    this.#integers.set(old);
    this.#floats = new Float32Array(this.#integers.buffer);
    this.#isStale = true;
  }

  /** A new field takes the type of its value. An array may be given in part, and then the rest stays. */
  setField(name: string, value: FieldValue): void {
    if (!this.#fields.has(name)) this.declareField(name, inferType(name, value));
    const { layout, offset } = this.#fields.get(name)!;
    if (!this.#write(layout, offset, value)) throw this.#mismatch(name, describeType(inferType(name, value)));
  }

  setFields(values: Readonly<Record<string, FieldValue>>): this {
    for (const name in values) this.setField(name, values[name]);
    return this;
  }

  bind(gpu: Gpu): void {
    const { gl } = gpu, { length } = this.#floats;
    if (length === 0) return;
    const onGpu = this.#onGpu = this.#onGpu?.gpu === gpu ? this.#onGpu : { gpu, buffer: gl.createBuffer(), length: 0 };
    gl.bindBufferBase(gl.UNIFORM_BUFFER, BLOCK_NAMES.indexOf(this.name), onGpu.buffer);
    if (onGpu.length === length && !this.#isStale) return;
    if (onGpu.length === length) gl.bufferSubData(gl.UNIFORM_BUFFER, 0, this.#floats);
    else gl.bufferData(gl.UNIFORM_BUFFER, this.#floats, gl.DYNAMIC_DRAW);
    onGpu.length = length;
    this.#isStale = false;
    gpu.counts.uploads++;
  }

  /** It can be bound again afterwards. */
  delete(): void {
    this.#onGpu?.gpu.isAlive && this.#onGpu.gpu.gl.deleteBuffer(this.#onGpu.buffer);
    this.#onGpu = undefined;
  }

  #mismatch(name: string, given: string): TypeError {
    return new TypeError(
      `${this.name}.${name} is a ${describeType(this.#fields.get(name)!.type)}, and cannot become a ${given}`,
    );
  }

  /** Returns whether the value fits. */
  #write(layout: Layout, offset: number, value: FieldValue): boolean {
    if (layout.kind === "struct") {
      const fields = value as Record<string, FieldValue>;
      for (let i = 0; i < layout.members.length; i++) {
        const member = layout.members[i], field = fields[member[0]];
        if (field === undefined || !this.#write(member[2], offset + member[1], field)) return false;
      }
      return true;
    }
    if (layout.kind === "array") {
      const list = value as ArrayLike<FieldValue>;
      for (let i = 0; i < Math.min(list.length, layout.length); i++) {
        if (!this.#write(layout.element, offset + i * layout.stride, list[i])) return false;
      }
      return list.length <= layout.length;
    }
    const { columns, rows, isInteger } = layout, count = columns * rows;
    if (!stage(value, count, isInteger)) return false;
    for (let i = 0; i < count; i++) {
      const at = offset + i % rows + 4 * (i / rows | 0), word = isInteger ? STAGED[i] | 0 : STAGED_BITS[i];
      if (this.#integers[at] !== word) this.#isStale = true;
      this.#integers[at] = word;
    }
    return true;
  }
}
