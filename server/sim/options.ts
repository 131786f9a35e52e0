// Checks what mods pass in. They are plain JavaScript by the time they run, so their types prove nothing.
import * as v from "valibot";
import { isInWorld, type Vec3, WORLD_LIMIT } from "../../common/voxel/coordinates.ts";
import { unknownName } from "./suggest.ts";

const VALID_NAME = /^[a-z0-9][a-z0-9_-]{0,39}$/;

export function checkName(kind: string, name: unknown): string {
  if (typeof name === "string" && VALID_NAME.test(name)) return name;
  throw new Error(`"${name}" cannot name a ${kind}: use up to 40 small letters, digits, _ and -`);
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

export function checkPoint(x: unknown, y: unknown, z: unknown): Vec3 {
  if (typeof x === "number" && typeof y === "number" && typeof z === "number" && isInWorld({ x, y, z })) {
    return { x, y, z };
  }
  throw new RangeError(`${x} ${y} ${z} is not a place: coordinates are numbers within ±${WORLD_LIMIT}`);
}

/** The block that holds a point. */
export function checkBlock(x: unknown, y: unknown, z: unknown): Vec3 {
  const point = checkPoint(x, y, z);
  return { x: Math.floor(point.x), y: Math.floor(point.y), z: Math.floor(point.z) };
}
