// Adds the coloured light of one cell, by a wave around it. Odd cells are left to the strips.
import { allocateU16, CELLS, Chunk } from "../grid/chunk";
import { brightest, brightestLevel, faded } from "./channels";
import { dimmed } from "./darken";
import { ODD } from "./medium";
import { notableRowsOf, plainRowsOf, queueStrips } from "./rows";
import { cellsInRange, CENTRE, findParts, gapTo, Part, partAt, touchLayer } from "./surroundings";
import {
  addPassableRows,
  clearWave,
  nearnessIn,
  reachedIn,
  rowAt,
  runWave,
  setSeeds,
  startLayer,
  stepsTo,
  visitedRows,
} from "./wave";

/** Takes what `fetchRows` reads, so that the compiler keeps the reads. */
const sink = memory.data(4, 16);

function readPart(part: Part, radius: i32): void {
  const plain = plainRowsOf(part.chunk), cornerY = part.y, cornerZ = part.z, up = max(part.x, 0);
  const down = max(-part.x, 0), spare = radius - gapTo(part.x);
  for (let y = max(cornerY, CENTRE - spare); y <= min(cornerY + 31, CENTRE + spare); y++) {
    const spread = spare - abs(y - CENTRE), first = max(CENTRE - spread - cornerZ, 0);
    const last = min(CENTRE + spread - cornerZ, 31), layer = (y - cornerY) << 5;
    if (first > last) continue;
    for (let z = first & ~3; z <= last; z += 4) {
      const cells = v128.load(plain + ((layer + z) << 2));
      addPassableRows(rowAt(y, z + cornerZ), i32x4.shr_u(i32x4.shl(cells, up), down));
    }
    if (part.chunk.anyMedium & ODD) noteOddCells(part, layer + first, layer + last, radius);
  }
}

function noteOddCells(part: Part, firstRow: i32, lastRow: i32, radius: i32): void {
  const notable = notableRowsOf(part.chunk), inRange = cellsInRange(part, radius);
  for (let row = firstRow; row <= lastRow; row++) {
    queueStrips(dimmed, part.chunk, row, load<u32>(notable + (row << 2)) & inRange);
  }
}

/** A bit for each row of a part's layer that the wave has been in. */
function rowsOf(y: i32, cornerZ: i32): u32 {
  return <u32> (<u64> visitedRows(y) << 32 >> (32 + cornerZ));
}

/** Light is seldom in the cache, and WASM has no prefetch. A loop this short waits for many rows at once. */
function fetchRows(part: Part): void {
  const light = part.chunk.light, cornerY = part.y, cornerZ = part.z, x = min(max(CENTRE - part.x, 0), 31);
  let all: u32 = 0;
  for (let y = max(cornerY, 0); light && y < min(cornerY + 32, 32); y++) {
    const layer = light + ((y - cornerY) << 11) + (x << 1);
    for (let rows = rowsOf(y, cornerZ); rows; rows &= rows - 1) all |= load<u8>(layer + (ctz(rows) << 6));
  }
  store<u32>(sink, all);
}

function writePart(part: Part, colour: u32): void {
  const chunk = part.chunk, cornerY = part.y, cornerZ = part.z, up = max(part.x, 0), down = max(-part.x, 0);
  const lamp = i16x8.splat(<i16> colour);
  for (let y = max(cornerY, 0); y < min(cornerY + 32, 32); y++) {
    let xs: u32 = 0, zs: u32 = 0, rows = rowsOf(y, cornerZ);
    if (!rows) continue;
    if (!chunk.light) chunk.light = allocateU16(CELLS, chunk.uniformLight);
    const layer = chunk.light + ((y - cornerY) << 11), firstRow = rowAt(y, cornerZ);
    for (; rows; rows &= rows - 1) {
      const z = ctz(rows), inChunk = i32x4.shl(i32x4.shr_u(inline.always(nearnessIn(firstRow + (z << 2))), up), down);
      const reached = reachedIn(inChunk), skipped = ctz(reached) & 24;
      xs |= reached;
      zs |= u32(reached != 0) << z;
      let nearness = i32x4.shr_u(inChunk, skipped), at = layer + (z << 6) + (skipped << 1);
      for (let left = reached >> skipped; left; left >>= 8, at += 16, nearness = i32x4.shr_u(nearness, 8)) {
        v128.store(at, brightest(v128.load(at), faded(lamp, inline.always(stepsTo(nearness)))));
      }
    }
    if (xs) touchLayer(chunk, y - cornerY, xs, zs);
  }
}

/** The cell must have no seals. */
export function addLamp(chunk: Chunk, index: u32, colour: u32): void {
  const radius = brightestLevel(colour) - 1, count = findParts(chunk, index, radius);
  clearWave();
  for (let i: u32 = 0; i < count; i++) readPart(partAt(i), radius);
  setSeeds(rowAt(CENTRE, CENTRE), 1 << CENTRE);
  startLayer(CENTRE);
  runWave(radius, true);
  for (let i: u32 = 0; i < count; i++) fetchRows(partAt(i));
  for (let i: u32 = 0; i < count; i++) writePart(partAt(i), colour);
}
