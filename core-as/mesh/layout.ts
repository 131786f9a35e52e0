// The mesher's input is a chunk with one more cell on every side: 34³ u16 states, and 34³ u16 of light. The cell at
// (x, y, z), each from -1 to 32, has the index `paddedIndex(x, y, z)`.
//
// Its output is one record of four u32 for each quad:
//
//   word 0   bit  27..25  24..20    19..15   14..10  9..5  4..0
//                 facing  height-1  width-1  z       y     x         the quad's lowest cell
//   word 1   bit  24       23..16             15..0
//                 lowered  openness 0..3, x4  state                  lowered: the top of a liquid
//   word 2   light of corners 0 and 1
//   word 3   light of corners 2 and 3
//
//   facing   +x, -x   +y, -y   +z, -z   6, 7: the diagonals of a plant         v
//   width u  z        x        x                                               2 - 3
//   height v y        z        y                                               0 - 1 u
//
// A detailed record belongs to one cell, and has 16 bits of detail in place of a size:
//
//   word 0   bit  28     27..25  24..15       14..0
//                 inner  facing  detail 9..0  cell                   inner: not on the boundary of the cell
//   word 1   bit  31..26         25  24       23..0
//                 detail 15..10  1   lowered  as above
//
// If it is lowered, it is a face of a liquid, and the detail is four bits for each upper corner of the cell, at x + 2z:
// how many sixteenths the surface lies below it. Otherwise the detail is the number of a polygon of the state's shape.
// Its facing is then the nearest one, and openness and light are those at the corners of the cell, seen that way.
//
// Quads come in groups. The opaque, cut-out and translucent passes each have six facings, and then their detailed
// records. Plants are last.

export const SIDE: i32 = 34;
export const LAYER: i32 = SIDE * SIDE;
export const PADDED_CELLS: i32 = SIDE * LAYER;
export const QUAD_BYTES: u32 = 16;
export const PASS_GROUPS: u32 = 7;
export const PLANT_GROUP: u32 = 3 * PASS_GROUPS;
export const INNER: u32 = 1 << 28;
export const LOWERED: u32 = 1 << 24;
export const DETAILED: u32 = 1 << 25;

export function paddedIndex(x: i32, y: i32, z: i32): i32 {
  return x + 1 + SIDE * (z + 1) + LAYER * (y + 1);
}

/** How far one step along an axis moves a padded index. */
export function strideOf(axis: u32): i32 {
  return axis == 0 ? 1 : axis == 1 ? LAYER : SIDE;
}

/** The same, for one step that way. */
export function offsetOf(facing: u32): i32 {
  return facing & 1 ? -strideOf(facing >> 1) : strideOf(facing >> 1);
}

export function widthAxisOf(axis: u32): u32 {
  return axis == 0 ? 2 : 0;
}

export function heightAxisOf(axis: u32): u32 {
  return axis == 1 ? 2 : 1;
}
