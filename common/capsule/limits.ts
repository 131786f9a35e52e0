// The writers keep to these too, so that nothing is saved that cannot be opened.
import { FormatError } from "../binary/format_error.ts";

/** Unpacked, and with a body counted once for each id that shares it. It has room for 8,192 buffers of 8 KB. */
export const MAX_CAPSULE_BYTES = 66 * 1024 * 1024;
export const MAX_JSON_BYTES = 32 * 1024 * 1024;
export const MAX_OBJECTS = 2 ** 17;
export const MAX_CLASSES = 1024;
/** For one class: a field's alias is one byte. */
export const MAX_FIELDS = 256;
export const MAX_VERSIONS = 255;
/** Of brackets and braces. The writer stays well within it, however deep the graph. */
export const MAX_JSON_DEPTH = 128;
/** Of a class or a field, in characters. */
export const MAX_NAME_LENGTH = 512;
/**
 * One byte of a file can become hundreds in memory, so values are weighed, roughly in machine words: a number in an
 * array is 1, and a field, string, array or map is more. What a buffer holds counts only in the JSON form.
 */
export const MAX_WEIGHT = 2 ** 23;
export const FIELD_WEIGHT = 4;
export const ARRAY_WEIGHT = 8;
export const MAP_WEIGHT = 32;

export function checkCount(count: number, limit: number, things: string): number {
  if (count < 0 || count > limit) throw new FormatError(`it has ${count} ${things}, and the limit is ${limit}`);
  return count;
}

/** What is left of `MAX_WEIGHT` for one file. */
export class Budget {
  #left = MAX_WEIGHT;

  spend(weight: number): void {
    if ((this.#left -= weight) < 0) throw new FormatError("it has more values than one file may hold");
  }
}
