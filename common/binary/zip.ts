// Reads a zip through its central directory. fflate's reader hides the attributes that mark a link, and does not stop an
// entry that inflates beyond its declared size.
import { ByteReader } from "./byte_reader.ts";
import { crc32 } from "./checksum.ts";
import { FormatError } from "./format_error.ts";
import { inflate } from "./inflate.ts";

const END = "PK\x05\x06", ENTRY = "PK\x01\x02", LOCAL = "PK\x03\x04";
const STORED = 0, DEFLATED = 8;
const FILE_TYPE = 0o170000, LINK = 0o120000;
const ZIP64 = 1;

export interface ZipLimits {
  files: number;
  /** Of all files together, unpacked. */
  bytes: number;
}

interface Entry {
  name: string;
  isLink: boolean;
  isLocked: boolean;
  method: number;
  checksum: number;
  size: number;
  packed: Uint8Array;
}

export function isZip(bytes: Uint8Array): boolean {
  return new ByteReader(bytes, "little").take(LOCAL);
}

/** Leaves the reader behind the signature of the last record. */
function findEnd(reader: ByteReader): ByteReader {
  const last = reader.remaining - 22;
  for (let at = last; at >= Math.max(last - 0xffff, 0); at--) if (reader.seek(at).take(END)) return reader;
  throw new FormatError("it is not a zip, or is only partly copied");
}

function safePath(name: string): string {
  const parts = name.replaceAll("\\", "/").split("/");
  if (parts.includes("..") || parts[0] === "" || parts[0].includes(":")) {
    throw new FormatError(`"${name}" lies outside the archive`);
  }
  return parts.filter((part) => part !== ".").join("/");
}

function readEntry(reader: ByteReader, archive: Uint8Array): Entry {
  if (!reader.take(ENTRY)) throw new FormatError("an entry lacks its signature");
  const [flags, method] = reader.skip(4).array("u16", 2);
  const [checksum, shortPacked, shortSize] = reader.skip(4).array("u32", 3);
  const [nameLength, extraLength, commentLength] = reader.array("u16", 3);
  const [attributes, shortOffset] = reader.skip(4).array("u32", 2);
  const name = reader.text(nameLength), extra = reader.part(extraLength);
  reader.skip(commentLength);
  // Values that are all ones stand in the zip64 field, in this order.
  let wide: ByteReader | undefined;
  const [size, packedSize, offset] = [shortSize, shortPacked, shortOffset].map((value) => {
    if (value !== 0xffffffff) return value;
    while (!wide) {
      const id = extra.number("u16"), field = extra.part("u16");
      if (id === ZIP64) wide = field;
    }
    return Number(wide.bigint("u64"));
  });
  const local = new ByteReader(archive, "little").seek(offset);
  if (!local.take(LOCAL)) throw new FormatError("a file lacks its signature");
  const packed = local.skip(22).skip(local.number("u16") + local.number("u16")).bytes(packedSize);
  const isLink = (attributes >>> 16 & FILE_TYPE) === LINK;
  return { name, isLink, isLocked: (flags & 1) !== 0, method, checksum, size, packed };
}

function readEntries(archive: Uint8Array, limit: number): Entry[] {
  const reader = findEnd(new ByteReader(archive, "little")), count = reader.skip(6).number("u16");
  if (count > limit) throw new FormatError(`it has more than ${limit} files`);
  try {
    return reader.seek(reader.skip(4).number("u32")).list(count, () => readEntry(reader, archive));
  } catch {
    throw new FormatError("its list of files is damaged");
  }
}

function unpack({ name, method, packed, size, checksum }: Entry): Uint8Array {
  if (method !== STORED && method !== DEFLATED) {
    throw new FormatError(`"${name}" is packed by a method other than deflate`);
  }
  try {
    const data = method === STORED ? packed.slice() : inflate(packed, "deflate", size);
    if (data.length === size && crc32(data) === checksum) return data;
  } catch {
    // The same as a wrong checksum.
  }
  throw new FormatError(`"${name}" is damaged`);
}

/** The files of a zip, by paths with forward slashes. */
export function readZip(archive: Uint8Array, limits: ZipLimits): Map<string, Uint8Array> {
  const entries = readEntries(archive, limits.files), files = new Map<string, Uint8Array>();
  if (entries.reduce((sum, { size }) => sum + size, 0) > limits.bytes) {
    throw new FormatError(`it unpacks to more than ${limits.bytes} bytes`);
  }
  // Entries may overlap, and so make the same bytes be inflated again and again.
  if (entries.reduce((sum, { packed }) => sum + packed.length, 0) > archive.length) {
    throw new FormatError("its list of files is damaged");
  }
  for (const entry of entries) {
    const path = safePath(entry.name);
    if (entry.isLink) throw new FormatError(`"${entry.name}" is a link`);
    if (entry.isLocked) throw new FormatError("it needs a password");
    if (path !== "" && !path.endsWith("/")) files.set(path, unpack(entry));
  }
  return files;
}
