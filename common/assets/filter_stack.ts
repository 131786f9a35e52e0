import { CapsuleRegistry, objectList, readCapsule } from "../capsule/mod.ts";

/** Post-processing filters in the order that they run, as in a .j3f file. One without a codec is an `UnknownCapsule`. */
export class FilterStack {
  filters: object[] = [];
}

export const FILTER_CLASSES = new CapsuleRegistry().register(FilterStack, {
  // The name and version are jME's, which refuses a version above its own.
  name: "com.jme3.post.FilterPostProcessor",
  version: 0,
  // To jME, a missing list is null, not empty.
  fields: { filters: { ...objectList(), isAlwaysWritten: true } },
});

export function readFilterStack(bytes: Uint8Array): FilterStack {
  return readCapsule(bytes, FILTER_CLASSES, FilterStack);
}
