// A tile of far land is 32 by 32 columns, in six planes of 16-bit numbers. A column has the index x + 32 * z.
//
//   plane  0       1          2           3             4          5
//          ground  top state  side state  cover bottom  cover top  cover state
//
// The ground is solid from below up to its height, and the cover, such as a tree's crown or a bridge, from its bottom to
// its top. A state of 0 says that there is none. Ground whose top is a liquid stands for all of a sea or a lake.
//
// A mesh is one record of four u32 for each quad, which is one face of a box:
//
//   word 0   bit  24       23   22..20  19..15   14..10   9..5  4..0
//                 surface  dim  facing  depth-1  width-1  z     x       in columns. surface: the top of a liquid
//   word 1   the state
//   word 2   the box's bottom in blocks, or BOTTOMLESS
//   word 3   its top
//
// Quads come in seven groups: the six facings, and then the surfaces.

export const COLUMNS: u32 = 1024;
export const BOTTOMLESS: i32 = -32768;
export const DIM: u32 = 1 << 23;
export const SURFACE: u32 = 1 << 24;
export const SURFACE_GROUP: u32 = 6;

export const enum Plane {
  Ground,
  Top,
  Side,
  CoverBottom,
  CoverTop,
  Cover,
  End,
}

export function heightIn(tile: usize, plane: Plane, column: u32): i32 {
  return load<i16>(tile + ((plane * COLUMNS + column) << 1));
}

export function stateIn(tile: usize, plane: Plane, column: u32): u32 {
  return load<u16>(tile + ((plane * COLUMNS + column) << 1));
}

export function put(tile: usize, plane: Plane, column: u32, value: i32): void {
  store<i16>(tile + ((plane * COLUMNS + column) << 1), value);
}
