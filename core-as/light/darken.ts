// Puts out light that has lost its source, and all that it may have fed. That ignores what is in the way, so it can be
// too much, and the strips where light may return are noted.
import { Chunk } from "../grid/chunk";
import { Queue } from "../memory/queue";
import { atMost, brightest, fadedByOne, fullSkyOf, shared } from "./channels";
import { emittersAt } from "./emitters";
import { hasLamps, LAMP, mediaAt } from "./medium";
import {
  across,
  changeLights,
  chunkBeside,
  chunkOf,
  DOWN,
  EAST,
  eastward,
  itemOf,
  lightsAt,
  litNeighbour,
  NORTH,
  SOUTH,
  stripBeside,
  TOP_LAYER,
  UP,
  WEST,
  westward,
} from "./strips";

/** Strips that may be darker than the rule allows. */
export const dimmed = changetype<Queue>(memory.data(offsetof<Queue>()));
/** Strips with the levels that they have lost, which their neighbours have yet to hear of. */
const losses = changetype<Queue>(memory.data(offsetof<Queue>()));

function besideEach(lights: v128): v128 {
  return brightest(eastward(lights), westward(lights));
}

/** `lost` is some of the strip's levels. */
export function putOut(chunk: Chunk, strip: u32, lost: v128): void {
  const before = lightsAt(chunk, strip);
  let rest = v128.xor(before, lost);
  while (true) {
    const more = atMost(rest, fadedByOne(besideEach(v128.xor(before, rest))));
    if (!v128.any_true(more)) break;
    rest = v128.xor(rest, more);
  }
  changeLights(chunk, strip, before, rest);
  losses.pushWith(itemOf(chunk, strip), v128.xor(before, rest));
}

/** Passes a strip's loss on to a neighbour. The result is not 0 if that keeps light which could take its place. */
export function withdraw(chunk: Chunk, strip: u32, lost: v128, facing: u32): v128 {
  const other = inline.always(chunkBeside(chunk, strip, facing)), next = inline.always(stripBeside(strip, facing));
  if (!other) return i16x8.splat(0);
  const theirs = lightsAt(other, next), touching = shared(theirs, inline.always(across(lost, facing)));
  if (!v128.any_true(touching)) return touching;
  const most = facing == DOWN ? v128.or(fadedByOne(lost), fullSkyOf(lost)) : fadedByOne(lost);
  const fed = atMost(theirs, inline.always(across(most, facing)));
  if (v128.any_true(fed)) putOut(other, next, fed);
  return shared(v128.xor(theirs, fed), touching);
}

function hasOwnLight(chunk: Chunk, strip: u32): bool {
  if (chunk.anyMedium & LAMP && hasLamps(mediaAt(chunk, strip))) return true;
  if (chunk.emitterCount && v128.any_true(emittersAt(chunk, strip))) return true;
  return strip >= TOP_LAYER && !litNeighbour(chunk, UP);
}

export function darken(): void {
  while (!losses.isEmpty) {
    const item = losses.shift(), lost = losses.shiftVector(), chunk = chunkOf(item), strip = <u32> item;
    let kept = shared(lightsAt(chunk, strip), v128.or(eastward(lost), westward(lost)));
    kept = v128.or(kept, inline.always(withdraw(chunk, strip, lost, EAST)));
    kept = v128.or(kept, inline.always(withdraw(chunk, strip, lost, WEST)));
    kept = v128.or(kept, inline.always(withdraw(chunk, strip, lost, SOUTH)));
    kept = v128.or(kept, inline.always(withdraw(chunk, strip, lost, NORTH)));
    kept = v128.or(kept, inline.always(withdraw(chunk, strip, lost, UP)));
    kept = v128.or(kept, inline.always(withdraw(chunk, strip, lost, DOWN)));
    if (v128.any_true(kept) || hasOwnLight(chunk, strip)) dimmed.push(item);
  }
  losses.release();
}
