// Puts out the coloured light of one cell, and all that it could have given with nothing in the way. That needs no
// search. What other lamps had a share in returns by the strips.
import { Chunk } from "../grid/chunk";
import { atMost, brightestLevel, COLOURS, faded, fadedByOne, lessOne } from "./channels";
import { dimmed } from "./darken";
import { stripOfEmitter } from "./emitters";
import { LAMP, ODD } from "./medium";
import { anyWith, cellsWith, openRows, queueStrips, readRow } from "./rows";
import { sources } from "./spread";
import { itemOf } from "./strips";
import { cellsInRange, CENTRE, findParts, gapTo, Part, partAt, touchLayer } from "./surroundings";

/** For each cell of a row, how far it is from the lamp along x, in both of its bytes. */
const offsets = memory.data(64, 16);
/** For each distance of a row from the lamp, the most that its cells can have had of it. */
const limits = memory.data(16 * 64, 16);

function stepsAt(distance: i32, column: usize): v128 {
  return i8x16.min_u(i8x16.add(v128.load(offsets + column), i8x16.splat(<i8> distance)), i8x16.splat(15));
}

function measureLimits(lamp: v128, cornerX: i32, spare: i32): void {
  for (let column: usize = 0; column < 64; column += 16) {
    const first = i8x16.splat(<i8> (cornerX - CENTRE + <i32> (column >> 1)));
    v128.store(offsets + column, i8x16.abs(i8x16.add(first, i8x16(0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7))));
    let limit = faded(lamp, stepsAt(0, column));
    for (let distance = 0; distance <= spare; distance++, limit = fadedByOne(limit)) {
      v128.store(limits + (distance << 6) + column, limit);
    }
  }
}

/** Of the light that stays in a row, only what is nearly as dim as the lamp's was can lie beside a cell that lost its own. */
function noteSurvivors(chunk: Chunk, row: u32, lamp: v128, distance: i32, inRange: u32, isChanged: bool): void {
  for (let column: usize = 0; column < 64; column += 16, inRange >>= 8) {
    if (!(inRange & 255)) continue;
    const lights = v128.load(chunk.light + (row << 6) + column), steps = stepsAt(distance, column);
    if (!v128.any_true(atMost(fadedByOne(lights), faded(lamp, lessOne(steps))))) continue;
    const item = itemOf(chunk, (row << 2) + <u32> (column >> 4));
    sources.push(item);
    if (isChanged) dimmed.push(item);
  }
}

/** Returns the levels that it took. */
function takeFrom(at: usize, lights: v128, limit: usize): v128 {
  const lost = atMost(lights, v128.load(limit));
  v128.store(at, v128.xor(lights, lost));
  return lost;
}

function clearPart(part: Part, colour: u32, radius: i32): void {
  const chunk = part.chunk, light = chunk.light, bits = chunk.bits, cells = chunk.cells, table = chunk.media;
  const cornerY = part.y, cornerZ = part.z, spare = radius - gapTo(part.x), notable = chunk.anyMedium & (LAMP | ODD);
  const inRange = cellsInRange(part, radius);
  const lamp = i16x8.splat(<i16> colour), colours = i16x8.splat(<i16> COLOURS), none = i16x8.splat(0);
  measureLimits(lamp, part.x, spare);
  openRows(chunk);
  for (let y = max(cornerY, CENTRE - spare); y <= min(cornerY + 31, CENTRE + spare); y++) {
    const height = abs(y - CENTRE), last = min(cornerZ + 31, CENTRE + spare - height);
    let zs: u32 = 0, west = none, east = none;
    for (let z = max(cornerZ, CENTRE - spare + height); z <= last; z++) {
      const row = z - cornerZ + ((y - cornerY) << 5), at = light + (row << 6), distance = height + abs(z - CENTRE);
      const a = v128.load(at), b = v128.load(at, 16), c = v128.load(at, 32), d = v128.load(at, 48);
      if (!v128.any_true(v128.and(v128.or(v128.or(a, b), v128.or(c, d)), colours))) continue;
      const limit = limits + (distance << 6);
      const lostA = inline.always(takeFrom(at, a, limit)), lostB = inline.always(takeFrom(at + 16, b, limit + 16));
      const lostC = inline.always(takeFrom(at + 32, c, limit + 32)),
        lostD = inline.always(takeFrom(at + 48, d, limit + 48));
      const left = v128.or(
        v128.or(v128.xor(a, lostA), v128.xor(b, lostB)),
        v128.or(v128.xor(c, lostC), v128.xor(d, lostD)),
      );
      const isChanged = v128.any_true(v128.or(v128.or(lostA, lostB), v128.or(lostC, lostD)));
      zs |= u32(isChanged) << (z - cornerZ);
      west = v128.or(west, lostA);
      east = v128.or(east, lostD);
      if (v128.any_true(v128.and(left, colours))) noteSurvivors(chunk, row, lamp, distance, inRange, isChanged);
    }
    if (!zs) continue;
    const xs = 2 | u32(i16x8.extract_lane_u(west, 0) != 0) | u32(i16x8.extract_lane_u(east, 7) != 0) << 31;
    touchLayer(chunk, y - cornerY, xs, zs);
    // A lamp that was put out lights itself again, and an odd cell may lie beside a much brighter one.
    for (; notable && zs; zs &= zs - 1) {
      const row = ((y - cornerY) << 5) + ctz(zs);
      inline.always(readRow(chunk, row, bits, cells, table));
      if (anyWith(LAMP | ODD)) queueStrips(dimmed, chunk, row, (cellsWith(LAMP) | cellsWith(ODD)) & inRange);
    }
  }
}

export function removeLamp(chunk: Chunk, index: u32, colour: u32): void {
  // One step beyond its light are the cells that may shine back in.
  const radius = brightestLevel(colour), count = findParts(chunk, index, radius);
  for (let i: u32 = 0; i < count; i++) {
    const other = partAt(i).chunk;
    if (other.light) clearPart(partAt(i), colour, radius);
    for (let slot: u32 = 0; slot < other.emitterCount; slot++) dimmed.push(itemOf(other, stripOfEmitter(other, slot)));
  }
}
