// Changes to one chunk, in the order that they happened, as they are journalled and sent. Each run of neighbouring
// cells is four little-endian u16:
//
//   first cell   number of cells   state before   state after
import { ByteReader } from "../binary/byte_reader.ts";
import { ByteWriter } from "../binary/byte_writer.ts";
import { CHUNK_CELLS } from "./coordinates.ts";

export class ChangeList {
  #runs = new Uint16Array(16);
  #length = 0;

  get runs(): number {
    return this.#length / 4;
  }

  /** For `count` cells from `index` on. */
  add(index: number, before: number, after: number, count: number = 1): void {
    const runs = this.#runs, last = this.#length - 4;
    if (last >= 0 && runs[last] + runs[last + 1] === index && runs[last + 2] === before && runs[last + 3] === after) {
      runs[last + 1] += count;
    } else this.#push(index, count, before, after);
  }

  append(other: ChangeList): void {
    other.forEachRun((first, end, before, after) => this.add(first, before, after, end - first));
  }

  forEachRun(visit: (first: number, end: number, before: number, after: number) => void): void {
    const runs = this.#runs;
    for (let at = 0; at < this.#length; at += 4) visit(runs[at], runs[at] + runs[at + 1], runs[at + 2], runs[at + 3]);
  }

  encode(): Uint8Array {
    return new ByteWriter("little", 2 * this.#length).array("u16", this.#runs.subarray(0, this.#length)).finish();
  }

  #push(index: number, count: number, before: number, after: number): void {
    const at = this.#length;
    if (at === this.#runs.length) {
      const larger = new Uint16Array(4 * at);
      larger.set(this.#runs);
      this.#runs = larger;
    }
    const runs = this.#runs;
    runs[at] = index;
    runs[at + 1] = count;
    runs[at + 2] = before;
    runs[at + 3] = after;
    this.#length += 4;
  }
}

type Visit = (index: number, after: number, before: number) => void;

function visitRuns(bytes: Uint8Array, isBackwards: boolean, visit: Visit): void {
  const runs = new ByteReader(bytes, "little").array("u16", bytes.length / 2), length = runs.length / 4;
  for (let i = 0; i < length; i++) {
    const at = 4 * (isBackwards ? length - 1 - i : i), first = runs[at], end = first + runs[at + 1];
    if (!(end <= CHUNK_CELLS) || runs[at + 3] === undefined) throw new Error("a run of changes leaves its chunk");
    for (let index = first; index < end; index++) visit(index, runs[at + 3], runs[at + 2]);
  }
}

/** How many changes they hold. */
export function cellsIn(runs: Uint8Array): number {
  let count = 0;
  for (let at = 2; at < runs.length; at += 8) count += runs[at] | runs[at + 1] << 8;
  return count;
}

export function forEachChange(runs: Uint8Array, visit: Visit): void {
  visitRuns(runs, false, visit);
}

/** The last change first. */
export function forEachChangeBack(runs: Uint8Array, visit: Visit): void {
  visitRuns(runs, true, visit);
}
