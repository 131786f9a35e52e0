import { holds } from "../../common/shading/conditions.ts";
import { definesOf, glslTypeOf, lengthOf, resolveValues } from "../../common/shading/parameters.ts";
import type { MaterialType, Value, Values } from "../../common/shading/types.ts";
import type { FieldValue } from "../gpu/std140.ts";
import { UniformBuffer } from "../gpu/uniform_buffer.ts";

/** A definition with values for its parameters. */
export class Material<Type extends MaterialType = MaterialType> {
  readonly type: Type;
  values: Values = {};
  /** Two materials of a type have the same programs if this is equal. */
  variant = "";
  block: UniformBuffer = new UniformBuffer("Material");
  /** The id of each texture, or null if it is not set, by the name of its uniform. */
  textures: ReadonlyMap<string, string | null> = new Map();
  #under?: Values;
  #over?: Values;

  constructor(type: Type, under?: Values, over?: Values) {
    this.type = type;
    this.#resolve(under, over);
  }

  /** The second layer goes before the first, and both before the defaults. A layer is replaced, and never changed. */
  set(under?: Values, over?: Values): this {
    if (under !== this.#under || over !== this.#over) this.#resolve(under, over);
    return this;
  }

  #resolve(under?: Values, over?: Values): void {
    const { parameters, nodes = {} } = this.type, values = this.values = resolveValues(parameters, under, over);
    const entries = Object.entries(parameters), plain = entries.filter(([, { type }]) => type !== "texture");
    const lengths = plain.map(([, parameter]) => lengthOf(parameter, values));
    const conditions = Object.values(nodes).map(({ condition }) => !condition || holds(condition, values));
    const variant = `${Object.keys(values)} ${definesOf(parameters, values)} ${lengths} ${conditions}`;
    if (variant !== this.variant) {
      this.block.delete();
      this.block = new UniformBuffer("Material");
      plain.forEach(([name, parameter], i) =>
        this.block.declareField(`m_${name}`, glslTypeOf(parameter) + (lengths[i] ? `[${lengths[i]}]` : ""))
      );
    }
    plain.forEach(([name], i) => name in values && this.block.setField(`m_${name}`, fitted(values[name], lengths[i])));
    this.textures = new Map(
      entries.filter(([, { type }]) => type === "texture").map((
        [name],
      ) => [`m_${name}`, values[name] as string ?? null]),
    );
    [this.variant, this.#under, this.#over] = [variant, under, over];
  }
}

/** An array is cut to its length. What it lacks of that is 0. */
function fitted(value: Value, length: number | undefined): FieldValue {
  if (length === undefined) return value as FieldValue;
  const items = value as FieldValue[],
    [first = []] = items,
    zero = Array.isArray(first) ? first.map(() => 0) : typeof first === "number" ? 0 : false;
  return items.length === 0 ? [] : Array.from({ length }, (_, i) => items[i] ?? zero);
}
