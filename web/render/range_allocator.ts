/** Hands out ranges of the whole numbers, each at the lowest place where it fits, so that the top stays low. */
export class RangeAllocator {
  /** Nothing from here up is taken. */
  top = 0;
  /** The gaps below the top, in order. No two touch. */
  readonly #gaps: { start: number; end: number }[] = [];
  readonly #sizes = new Map<number, number>();

  /** Returns its start. */
  take(size: number): number {
    const index = this.#gaps.findIndex(({ start, end }) => end - start >= size), gap = this.#gaps[index];
    const start = gap?.start ?? this.top;
    if (!gap) this.top += size;
    else if ((gap.start += size) === gap.end) this.#gaps.splice(index, 1);
    this.#sizes.set(start, size);
    return start;
  }

  release(start: number): void {
    const gaps = this.#gaps, size = this.#sizes.get(start);
    if (size === undefined) throw new RangeError(`no range starts at ${start}`);
    this.#sizes.delete(start);
    let index = gaps.findLastIndex((gap) => gap.start < start) + 1, end = start + size;
    if (gaps[index]?.start === end) end = gaps.splice(index, 1)[0].end;
    if (index > 0 && gaps[index - 1].end === start) start = gaps.splice(--index, 1)[0].start;
    if (end === this.top) this.top = start;
    else gaps.splice(index, 0, { start, end });
  }
}
