import { QUAD_WORDS } from "../../common/core/mesher.ts";
import type { Gpu } from "../gpu/gpu.ts";
import type { QuadDrawer } from "./quad_drawer.ts";
import { RangeAllocator } from "./range_allocator.ts";

/** `pool.glsl` knows this too. It is the widest texture that WebGL2 promises. */
const WIDTH = 2048;
const LEAST_ROWS = 16;
const GROWTH = 1.25;
/** Sizes are rounded up to this many records, so that a mesh that changes a little fits where it was. */
const GRAIN = 16;

/** What `add` returns when the device has no larger texture. A list ignores it. */
export const NO_ROOM = -1;

/**
 * Runs of 16-byte records of any meaning, all in one texture, for a `QuadList` to draw. A handle is the number of a
 * texel, which holds the run's place. Its records follow:
 *
 *   … | place | record 0 | record 1 | … | place | record 0 | …
 *
 * Changing it binds a texture, so do that before a program binds its own.
 */
export class QuadPool {
  readonly gpu: Gpu;
  readonly drawer: QuadDrawer;
  texture: WebGLTexture | null = null;
  readonly #ranges = new RangeAllocator();
  readonly #place = new Uint32Array(QUAD_WORDS);
  readonly #mostRows: number;
  #rows = 0;

  constructor(gpu: Gpu, drawer: QuadDrawer) {
    this.gpu = gpu;
    this.drawer = drawer;
    this.#mostRows = gpu.gl.getParameter(gpu.gl.MAX_TEXTURE_SIZE);
  }

  /** What it holds on the GPU, used or not. */
  get bytes(): number {
    return this.#rows * WIDTH * QUAD_WORDS * 4;
  }

  /** `place` is four 32-bit integers, which the vertices of these records get. Returns a handle. */
  add(records: Uint32Array, place: ArrayLike<number>): number {
    const count = records.length / QUAD_WORDS, handle = this.#ranges.take(Math.ceil((count + 1) / GRAIN) * GRAIN);
    const rows = Math.ceil(this.#ranges.top / WIDTH);
    if (rows > this.#mostRows) return this.#ranges.release(handle), NO_ROOM;
    if (rows > this.#rows) this.#resize(rows);
    this.drawer.reserve(count);
    this.#place.set(place);
    this.#write(handle, this.#place);
    this.#write(handle + 1, records);
    return handle;
  }

  /** Replaces records from the `first` on. They must end within those that were added. */
  overwrite(handle: number, records: Uint32Array, first: number = 0): void {
    if (handle !== NO_ROOM) this.#write(handle + 1 + first, records);
  }

  remove(handle: number): void {
    if (handle === NO_ROOM) return;
    this.#ranges.release(handle);
    const rows = Math.ceil(this.#ranges.top / WIDTH);
    if (this.#rows > 2 * Math.max(rows, LEAST_ROWS)) this.#resize(rows);
  }

  #write(texel: number, words: Uint32Array): void {
    const { gl } = this.gpu, count = words.length / QUAD_WORDS;
    gl.bindTexture(gl.TEXTURE_2D, this.texture);
    // The rest of a row, whole rows, and the start of one.
    for (let done = 0; done < count;) {
      const x = (texel + done) % WIDTH, y = Math.floor((texel + done) / WIDTH);
      const width = Math.min(WIDTH - x, count - done), height = width < WIDTH ? 1 : Math.floor((count - done) / WIDTH);
      gl.texSubImage2D(
        gl.TEXTURE_2D,
        0,
        x,
        y,
        width,
        height,
        gl.RGBA_INTEGER,
        gl.UNSIGNED_INT,
        words,
        done * QUAD_WORDS,
      );
      done += width * height;
    }
  }

  /** The GPU copies the records itself, so none is kept here. */
  #resize(neededRows: number): void {
    const { gl } = this.gpu, old = this.texture;
    const rows = Math.min(Math.max(Math.ceil(neededRows * GROWTH), LEAST_ROWS), this.#mostRows);
    gl.bindTexture(gl.TEXTURE_2D, this.texture = gl.createTexture());
    gl.texStorage2D(gl.TEXTURE_2D, 1, gl.RGBA32UI, WIDTH, rows);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    if (old) {
      const source = gl.createFramebuffer();
      gl.bindFramebuffer(gl.READ_FRAMEBUFFER, source);
      gl.framebufferTexture2D(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, old, 0);
      gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 0, 0, WIDTH, Math.min(rows, this.#rows));
      gl.deleteFramebuffer(source);
      gl.deleteTexture(old);
    }
    this.#rows = rows;
  }
}
