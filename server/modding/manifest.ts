import valid from "semver/functions/valid.js";
import validRange from "semver/ranges/valid.js";
import * as v from "valibot";
import { decodeText } from "../../common/text.ts";
import { parseJsonc } from "../config/jsonc.ts";
import { checkOptions } from "../sim/options.ts";
import { nearestName } from "../sim/suggest.ts";

const MAX_BYTES = 64 * 1024;
const ID_RULE = "up to 32 small letters, digits, _ and -, and starts with a letter";
const VALID_ID = /^[a-z][a-z0-9_-]{0,31}$/;

/** What a `mod.json` says. A dependency is an id and a range of versions, as npm writes them. */
export interface Manifest {
  id?: string;
  version: string;
  dependencies: Record<string, string>;
  optionalDependencies: Record<string, string>;
}

export const NO_MANIFEST: Manifest = { version: "0.0.0", dependencies: {}, optionalDependencies: {} };

const RANGES = `must give each mod's id a range of versions, like { "base": "^1.0.0" }`;
const id = v.pipe(v.string(`is ${ID_RULE}`), v.regex(VALID_ID, `is ${ID_RULE}`));
const range = v.pipe(v.string(RANGES), v.check((text) => validRange(text) !== null, RANGES));
const dependencies = v.optional(
  v.pipe(
    v.unknown(),
    // A plain list of ids means any version of each.
    v.transform((value) => Array.isArray(value) ? Object.fromEntries(value.map((name) => [name, "*"])) : value),
    v.record(v.pipe(v.string(), v.regex(VALID_ID, RANGES)), range, RANGES),
  ),
  {},
);
const VERSION = `must be three numbers in quotes, like "1.0.0"`;
const entries = {
  id: v.optional(id),
  version: v.optional(v.pipe(v.string(VERSION), v.check((text) => valid(text) !== null, VERSION)), NO_MANIFEST.version),
  dependencies,
  optionalDependencies: dependencies,
};

export function checkModId(name: string): string {
  if (!VALID_ID.test(name)) throw new Error(`"${name}" cannot be the id of a mod, which is ${ID_RULE}`);
  return name;
}

/** Comments, trailing commas, byte-order marks and UTF-16 are all fine. */
export function parseManifest(bytes: Uint8Array): Manifest {
  let value: unknown;
  try {
    if (bytes.length > MAX_BYTES) throw new Error(`it is larger than ${MAX_BYTES} bytes`);
    const text = decodeText(bytes);
    if (text.trim() === "") throw new Error("it is empty. Write {} in it, or remove it");
    value = parseJsonc(text);
  } catch (error) {
    throw new Error(`mod.json: ${(error as Error).message}`);
  }
  // Keys such as "description" are for people. Only one that looks like a slip for one of ours is a mistake.
  const isOurs = ([key]: [string, unknown]): boolean =>
    key.length > 4 ? !!nearestName(key, Object.keys(entries)) : key.toLowerCase() === "id";
  const isObject = typeof value === "object" && value && !Array.isArray(value);
  return checkOptions("mod.json", entries, isObject && Object.fromEntries(Object.entries(value!).filter(isOurs)));
}
