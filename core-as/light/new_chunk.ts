// Brings a chunk under the rule in `relight.ts`: its sky and its lamps first, then an exchange with each lit neighbour.
import { Chunk } from "../grid/chunk";
import { touchChunk } from "../grid/grid";
import { fadedByOne, fullSkyOf, openSky } from "./channels";
import { darken, dimmed, withdraw } from "./darken";
import { stripOfEmitter } from "./emitters";
import { LAMP, leaving, surveyPalette } from "./medium";
import { kindle, refill } from "./relight";
import { cellsWith, openRows, queueStrips, readRow } from "./rows";
import { lightSky } from "./sky";
import { shine } from "./spread";
import { bitsAlong, DOWN, EAST, itemOf, lightsAt, litNeighbour, stripBeside, STRIPS, UP } from "./strips";

/** More lamps than this share most of their light, as in a lake of lava, and are quicker spread together by strips. */
const MOST_WAVES: u32 = 16;
const lamps = memory.data(MOST_WAVES * 4, 16);

function lightLamps(chunk: Chunk): void {
  for (let slot: u32 = 0; slot < chunk.emitterCount; slot++) dimmed.push(itemOf(chunk, stripOfEmitter(chunk, slot)));
  if (!(chunk.anyMedium & LAMP)) return;
  const bits = chunk.bits, cells = chunk.cells, table = chunk.media;
  let count: u32 = 0;
  openRows(chunk);
  for (let row: u32 = 0; row < 1024; row++) {
    inline.always(readRow(chunk, row, bits, cells, table));
    let found = inline.always(cellsWith(LAMP));
    if (found) queueStrips(dimmed, chunk, row, found);
    for (; found; found &= found - 1, count++) {
      if (count < MOST_WAVES) store<u32>(lamps + (count << 2), (row << 5) + ctz(found));
    }
  }
  for (let i: u32 = 0; i < count && count <= MOST_WAVES; i++) kindle(chunk, load<u32>(lamps + (i << 2)));
}

/** The strips on one side of a chunk are walked in order, from the first until the number reaches `STRIPS`. */
function firstOnSide(facing: u32): u32 {
  return facing & 1 ? 0 : bitsAlong(facing);
}

function nextOnSide(strip: u32, facing: u32): u32 {
  const bits = bitsAlong(facing);
  return (((strip | bits) + 1) & ~bits) | firstOnSide(facing);
}

/** The chunk below took the sky to be open, and any neighbour may keep light from an earlier chunk in this place. */
function withdrawStale(chunk: Chunk, facing: u32): void {
  const other = litNeighbour(chunk, facing);
  if (!other) return;
  const wasLeft = (other.staleFaces & (1 << (facing ^ 1))) != 0, stale = wasLeft ? i16x8.splat(-1) : openSky();
  other.staleFaces &= ~(1 << (facing ^ 1));
  if (!wasLeft && facing != DOWN) return;
  for (let strip = firstOnSide(facing); strip < STRIPS; strip = nextOnSide(strip, facing)) {
    const lost = facing == DOWN ? v128.andnot(stale, fullSkyOf(leaving(chunk, strip, DOWN))) : stale;
    withdraw(chunk, strip, lost, facing);
  }
}

function exchangeStrip(chunk: Chunk, other: Chunk, strip: u32, facing: u32): void {
  const next = stripBeside(strip, facing), ours = lightsAt(chunk, strip), theirs = lightsAt(other, next);
  inline.always(shine(chunk, strip, ours, fadedByOne(ours), facing));
  inline.always(shine(other, next, theirs, fadedByOne(theirs), facing ^ 1));
}

/** A bit for each row of a layer whose two cells differ, where the chunks meet along x. */
function unevenRows(west: Chunk, east: Chunk, y: u32): u32 {
  const westLight = west.light, eastLight = east.light, westEven = west.uniformLight, eastEven = east.uniformLight;
  let rows: u32 = 0;
  for (let row: u32 = (y + 1) << 11; row > y << 11;) {
    row -= 64;
    const before: u32 = westLight ? load<u16>(westLight + row, 62) : westEven;
    rows = (rows << 1) | u32(before != (eastLight ? <u32> load<u16>(eastLight + row) : eastEven));
  }
  return rows;
}

/** Only where the two sides differ can light pass. */
function exchange(chunk: Chunk, facing: u32): void {
  const other = litNeighbour(chunk, facing);
  if (!other || (!chunk.light && !other.light && chunk.uniformLight == other.uniformLight)) return;
  if (facing < UP) {
    const west = facing == EAST ? chunk : other, east = facing == EAST ? other : chunk;
    for (let y: u32 = 0; y < 32; y++) {
      for (let rows = unevenRows(west, east, y); rows; rows &= rows - 1) {
        inline.always(exchangeStrip(west, east, (y << 7) + (ctz(rows) << 2) + 3, EAST));
      }
    }
    return;
  }
  for (let strip = firstOnSide(facing); strip < STRIPS; strip = nextOnSide(strip, facing)) {
    const theirs = lightsAt(other, inline.always(stripBeside(strip, facing)));
    if (v128.any_true(v128.xor(lightsAt(chunk, strip), theirs))) exchangeStrip(chunk, other, strip, facing);
  }
}

export function lightChunk(chunk: Chunk): void {
  if (chunk.isLit) return;
  chunk.isLit = true;
  touchChunk(chunk);
  surveyPalette(chunk);
  lightSky(chunk);
  for (let facing: u32 = 0; facing < 6; facing++) withdrawStale(chunk, facing);
  darken();
  lightLamps(chunk);
  for (let facing: u32 = 0; facing < 6; facing++) exchange(chunk, facing);
  refill();
}
