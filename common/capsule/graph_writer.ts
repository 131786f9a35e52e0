import { type Field, type Shape, shapeOf } from "./field_types.ts";
import { checkCount, MAX_NAME_LENGTH, MAX_OBJECTS, MAX_VERSIONS } from "./limits.ts";
import type { CapsuleRegistry } from "./registry.ts";
import { LEFTOVERS, UnknownCapsule } from "./unknown.ts";
import { ANY_VALUE, isSameData, problemWith } from "./values.ts";

/** An object as either form stores it. Its values have been checked against their shapes. */
export interface FlatObject {
  id: number;
  /** How often it is referred to. Being the root counts once. */
  uses: number;
  className: string;
  versions: number[];
  fields: { name: string; shape: Shape; value: unknown }[];
}

/** All that the root leads to, breadth first, with ids from 1. A value that its field cannot hold is a `TypeError`. */
export function flattenGraph(root: object, registry: CapsuleRegistry): Map<unknown, FlatObject> {
  const objects = new Map<object, FlatObject>();
  const visit = (target: object) => {
    const flat = objects.get(target);
    if (flat) flat.uses++;
    else {
      const id = checkCount(objects.size + 1, MAX_OBJECTS, "objects");
      objects.set(target, { id, uses: 1, className: "", versions: [], fields: [] });
    }
  };
  visit(root);
  for (const [instance, flat] of objects) flatten(instance, flat, registry, visit);
  return objects;
}

function flatten(instance: object, flat: FlatObject, registry: CapsuleRegistry, visit: (target: object) => void): void {
  const add = (name: string, shape: Shape, value: unknown, rule = ANY_VALUE) => {
    const problem = problemWith(value, shape, rule, visit);
    if (problem) throw new TypeError(`the field "${name}" of ${flat.className} ${problem}`);
    checkCount(name.length, MAX_NAME_LENGTH, "characters in a name");
    flat.fields.push({ name, shape, value: value ?? undefined });
  };
  const known = registry.of(instance.constructor);
  let unknownFields: Map<string, Field> | undefined;
  if (known) {
    const leftovers = LEFTOVERS.get(instance);
    flat.className = known.codec.name;
    flat.versions = [known.codec.version, ...leftovers?.superVersions ?? []];
    unknownFields = leftovers?.fields;
    for (const [name, field] of known.fields) {
      const value: unknown = Reflect.get(instance, name);
      if (!field.mayBeLeftOut || !isSameData(value, field.initial)) add(name, field.shape, value, field);
    }
  } else if (instance instanceof UnknownCapsule) {
    ({ className: flat.className, versions: flat.versions, fields: unknownFields } = instance);
  } else {
    throw new TypeError(`the class ${instance.constructor?.name} has no codec in this registry`);
  }
  checkCount(flat.className.length, MAX_NAME_LENGTH, "characters in a name");
  checkCount(flat.versions.length, MAX_VERSIONS, "versions for a class");
  unknownFields?.forEach(({ type, value }, name) => known?.fields.has(name) || add(name, shapeOf(type), value));
}
