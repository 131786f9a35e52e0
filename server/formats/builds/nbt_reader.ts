// Minecraft's NBT, read on demand. A compound knows where its values lie, and builds only those that are asked for, so
// entities and the contents of chests cost one pass and no memory.
import { ByteReader } from "../../../common/binary/byte_reader.ts";
import { FormatError, quoted } from "../../../common/binary/format_error.ts";
import type { ByteOrder } from "../../../common/binary/numbers.ts";
import { TAG_TYPES, type TagType } from "./nbt_tags.ts";

/** Minecraft's own limit. */
export const MAX_NBT_DEPTH = 512;
/** A structure takes three for each block. An array, or a list of numbers, is one. */
export const MAX_NBT_TAGS = 2 ** 22;
/** For a compound or a list of which everything is read, such as a palette. */
export const MAX_NBT_ENTRIES = 2 ** 16;
const MAX_NAME_BYTES = 1024;

/** By the number of a type: the bytes of its value, and those of one item of an array. */
const VALUE_BYTES = [0, 1, 2, 4, 8, 4, 8, 0, 0, 0, 0, 0, 0], ITEM_BYTES = [0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 4, 8];
const [END, STRING, LIST, COMPOUND] = [0, 8, 9, 10];

/** How the bytes are ordered, if they start as NBT does: with a compound, and a first tag that has a short name. */
export function nbtOrder(bytes: Uint8Array): ByteOrder | undefined {
  if (bytes[0] !== COMPOUND || bytes[1] !== 0) return undefined;
  const at = 3 + bytes[2], [type, first, second, letter] = bytes.subarray(at, at + 4);
  if (!(type > END && type < TAG_TYPES.length && letter >= 32)) return undefined;
  return first === 0 && second > 0 ? "big" : first > 0 && second === 0 ? "little" : undefined;
}

export function readNbt(bytes: Uint8Array): Compound {
  const reader = new ByteReader(bytes, "big").skip(1);
  return new Compound(reader.skip(reader.number("u16")));
}

/** Passes over a value. `tags` is how many have been met, before and after. */
function skipValue(reader: ByteReader, type: number, depth: number, tags: number): number {
  if (++tags > MAX_NBT_TAGS) throw tooManyTags();
  if (depth > MAX_NBT_DEPTH) throw new FormatError(`its tags are nested more than ${MAX_NBT_DEPTH} deep`);
  if (type === COMPOUND) {
    for (let inner = reader.number("u8"); inner !== END; inner = reader.number("u8")) {
      tags = skipValue(reader.skip(reader.number("u16")), inner, depth + 1, tags);
    }
  } else if (type === LIST) {
    const inner = reader.number("u8"), count = Math.max(reader.number("i32"), 0);
    if (inner === END || VALUE_BYTES[inner] > 0) reader.skip(count * VALUE_BYTES[inner]);
    else if (tags + count > MAX_NBT_TAGS) throw tooManyTags();
    else for (let i = 0; i < count; i++) tags = skipValue(reader, inner, depth + 1, tags);
  } else if (type === STRING) reader.skip(reader.number("u16"));
  else if (type < TAG_TYPES.length) reader.skip(VALUE_BYTES[type] || ITEM_BYTES[type] * reader.number("u32"));
  else throw new FormatError(`it has a tag of the unknown type ${type} before byte ${reader.offset}`);
  return tags;
}

function tooManyTags(): FormatError {
  return new FormatError(`it has more than ${MAX_NBT_TAGS} tags`);
}

/** Asking for a tag that is missing, or of another type, is a `FormatError`. */
export class Compound {
  readonly #reader: ByteReader;
  readonly #tags = new Map<string, { type: TagType; at: number }>();

  /** Leaves the reader at the compound's end. */
  constructor(reader: ByteReader) {
    this.#reader = reader;
    for (let tags = 0, type = reader.number("u8"), count = 1; type !== END; type = reader.number("u8"), count++) {
      const length = reader.number("u16");
      if (length > MAX_NAME_BYTES) throw new FormatError(`it has a tag with a name of ${length} bytes`);
      if (count > MAX_NBT_ENTRIES) throw new FormatError(`it has a compound of more than ${MAX_NBT_ENTRIES} tags`);
      this.#tags.set(reader.text(length), { type: TAG_TYPES[type], at: reader.offset });
      tags = skipValue(reader, type, 1, tags);
    }
  }

  get names(): string[] {
    return [...this.#tags.keys()];
  }

  has(name: string, type?: TagType): boolean {
    return type ? this.#tags.get(name)?.type === type : this.#tags.has(name);
  }

  /** Writers disagree on the widths of numbers, so any up to an int will do. */
  integer(name: string): number {
    if (this.has(name, "byte")) return this.#open(name, "byte").number("i8");
    return this.has(name, "short") ? this.#open(name, "short").number("i16") : this.#open(name, "int").number("i32");
  }

  /** As `integer`, but a short runs to 65,535. */
  unsigned(name: string): number {
    return this.has(name, "short") ? this.integer(name) & 0xffff : this.integer(name);
  }

  text(name: string): string {
    return this.#open(name, "string").text("u16");
  }

  /** A view of an array's bytes. */
  bytes(name: string, type: "bytes" | "longs" = "bytes"): Uint8Array {
    const reader = this.#open(name, type);
    return reader.bytes(reader.number("u32") * (type === "longs" ? 8 : 1));
  }

  /** Three ints, from a list or an array. */
  triple(name: string): [number, number, number] {
    const isArray = this.has(name, "ints"), reader = this.#open(name, isArray ? "ints" : "list");
    if (!isArray && TAG_TYPES[reader.number("u8")] !== "int" || reader.number("i32") !== 3) {
      throw new FormatError(`its tag ${quoted(name)} is not three whole numbers`);
    }
    return [reader.number("i32"), reader.number("i32"), reader.number("i32")];
  }

  compound(name: string): Compound {
    return new Compound(this.#open(name, "compound"));
  }

  /** The compounds or strings of a list, one at a time. Of a list of lists, those of the first. */
  *items(name: string, most: number = MAX_NBT_ENTRIES): Generator<Compound | string> {
    const reader = this.#open(name, "list");
    let type = reader.number("u8"), count = reader.number("i32");
    if (type === LIST && count > 0) [type, count] = [reader.number("u8"), reader.number("i32")];
    if (count > most) throw new FormatError(`its list ${quoted(name)} has more than ${most} entries`);
    if (count > 0 && type !== COMPOUND && type !== STRING) {
      throw new FormatError(`its list ${quoted(name)} does not hold compounds`);
    }
    for (let at = reader.offset; count > 0; count--) {
      const item = type === STRING ? reader.seek(at).text("u16") : new Compound(reader.seek(at));
      at = reader.offset;
      yield item;
    }
  }

  #open(name: string, type: TagType): ByteReader {
    const tag = this.#tags.get(name);
    if (!tag) throw new FormatError(`it lacks the tag ${quoted(name)}`);
    if (tag.type !== type) throw new FormatError(`its tag ${quoted(name)} has the type ${tag.type}, not ${type}`);
    return this.#reader.seek(tag.at);
  }
}
