import { FormatError } from "./format_error.ts";
import {
  type ArrayOf,
  ARRAYS,
  type ByteOrder,
  isLittle,
  type NumberType,
  type Prefix,
  sizeOf,
  swapBytes,
} from "./numbers.ts";

const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

/**
 * Reads bytes in order. Going past their end is a `FormatError`, before anything is allocated. A length is a number, or
 * the type of the prefix that holds it.
 */
export class ByteReader {
  readonly order: ByteOrder;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #isLittle: boolean;
  #offset = 0;

  constructor(bytes: Uint8Array, order: ByteOrder) {
    this.order = order;
    this.#isLittle = isLittle(order);
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get offset(): number {
    return this.#offset;
  }

  get remaining(): number {
    return this.#bytes.length - this.#offset;
  }

  seek(offset: number): this {
    if (!Number.isInteger(offset) || offset < 0 || offset > this.#bytes.length) {
      throw new FormatError(`it points to byte ${offset}, but has ${this.#bytes.length}`);
    }
    this.#offset = offset;
    return this;
  }

  skip(length: number): this {
    this.#advance(this.#length(length));
    return this;
  }

  number(type: NumberType): number {
    // A table of functions by type would keep V8 from inlining any of them.
    const at = this.#advance(sizeOf(type)), view = this.#view, isLittle = this.#isLittle;
    switch (type) {
      case "u8":
        return view.getUint8(at);
      case "i8":
        return view.getInt8(at);
      case "u16":
        return view.getUint16(at, isLittle);
      case "i16":
        return view.getInt16(at, isLittle);
      case "u32":
        return view.getUint32(at, isLittle);
      case "i32":
        return view.getInt32(at, isLittle);
      case "f32":
        return view.getFloat32(at, isLittle);
      case "f64":
        return view.getFloat64(at, isLittle);
    }
  }

  bigint(type: "i64" | "u64"): bigint {
    return this.#view[type === "i64" ? "getBigInt64" : "getBigUint64"](this.#advance(8), this.#isLittle);
  }

  /** Up to 2³² - 1. */
  varint(): number {
    for (let value = 0, unit = 1; unit <= 2 ** 28; unit *= 128) {
      const byte = this.#bytes[this.#advance(1)];
      value += (byte & 127) * unit;
      if (byte < 128 && value < 2 ** 32) return value;
    }
    throw new FormatError(`the number before byte ${this.#offset} is too long`);
  }

  /** A view, not a copy. */
  bytes(length: number | Prefix): Uint8Array {
    const start = this.#advance(this.#length(length));
    return this.#bytes.subarray(start, this.#offset);
  }

  /** The length is in bytes. What is not valid UTF-8 becomes U+FFFD. */
  text(length: number | Prefix, encoding: "utf-8" | "latin-1" = "utf-8"): string {
    const bytes = this.bytes(length);
    if (encoding === "utf-8") return utf8.decode(bytes);
    let text = "";
    for (let at = 0; at < bytes.length; at += 4096) text += String.fromCharCode(...bytes.subarray(at, at + 4096));
    return text;
  }

  /** A copy of `count` numbers. */
  array<Type extends NumberType>(type: Type, count: number | Prefix): ArrayOf<Type> {
    const size = ARRAYS[type].BYTES_PER_ELEMENT, copy = new Uint8Array(this.bytes(this.#length(count) * size));
    if (!this.#isLittle) swapBytes(copy, size);
    return new ARRAYS[type](copy.buffer) as ArrayOf<Type>;
  }

  /** Each item must take at least one byte. */
  list<Item>(count: number | Prefix, read: (reader: this) => Item): Item[] {
    const length = this.#length(count), items: Item[] = [];
    this.#check(length);
    while (items.length < length) items.push(read(this));
    return items;
  }

  /** A reader of the next bytes alone. */
  part(length: number | Prefix, order: ByteOrder = this.order): ByteReader {
    return new ByteReader(this.bytes(length), order);
  }

  /** Passes over a signature of one byte for each character, if that comes next. */
  take(signature: string): boolean {
    const isThere = [...signature].every((letter, i) => this.#bytes[this.#offset + i] === letter.charCodeAt(0));
    if (isThere) this.#offset += signature.length;
    return isThere;
  }

  #length(length: number | Prefix): number {
    const value = typeof length === "number" ? length : length === "varint" ? this.varint() : this.number(length);
    if (Number.isInteger(value) && value >= 0) return value;
    throw new FormatError(`it gives a length of ${value} before byte ${this.#offset}`);
  }

  #check(length: number): void {
    if (length <= this.#bytes.length - this.#offset && length >= 0) return;
    throw new FormatError(`it ends early: ${length} bytes wanted at byte ${this.#offset} of ${this.#bytes.length}`);
  }

  #advance(length: number): number {
    this.#check(length);
    this.#offset += length;
    return this.#offset - length;
  }
}
