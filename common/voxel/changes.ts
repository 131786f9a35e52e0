// Changes to one chunk, in the order that they happened, as they are journalled and sent. Each run of neighbouring
// cells is four little-endian u16:
//
//   first cell   number of cells   state before   state after
import { ByteReader } from "../binary/byte_reader.ts";
import { ByteWriter } from "../binary/byte_writer.ts";
import { CHUNK_CELLS } from "./coordinates.ts";

export class ChangeList {
  readonly #runs: number[] = [];

  add(index: number, before: number, after: number): void {
    const runs = this.#runs, last = runs.length - 4;
    if (last >= 0 && runs[last] + runs[last + 1] === index && runs[last + 2] === before && runs[last + 3] === after) {
      runs[last + 1]++;
    } else runs.push(index, 1, before, after);
  }

  encode(): Uint8Array {
    const writer = new ByteWriter("little");
    for (const value of this.#runs) writer.number("u16", value);
    return writer.finish();
  }
}

export function forEachChange(runs: Uint8Array, apply: (index: number, after: number, before: number) => void): void {
  const reader = new ByteReader(runs, "little");
  while (reader.remaining > 0) {
    const first = reader.number("u16"), count = reader.number("u16");
    const before = reader.number("u16"), after = reader.number("u16");
    if (first + count > CHUNK_CELLS) throw new Error("a run of changes leaves its chunk");
    for (let index = first; index < first + count; index++) apply(index, after, before);
  }
}
