/** A tag's type is written as its place in this list. */
export const TAG_TYPES = [
  "end",
  "byte",
  "short",
  "int",
  "long",
  "float",
  "double",
  "bytes",
  "string",
  "list",
  "compound",
  "ints",
  "longs",
] as const;

export type TagType = typeof TAG_TYPES[number];
