import { AIR, UNKNOWN } from "../voxel/blocks.ts";
import { cellBytesOf, type PackedChunk } from "../voxel/chunk_codec.ts";
import { CHUNK_CELLS, type Vec3 } from "../voxel/coordinates.ts";
import type { Core } from "./core.ts";

/** Where `core-as/grid/chunk.ts` keeps these fields. */
const BITS = 12, PALETTE_LENGTH = 16, PALETTE = 20, CELLS = 24;

/** A sparse map of 32³ chunks in the core's memory. `get`, `set` and `light` take blocks; the rest take chunks. */
export class Grid implements Disposable {
  readonly core: Core;
  /** For the other files of this folder only. */
  readonly address: number;

  /** Outside its chunks, a grid that `isWhole` has air under the open sky. Any other has `UNKNOWN` there. */
  constructor(core: Core, isWhole: boolean = false) {
    this.core = core;
    this.address = core.exports.createGrid(isWhole ? AIR : UNKNOWN);
  }

  /** The block state, or `UNKNOWN` outside the loaded chunks. */
  get(x: number, y: number, z: number): number {
    return this.core.exports.getCell(this.address, x, y, z);
  }

  /** Does nothing outside the loaded chunks. In a lit chunk, the light follows at once. */
  set(x: number, y: number, z: number, state: number): void {
    this.core.exports.setCell(this.address, x, y, z, state);
  }

  /** Four levels from 0 to 15 in one number: 0xSRGB, for sky, red, green and blue. */
  light(x: number, y: number, z: number): number {
    return this.core.exports.getLight(this.address, x, y, z);
  }

  /** Makes a cell give light (0xRGB) whatever block it holds, until its chunk is replaced. */
  setEmitter(x: number, y: number, z: number, light: number): void {
    this.core.exports.setEmitter(this.address, x, y, z, light);
  }

  hasChunk({ x, y, z }: Vec3): boolean {
    return this.core.exports.findChunk(this.address, x, y, z) !== 0;
  }

  /** True only if the chunk holds nothing but air. One that has been dug empty may not count. */
  isEmpty(at: Vec3): boolean {
    const chunk = this.#chunk(at), { heap } = this.core;
    return heap.getUint32(chunk + BITS, true) === 0 &&
      heap.getUint16(heap.getUint32(chunk + PALETTE, true), true) === AIR;
  }

  /** Every state in the chunk, some maybe twice, and maybe some that it held before. Good until the next call into the core. */
  statesIn(at: Vec3): Uint16Array {
    const { bits, palette, cells } = this.getPacked(at);
    return bits === 16 ? new Uint16Array(cells.buffer, cells.byteOffset, CHUNK_CELLS) : palette;
  }

  /** Adds or replaces a chunk, unlit, from 32³ states. */
  setCells({ x, y, z }: Vec3, states: Uint16Array): void {
    using buffer = this.core.allocate(CHUNK_CELLS * 2);
    buffer.view(Uint16Array).set(states);
    this.core.exports.packCells(this.core.exports.addChunk(this.address, x, y, z), buffer.address);
  }

  /** A copy, in `out` if that is given. */
  getCells(at: Vec3, out?: Uint16Array): Uint16Array {
    return this.withCells(at, (cells) => out ? (out.set(cells), out) : cells.slice());
  }

  /** Lends the cells to a function, which must not call into the core. */
  withCells<Result>(at: Vec3, read: (cells: Uint16Array) => Result): Result {
    using buffer = this.core.allocate(CHUNK_CELLS * 2);
    this.core.exports.unpackCells(this.#chunk(at), 0, CHUNK_CELLS, buffer.address);
    return read(buffer.view(Uint16Array));
  }

  /** Adds or replaces a chunk, unlit. */
  setPacked({ x, y, z }: Vec3, { bits, palette, cells }: PackedChunk): void {
    const chunk = this.core.exports.addChunk(this.address, x, y, z);
    this.core.exports.reserveCells(chunk, bits, palette.length);
    const { bytes, heap } = this.core;
    new Uint16Array(bytes.buffer, heap.getUint32(chunk + PALETTE, true), palette.length).set(palette);
    bytes.set(cells, heap.getUint32(chunk + CELLS, true));
  }

  /** Views of the chunk, good until the next call into the core. */
  getPacked(at: Vec3): PackedChunk {
    const chunk = this.#chunk(at);
    const field = (offset: number): number => this.core.heap.getUint32(chunk + offset, true);
    const { buffer } = this.core.bytes;
    return {
      bits: field(BITS),
      palette: new Uint16Array(buffer, field(PALETTE), field(PALETTE_LENGTH)),
      cells: new Uint8Array(buffer, field(CELLS), cellBytesOf(field(BITS))),
    };
  }

  removeChunk({ x, y, z }: Vec3): void {
    this.core.exports.removeChunk(this.address, x, y, z);
  }

  /** Lights a chunk, corrects its lit neighbours, and keeps its light up to date from now on. */
  lightChunk(at: Vec3): void {
    this.core.exports.lightChunk(this.#chunk(at));
  }

  /** Reports each chunk whose mesh has been outdated by light or by an edit of a lit chunk. It may report one twice. */
  takeOutdated(report: (x: number, y: number, z: number) => void): void {
    for (let at: number; (at = this.core.exports.takeTouched(this.address));) {
      const [x, y, z, around] = new Int32Array(this.core.bytes.buffer, at, 4);
      for (let bit = 0; bit < 27; bit++) {
        if (around >> bit & 1) report(x + bit % 3 - 1, y + Math.floor(bit / 9) - 1, z + Math.floor(bit / 3) % 3 - 1);
      }
    }
  }

  [Symbol.dispose](): void {
    this.core.exports.destroyGrid(this.address);
  }

  #chunk({ x, y, z }: Vec3): number {
    const chunk = this.core.exports.findChunk(this.address, x, y, z);
    if (!chunk) throw new Error(`chunk ${x} ${y} ${z} is not loaded`);
    return chunk;
  }
}
