// A field that has the wrong type reads as one that is left out.
import { UnknownCapsule } from "../../../../common/capsule/mod.ts";

type Owner = UnknownCapsule | undefined;

export function objectAt(owner: Owner, name: string): UnknownCapsule | undefined {
  const value = owner?.get(name);
  return value instanceof UnknownCapsule ? value : undefined;
}

/** Of a list or a map. */
export function objectsAt(owner: Owner, name: string): UnknownCapsule[] {
  const value = owner?.get(name),
    items: unknown[] = value instanceof Map || Array.isArray(value) ? [...value.values()] : [];
  return items.filter((item) => item instanceof UnknownCapsule);
}

export function numberAt(owner: Owner, name: string, absent = 0): number {
  const value = owner?.get(name);
  return typeof value === "number" ? value : absent;
}

export function textAt(owner: Owner, name: string): string | undefined {
  const value = owner?.get(name);
  return typeof value === "string" ? value : undefined;
}

/** `axes` has a letter for each field, such as "xyz". */
export function vectorAt(owner: Owner, name: string, axes: string): number[] | undefined {
  const vector = objectAt(owner, name);
  return vector && [...axes].map((axis) => numberAt(vector, axis, axis === "w" ? 1 : 0));
}
