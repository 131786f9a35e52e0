import { crc32 } from "node:zlib";

export type Field = string | number | bigint | Uint8Array | null;

/** A record with all of its columns, in the order of its table. */
export type Row = Record<string, Field>;

/** The CRC-32 of a record's bytes, continued over its other fields with a NUL after each. `start` stands in for bytes. */
export function checksumOf(fields: Field[], start: number = 0): number {
  let text = "";
  for (const field of fields) {
    if (field instanceof Uint8Array) start = crc32(field, start);
    // The driver reads text only as far as a NUL.
    else text += `${typeof field === "string" ? field.split("\0", 1)[0] : field ?? ""}\0`;
  }
  return crc32(text, start);
}

export function isSound({ checksum, ...fields }: Row): boolean {
  return checksumOf(Object.values(fields)) === Number(checksum);
}
