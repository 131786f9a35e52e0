/** The one save format: any graph of objects, in jMonkeyEngine's binary container or as JSON. */
export { type Codec, type FieldRule, nullable, object, objectList, objectsIn } from "./codec.ts";
export type { Field, FieldType } from "./field_types.ts";
export {
  type CapsuleDescription,
  describeCapsule,
  looksLikeCapsule,
  readCapsule,
  writeCapsule,
  writeCapsuleJson,
} from "./files.ts";
export { MAX_CAPSULE_BYTES, MAX_OBJECTS } from "./limits.ts";
export { CapsuleRegistry } from "./registry.ts";
export { keepUnknownFields, UnknownCapsule } from "./unknown.ts";
