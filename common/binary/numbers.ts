export type ByteOrder = "little" | "big";

export const ARRAYS = {
  u8: Uint8Array,
  i8: Int8Array,
  u16: Uint16Array,
  i16: Int16Array,
  u32: Uint32Array,
  i32: Int32Array,
  f32: Float32Array,
  f64: Float64Array,
} as const;

export type NumberType = keyof typeof ARRAYS;
export type ArrayOf<Type extends NumberType> = InstanceType<typeof ARRAYS[Type]>;

/** The type of a length that stands before its data. A varint has seven bits a byte, the low ones first. */
export type Prefix = "u8" | "u16" | "u32" | "i32" | "varint";

export function isLittle(order: ByteOrder): boolean {
  if (order !== "little" && order !== "big") throw new TypeError(`a byte order is "little" or "big", not ${order}`);
  return order === "little";
}

/** Turns each number of `size` bytes from one order to the other, in place. */
export function swapBytes(bytes: Uint8Array, size: number): void {
  for (let start = 0; size > 1 && start < bytes.length; start += size) {
    for (let low = start, high = start + size - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}

/** In bytes. */
export function sizeOf(type: NumberType): number {
  return type === "u8" || type === "i8" ? 1 : type === "u16" || type === "i16" ? 2 : type === "f64" ? 8 : 4;
}
