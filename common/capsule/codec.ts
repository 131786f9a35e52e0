import type { FieldType, PlainValues, ReferenceValues } from "./field_types.ts";

export type ClassOf<Instance> = abstract new (...args: never[]) => Instance;

/** A field's type, and what the reader and writer ask of its value. */
export interface FieldRule<Value = unknown> {
  type: FieldType;
  Class?: ClassOf<object>;
  isNullable?: boolean;
  /** For a field that other programs read, and give another default. */
  isAlwaysWritten?: boolean;
  /** Never set: it lets the compiler match the rule with the class's property. */
  holds?: Value;
}

type PlainTypeFor<Value> = {
  [Type in keyof PlainValues]: [Value] extends [PlainValues[Type]] ? Type : never;
}[keyof PlainValues];

/**
 * How a class is saved. A field that equals a fresh instance's is left out of the file, so the defaults are part of the
 * format: to change one, raise `version`, and have `migrate` set the old default where the field is missing.
 */
export interface Codec<Instance> {
  name: string;
  version: number;
  fields: { [Key in keyof Instance]?: PlainTypeFor<NonNullable<Instance[Key]>> | FieldRule<Instance[Key]> };
  /**
   * Turns the fields stored by an older version into this version's. What it leaves under other names is kept as
   * unknown. The objects that they refer to are complete, except around a cycle.
   */
  migrate?: (fields: Map<string, unknown>, fromVersion: number) => void;
  /** Throws a `FormatError` for a value that makes no sense. It runs once all is read, on parts before their owners. */
  check?: (value: Instance) => void;
}

/** Without a class, any object will do, an `UnknownCapsule` too. */
export function object<Target extends object>(Class?: ClassOf<Target>): FieldRule<Target> {
  return { type: "object", Class };
}

export function objectList<Target extends object>(Class?: ClassOf<Target>): FieldRule<Target[]> {
  return { type: "objectList", Class };
}

/** For the other types that refer to objects, as in `objectsIn("stringMap", Brick)`. A map's class is its values'. */
export function objectsIn<Type extends keyof ReferenceValues<object>, Target extends object>(
  type: Type,
  Class?: ClassOf<Target>,
): FieldRule<ReferenceValues<Target>[Type]> {
  return { type, Class };
}

/**
 * Allows undefined in place of a default, and inside arrays and maps. Otherwise a field may be undefined only if its
 * default is, so that a file cannot put a null where the class's type has none.
 */
export function nullable<Type extends keyof PlainValues>(type: Type): FieldRule<Writable<PlainValues[Type]>>;
export function nullable<Value>(rule: FieldRule<Value>): FieldRule<Value>;
export function nullable(rule: FieldType | FieldRule): FieldRule {
  return { ...(typeof rule === "string" ? { type: rule } : rule), isNullable: true };
}

type Writable<Value> = Value extends readonly (infer Item)[] ? Writable<Item>[] : Value;
