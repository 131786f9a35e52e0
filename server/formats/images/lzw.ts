import { FormatError } from "../../../common/binary/format_error.ts";

const MAX_CODE_BITS = 12, MAX_CODES = 1 << MAX_CODE_BITS;

/**
 * The first `count` bytes of GIF's LZW. Every code stands for a stretch that has been written already, so the table
 * holds only places in the output, and cannot be made to loop.
 */
export function expandLzw(packed: Uint8Array, rootBits: number, count: number): Uint8Array {
  if (rootBits < 1 || rootBits > 8) throw new FormatError(`its pixels are said to have ${rootBits} bits`);
  const output = new Uint8Array(count), starts = new Int32Array(MAX_CODES), lengths = new Int32Array(MAX_CODES);
  const reset = 1 << rootBits, end = reset + 1;
  let codeBits = rootBits + 1, newest = end;
  for (let at = 0, bit = 0; at < count;) {
    const byte = bit >>> 3, window = packed[byte] | packed[byte + 1] << 8 | packed[byte + 2] << 16;
    const code = window >> (bit & 7) & (1 << codeBits) - 1;
    bit += codeBits;
    if (bit > packed.length * 8 || code === end) throw new FormatError("it has too few pixels for its size");
    if (code > newest) throw new FormatError("its packed pixels are damaged");
    if (code === reset) {
      codeBits = rootBits + 1;
      newest = end;
      continue;
    }
    const length = code < reset ? 1 : Math.min(lengths[code], count - at);
    if (code < reset) output[at] = code;
    else for (let i = 0, from = starts[code]; i < length; i++) output[at + i] = output[from + i];
    if (newest < MAX_CODES - 1) {
      starts[++newest] = at;
      lengths[newest] = length + 1;
      if (newest >= 1 << codeBits) codeBits++;
    }
    at += length;
  }
  return output;
}
