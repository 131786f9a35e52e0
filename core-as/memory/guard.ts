// The debug build's checks. A freed buffer is poisoned and held back for a while, so that a stale address still points
// at something known to be dead.
import { Fault, fault } from "../host";
import { blockAt, HEADER, isInHeap, release } from "./heap";

const LIVE: u32 = 0x4c495645;
const DEAD: u32 = 0x44454144;
const POISON: u8 = 0xdd;
const HELD: u32 = 256;

const held = memory.data(HELD * 4, 16);
let oldest: u32 = 0;

export function seal(block: usize): void {
  blockAt(block).previous = LIVE ^ <u32> block;
}

export function requireLive(block: usize, whenDead: Fault): void {
  const state = isInHeap(block) ? blockAt(block).previous ^ <u32> block : 0;
  if (state != LIVE) fault(state == DEAD ? whenDead : Fault.NotAllocated, block + HEADER);
}

/** Takes the place of `release`. */
export function holdBack(block: usize): void {
  blockAt(block).previous = DEAD ^ <u32> block;
  memory.fill(block + HEADER, POISON, blockAt(block).next);
  const slot = held + (oldest << 2);
  oldest = (oldest + 1) % HELD;
  replaceHeld(slot, block);
}

/** Checks and releases everything that is held back. */
export function releaseHeld(): void {
  for (let i: u32 = 0; i < HELD; i++) replaceHeld(held + (i << 2), 0);
}

function replaceHeld(slot: usize, replacement: usize): void {
  const block = load<u32>(slot);
  store<u32>(slot, replacement);
  if (!block) return;
  let intact = true;
  for (let i: u32 = 0; i < blockAt(block).next; i++) intact = intact && load<u8>(block + i, HEADER) == POISON;
  release(block);
  if (!intact) fault(Fault.UseAfterFree, block + HEADER);
}
