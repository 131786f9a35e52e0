import type { Field } from "./field_types.ts";

/** An object of a class that has no codec. It is written again as it was read. */
export class UnknownCapsule {
  constructor(
    public className: string = "",
    /** The class's own version, then those of its Java superclasses. */
    public versions: number[] = [0],
    public fields: Map<string, Field> = new Map(),
  ) {}

  get(name: string): unknown {
    return this.fields.get(name)?.value;
  }
}

/** What a file said about an instance that its codec has no place for. */
export const LEFTOVERS = new WeakMap<object, { fields: Map<string, Field>; superVersions: number[] }>();

/** Call it on copying an instance that was read, so that the copy is saved with the fields that its codec lacks. */
export function keepUnknownFields(from: object, to: object): void {
  const leftovers = LEFTOVERS.get(from);
  if (leftovers) LEFTOVERS.set(to, leftovers);
}
