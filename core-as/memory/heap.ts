// A heap of blocks with boundary tags and segregated free lists: constant time, and neighbours coalesce when freed.
// Blocks tile the memory from `__heap_base` up, and end with a used block that is only a header.
import { Fault, fault } from "../host";

export const HEADER: u32 = 16;
const PAGE: u32 = 65536;
const MAX_BYTES: u32 = 1 << 30;
const SUBCLASS_BITS: u32 = 3;
const CLASS_WORDS: u32 = 4;

@unmanaged
export class Block {
  /** Bytes including this header, a multiple of 16. Bit 0 is set while the block is free. */
  tag: u32;
  /** The size of the block just below, or 0 for the first. */
  below: u32;
  /** Free: the next block of its class. Used: the bytes asked for. */
  next: u32;
  /** Free: the previous block of its class. Used: a seal, in the debug build. */
  previous: u32;
}

const heads = memory.data(CLASS_WORDS * 64 * 4, 16);
const occupied = memory.data(CLASS_WORDS * 8, 16);
const first: usize = (__heap_base + 15) & ~15;
let last: usize = 0;

export function blockAt(address: usize): Block {
  return changetype<Block>(address);
}

function sizeOf(block: usize): u32 {
  return blockAt(block).tag & ~1;
}

function isFree(block: usize): bool {
  return (blockAt(block).tag & 1) != 0;
}

/** Eight classes for each power of two. */
function classOf(size: u32): u32 {
  const units = size >> 4;
  if (units < 1 << SUBCLASS_BITS) return units;
  const shift = 31 - clz(units) - SUBCLASS_BITS;
  return (shift << SUBCLASS_BITS) + (units >> shift);
}

function setSize(block: usize, size: u32): void {
  blockAt(block).tag = size;
  blockAt(block + size).below = size;
}

function link(block: usize): void {
  const index = classOf(sizeOf(block));
  const head = load<u32>(heads + (index << 2));
  blockAt(block).tag |= 1;
  blockAt(block).next = head;
  blockAt(block).previous = 0;
  if (head) blockAt(head).previous = <u32> block;
  store<u32>(heads + (index << 2), block);
  const word = occupied + ((index >> 6) << 3);
  store<u64>(word, load<u64>(word) | (<u64> 1 << index));
}

function unlink(block: usize): void {
  const next = blockAt(block).next, previous = blockAt(block).previous;
  blockAt(block).tag &= ~1;
  if (next) blockAt(next).previous = previous;
  if (previous) {
    blockAt(previous).next = next;
    return;
  }
  const index = classOf(sizeOf(block));
  store<u32>(heads + (index << 2), next);
  const word = occupied + ((index >> 6) << 3);
  if (!next) store<u64>(word, load<u64>(word) & ~(<u64> 1 << index));
}

/** The head of the size's own class if it fits, else the head of the next class that has any block. */
function findFree(size: u32): usize {
  let index = classOf(size);
  const head = load<u32>(heads + (index << 2));
  if (head && sizeOf(head) >= size) return head;
  index++;
  let mask = <u64> -1 << index;
  for (let word = index >> 6; word < CLASS_WORDS; word++) {
    const bits = load<u64>(occupied + (word << 3)) & mask;
    if (bits) return load<u32>(heads + (((word << 6) + <u32> ctz(bits)) << 2));
    mask = -1;
  }
  return 0;
}

/** Frees a block, merges it with free neighbours, and returns the merged block. */
export function release(block: usize): usize {
  let size = sizeOf(block);
  if (isFree(block + size)) {
    unlink(block + size);
    size += sizeOf(block + size);
  }
  const below = blockAt(block).below;
  if (below && isFree(block - below)) {
    block -= below;
    unlink(block);
    size += below;
  }
  setSize(block, size);
  link(block);
  return block;
}

/** Grows the memory until the topmost block is free and holds `size` bytes. */
function grow(size: u32): usize {
  const start = last ? last : first;
  const below = blockAt(start).below;
  const spare = last && isFree(start - below) ? below : 0;
  const end = (<u64> start + max(size - min(size, spare), HEADER) + HEADER + PAGE - 1) / PAGE;
  // Addresses stay below 2 GiB, so that JavaScript sees them as positive.
  if (end >= 32768 || memory.grow(max(<i32> end - memory.size(), 0)) < 0) fault(Fault.OutOfMemory, size);
  last = <usize> memory.size() * PAGE - HEADER;
  blockAt(last).tag = HEADER;
  setSize(start, <u32> (last - start));
  return release(start);
}

function trim(block: usize, size: u32): void {
  const rest = sizeOf(block) - size;
  if (rest < 2 * HEADER) return;
  setSize(block, size);
  setSize(block + size, rest);
  release(block + size);
}

function blockSizeFor(bytes: u32): u32 {
  if (bytes > MAX_BYTES) fault(Fault.OutOfMemory, bytes);
  return max((bytes + 15) & ~15, 16) + HEADER;
}

/** A used block with room for `bytes` after its header. */
export function claim(bytes: u32): usize {
  const size = blockSizeFor(bytes);
  let block = findFree(size);
  if (!block) block = grow(size);
  unlink(block);
  trim(block, size);
  return block;
}

/** Makes a used block hold `bytes` without moving it, if it can. */
export function resizeInPlace(block: usize, bytes: u32): bool {
  const size = blockSizeFor(bytes), current = sizeOf(block);
  if (size > current) {
    const above = block + current;
    if (!isFree(above) || current + sizeOf(above) < size) return false;
    unlink(above);
    setSize(block, current + sizeOf(above));
  }
  trim(block, size);
  return true;
}

export function isInHeap(block: usize): bool {
  return block >= first && block < last && (block & 15) == 0;
}

/** Writes four u32: the bytes of the heap, its free bytes, its free blocks, and the largest of those. */
export function measureHeap(out: usize): void {
  let bytes: u32 = 0, blocks: u32 = 0, largest: u32 = 0;
  for (let index: u32 = 0; index < CLASS_WORDS * 64; index++) {
    for (let block = load<u32>(heads + (index << 2)); block; block = blockAt(block).next) {
      bytes += sizeOf(block);
      blocks++;
      largest = max(largest, sizeOf(block));
    }
  }
  store<u32>(out, last ? last - first : 0);
  store<u32>(out, bytes, 4);
  store<u32>(out, blocks, 8);
  store<u32>(out, largest, 12);
}
