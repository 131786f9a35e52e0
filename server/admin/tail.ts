/** The last entries of an endless list, for readers who each keep their own place. */
export class Tail<Entry> {
  readonly #ring: Entry[] = [];
  readonly #capacity: number;
  #count = 0;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  /** Of all entries so far. */
  get count(): number {
    return this.#count;
  }

  add(entry: Entry): void {
    this.#ring[this.#count++ % this.#capacity] = entry;
  }

  /** What is still kept of the entries after the first `count`. */
  after(count: number): Entry[] {
    const first = Math.max(count, this.#count - this.#capacity);
    return Array.from({ length: Math.max(this.#count - first, 0) }, (_, i) => this.#ring[(first + i) % this.#capacity]);
  }
}
