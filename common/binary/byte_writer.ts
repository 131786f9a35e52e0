import { ARRAYS, type ByteOrder, isLittle, type NumberType, type Prefix, sizeOf, swapBytes } from "./numbers.ts";

const LONGEST: Record<Prefix, number> = {
  u8: 0xff,
  u16: 0xffff,
  u32: 2 ** 32 - 1,
  i32: 2 ** 31 - 1,
  varint: 2 ** 32 - 1,
};

/** A buffer that has grown beyond this shrinks again once `clear` finds it mostly empty. */
const MOST_KEPT_BYTES = 16 * 1024;

const utf8 = new TextEncoder();

/** Appends to a buffer that grows. With a prefix, the length goes before the data, as a `ByteReader` takes it. */
export class ByteWriter {
  readonly #isLittle: boolean;
  #bytes: Uint8Array<ArrayBuffer>;
  #view: DataView;
  #length = 0;

  constructor(order: ByteOrder, capacity: number = 256) {
    this.#isLittle = isLittle(order);
    this.#bytes = new Uint8Array(capacity);
    this.#view = new DataView(this.#bytes.buffer);
  }

  get length(): number {
    return this.#length;
  }

  number(type: NumberType, value: number): this {
    // A table of functions by type would keep V8 from inlining any of them.
    const at = this.#advance(sizeOf(type)), view = this.#view, isLittle = this.#isLittle;
    if (type === "u8" || type === "i8") view.setUint8(at, value);
    else if (type === "u16" || type === "i16") view.setUint16(at, value, isLittle);
    else if (type === "f32") view.setFloat32(at, value, isLittle);
    else if (type === "f64") view.setFloat64(at, value, isLittle);
    else view.setUint32(at, value, isLittle);
    return this;
  }

  bigint(type: "i64" | "u64", value: bigint): this {
    const at = this.#advance(8);
    this.#view[type === "i64" ? "setBigInt64" : "setBigUint64"](at, value, this.#isLittle);
    return this;
  }

  varint(value: number): this {
    for (; value > 127; value >>>= 7) this.number("u8", value & 127 | 128);
    return this.number("u8", value);
  }

  bytes(bytes: Uint8Array, prefix?: Prefix): this {
    this.#prefix(prefix, bytes.length);
    const at = this.#advance(bytes.length);
    this.#bytes.set(bytes, at);
    return this;
  }

  /** As UTF-8. */
  text(text: string, prefix?: Prefix): this {
    return this.bytes(utf8.encode(text), prefix);
  }

  array(type: NumberType, values: ArrayLike<number>, prefix?: Prefix): this {
    const copy = new ARRAYS[type](values.length);
    copy.set(values);
    const bytes = new Uint8Array(copy.buffer);
    if (!this.#isLittle) swapBytes(bytes, copy.BYTES_PER_ELEMENT);
    this.#prefix(prefix, values.length);
    return this.bytes(bytes);
  }

  finish(): Uint8Array<ArrayBuffer> {
    return this.#bytes.subarray(0, this.#length);
  }

  /** Takes back all that was written after the first bytes. */
  truncate(length: number): this {
    this.#length = Math.min(length, this.#length);
    return this;
  }

  /** Starts again, over what `finish` has given. */
  clear(): this {
    if (this.#bytes.length > Math.max(MOST_KEPT_BYTES, 4 * this.#length)) this.#use(new Uint8Array(MOST_KEPT_BYTES));
    return this.truncate(0);
  }

  #use(bytes: Uint8Array<ArrayBuffer>): void {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer);
  }

  #prefix(prefix: Prefix | undefined, length: number): void {
    if (!prefix) return;
    if (length > LONGEST[prefix]) throw new RangeError(`a length of ${length} does not fit a ${prefix}`);
    if (prefix === "varint") this.varint(length);
    else this.number(prefix, length);
  }

  #advance(length: number): number {
    this.#length += length;
    if (this.#length > this.#bytes.length) {
      const larger = new Uint8Array(this.#length * 2);
      larger.set(this.#bytes);
      this.#use(larger);
    }
    return this.#length - length;
  }
}
