// The sky light that a new chunk gets from above: columns of full light, and a wave from them into the shade.
import { CELLS, Chunk } from "../grid/chunk";
import { allocateZeroed } from "../memory/buffers";
import { faded, FULL_SKY, fullSkyOf, openSky } from "./channels";
import { dimmed } from "./darken";
import { LAMP, leaving, ODD, PLAIN } from "./medium";
import { cellsWith, clearCells, openRows, queueStrips, readRow } from "./rows";
import { DOWN, litNeighbour, UP } from "./strips";
import {
  clearWave,
  nearnessIn,
  rowAt,
  runWave,
  seedsIn,
  setPassable,
  setSeeds,
  startLayer,
  stepsTo,
  visitedRows,
} from "./wave";

const ALL: u32 = 0xffffffff;

/** Returns whether every column gets full sky light. */
function seedFromAbove(chunk: Chunk): bool {
  const above = litNeighbour(chunk, UP);
  let everywhere = ALL;
  for (let z: u32 = 0; z < 32; z++) {
    let cells: u32 = above ? 0 : ALL;
    for (let i: u32 = 0; above && i < 4; i++) {
      cells |= i16x8.bitmask(fullSkyOf(leaving(above, (z << 2) + i, DOWN))) << (i << 3);
    }
    setSeeds(rowAt(32, z), cells);
    everywhere &= cells;
  }
  return everywhere == ALL;
}

/** Lets the columns fall, and reads as deep as the wave can get below them. Returns whether all cells are in one. */
function readColumns(chunk: Chunk): bool {
  const bits = chunk.bits, cells = chunk.cells, table = chunk.media, hasOdd = (chunk.anyMedium & ODD) != 0;
  let everywhere = ALL;
  openRows(chunk);
  for (let y = 31, depth = 0; y >= 0 && depth < 14; y--) {
    let passable: u32 = 0;
    for (let z = 0; z < 32; z++) {
      inline.always(readRow(chunk, (y << 5) + z, bits, cells, table));
      const row = rowAt(y, z), plain = inline.always(cellsWith(PLAIN));
      const sky = seedsIn(rowAt(y + 1, z)) & plain & inline.always(clearCells());
      setPassable(row, plain);
      setSeeds(row, sky);
      everywhere &= sky;
      passable |= plain;
      if (hasOdd) queueStrips(dimmed, chunk, (y << 5) + z, cellsWith(ODD));
    }
    if (!passable) break;
    if (!startLayer(y)) depth++;
  }
  return everywhere == ALL;
}

function writeSky(chunk: Chunk): void {
  const sky = openSky();
  let light: usize = 0;
  for (let y = 0; y < 32; y++) {
    for (let rows = visitedRows(y); rows; rows &= rows - 1) {
      if (!light) light = chunk.light = allocateZeroed(CELLS * 2);
      const z = <i32> ctz(rows), row = rowAt(y, z), at = light + (y << 11) + (z << 6);
      const nearness = inline.always(nearnessIn(row));
      if (!v128.any_true(v128.not(nearness))) {
        v128.store(at, sky);
        v128.store(at, sky, 16);
        v128.store(at, sky, 32);
        v128.store(at, sky, 48);
        continue;
      }
      v128.store(at, faded(sky, inline.always(stepsTo(nearness))));
      v128.store(at, faded(sky, inline.always(stepsTo(i32x4.shr_u(nearness, 8)))), 16);
      v128.store(at, faded(sky, inline.always(stepsTo(i32x4.shr_u(nearness, 16)))), 32);
      v128.store(at, faded(sky, inline.always(stepsTo(i32x4.shr_u(nearness, 24)))), 48);
    }
  }
}

export function lightSky(chunk: Chunk): void {
  clearWave();
  const isOpen = seedFromAbove(chunk);
  if (!startLayer(32)) return;
  if ((isOpen && (chunk.anyMedium & ~LAMP) == PLAIN) || readColumns(chunk)) {
    chunk.uniformLight = FULL_SKY;
    return;
  }
  runWave(14, false);
  writeSky(chunk);
}
