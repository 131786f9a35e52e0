// A sparse map of chunks. Each chunk also points at its six neighbours.
import { allocateZeroed, free } from "../memory/buffers";
import { Chunk, freeChunk, indexOf, newChunk, reserveCells } from "./chunk";

const ALL_AROUND: u32 = (1 << 27) - 1;

@unmanaged
export class Grid {
  buckets: usize;
  bucketCount: u32;
  chunkCount: u32;
  /** The list of chunks with `touched` bits. */
  firstTouched: usize;
  /** The last chunk found, which is usually the next one wanted. */
  recent: usize;
  /** What a cell outside its chunks reads as: `UNKNOWN` for terrain, and air for a grid that has all of its own. */
  outside: u32;
}

/** The step along `axis` that a facing takes: 1, -1 or 0. */
export function stepOf(facing: u32, axis: u32): i32 {
  return facing >> 1 == axis ? 1 - <i32> ((facing & 1) << 1) : 0;
}

function bucketOf(grid: Grid, x: i32, y: i32, z: i32): usize {
  const hash = <u32> x * 0x9e3779b1 + <u32> y * 0x85ebca77 + <u32> z * 0xc2b2ae3d;
  return grid.buckets + (((hash ^ (hash >> 15)) & (grid.bucketCount - 1)) << 2);
}

function insert(grid: Grid, chunk: Chunk): void {
  const bucket = bucketOf(grid, chunk.x, chunk.y, chunk.z);
  chunk.nextInBucket = load<usize>(bucket);
  store<usize>(bucket, changetype<usize>(chunk));
}

function rehash(grid: Grid, bucketCount: u32): void {
  const old = grid.buckets, oldCount = grid.bucketCount;
  grid.buckets = allocateZeroed(bucketCount << 2);
  grid.bucketCount = bucketCount;
  for (let i: u32 = 0; i < oldCount; i++) {
    for (let at = load<usize>(old + (i << 2)); at;) {
      const chunk = changetype<Chunk>(at);
      at = chunk.nextInBucket;
      insert(grid, chunk);
    }
  }
  free(old);
}

export function createGrid(outside: u32): Grid {
  const grid = changetype<Grid>(allocateZeroed(<u32> offsetof<Grid>()));
  grid.outside = outside;
  rehash(grid, 16);
  return grid;
}

export function destroyGrid(grid: Grid): void {
  for (let i: u32 = 0; i < grid.bucketCount; i++) {
    for (let at = load<usize>(grid.buckets + (i << 2)); at;) {
      const chunk = changetype<Chunk>(at);
      at = chunk.nextInBucket;
      freeChunk(chunk);
    }
  }
  free(grid.buckets);
  free(changetype<usize>(grid));
}

export function findChunk(grid: Grid, x: i32, y: i32, z: i32): Chunk | null {
  let chunk = changetype<Chunk>(grid.recent);
  if (grid.recent && chunk.x == x && chunk.y == y && chunk.z == z) return chunk;
  for (let at = load<usize>(bucketOf(grid, x, y, z)); at; at = chunk.nextInBucket) {
    chunk = changetype<Chunk>(at);
    if (chunk.x == x && chunk.y == y && chunk.z == z) {
      grid.recent = at;
      return chunk;
    }
  }
  return null;
}

/** Puts an unlit chunk of air here, in place of any other. */
export function addChunk(grid: Grid, x: i32, y: i32, z: i32): Chunk {
  removeChunk(grid, x, y, z);
  if (++grid.chunkCount > grid.bucketCount) rehash(grid, grid.bucketCount << 1);
  const chunk = newChunk();
  chunk.x = x;
  chunk.y = y;
  chunk.z = z;
  chunk.grid = changetype<usize>(grid);
  reserveCells(chunk, 0, 1);
  insert(grid, chunk);
  for (let facing: u32 = 0; facing < 6; facing++) {
    const other = findChunk(grid, x + stepOf(facing, 0), y + stepOf(facing, 1), z + stepOf(facing, 2));
    chunk.setNeighbour(facing, other);
    if (other) other.setNeighbour(facing ^ 1, chunk);
  }
  return chunk;
}

/** Takes a chunk out of a singly linked list, given where the list starts and where in a chunk its link lies. */
function unlist(start: usize, chunk: Chunk, linkOffset: usize): void {
  let link = start;
  while (load<usize>(link) != changetype<usize>(chunk)) link = load<usize>(link) + linkOffset;
  store<usize>(link, load<usize>(changetype<usize>(chunk) + linkOffset));
}

export function removeChunk(grid: Grid, x: i32, y: i32, z: i32): void {
  const chunk = findChunk(grid, x, y, z);
  if (!chunk) return;
  for (let facing: u32 = 0; facing < 6; facing++) {
    const other = chunk.neighbour(facing);
    if (!other) continue;
    other.setNeighbour(facing ^ 1, null);
    if (chunk.isLit) other.staleFaces |= 1 << (facing ^ 1);
  }
  unlist(bucketOf(grid, x, y, z), chunk, offsetof<Chunk>("nextInBucket"));
  if (chunk.touched) {
    unlist(changetype<usize>(grid) + offsetof<Grid>("firstTouched"), chunk, offsetof<Chunk>("nextTouched"));
  }
  grid.recent = 0;
  grid.chunkCount--;
  freeChunk(chunk);
}

export function getCell(grid: Grid, x: i32, y: i32, z: i32): u32 {
  const chunk = findChunk(grid, x >> 5, y >> 5, z >> 5);
  return chunk ? chunk.get(indexOf(x, y, z)) : grid.outside;
}

// The chunk at offset (dx, dy, dz) has bit (dx + 1) + 3 * (dz + 1) + 9 * (dy + 1) of `touched`.
function touch(chunk: Chunk, around: u32): void {
  if (!chunk.touched) {
    const grid = changetype<Grid>(chunk.grid);
    chunk.nextTouched = grid.firstTouched;
    grid.firstTouched = changetype<usize>(chunk);
  }
  chunk.touched |= around;
}

/** The bits of `touched` for the meshes that can see a cell. */
export function meshesAround(index: u32): u32 {
  const x = index & 31, z = (index >> 5) & 31, y = index >> 10;
  let around: u32 = 1 << 13;
  around |= x == 0 ? around >> 1 : x == 31 ? around << 1 : 0;
  around |= z == 0 ? around >> 3 : z == 31 ? around << 3 : 0;
  around |= y == 0 ? around >> 9 : y == 31 ? around << 9 : 0;
  return around;
}

/** Notes that every mesh that can see this cell is out of date. */
export function touchCell(chunk: Chunk, index: u32): void {
  touch(chunk, meshesAround(index));
}

export function touchChunk(chunk: Chunk): void {
  touch(chunk, ALL_AROUND);
}

const taken = memory.data(16, 16);

/** Takes one touched chunk off the list. Returns the address of its x, y, z and bits, or 0 when none is left. */
export function takeTouched(grid: Grid): usize {
  if (!grid.firstTouched) return 0;
  const chunk = changetype<Chunk>(grid.firstTouched);
  grid.firstTouched = chunk.nextTouched;
  memory.copy(taken, changetype<usize>(chunk), 12);
  store<u32>(taken, chunk.touched, 12);
  chunk.touched = 0;
  return taken;
}
