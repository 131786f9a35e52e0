// An object as it is stored: a capsule of the class `hewn.Object`.
import * as v from "valibot";
import { CapsuleRegistry, keepUnknownFields, readCapsule, writeCapsule } from "../../../common/capsule/mod.ts";
import { MAX_SHADING_LENGTH } from "../../../common/net/content.ts";
import { MAX_STACK } from "../../../common/net/protocol.ts";
import { captionSchema, labelSchema, lightSchema, wholeBetween } from "../options.ts";

const real = v.pipe(v.number(), v.finite());

/** A block in a slot is a thing too, with its id in `block` and no template. */
const recordSchema = v.object({
  template: labelSchema,
  block: v.optional(labelSchema),
  model: wholeBetween(0, 2 ** 31 - 1, ""),
  count: v.optional(wholeBetween(1, MAX_STACK, ""), 1),
  label: v.optional(labelSchema),
  caption: v.optional(captionSchema, ""),
  shading: v.optional(v.pipe(v.string(), v.maxLength(MAX_SHADING_LENGTH)), ""),
  light: v.optional(lightSchema),
  locals: v.record(v.string(), v.unknown()),
  yaw: v.optional(real, 0),
  pitch: v.optional(real, 0),
  roll: v.optional(real, 0),
  /** A factor on its model's. */
  scale: v.optional(v.pipe(real, v.gtValue(0)), 1),
  /** It has one of these two. */
  slot: v.optional(wholeBetween(0, 254, "")),
  position: v.optional(v.object({ x: real, y: real, z: real })),
});

export type ThingRecord = v.InferOutput<typeof recordSchema>;

class SavedObject {
  template = "";
  block = "";
  model = 0;
  count = 1;
  label = "";
  caption = "";
  shading = "";
  light: number[] = [];
  /** As JSON. */
  locals = "{}";
  yaw = 0;
  pitch = 0;
  roll = 0;
  scale = 1;
  slot = -1;
  position: number[] = [];
}

const CLASSES = new CapsuleRegistry().register(SavedObject, {
  name: "hewn.Object",
  version: 1,
  fields: {
    template: "string",
    block: "string",
    model: "int",
    count: "int",
    label: "string",
    caption: "string",
    shading: "string",
    light: "int[]",
    locals: "string",
    yaw: "double",
    pitch: "double",
    roll: "double",
    scale: "double",
    slot: "int",
    position: "double[]",
  },
});

/** Fills in the defaults, and throws if it is no record. */
export function checkRecord(value: v.InferInput<typeof recordSchema>): ThingRecord {
  return v.parse(recordSchema, value);
}

export function encodeRecord(record: ThingRecord): Uint8Array {
  const { block = "", label = "", light = [], slot = -1, locals, position: at, ...rest } = record;
  const position = at ? [at.x, at.y, at.z] : [];
  const saved = Object.assign(new SavedObject(), rest, {
    block,
    label,
    light,
    slot,
    position,
    locals: JSON.stringify(locals),
  });
  keepUnknownFields(record, saved);
  return writeCapsule(saved, CLASSES, { gzip: false });
}

/** Throws if it is damaged. */
export function decodeRecord(bytes: Uint8Array): ThingRecord {
  const saved = readCapsule(bytes, CLASSES, SavedObject), { block, label, light, slot, position: [x, y, z] } = saved;
  const record = checkRecord({
    ...saved,
    block: block || undefined,
    label: label || undefined,
    light: light.length > 0 ? light as ThingRecord["light"] : undefined,
    locals: JSON.parse(saved.locals),
    slot: slot < 0 ? undefined : slot,
    position: x === undefined ? undefined : { x, y, z },
  });
  keepUnknownFields(saved, record);
  return record;
}
