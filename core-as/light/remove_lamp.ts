// Puts out the coloured light of one cell, and all that it could have given with nothing in the way. That needs no
// search. What other lamps had a share in returns by the strips.
import { Chunk } from "../grid/chunk";
import { atMost, brightestLevel, COLOURS, faded, fadedByOne, lessOne } from "./channels";
import { dimmed } from "./darken";
import { stripOfEmitter } from "./emitters";
import { notableRowsOf, queueStrips } from "./rows";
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

/** Returns the levels that it leaves. */
function takeFrom(at: usize, lights: v128, limit: usize): v128 {
  const rest = v128.xor(lights, atMost(lights, v128.load(limit)));
  v128.store(at, rest);
  return rest;
}

function clearPart(part: Part, colour: u32, radius: i32): void {
  const chunk = part.chunk, light = chunk.light, notable = notableRowsOf(chunk), inRange = cellsInRange(part, radius);
  const cornerY = part.y, centreZ = CENTRE - part.z, spare = radius - gapTo(part.x);
  const lamp = i16x8.splat(<i16> colour), colours = i16x8.splat(<i16> COLOURS), none = i16x8.splat(0);
  measureLimits(lamp, part.x, spare);
  for (let y = max(cornerY, CENTRE - spare); y <= min(cornerY + 31, CENTRE + spare); y++) {
    const height = abs(y - CENTRE), last = min(31, centreZ + spare - height), firstRow = (y - cornerY) << 5;
    let changed: u32 = 0, surviving: u32 = 0, west = none, east = none;
    for (let z = max(0, centreZ - spare + height); z <= last; z++) {
      const at = light + ((firstRow + z) << 6), limit = limits + ((height + abs(z - centreZ)) << 6);
      const a = v128.load(at), b = v128.load(at, 16), c = v128.load(at, 32), d = v128.load(at, 48);
      const all = v128.and(v128.or(v128.or(a, b), v128.or(c, d)), colours);
      if (!v128.any_true(all)) continue;
      const restA = inline.always(takeFrom(at, a, limit)), restB = inline.always(takeFrom(at + 16, b, limit + 16));
      const restC = inline.always(takeFrom(at + 32, c, limit + 32));
      const restD = inline.always(takeFrom(at + 48, d, limit + 48));
      const lostA = v128.xor(a, restA), lostD = v128.xor(d, restD);
      changed |= u32(v128.any_true(v128.or(v128.or(lostA, v128.xor(b, restB)), v128.or(v128.xor(c, restC), lostD)))) <<
        z;
      surviving |= u32(v128.any_true(v128.and(v128.or(v128.or(restA, restB), v128.or(restC, restD)), colours))) << z;
      west = v128.or(west, lostA);
      east = v128.or(east, lostD);
    }
    const xs = 2 | u32(i16x8.extract_lane_u(west, 0) != 0) | u32(i16x8.extract_lane_u(east, 7) != 0) << 31;
    if (changed) touchLayer(chunk, y - cornerY, xs, changed);
    for (; surviving; surviving &= surviving - 1) {
      const z = <i32> ctz(surviving);
      noteSurvivors(chunk, firstRow + z, lamp, height + abs(z - centreZ), inRange, ((changed >> z) & 1) != 0);
    }
    // A lamp that was put out lights itself again, and an odd cell may lie beside a much brighter one.
    for (; changed; changed &= changed - 1) {
      const row = firstRow + ctz(changed), cells = load<u32>(notable + (row << 2)) & inRange;
      if (cells) queueStrips(dimmed, chunk, row, cells);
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
