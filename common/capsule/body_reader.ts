import type { ByteReader } from "../binary/byte_reader.ts";
import { FormatError } from "../binary/format_error.ts";
import { ARRAYS } from "../binary/numbers.ts";
import { FIXED_NUMBERS, NULL, weightOf } from "./binary_layout.ts";
import { BUFFERS, isBuffer, type Leaf, MAP_KEYS } from "./field_types.ts";
import type { Budget } from "./limits.ts";
import { mapOf } from "./values.ts";

const strictUtf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Old files have Latin-1, and nothing marks it. */
export function readString(reader: ByteReader, length: number): string {
  const start = reader.offset, bytes = reader.bytes(length);
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return reader.seek(start).text(length, "latin-1");
  }
}

/** Reads the values in one object's body. */
export class BodyReader {
  constructor(
    private readonly reader: ByteReader,
    private readonly budget: Budget,
    private readonly objectWithId: (id: number) => object,
  ) {}

  value(leaf: Leaf, depth: number): unknown {
    if (depth > 0) return this.#array(leaf, depth);
    switch (leaf) {
      case "byte":
      case "short":
      case "float":
      case "double":
        return this.reader.number(FIXED_NUMBERS[leaf]);
      case "boolean":
        return this.reader.number("u8") !== 0;
      case "int":
        return this.#int();
      case "long":
        return this.#long();
      case "objectMap": {
        const pairs = this.#array("object", 2);
        return pairs && mapOf(pairs as unknown[][]);
      }
    }
    const number = this.#int();
    if (number === NULL) return undefined;
    if (leaf === "object") return this.objectWithId(number);
    if (leaf === "string") return readString(this.reader, number);
    if (isBuffer(leaf)) {
      const type = BUFFERS[leaf];
      return this.reader.part(number * ARRAYS[type].BYTES_PER_ELEMENT, "little").array(type, number);
    }
    const keys = this.#array(MAP_KEYS[leaf], 1, weightOf(leaf, 1)), targets = this.#array("object", 1);
    if (keys?.length !== number || targets?.length !== number) throw new FormatError("a map's lengths disagree");
    return mapOf(keys.map((key, i) => [key, targets[i]]));
  }

  #array(leaf: Leaf, depth: number, itemWeight = weightOf(leaf, depth - 1)): unknown[] | undefined {
    const length = this.#int();
    if (length === NULL) return undefined;
    if (length < 0 || length > this.reader.remaining) {
      throw new FormatError(`an array of ${length} items does not fit in its object`);
    }
    this.budget.spend(length * itemWeight);
    const items = new Array<unknown>(length);
    for (let i = 0; i < length; i++) items[i] = this.value(leaf, depth - 1);
    return items;
  }

  #int(): number {
    let count = this.#byteCount(4), value = Math.min(count, 0);
    for (; count > 0; count--) value = value << 8 | this.reader.number("u8");
    return value;
  }

  #long(): bigint {
    let count = this.#byteCount(8), value = BigInt(Math.min(count, 0));
    for (; count > 0; count--) value = value << 8n | BigInt(this.reader.number("u8"));
    return BigInt.asIntN(64, value);
  }

  /** -1 and -2 are the number itself. */
  #byteCount(most: number): number {
    const count = this.reader.number("i8");
    if (count < -2 || count > most) throw new FormatError(`it is damaged: a number claims ${count & 255} bytes`);
    return count;
  }
}
