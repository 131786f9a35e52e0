// The peer of the core's light: a breadth-first flood fill for each channel, over flat typed arrays. A wall of opaque
// cells stands for whatever is not loaded, so the loops check no bounds. Chunks must come from the top down.
const SIDE = 258, LAYER = SIDE * SIDE, HEIGHT = 128;
const CELLS = LAYER * (HEIGHT + 3);
const QUEUE_MASK = (1 << 20) - 1;
const SKY = 0, WALL = 255;
const STEPS = Int32Array.of(1, -1, SIDE, -SIDE, LAYER, -LAYER), DOWN = 5;

const indexOf = (x, y, z) => x + 1 + SIDE * (z + 1) + LAYER * (y + 1);

export class FloodFill {
  #cells = new Uint8Array(CELLS);
  #channels = [0, 1, 2, 3].map(() => new Uint8Array(CELLS));
  #absorptions = new Uint8Array(256).fill(15, 1);
  #emissions = [0, 1, 2, 3].map(() => new Uint8Array(256));
  #queue = new Int32Array(QUEUE_MASK + 1);
  #losses = new Int32Array(QUEUE_MASK + 1);
  #floors = new Uint8Array(1024);
  #lamps = new Int32Array(32768);

  constructor(lamps) {
    for (const { state, light } of lamps) light.forEach((level, i) => this.#emissions[i + 1][state] = level);
    this.clear();
  }

  clear() {
    this.#cells.fill(WALL);
    for (const levels of this.#channels) levels.fill(0);
    this.#channels[SKY].fill(15, LAYER * (HEIGHT + 1));
  }

  setCells({ x, y, z }, states) {
    for (let row = 0; row < 1024; row++) {
      this.#cells.set(
        states.subarray(row * 32, row * 32 + 32),
        indexOf(x * 32, y * 32 + (row >> 5), z * 32 + (row & 31)),
      );
    }
  }

  light(x, y, z) {
    const index = indexOf(x, y, z), channels = this.#channels;
    return channels[0][index] << 12 | channels[1][index] << 8 | channels[2][index] << 4 | channels[3][index];
  }

  /** It is told whether to look for lamps, which the core sees from the palette. */
  lightChunk({ x, y, z }, hasLamps) {
    const corner = indexOf(x * 32, y * 32, z * 32), lamps = hasLamps ? this.#findLamps(corner) : 0;
    for (let channel = 0; channel < 4; channel++) {
      const levels = this.#channels[channel];
      let tail = channel === SKY ? this.#fillColumns(corner) : 0;
      for (let i = 0; i < lamps && channel !== SKY; i++) {
        const index = this.#queue[tail++] = this.#lamps[i];
        levels[index] = this.#emissions[channel][this.#cells[index]];
      }
      tail = this.#seedSide(levels, tail, corner, -1, SIDE, LAYER);
      tail = this.#seedSide(levels, tail, corner + 31, 1, SIDE, LAYER);
      tail = this.#seedSide(levels, tail, corner, -SIDE, 1, LAYER);
      tail = this.#seedSide(levels, tail, corner + 31 * SIDE, SIDE, 1, LAYER);
      tail = this.#seedSide(levels, tail, corner + 31 * LAYER, LAYER, 1, SIDE);
      this.#brighten(channel, tail);
    }
  }

  set(x, y, z, state) {
    const index = indexOf(x, y, z), queue = this.#queue;
    this.#cells[index] = state;
    for (let channel = 0; channel < 4; channel++) {
      const levels = this.#channels[channel], emission = this.#emissions[channel][state];
      let tail = levels[index] > emission || !state ? this.#darken(channel, index) : 0;
      if (emission > levels[index]) levels[queue[tail++] = index] = emission;
      this.#brighten(channel, tail);
    }
  }

  #findLamps(corner) {
    const cells = this.#cells, [, red, green, blue] = this.#emissions;
    const isLamp = red.map((level, state) => level | green[state] | blue[state]);
    let count = 0;
    for (let row = 0; row < 1024; row++) {
      const start = corner + SIDE * (row & 31) + LAYER * (row >> 5);
      for (let index = start; index < start + 32; index++) if (isLamp[cells[index]]) this.#lamps[count++] = index;
    }
    return count;
  }

  /** Queues only the part of a column that stands beside shade, and its foot. */
  #fillColumns(corner) {
    const cells = this.#cells, levels = this.#channels[SKY], floors = this.#floors, absorptions = this.#absorptions;
    for (let column = 0; column < 1024; column++) {
      let y = 32, index = corner + (column & 31) + SIDE * (column >> 5) + 32 * LAYER;
      if (levels[index] === 15) { for (; y > 0 && !absorptions[cells[index -= LAYER]]; y--) levels[index] = 15; }
      floors[column] = y;
    }
    let tail = 0;
    for (let column = 0; column < 1024; column++) {
      const x = column & 31, z = column >> 5;
      let shade = Math.min(floors[column] + 1, 32);
      if (x > 0) shade = Math.max(shade, floors[column - 1]);
      if (x < 31) shade = Math.max(shade, floors[column + 1]);
      if (z > 0) shade = Math.max(shade, floors[column - 32]);
      if (z < 31) shade = Math.max(shade, floors[column + 32]);
      for (let y = floors[column]; y < shade; y++) this.#queue[tail++] = corner + x + SIDE * z + LAYER * y;
    }
    return tail;
  }

  /** Queues the brighter cell of each pair across a side, where light could pass to the other. */
  #seedSide(levels, tail, first, outward, uStride, vStride) {
    const cells = this.#cells, absorptions = this.#absorptions, queue = this.#queue;
    if (cells[first + outward] === WALL) return tail;
    for (let i = 0; i < 1024; i++) {
      const ours = first + (i & 31) * uStride + (i >> 5) * vStride, theirs = ours + outward;
      const difference = levels[ours] - levels[theirs];
      if (difference > 1 && absorptions[cells[theirs]] < 15) queue[tail++] = ours;
      else if (difference < -1 && absorptions[cells[ours]] < 15) queue[tail++] = theirs;
    }
    return tail;
  }

  #brighten(channel, tail) {
    const cells = this.#cells, levels = this.#channels[channel], absorptions = this.#absorptions, queue = this.#queue;
    for (let head = 0; head !== tail; head = head + 1 & QUEUE_MASK) {
      const index = queue[head], level = levels[index];
      if (level <= 1) continue;
      for (let side = 0; side < 6; side++) {
        const next = index + STEPS[side], most = level === 15 && side === DOWN && channel === SKY ? 15 : level - 1;
        if (levels[next] >= most) continue;
        const absorption = absorptions[cells[next]], left = absorption ? level - absorption : most;
        if (left <= levels[next]) continue;
        levels[next] = left;
        queue[tail] = next;
        tail = tail + 1 & QUEUE_MASK;
      }
    }
  }

  /** Puts out a cell and all that it may have fed. Returns how many cells it has queued to shine back in. */
  #darken(channel, start) {
    const levels = this.#channels[channel], emissions = this.#emissions[channel], cells = this.#cells;
    const losses = this.#losses, queue = this.#queue;
    let sources = 0, tail = 1;
    losses[0] = start << 4 | levels[start];
    levels[start] = 0;
    for (let head = 0; head < tail; head++) {
      const index = losses[head] >> 4, level = losses[head] & 15;
      for (let side = 0; side < 6; side++) {
        const next = index + STEPS[side], theirs = levels[next];
        if (!theirs) continue;
        const isFed = theirs < level || (level === 15 && side === DOWN && channel === SKY);
        if (isFed && !emissions[cells[next]]) {
          levels[next] = 0;
          losses[tail++] = next << 4 | theirs;
        } else queue[sources++] = next;
      }
    }
    return sources;
  }
}
