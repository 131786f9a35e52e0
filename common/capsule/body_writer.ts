import type { ByteWriter } from "../binary/byte_writer.ts";
import { FIXED_NUMBERS, NULL, weightOf } from "./binary_layout.ts";
import { isBuffer, type Leaf, MAP_KEYS } from "./field_types.ts";
import type { Budget } from "./limits.ts";

const utf8 = new TextEncoder();

/** Writes values that are known to fit their types. It spends what a `BodyReader` will. */
export class BodyWriter {
  constructor(
    private readonly writer: ByteWriter,
    private readonly budget: Budget,
    private readonly idOf: (target: unknown) => number,
  ) {}

  value(value: unknown, leaf: Leaf, depth: number): unknown {
    if (value === undefined || value === null) return this.#int(NULL);
    if (depth > 0) return this.#array(value as unknown[], leaf, depth);
    switch (leaf) {
      case "byte":
      case "short":
      case "float":
      case "double":
        return this.writer.number(FIXED_NUMBERS[leaf], value as number);
      case "boolean":
        return this.writer.number("u8", Number(value));
      case "int":
        return this.#int(value as number);
      case "long":
        return this.#long(value as bigint);
      case "object":
        return this.#int(this.idOf(value));
      case "string": {
        const bytes = utf8.encode(value as string);
        return this.#int(bytes.length).bytes(bytes);
      }
    }
    if (isBuffer(leaf)) {
      // Typed arrays are little-endian already.
      const { buffer, byteOffset, byteLength, length } = value as Uint8Array;
      return this.#int(length).bytes(new Uint8Array(buffer, byteOffset, byteLength));
    }
    const map = value as Map<unknown, unknown>;
    if (leaf === "objectMap") return this.#array([...map], "object", 2);
    this.#int(map.size);
    this.#array([...map.keys()], MAP_KEYS[leaf], 1, weightOf(leaf, 1));
    this.#array([...map.values()], "object", 1);
  }

  #array(items: unknown[], leaf: Leaf, depth: number, itemWeight = weightOf(leaf, depth - 1)): void {
    this.budget.spend(items.length * itemWeight);
    this.#int(items.length);
    for (const item of items) this.value(item, leaf, depth - 1);
  }

  #int(value: number): ByteWriter {
    if (value === -1 || value === -2) return this.writer.number("i8", value);
    let count = 4 - (Math.clz32(value) >> 3);
    this.writer.number("u8", count);
    while (count-- > 0) this.writer.number("u8", value >>> count * 8);
    return this.writer;
  }

  /** jME misreads the short forms of -1 and -2 in a long. */
  #long(value: bigint): void {
    const bytes: number[] = [];
    for (let rest = BigInt.asUintN(64, value); rest > 0n; rest >>= 8n) bytes.unshift(Number(rest & 255n));
    this.writer.number("u8", bytes.length);
    for (const byte of bytes) this.writer.number("u8", byte);
  }
}
