// Brings a chunk under the rule in `relight.ts`: sky columns and lamps first, then an exchange with each lit neighbour.
import { CELLS, Chunk } from "../grid/chunk";
import { touchChunk } from "../grid/grid";
import { allocate, free } from "../memory/buffers";
import { FULL_SKY, fullSkyOf, openSky } from "./channels";
import { darken, dimmed, withdraw } from "./darken";
import { stripOfEmitter } from "./emitters";
import { absorptionsOf, clearLanes, hasLamps, LAMP, leaving, mediaAt, surveyPalette, through } from "./medium";
import { refill } from "./relight";
import { shine } from "./spread";
import { bitsAlong, DOWN, EAST, itemOf, LAYER_STRIPS, lightsAt, litNeighbour, stripBeside, STRIPS, UP } from "./strips";

/** For each strip of a layer, the full sky light that falls towards it. */
const falling = memory.data(LAYER_STRIPS * 16, 16);

/** Lets the sky fall as far as it does, and notes the strips beside and below it that have shade. */
function fillSkyColumns(chunk: Chunk): void {
  const light = chunk.light = allocate(CELLS * 2);
  let everywhere = openSky(), anywhere = i16x8.splat(0), layer = STRIPS;
  for (let goesOn = true; goesOn && layer > 0;) {
    let below = i16x8.splat(0);
    layer -= LAYER_STRIPS;
    for (let column: u32 = 0; column < LAYER_STRIPS; column++) {
      const strip = layer + column, media = mediaAt(chunk, strip), at = falling + (column << 4);
      const sky = v128.and(through(chunk, strip, UP, v128.load(at)), clearLanes(media));
      const onward = through(chunk, strip, DOWN, sky);
      v128.store(light + (strip << 4), sky);
      v128.store(at, onward);
      below = v128.or(below, onward);
      anywhere = v128.or(anywhere, sky);
      everywhere = v128.and(everywhere, sky);
      const isSettled = v128.or(sky, i8x16.eq(absorptionsOf(media), i8x16.splat(15)));
      if (!i16x8.all_true(isSettled)) dimmed.push(itemOf(chunk, strip));
    }
    goesOn = v128.any_true(below);
  }
  if (layer == 0 && i16x8.all_true(everywhere)) chunk.uniformLight = FULL_SKY;
  if (chunk.uniformLight || !v128.any_true(anywhere)) {
    free(light);
    chunk.light = 0;
  } else memory.fill(light, 0, layer << 4);
}

function lightSky(chunk: Chunk): void {
  const above = litNeighbour(chunk, UP);
  let everywhere = openSky(), anywhere = i16x8.splat(0);
  for (let column: u32 = 0; column < LAYER_STRIPS; column++) {
    const sky = above ? fullSkyOf(leaving(above, column, DOWN)) : openSky();
    v128.store(falling + (column << 4), sky);
    everywhere = v128.and(everywhere, sky);
    anywhere = v128.or(anywhere, sky);
  }
  if (i16x8.all_true(everywhere) && !(chunk.anyMedium & ~LAMP)) chunk.uniformLight = FULL_SKY;
  else if (v128.any_true(anywhere)) fillSkyColumns(chunk);
}

function noteLamps(chunk: Chunk): void {
  for (let slot: u32 = 0; slot < chunk.emitterCount; slot++) dimmed.push(itemOf(chunk, stripOfEmitter(chunk, slot)));
  if (!(chunk.anyMedium & LAMP)) return;
  for (let strip: u32 = 0; strip < STRIPS; strip++) {
    if (hasLamps(mediaAt(chunk, strip))) dimmed.push(itemOf(chunk, strip));
  }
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

function exchange(chunk: Chunk, facing: u32): void {
  const other = litNeighbour(chunk, facing);
  if (!other || (!chunk.light && !other.light && chunk.uniformLight == other.uniformLight)) return;
  const ourLane: u32 = facing == EAST ? 7 : 0;
  for (let strip = firstOnSide(facing); strip < STRIPS; strip = nextOnSide(strip, facing)) {
    const next = stripBeside(strip, facing);
    const isEven = facing < UP
      ? chunk.lightAt((strip << 3) + ourLane) == other.lightAt((next << 3) + 7 - ourLane)
      : !v128.any_true(v128.xor(lightsAt(chunk, strip), lightsAt(other, next)));
    if (isEven) continue;
    shine(chunk, strip, lightsAt(chunk, strip), facing);
    shine(other, next, lightsAt(other, next), facing ^ 1);
  }
}

export function lightChunk(chunk: Chunk): void {
  if (chunk.isLit) return;
  chunk.isLit = true;
  touchChunk(chunk);
  surveyPalette(chunk);
  lightSky(chunk);
  noteLamps(chunk);
  for (let facing: u32 = 0; facing < 6; facing++) withdrawStale(chunk, facing);
  darken();
  for (let facing: u32 = 0; facing < 6; facing++) exchange(chunk, facing);
  refill();
}
