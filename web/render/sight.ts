import { ALL_OPEN, PASSAGE_WORDS, type Passages } from "../../common/core/passages.ts";
import { CHUNK_SIZE, chunkOf } from "../../common/voxel/coordinates.ts";
import type { Camera } from "../gpu/camera.ts";

/** In chunks from the eye's, on each axis. That is more than any view has. What is farther counts as seen. */
const REACH = 15;
/** A chunk's spot is its offset from the eye's, plus `REACH`, in five bits for each of x, y and z. */
const SPOTS = 1 << 15, HOME = REACH | REACH << 5 | REACH << 10;
/** In blocks. An opening counts as this much wider, which outweighs any rounding. */
const MARGIN = 0.25;
/** A corner that is no farther ahead than this has no place on the screen. */
const NEAREST = 0.001;

/** Where two rectangles of passages overlap, or 0. */
function overlapOf(a: number, b: number): number {
  const u = Math.max(a & 255, b & 255), uEnd = Math.min(a >> 16 & 255, b >> 16 & 255);
  const v = Math.max(a >> 8 & 255, b >> 8 & 255), vEnd = Math.min(a >> 24, b >> 24);
  return u < uEnd && v < vEnd ? u | v << 8 | uEnd << 16 | vEnd << 24 : 0;
}

/**
 * Finds the chunks that a camera may see, by following passages away from it. Each passage has a window: the part of the
 * screen in which it can be seen. That narrows at every opening, so a winding cave soon ends the search.
 *
 * Only whole numbers pass between its methods, since any other would be boxed on the heap.
 */
export class Sight {
  readonly #passagesAt: (x: number, y: number, z: number) => Passages;
  /** The spots that were reached, in the order of their steps from the eye, and the place of each in that list. */
  readonly #spots = new Uint16Array(SPOTS);
  readonly #places = new Uint16Array(SPOTS);
  /** By place: its passages, and where their windows start. */
  readonly #passages: Passages[] = [];
  readonly #firstWindows = new Int32Array(SPOTS);
  /** Left, bottom, right and top, from -1 to 1. The first two are for work in hand. */
  #windows = new Float32Array(4096);
  #windowsEnd = 0;
  #count = 0;
  readonly #home = new Int32Array(3);
  /** The eye, from the low corner of spot 0. */
  readonly #eye = new Float64Array(3);
  readonly #matrix = new Float64Array(16);
  #rangeSquared = 0;

  /** For a chunk that is not known, `passagesAt` must give `ALL_OPEN`. */
  constructor(passagesAt: (x: number, y: number, z: number) => Passages) {
    this.#passagesAt = passagesAt;
  }

  /** The camera must be up to date, in perspective, and without a clip plane. */
  look({ position: { x, y, z }, viewProjection }: Camera, distance: number): void {
    const home = this.#home, eye = this.#eye;
    eye[0] = x - ((home[0] = chunkOf(x)) - REACH) * CHUNK_SIZE;
    eye[1] = y - ((home[1] = chunkOf(y)) - REACH) * CHUNK_SIZE;
    eye[2] = z - ((home[2] = chunkOf(z)) - REACH) * CHUNK_SIZE;
    this.#matrix.set(viewProjection);
    this.#rangeSquared = distance * distance;
    this.#count = 0;
    this.#windowsEnd = 8;
    // There is no telling which space of its own chunk the eye is in.
    const first = this.#firstWindows[this.#add(HOME, ALL_OPEN)];
    this.#windows.fill(-1, first, first + 2).fill(1, first + 2, first + 4);
    for (let place = 0; place < this.#count; place++) this.#leave(place);
  }

  /** As of the last look. It may say so of one that is hidden, but never denies one that is not. */
  sees(x: number, y: number, z: number): boolean {
    const home = this.#home, dx = x - home[0], dy = y - home[1], dz = z - home[2];
    if (Math.abs(dx) > REACH || Math.abs(dy) > REACH || Math.abs(dz) > REACH) return true;
    return this.#placeOf(HOME + dx + (dy << 5) + (dz << 10)) >= 0;
  }

  #placeOf(spot: number): number {
    const place = this.#places[spot];
    return place < this.#count && this.#spots[place] === spot ? place : -1;
  }

  #add(spot: number, passages: Passages): number {
    const place = this.#count++, first = this.#windowsEnd;
    const end = this.#windowsEnd += passages.length / PASSAGE_WORDS * 4;
    if (end > this.#windows.length) {
      const old = this.#windows;
      (this.#windows = new Float32Array(end * 2)).set(old);
    }
    for (let i = first; i < end; i++) this.#windows[i] = i & 2 ? -1 : 1;
    this.#spots[place] = spot;
    this.#places[spot] = place;
    this.#passages[place] = passages;
    this.#firstWindows[place] = first;
    return place;
  }

  /** A ray never turns back on any axis. So each move is one more step from the eye, and all ways in are known by now. */
  #leave(place: number): void {
    const spot = this.#spots[place], passages = this.#passages[place];
    for (let facing = 0; facing < 6; facing++) {
      const shift = (facing >> 1) * 5, way = facing & 1 ? -1 : 1, steps = ((spot >> shift & 31) - REACH) * way;
      const next = spot + (way << shift);
      if (steps < 0 || steps === REACH || !this.#isInRange(next)) continue;
      for (
        let at = facing, window = this.#firstWindows[place];
        at < passages.length;
        at += PASSAGE_WORDS, window += 4
      ) {
        const opening = passages[at];
        if (opening !== 0 && this.#narrow(window, 0, spot, facing, opening)) this.#enter(next, spot, facing, opening);
      }
    }
  }

  /** Through window 0. The chunk is seen even if no passage goes on, for the faces on its border. */
  #enter(spot: number, from: number, facing: number, opening: number): void {
    let place = this.#placeOf(spot);
    if (place < 0) {
      const home = this.#home, x = home[0] + (spot & 31) - REACH, y = home[1] + (spot >> 5 & 31) - REACH;
      place = this.#add(spot, this.#passagesAt(x, y, home[2] + (spot >> 10) - REACH));
    }
    const passages = this.#passages[place], windows = this.#windows;
    for (let at = facing ^ 1, own = this.#firstWindows[place]; at < passages.length; at += PASSAGE_WORDS, own += 4) {
      const shared = overlapOf(opening, passages[at]), window = shared === opening ? 0 : 4;
      if (shared === 0 || (window !== 0 && !this.#narrow(0, window, from, facing, shared))) continue;
      windows[own] = Math.min(windows[own], windows[window]);
      windows[own + 1] = Math.min(windows[own + 1], windows[window + 1]);
      windows[own + 2] = Math.max(windows[own + 2], windows[window + 2]);
      windows[own + 3] = Math.max(windows[own + 3], windows[window + 3]);
    }
  }

  #isInRange(spot: number): boolean {
    let sum = 0;
    for (let axis = 0; axis < 3; axis++) {
      const low = (spot >> axis * 5 & 31) * CHUNK_SIZE - this.#eye[axis];
      const gap = low > 0 ? low : low < -CHUNK_SIZE ? low + CHUNK_SIZE : 0;
      sum += gap * gap;
    }
    return sum <= this.#rangeSquared;
  }

  /** Writes the part of a window that an opening in a chunk's side fills to another, and says whether there is any. */
  #narrow(window: number, into: number, spot: number, facing: number, opening: number): boolean {
    const windows = this.#windows, eye = this.#eye, m = this.#matrix;
    const left = windows[window], bottom = windows[window + 1], right = windows[window + 2], top = windows[window + 3];
    if (left > right) return false;
    const a = facing >> 1, b = (a + 1) % 3, c = (a + 2) % 3;
    const depth = ((spot >> a * 5 & 31) + (~facing & 1)) * CHUNK_SIZE - eye[a];
    const lowU = (spot >> b * 5 & 31) * CHUNK_SIZE - eye[b], lowV = (spot >> c * 5 & 31) * CHUNK_SIZE - eye[c];
    let x0 = Infinity, y0 = Infinity, x1 = -Infinity, y1 = -Infinity, outside = 15, isAhead = true;
    for (let corner = 0; corner < 4; corner++) {
      const u = lowU + (corner & 1 ? (opening >> 16 & 255) + MARGIN : (opening & 255) - MARGIN);
      const v = lowV + (corner & 2 ? (opening >> 24) + MARGIN : (opening >> 8 & 255) - MARGIN);
      const x = m[4 * a] * depth + m[4 * b] * u + m[4 * c] * v;
      const y = m[4 * a + 1] * depth + m[4 * b + 1] * u + m[4 * c + 1] * v;
      const w = m[4 * a + 3] * depth + m[4 * b + 3] * u + m[4 * c + 3] * v;
      outside &= (x < left * w ? 1 : 0) | (x > right * w ? 2 : 0) | (y < bottom * w ? 4 : 0) | (y > top * w ? 8 : 0);
      if (w < NEAREST) isAhead = false;
      const across = x / w, up = y / w;
      if (across < x0) x0 = across;
      if (across > x1) x1 = across;
      if (up < y0) y0 = up;
      if (up > y1) y1 = up;
    }
    if (outside !== 0) return false;
    windows[into] = isAhead && x0 > left ? x0 : left;
    windows[into + 1] = isAhead && y0 > bottom ? y0 : bottom;
    windows[into + 2] = isAhead && x1 < right ? x1 : right;
    windows[into + 3] = isAhead && y1 < top ? y1 : top;
    return true;
  }
}
