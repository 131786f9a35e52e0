export const CHUNK_BITS = 5;
export const CHUNK_SIZE = 32;
export const CHUNK_CELLS = CHUNK_SIZE ** 3;

/** Blocks lie within this distance of the origin, on each axis. */
export const WORLD_LIMIT = 1_000_000_000;

/** The id of the grid that holds the first world's land. A client keeps any grid's chunks under it. */
export const TERRAIN = 0;

export interface Vec3 {
  x: number;
  y: number;
  z: number;
}

/** A block or a chunk of a grid. */
export interface Address extends Vec3 {
  grid: number;
}

/** The six directions, in the order that the core numbers them. */
export const FACINGS: readonly Readonly<Vec3>[] = [
  { x: 1, y: 0, z: 0 },
  { x: -1, y: 0, z: 0 },
  { x: 0, y: 1, z: 0 },
  { x: 0, y: -1, z: 0 },
  { x: 0, y: 0, z: 1 },
  { x: 0, y: 0, z: -1 },
];

/** The chunk that holds a coordinate. -0.5 lies in block -1, and so in chunk -1. */
export function chunkOf(coordinate: number): number {
  return Math.floor(coordinate) >> CHUNK_BITS;
}

export function chunkAt({ x, y, z }: Vec3, grid: number = TERRAIN): Address {
  return { grid, x: chunkOf(x), y: chunkOf(y), z: chunkOf(z) };
}

/** The block that holds a point. */
export function blockAt({ x, y, z }: Vec3): Vec3 {
  return { x: Math.floor(x), y: Math.floor(y), z: Math.floor(z) };
}

export function keyOf({ grid, x, y, z }: Address): string {
  return `${grid}:${x},${y},${z}`;
}

/** Where a block lies among the cells of its chunk. */
export function cellIndex(x: number, y: number, z: number): number {
  return x & 31 | (z & 31) << 5 | (y & 31) << 10;
}

export function blockOfCell(chunk: Address, index: number): Address {
  return {
    grid: chunk.grid,
    x: chunk.x << CHUNK_BITS | index & 31,
    y: chunk.y << CHUNK_BITS | index >> 10,
    z: chunk.z << CHUNK_BITS | index >> 5 & 31,
  };
}

/** The chunks that the box between two corners touches. */
export function* chunksBetween(low: Vec3, high: Vec3, grid: number = TERRAIN): Generator<Address> {
  for (let y = chunkOf(low.y); y <= chunkOf(high.y); y++) {
    for (let z = chunkOf(low.z); z <= chunkOf(high.z); z++) {
      for (let x = chunkOf(low.x); x <= chunkOf(high.x); x++) yield { grid, x, y, z };
    }
  }
}

/** Visits each row along x of the part of a chunk that lies in a box, with its first block and its range of cells. */
export function forEachRow(
  chunk: Address,
  low: Vec3,
  high: Vec3,
  visit: (x: number, y: number, z: number, start: number, end: number) => void,
): void {
  const corner = blockOfCell(chunk, 0);
  const [[x1, x2], [y1, y2], [z1, z2]] = (["x", "y", "z"] as const)
    .map((axis) => [Math.max(low[axis], corner[axis]), Math.min(high[axis], corner[axis] + CHUNK_SIZE - 1)]);
  for (let y = y1; y <= y2 && x1 <= x2; y++) {
    for (let z = z1; z <= z2; z++) visit(x1, y, z, cellIndex(x1, y, z), cellIndex(x2, y, z) + 1);
  }
}

/** The chunks within `margin` blocks of a point, on each axis. */
export function chunksAround({ x, y, z }: Vec3, margin: number, grid: number = TERRAIN): Generator<Address> {
  return chunksBetween({ x: x - margin, y: y - margin, z: z - margin }, {
    x: x + margin,
    y: y + margin,
    z: z + margin,
  }, grid);
}

/** Whether a block, or the block that holds a point, lies within the limit. */
export function isInWorld({ x, y, z }: Vec3): boolean {
  return Math.min(x, y, z) >= -WORLD_LIMIT && Math.max(x, y, z) < WORLD_LIMIT + 1;
}

export function distanceSquared(a: Vec3, b: Vec3): number {
  return (a.x - b.x) ** 2 + (a.y - b.y) ** 2 + (a.z - b.z) ** 2;
}

export function mixPoints(from: Vec3, to: Vec3, share: number): Vec3 {
  return {
    x: from.x + (to.x - from.x) * share,
    y: from.y + (to.y - from.y) * share,
    z: from.z + (to.z - from.z) * share,
  };
}

export function lookDirection(yaw: number, pitch: number): Vec3 {
  return { x: -Math.sin(yaw) * Math.cos(pitch), y: Math.sin(pitch), z: -Math.cos(yaw) * Math.cos(pitch) };
}
