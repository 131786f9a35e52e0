import type { Core } from "./core.ts";

interface ViewType<View> {
  new (buffer: ArrayBuffer, offset: number, length: number): View;
  BYTES_PER_ELEMENT: number;
}

/** WASM would wrap these silently. */
function checked(size: number): number {
  if (size >>> 0 !== size) throw new RangeError(`${size} is not a size or an offset in bytes`);
  return size;
}

/** A 16-byte aligned buffer in the core's memory. Declare it with `using`, or call `free`. */
export class CoreBuffer implements Disposable {
  readonly #core: Core;
  #address: number;
  #byteLength: number;

  constructor(core: Core, bytes: number, zeroed: boolean) {
    this.#core = core;
    this.#address = zeroed ? core.exports.allocateZeroed(checked(bytes)) : core.exports.allocate(checked(bytes));
    this.#byteLength = bytes;
  }

  get address(): number {
    if (!this.#address) throw new Error("use after free of a core buffer");
    return this.#address;
  }

  get byteLength(): number {
    return this.#byteLength;
  }

  /** A view of the contents, good until the next call into the core. */
  view<View>(type: ViewType<View>): View {
    return new type(this.#core.bytes.buffer, this.address, Math.floor(this.#byteLength / type.BYTES_PER_ELEMENT));
  }

  /** Keeps the contents that fit. New bytes hold anything. */
  resize(bytes: number): void {
    this.#address = this.#core.exports.resize(this.address, checked(bytes));
    this.#byteLength = bytes;
  }

  fill(value: number, offset: number = 0, bytes: number = this.#byteLength - offset): void {
    this.#core.exports.fill(this.address, checked(offset), checked(bytes), value);
  }

  copyFrom(source: CoreBuffer, offset: number = 0, sourceOffset: number = 0, bytes: number = source.byteLength): void {
    if (source.#core !== this.#core) throw new Error("cannot copy between the buffers of two cores");
    this.#core.exports.copy(this.address, checked(offset), source.address, checked(sourceOffset), checked(bytes));
  }

  /** Copies within the buffer. The ranges may overlap. */
  move(to: number, from: number, bytes: number): void {
    this.#core.exports.move(this.address, checked(to), checked(from), checked(bytes));
  }

  free(): void {
    if (!this.#address) throw new Error("double free of a core buffer");
    this.#core.exports.free(this.#address);
    this.#address = 0;
  }

  [Symbol.dispose](): void {
    if (this.#address) this.free();
  }
}
