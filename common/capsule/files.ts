import { gzipSync } from "fflate";
import { FormatError } from "../binary/format_error.ts";
import { inflate, isGzip } from "../binary/inflate.ts";
import { looksLikeBinary, openBinary } from "./binary_reader.ts";
import { writeBinary } from "./binary_writer.ts";
import type { ClassOf } from "./codec.ts";
import { readGraph, type StoredFile } from "./graph_reader.ts";
import { flattenGraph } from "./graph_writer.ts";
import { looksLikeJson, openJson, startsLikeJson } from "./json_reader.ts";
import { writeJson } from "./json_writer.ts";
import { checkCount, MAX_CAPSULE_BYTES } from "./limits.ts";
import type { CapsuleRegistry } from "./registry.ts";

/** From here on, gzip favours speed. */
const LARGE_BYTES = 4 * 1024 * 1024;

export interface CapsuleDescription {
  /** For the JSON form, that of the binary that it would be written as. */
  formatVersion: number;
  rootClass: string;
  classNames: string[];
  capsules: number;
  distinctCapsuleOffsets: number;
}

/** The root object of a file in either form, gzipped or not. Whatever is wrong with the file is a `FormatError`. */
export function readCapsule<Root extends object = object>(
  bytes: Uint8Array,
  registry: CapsuleRegistry,
  RootClass?: ClassOf<Root>,
): Root {
  return readGraph(open(bytes).root, registry, RootClass) as Root;
}

/**
 * The same graph always gives the same bytes. A graph beyond the limits is a `FormatError`; an object without a codec,
 * or a value that does not fit its field, is a `TypeError`.
 */
export function writeCapsule(
  root: object,
  registry: CapsuleRegistry,
  options: { gzip?: boolean } = {},
): Uint8Array<ArrayBuffer> {
  const plain = writeBinary(flattenGraph(root, registry));
  if (options.gzip === false) return plain;
  const packed = gzipSync(plain, { mtime: 0, level: plain.length < LARGE_BYTES ? 6 : 1 });
  return packed.length < plain.length ? packed as Uint8Array<ArrayBuffer> : plain;
}

/** The same content as `writeCapsule` gives, as text for diffs and editing. */
export function writeCapsuleJson(root: object, registry: CapsuleRegistry): string {
  return writeJson(flattenGraph(root, registry));
}

/** Decodes every object, even those that the root does not lead to. */
export function describeCapsule(bytes: Uint8Array): CapsuleDescription {
  const { formatVersion, root, listed, countBodies } = open(bytes), objects = new Set([root, ...listed]);
  for (const stored of objects) stored.readFields((target) => (objects.add(target), target));
  return {
    formatVersion,
    rootClass: root.className,
    classNames: [...new Set([...objects].map(({ className }) => className))].sort(),
    capsules: objects.size,
    distinctCapsuleOffsets: countBodies?.() ?? objects.size,
  };
}

/** A glance at bytes that are already unpacked. */
export function looksLikeCapsule(bytes: Uint8Array): boolean {
  return looksLikeBinary(bytes) || looksLikeJson(bytes);
}

function open(file: Uint8Array): StoredFile {
  checkCount(file.length, MAX_CAPSULE_BYTES, "bytes");
  const bytes = isGzip(file) ? inflate(file, "gzip", MAX_CAPSULE_BYTES) : file;
  const mayBeFormat0 = bytes[0] === 0 && bytes[1] === 0;
  if (mayBeFormat0 || looksLikeBinary(bytes)) return openBinary(bytes);
  if (startsLikeJson(bytes)) return openJson(bytes);
  throw new FormatError(bytes.length === 0 ? "it is empty" : "it is not a jMonkeyEngine file or its JSON form");
}
