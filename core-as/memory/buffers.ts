// The allocator that the rest of the core and its callers use. Every buffer is 16-byte aligned.
import { Call, Fault, fault, traceCall } from "../host";
import { holdBack, requireLive, seal } from "./guard";
import { blockAt, claim, HEADER, measureHeap, release, resizeInPlace } from "./heap";

const statistics = memory.data(7 * 4, 16);
let liveBytes: u32 = 0;
let peakBytes: u32 = 0;
let liveBuffers: u32 = 0;

function lengthOf(buffer: usize): u32 {
  if (DEBUG) requireLive(buffer - HEADER, Fault.UseAfterFree);
  return blockAt(buffer - HEADER).next;
}

function setLength(block: usize, before: u32, bytes: u32): void {
  blockAt(block).next = bytes;
  liveBytes += bytes - before;
  peakBytes = max(peakBytes, liveBytes);
}

function requireRange(buffer: usize, offset: u32, bytes: u32): usize {
  if (<u64> offset + bytes > <u64> lengthOf(buffer)) fault(Fault.OutOfBounds, buffer);
  return buffer + offset;
}

export function allocate(bytes: u32): usize {
  const block = claim(bytes);
  setLength(block, 0, bytes);
  liveBuffers++;
  if (DEBUG) {
    seal(block);
    traceCall(Call.Allocate, block + HEADER, bytes);
  }
  return block + HEADER;
}

export function allocateZeroed(bytes: u32): usize {
  const buffer = allocate(bytes);
  memory.fill(buffer, 0, bytes);
  return buffer;
}

/** Freeing address 0 does nothing. */
export function free(buffer: usize): void {
  if (!buffer) return;
  const block = buffer - HEADER;
  if (DEBUG) requireLive(block, Fault.DoubleFree);
  liveBytes -= blockAt(block).next;
  liveBuffers--;
  if (DEBUG) {
    traceCall(Call.Free, buffer, blockAt(block).next);
    holdBack(block);
  } else release(block);
}

/** Keeps the contents, and returns the address, which may have changed. Address 0 stands for an empty buffer. */
export function resize(buffer: usize, bytes: u32): usize {
  if (!buffer) return allocate(bytes);
  const before = lengthOf(buffer);
  if (resizeInPlace(buffer - HEADER, bytes)) {
    setLength(buffer - HEADER, before, bytes);
    if (DEBUG) traceCall(Call.Resize, buffer, bytes);
    return buffer;
  }
  const moved = allocate(bytes);
  memory.copy(moved, buffer, before);
  free(buffer);
  return moved;
}

export function fill(buffer: usize, offset: u32, bytes: u32, value: u8): void {
  memory.fill(requireRange(buffer, offset, bytes), value, bytes);
  if (DEBUG) traceCall(Call.Fill, buffer, bytes);
}

/** Copies from one buffer to another. */
export function copy(target: usize, targetOffset: u32, source: usize, sourceOffset: u32, bytes: u32): void {
  if (target == source) fault(Fault.Overlap, target);
  memory.copy(requireRange(target, targetOffset, bytes), requireRange(source, sourceOffset, bytes), bytes);
  if (DEBUG) traceCall(Call.Copy, target, bytes);
}

/** Copies within a buffer. The ranges may overlap. */
export function move(buffer: usize, to: u32, from: u32, bytes: u32): void {
  memory.copy(requireRange(buffer, to, bytes), requireRange(buffer, from, bytes), bytes);
  if (DEBUG) traceCall(Call.Move, buffer, bytes);
}

/** The address of seven u32: those of `measureHeap`, then live bytes, their peak, and live buffers. */
export function measureMemory(): usize {
  measureHeap(statistics);
  store<u32>(statistics, liveBytes, 16);
  store<u32>(statistics, peakBytes, 20);
  store<u32>(statistics, liveBuffers, 24);
  return statistics;
}
