import type { ClassOf, Codec, FieldRule } from "./codec.ts";
import { type FieldType, type Shape, shapeOf } from "./field_types.ts";
import { MAX_FIELDS } from "./limits.ts";
import { isSameData } from "./values.ts";

export interface KnownField extends FieldRule {
  shape: Shape;
  initial: unknown;
  /** Not so for a default that differs from one instance to the next, such as a serial number. */
  mayBeLeftOut: boolean;
}

export interface KnownClass {
  Class: new () => object;
  codec: Codec<object>;
  fields: Map<string, KnownField>;
}

/** The classes that a reader or writer knows. */
export class CapsuleRegistry {
  readonly #byName = new Map<string, KnownClass>();
  readonly #byClass = new Map<unknown, KnownClass>();

  constructor(...others: CapsuleRegistry[]) {
    for (const other of others) other.#byName.forEach((known) => this.#add(known));
  }

  register<Instance extends object>(Class: new () => Instance, codec: Codec<NoInfer<Instance>>): this {
    const { name, version } = codec, rules = Object.entries(codec.fields) as [string, FieldType | FieldRule][];
    if (version !== (version | 0) || version < 0) throw new RangeError(`${name} cannot have the version ${version}`);
    if (rules.length > MAX_FIELDS) throw new RangeError(`${name} has more than ${MAX_FIELDS} fields`);
    const first = new Class(), second = new Class(), fields = new Map<string, KnownField>();
    for (const [key, given] of rules) {
      const rule = typeof given === "string" ? { type: given } : given, initial: unknown = Reflect.get(first, key);
      const mayBeLeftOut = !rule.isAlwaysWritten && isSameData(initial, Reflect.get(second, key));
      fields.set(key, { ...rule, shape: shapeOf(rule.type), initial, mayBeLeftOut });
    }
    this.#add({ Class, codec: codec as Codec<object>, fields });
    return this;
  }

  named(name: string): KnownClass | undefined {
    return this.#byName.get(name);
  }

  /** A subclass needs a codec of its own, or it would come back as its parent. */
  of(Class: ClassOf<object> | object): KnownClass | undefined {
    return this.#byClass.get(Class);
  }

  #add(known: KnownClass): void {
    const { Class, codec } = known, rival = this.named(codec.name) ?? this.of(Class);
    if (rival && (rival.Class !== Class || rival.codec !== codec)) {
      throw new Error(`${codec.name} clashes with ${rival.codec.name}: a class and a name can each have one codec`);
    }
    this.#byName.set(codec.name, known);
    this.#byClass.set(Class, known);
  }
}
