// The convex parts of the forms, which `common/core/solids.ts` writes as i32 words. Lengths are in sixteenths of a block.
//
//   table   for each form and one more, the word at which its parts start | the parts
//   part    joins | slab count | edge count | vertex count | slabs | edges | vertices
//   slab    a direction: x, y, z | the least and the greatest product of it with a point of the part
//   edge    a direction: x, y, z
//   vertex  x, y, z
//
// A part is where all of its slabs meet. The first three lie along the axes, so a box has no others.
import { getCell, Grid, stepOf } from "../grid/grid";
import { takesArms } from "../grid/states";
import { claim, HEADER, release } from "../memory/heap";

export const SIXTEENTH: f64 = 1.0 / 16;

@unmanaged
export class Triple {
  x: i32;
  y: i32;
  z: i32;

  dot(x: f64, y: f64, z: f64): f64 {
    return x * this.x + y * this.y + z * this.z;
  }
}

@unmanaged
export class Slab extends Triple {
  low: i32;
  high: i32;
}

@unmanaged
export class Part {
  /** For an arm, the facing of the neighbour that it needs. Otherwise -1. */
  joins: i32;
  slabCount: u32;
  edgeCount: u32;
  vertexCount: u32;

  slab(index: u32): Slab {
    return changetype<Slab>(changetype<usize>(this) + offsetof<Part>() + index * offsetof<Slab>());
  }

  edge(index: u32): Triple {
    return changetype<Triple>(changetype<usize>(this.slab(this.slabCount)) + index * offsetof<Triple>());
  }

  vertex(index: u32): Triple {
    return this.edge(this.edgeCount + index);
  }

  next(): Part {
    return changetype<Part>(this.vertex(this.vertexCount));
  }

  isPresent(grid: Grid, x: i32, y: i32, z: i32): bool {
    const joins = this.joins;
    return joins < 0 || takesArms(getCell(grid, x + stepOf(joins, 0), y + stepOf(joins, 1), z + stepOf(joins, 2)));
  }
}

// deno-fmt-ignore
const CUBE = memory.data<i32>([
  -1, 3, 3, 8,
  1, 0, 0, 0, 16,  0, 1, 0, 0, 16,  0, 0, 1, 0, 16,
  1, 0, 0,  0, 1, 0,  0, 0, 1,
  0, 0, 0,  16, 0, 0,  0, 16, 0,  16, 16, 0,  0, 0, 16,  16, 0, 16,  0, 16, 16,  16, 16, 16,
]);

let table: usize = 0;

/** Replaces the table with room for the caller to fill. It lasts as long as the core, so it is no buffer that could leak. */
export function reserveSolids(words: u32): usize {
  if (table) release(table - HEADER);
  table = 0;
  if (words) table = claim(words << 2) + HEADER;
  return table;
}

export function firstPart(form: u32): Part {
  return changetype<Part>(form ? table + (load<u32>(table + ((form - 1) << 2)) << 2) : CUBE);
}

/** What follows the last part. */
export function endOfParts(form: u32): Part {
  return form ? firstPart(form + 1) : firstPart(0).next();
}
