// Checks what mods pass in. They are plain JavaScript by the time they run, so their types prove nothing.
import { types } from "node:util";
import * as v from "valibot";
import { MAX_CAPTION_LENGTH, MAX_LABEL_LENGTH } from "../../common/net/protocol.ts";
import { type Vec3, WORLD_LIMIT } from "../../common/voxel/coordinates.ts";
import { VALID_NAME } from "./frames.ts";
import { unknownName } from "./suggest.ts";

export function between(least: number, most: number, message: string): v.GenericSchema<number> {
  return v.pipe(v.number(message), v.minValue(least, message), v.maxValue(most, message));
}

export function wholeBetween(least: number, most: number, message: string): v.GenericSchema<number> {
  return v.pipe(between(least, most, message), v.integer(message));
}

export function callback<Signature>(): v.GenericSchema<Signature> {
  return v.custom<Signature>((value) => typeof value === "function", "must be a function");
}

const LIGHT = "must be three whole numbers from 0 to 15, such as [15, 8, 2]";

export const lightSchema = v.strictTuple([
  wholeBetween(0, 15, LIGHT),
  wholeBetween(0, 15, LIGHT),
  wholeBetween(0, 15, LIGHT),
], LIGHT);
export const labelSchema = v.pipe(
  v.string("must be text"),
  v.maxLength(MAX_LABEL_LENGTH, `must be at most ${MAX_LABEL_LENGTH} characters`),
);
const COLOR = `must be like "#f60", "#ff6a00" or "#ff6a0080"`;
export const colorSchema = v.pipe(v.string(COLOR), v.regex(/^#([\da-f]{3}|[\da-f]{6}|[\da-f]{8})$/i, COLOR));
export const captionSchema = v.pipe(
  v.string("must be text"),
  v.maxLength(MAX_CAPTION_LENGTH, `must be at most ${MAX_CAPTION_LENGTH} characters`),
);
export const flagSchema = v.optional(v.boolean("must be true or false"));

export function checkName(kind: string, name: unknown): string {
  if (typeof name === "string" && VALID_NAME.test(name)) return name;
  throw new Error(`"${name}" cannot name a ${kind}: use up to 40 small letters, digits, _ and -`);
}

export function checkFunction<Value>(subject: string, value: Value): Value {
  if (typeof value !== "function") throw new TypeError(`${subject} needs a function`);
  return value;
}

/** A name as players read it: "oak_log" is "Oak log". */
export function labelFrom(id: string): string {
  const words = id.slice(id.indexOf(":") + 1).replace(/[_-]/g, " ");
  return words[0].toUpperCase() + words.slice(1);
}

export function toJson(subject: string, value: unknown, limit: number): string {
  const text: string | undefined = JSON.stringify(value, (_key, part) => {
    if (types.isMap(part) || types.isSet(part)) {
      throw new TypeError(`${subject} holds a Map or a Set, which JSON loses. Use an object or a list`);
    }
    return part;
  });
  if (text === undefined) throw new TypeError(`${subject} has no JSON form`);
  if (text.length > limit) throw new RangeError(`${subject} is over ${limit} characters`);
  return text;
}

export function checkValue<Schema extends v.GenericSchema>(
  subject: string,
  schema: Schema,
  value: unknown,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value);
  if (result.success) return result.output;
  throw new TypeError(`${subject} ${result.issues[0].message}`);
}

export function checkOptions<Entries extends v.ObjectEntries>(
  subject: string,
  entries: Entries,
  options: unknown,
): v.InferOutput<v.ObjectSchema<Entries, undefined>> {
  if (typeof options !== "object" || !options) throw new Error(`${subject} needs an object of options`);
  const stray = Object.keys(options).find((key) => !Object.hasOwn(entries, key));
  if (stray) throw new Error(`${subject}: ${unknownName("option", stray, Object.keys(entries)).message}`);
  const result = v.safeParse(v.object(entries, "is missing"), options);
  if (result.success) return result.output;
  throw new Error(`${subject}: "${result.issues[0].path?.[0].key}" ${result.issues[0].message}`);
}

export function isCoordinate(value: unknown): value is number {
  return typeof value === "number" && value >= -WORLD_LIMIT && value < WORLD_LIMIT + 1;
}

export function checkPoint(x: unknown, y: unknown, z: unknown): Vec3 {
  if (isCoordinate(x) && isCoordinate(y) && isCoordinate(z)) return { x, y, z };
  const shown = [x, y, z].map((value) => typeof value === "string" ? `"${value}"` : String(value)).join(" ");
  throw new RangeError(`${shown} is not a place: coordinates are numbers within ±${WORLD_LIMIT}`);
}

/** The block that holds a point. */
export function checkBlock(x: unknown, y: unknown, z: unknown): Vec3 {
  const point = checkPoint(x, y, z);
  return { x: Math.floor(point.x), y: Math.floor(point.y), z: Math.floor(point.z) };
}

/** The low and the high block of the box between two points. */
export function checkBox(from: Vec3, to: Vec3): [Vec3, Vec3] {
  const a = checkBlock(from?.x, from?.y, from?.z), b = checkBlock(to?.x, to?.y, to?.z);
  const corner = (of: typeof Math.min): Vec3 => ({ x: of(a.x, b.x), y: of(a.y, b.y), z: of(a.z, b.z) });
  return [corner(Math.min), corner(Math.max)];
}
