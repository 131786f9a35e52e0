import { ByteReader } from "../../../../common/binary/byte_reader.ts";
import { FormatError, quoted, readingAs } from "../../../../common/binary/format_error.ts";
import type { Attribute } from "../piece.ts";
import type { Surroundings } from "../surroundings.ts";
import { type ComponentType, entryOf, type Gltf } from "./schema.ts";

interface Component {
  bytes: number;
  /** What stands for 1, if it is normalized. */
  one: number;
  read(view: DataView, at: number): number;
}

const COMPONENTS: Record<ComponentType, Component> = {
  5120: { bytes: 1, one: 127, read: (view, at) => view.getInt8(at) },
  5121: { bytes: 1, one: 255, read: (view, at) => view.getUint8(at) },
  5122: { bytes: 2, one: 32767, read: (view, at) => view.getInt16(at, true) },
  5123: { bytes: 2, one: 65535, read: (view, at) => view.getUint16(at, true) },
  5125: { bytes: 4, one: 2 ** 32 - 1, read: (view, at) => view.getUint32(at, true) },
  5126: { bytes: 4, one: 1, read: (view, at) => view.getFloat32(at, true) },
};

const SIZES = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT2: 4, MAT3: 9, MAT4: 16 };

/** The data of a glTF file. A buffer is fetched when it is first used, and accessors copy nothing. */
export class Buffers {
  readonly #gltf: Gltf;
  readonly #binary?: Uint8Array;
  readonly #surroundings: Surroundings;
  readonly #buffers = new Map<number, Uint8Array>();
  readonly #accessors = new Map<number, Attribute>();

  constructor(gltf: Gltf, binary: Uint8Array | undefined, surroundings: Surroundings) {
    this.#gltf = gltf;
    this.#binary = binary;
    this.#surroundings = surroundings;
  }

  /** Exporters do not all escape their paths, so one is also tried as it is written. */
  atUri(uri: string): Uint8Array | undefined {
    if (!/^data:/i.test(uri)) return this.#surroundings.file(unescaped(uri).replaceAll("\\", "/"), uri);
    const comma = uri.indexOf(","), data = uri.slice(comma + 1);
    if (/;base64$/i.test(uri.slice(0, comma))) return readingAs("base64", () => Uint8Array.fromBase64(unescaped(data)));
    const text = data.replace(/%([\da-f]{2})/gi, (_, digits) => String.fromCharCode(parseInt(digits, 16)));
    return new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  }

  view(index: number): Uint8Array {
    const { buffer, byteOffset, byteLength } = entryOf(this.#gltf.bufferViews, index, "buffer view");
    const bytes = this.#buffer(buffer);
    if (byteOffset + byteLength <= bytes.length) return bytes.subarray(byteOffset, byteOffset + byteLength);
    const uri = this.#gltf.buffers?.[buffer].uri, name = uri && !/^data:/i.test(uri) ? quoted(unescaped(uri)) : buffer;
    throw new FormatError(`its buffer ${name} has ${bytes.length} bytes, but ${byteOffset + byteLength} are needed`);
  }

  accessor(index: number | undefined): Attribute | undefined {
    if (index === undefined) return undefined;
    if (!this.#accessors.has(index)) this.#accessors.set(index, this.#open(index));
    return this.#accessors.get(index);
  }

  #buffer(index: number): Uint8Array {
    const { uri } = entryOf(this.#gltf.buffers, index, "buffer");
    const bytes = this.#buffers.get(index) ?? (uri ? this.atUri(uri) : this.#binary);
    if (!bytes) {
      throw new FormatError(
        uri
          ? `its data file ${quoted(unescaped(uri))} is missing. Put that beside it, or export one .glb`
          : `its buffer ${index} has no data`,
      );
    }
    this.#buffers.set(index, bytes);
    return bytes;
  }

  #open(index: number): Attribute {
    const { bufferView, byteOffset, componentType, normalized, count, type, sparse } = entryOf(
      this.#gltf.accessors,
      index,
      "accessor",
    );
    const size = SIZES[type], component = COMPONENTS[componentType];
    let at = bufferView === undefined ? () => 0 : this.#items({ bufferView, byteOffset }, component, size, count);
    if (sparse) {
      const places = this.#items(sparse.indices, COMPONENTS[sparse.indices.componentType], 1, sparse.count);
      at = patched(at, sparse.count, places, this.#items(sparse.values, component, size, sparse.count));
    }
    if (!normalized || component.one === 1) return { count, size, at };
    return { count, size, at: (item, i) => Math.max(at(item, i) / component.one, -1) };
  }

  #items(
    place: { bufferView: number; byteOffset: number },
    { bytes, read }: Component,
    size: number,
    count: number,
  ): Attribute["at"] {
    const source = new ByteReader(this.view(place.bufferView), "little").seek(place.byteOffset);
    const stride = this.#gltf.bufferViews?.[place.bufferView].byteStride || size * bytes;
    const data = source.bytes(count === 0 ? 0 : (count - 1) * stride + size * bytes);
    const view = new DataView(data.buffer, data.byteOffset, data.length);
    return (item, i) => read(view, item * stride + i * bytes);
  }
}

/** The places of a sparse accessor are in rising order. */
function patched(
  base: Attribute["at"],
  count: number,
  places: Attribute["at"],
  values: Attribute["at"],
): Attribute["at"] {
  let recent = -1, low = 0;
  return (item, i) => {
    if (item !== recent) {
      recent = item;
      low = 0;
      for (let high = count; low < high;) {
        const middle = (low + high) >>> 1;
        if (places(middle, 0) < item) low = middle + 1;
        else high = middle;
      }
    }
    return low < count && places(low, 0) === item ? values(low, i) : base(item, i);
  };
}

export function unescaped(uri: string): string {
  try {
    return uri.includes("%") ? decodeURIComponent(uri) : uri;
  } catch {
    return uri;
  }
}
