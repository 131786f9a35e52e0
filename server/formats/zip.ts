// Reads a zip through its central directory. fflate's reader hides the attributes that mark a link, and does not stop an
// entry that inflates beyond its declared size.
import { crc32, inflateRawSync } from "node:zlib";

const END = 0x06054b50, ENTRY = 0x02014b50, LOCAL = 0x04034b50;
const STORED = 0, DEFLATED = 8;
const FILE_TYPE = 0o170000, LINK = 0o120000;

export interface ZipLimits {
  files: number;
  /** Of all files together, unpacked. */
  bytes: number;
}

function findEnd(view: DataView): number {
  for (let at = view.byteLength - 22; at >= Math.max(view.byteLength - 22 - 0xffff, 0); at--) {
    if (view.getUint32(at, true) === END) return at;
  }
  throw new Error("it is not a zip, or is only partly copied");
}

function safePath(name: string): string {
  const parts = name.replaceAll("\\", "/").split("/");
  if (parts.includes("..") || parts[0] === "" || parts[0].includes(":")) {
    throw new Error(`"${name}" lies outside the archive`);
  }
  return parts.filter((part) => part !== ".").join("/");
}

/** Size, packed size and offset. Those that are all ones stand in the zip64 field, in that order. */
function sizesOf(view: DataView, at: number): number[] {
  const start = at + 46 + view.getUint16(at + 28, true), end = start + view.getUint16(at + 30, true);
  let field = start;
  while (field < end && view.getUint16(field, true) !== 1) field += 4 + view.getUint16(field + 2, true);
  field -= 4;
  return [24, 20, 42].map((offset) => view.getUint32(at + offset, true))
    .map((value) => value === 0xffffffff ? Number(view.getBigUint64(field += 8, true)) : value);
}

function unpack(name: string, method: number, packed: Uint8Array, size: number, checksum: number): Uint8Array {
  if (method !== STORED && method !== DEFLATED) throw new Error(`"${name}" is packed by a method other than deflate`);
  try {
    const data = new Uint8Array(method === STORED ? packed : inflateRawSync(packed, { maxOutputLength: size + 1 }));
    if (data.length === size && crc32(data) === checksum) return data;
  } catch {
    // The same as a wrong checksum.
  }
  throw new Error(`"${name}" is damaged`);
}

function readEntries(bytes: Uint8Array, limits: ZipLimits): Map<string, Uint8Array> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length), end = findEnd(view);
  const u16 = (at: number): number => view.getUint16(at, true), u32 = (at: number): number => view.getUint32(at, true);
  const files = new Map<string, Uint8Array>(), count = u16(end + 10);
  if (count > limits.files) throw new Error(`it has more than ${limits.files} files`);
  for (
    let i = 0, at = u32(end + 16), total = 0;
    i < count;
    i++, at += 46 + u16(at + 28) + u16(at + 30) + u16(at + 32)
  ) {
    if (u32(at) !== ENTRY) throw new RangeError();
    const name = new TextDecoder().decode(bytes.subarray(at + 46, at + 46 + u16(at + 28))), path = safePath(name);
    const [size, packedSize, local] = sizesOf(view, at);
    if ((u32(at + 38) >>> 16 & FILE_TYPE) === LINK) throw new Error(`"${name}" is a link`);
    if (u16(at + 8) & 1) throw new Error("it needs a password");
    if ((total += size) > limits.bytes) throw new Error(`it unpacks to more than ${limits.bytes} bytes`);
    if (u32(local) !== LOCAL) throw new RangeError();
    if (path === "" || path.endsWith("/")) continue;
    const start = local + 30 + u16(local + 26) + u16(local + 28);
    files.set(path, unpack(name, u16(at + 10), bytes.subarray(start, start + packedSize), size, u32(at + 16)));
  }
  return files;
}

/** The files of a zip, by paths with forward slashes. */
export function readZip(bytes: Uint8Array, limits: ZipLimits): Map<string, Uint8Array> {
  try {
    return readEntries(bytes, limits);
  } catch (error) {
    throw error instanceof RangeError ? new Error("its list of files is damaged") : error;
  }
}
