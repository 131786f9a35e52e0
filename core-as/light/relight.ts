// Keeps one rule true for every cell of the lit chunks: its light is the brightest of what it gives off and what enters
// from its six neighbours, through the sides that neither cell seals. Where no lit chunk lies above, the sky is open.
//
// Light falls along every path, so the rule has one solution, whatever the order of loads and edits.
//
// Strips (`spread.ts` and `darken.ts`) apply it anywhere. The files for lamps and the sky do the bulk sooner.
import { Chunk, indexOf } from "../grid/chunk";
import { findChunk, Grid } from "../grid/grid";
import { emissionOf, sealsOf } from "../grid/states";
import { addLamp } from "./add_lamp";
import { atMost, brightest, COLOURS, exceeds, faded, FULL_SKY, fullSkyOf, openSky } from "./channels";
import { darken, dimmed, putOut } from "./darken";
import { emittersAt } from "./emitters";
import { clearLanes, emissionsAt, hasLamps, leaving, lossOf, mediaAt, surveyPalette, through } from "./medium";
import { removeLamp } from "./remove_lamp";
import { updateRowMasks } from "./rows";
import { brighten, raise, sources } from "./spread";
import {
  across,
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

/** The light that reaches each cell of a strip through one of its sides. */
function arriving(chunk: Chunk, strip: u32, side: u32): v128 {
  const other = inline.always(chunkBeside(chunk, strip, side));
  let lights = side == UP ? openSky() : i16x8.splat(0);
  if (other) {
    lights = inline.always(across(leaving(other, inline.always(stripBeside(strip, side)), side ^ 1), side ^ 1));
  }
  if (side == EAST) lights = v128.or(lights, westward(leaving(chunk, strip, WEST)));
  if (side == WEST) lights = v128.or(lights, eastward(leaving(chunk, strip, EAST)));
  return through(chunk, strip, side, lights);
}

function allowedAt(chunk: Chunk, strip: u32, media: v128): v128 {
  const above = inline.always(arriving(chunk, strip, UP));
  let around = brightest(above, inline.always(arriving(chunk, strip, DOWN)));
  around = brightest(around, inline.always(arriving(chunk, strip, EAST)));
  around = brightest(around, inline.always(arriving(chunk, strip, WEST)));
  around = brightest(around, inline.always(arriving(chunk, strip, SOUTH)));
  around = brightest(around, inline.always(arriving(chunk, strip, NORTH)));
  let lights = v128.or(faded(around, lossOf(media)), v128.and(fullSkyOf(above), clearLanes(media)));
  if (hasLamps(media)) lights = brightest(lights, emissionsAt(chunk, strip));
  return chunk.emitterCount ? brightest(lights, emittersAt(chunk, strip)) : lights;
}

/** The levels of a strip that are brighter than the rule allows. */
function excessAt(chunk: Chunk, strip: u32): v128 {
  const lights = lightsAt(chunk, strip);
  return v128.xor(lights, atMost(lights, allowedAt(chunk, strip, mediaAt(chunk, strip))));
}

function putOutExcess(chunk: Chunk, strip: u32): void {
  const excess = excessAt(chunk, strip);
  if (v128.any_true(excess)) putOut(chunk, strip, excess);
}

const lanes = memory.data(16, 16);

function colourIn(lights: v128, index: u32): u32 {
  v128.store(lanes, lights);
  return load<u16>(lanes + ((index & 7) << 1)) & COLOURS;
}

/** Spreads what a cell gives off, if a wave can and if that adds any light. */
export function kindle(chunk: Chunk, index: u32): void {
  const state = chunk.get(index);
  const own = colourIn(brightest(i16x8.splat(<i16> emissionOf(state)), emittersAt(chunk, index >> 3)), index);
  if (sealsOf(state) || !exceeds(i16x8.splat(<i16> own), i16x8.splat(<i16> chunk.lightAt(index)))) return;
  addLamp(chunk, index, own);
}

/** Gives the dimmed strips their light, and spreads it. Nothing may be left to darken. */
export function refill(): void {
  while (!dimmed.isEmpty) {
    const item = dimmed.shift(), chunk = chunkOf(item), strip = <u32> item, media = mediaAt(chunk, strip);
    raise(chunk, strip, allowedAt(chunk, strip, media), lossOf(media));
  }
  dimmed.release();
  brighten();
}

export function relightCell(chunk: Chunk, index: u32): void {
  const strip = index >> 3;
  surveyPalette(chunk);
  updateRowMasks(chunk, index);
  const lost = colourIn(excessAt(chunk, strip), index);
  if (lost) removeLamp(chunk, index, lost);
  putOutExcess(chunk, strip);
  // A seal that comes or goes may leave the cell's own light as it is, and change that of the next.
  for (let seals = sealsOf(chunk.get(index)); seals; seals &= seals - 1) {
    const other = chunkBeside(chunk, strip, ctz(seals));
    if (other) putOutExcess(other, stripBeside(strip, ctz(seals)));
  }
  sources.push(itemOf(chunk, strip));
  dimmed.push(itemOf(chunk, strip));
  darken();
  kindle(chunk, index);
  refill();
}

/** A cell outside the lit chunks is under the open sky. */
export function getLight(grid: Grid, x: i32, y: i32, z: i32): u32 {
  const chunk = findChunk(grid, x >> 5, y >> 5, z >> 5);
  return chunk && chunk.isLit ? chunk.lightAt(indexOf(x, y, z)) : FULL_SKY;
}
