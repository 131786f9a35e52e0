// Raises light until no cell is darker than the rule in `relight.ts` allows.
import { Chunk } from "../grid/chunk";
import { Queue } from "../memory/queue";
import { exceeds, faded, fadedByOne, fullSkyOf, highs, lows } from "./channels";
import { clearLanes, lossOf, mediaAt, sealedLanes, SEALS, through } from "./medium";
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
  NORTH,
  SOUTH,
  stripBeside,
  UP,
  WEST,
  westward,
} from "./strips";

/** Strips that may brighten their neighbours. Within each, light has spread as far as it can. */
export const sources = changetype<Queue>(memory.data(offsetof<Queue>()));

/** Gives the cells of a strip at least these lights, and spreads them along it. */
export function raise(chunk: Chunk, strip: u32, lights: v128, loss: v128): void {
  const before = lightsAt(chunk, strip);
  if (!exceeds(lights, before)) return;
  let fromWest = loss, fromEast = loss;
  if (chunk.anyMedium & SEALS) {
    const walls = lows(v128.or(sealedLanes(chunk, strip, EAST), westward(sealedLanes(chunk, strip, WEST))));
    fromWest = v128.or(loss, eastward(walls));
    fromEast = v128.or(loss, walls);
  }
  let low = i8x16.max_u(lows(before), lows(lights)), high = highs(i8x16.max_u(before, lights));
  while (true) {
    const nextLow = i8x16.max_u(i8x16.sub_sat_u(eastward(low), fromWest), i8x16.sub_sat_u(westward(low), fromEast));
    const nextHigh = i8x16.max_u(
      i8x16.sub_sat_u(eastward(high), i16x8.shl(fromWest, 4)),
      i8x16.sub_sat_u(westward(high), i16x8.shl(fromEast, 4)),
    );
    if (!v128.any_true(v128.or(i8x16.sub_sat_u(nextLow, low), i8x16.sub_sat_u(nextHigh, high)))) break;
    low = i8x16.max_u(low, nextLow);
    high = i8x16.max_u(high, nextHigh);
  }
  changeLights(chunk, strip, before, v128.or(low, high));
  sources.push(itemOf(chunk, strip));
}

/** Lets light into a strip, which has left its neighbour in the direction of `facing`. */
function enter(chunk: Chunk, strip: u32, arriving: v128, facing: u32): void {
  const media = inline.always(mediaAt(chunk, strip)),
    loss = lossOf(media),
    lights = through(chunk, strip, facing ^ 1, arriving);
  let left = faded(lights, loss);
  if (facing == DOWN) left = v128.or(left, v128.and(fullSkyOf(lights), clearLanes(media)));
  inline.always(raise(chunk, strip, left, loss));
}

/** The most that a strip's lights can give a neighbour. */
function mostFrom(lights: v128, dimmer: v128, facing: u32): v128 {
  return facing == DOWN ? v128.or(dimmer, fullSkyOf(lights)) : inline.always(across(dimmer, facing));
}

/** `dimmer` is the strip's own `lights`, faded by one. Most neighbours are as bright as that already. */
export function shine(chunk: Chunk, strip: u32, lights: v128, dimmer: v128, facing: u32): void {
  const most = inline.always(mostFrom(lights, dimmer, facing));
  const other = inline.always(chunkBeside(chunk, strip, facing)), next = inline.always(stripBeside(strip, facing));
  if (!other || !exceeds(most, lightsAt(other, next))) return;
  enter(other, next, inline.always(across(through(chunk, strip, facing, lights), facing)), facing);
}

export function brighten(): void {
  while (!sources.isEmpty) {
    const item = sources.shift(), chunk = chunkOf(item), strip = <u32> item;
    const lights = lightsAt(chunk, strip), dimmer = fadedByOne(lights);
    // With x first, a strip in the open gets all of its light from one neighbour, and is queued once.
    inline.always(shine(chunk, strip, lights, dimmer, EAST));
    inline.always(shine(chunk, strip, lights, dimmer, WEST));
    inline.always(shine(chunk, strip, lights, dimmer, SOUTH));
    inline.always(shine(chunk, strip, lights, dimmer, NORTH));
    inline.always(shine(chunk, strip, lights, dimmer, UP));
    inline.always(shine(chunk, strip, lights, dimmer, DOWN));
  }
  sources.release();
}
