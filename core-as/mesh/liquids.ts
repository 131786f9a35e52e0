// Liquids that flow, and the sources around them. The four cells at a corner agree on its height, so there are no gaps.
import { blockOf, formOf, isSealed, levelOf, LIQUID, SOLID, traitsOf } from "../grid/states";
import { isCovered, WHOLE_SIDE } from "./cover";
import { stateAt } from "./input";
import { LAYER, LOWERED, SIDE } from "./layout";
import { emitDetailed } from "./output";
import { cornerLights, Lie, shadeFace } from "./shade_shapes";

const UP: u32 = 2, DOWN: u32 = 3;
const FALLING: u32 = 8;
/** In sixteenths below the top of the cell. */
const SOURCE_DROP: u32 = 2;

export function isLiquidTop(index: i32, state: u32): bool {
  if (!(traitsOf(state) & LIQUID)) return false;
  const above = stateAt(index + LAYER);
  return formOf(above) ? !isSealed(above, DOWN) : !(traitsOf(above) & (LIQUID | SOLID));
}

/** At the corner that has the cell `first` to its north-west. Where nothing flows, it is `still`, as on a merged quad. */
function dropAt(first: i32, block: u32, still: u32): u32 {
  let flows = false, least: u32 = 16, sum: u32 = 0, count: u32 = 0;
  for (let i = 0; i < 4; i++) {
    const index = first + (i & 1) + (i >> 1) * SIDE, state = stateAt(index), above = stateAt(index + LAYER);
    if (blockOf(state) != block) continue;
    const level = levelOf(state);
    if (level || levelOf(above)) flows = true;
    if (traitsOf(above) & LIQUID) least = 0;
    else if (level == 0 || level == FALLING) least = min(least, SOURCE_DROP);
    sum += 17 - 2 * level;
    count++;
  }
  return !flows ? still : least < 16 ? least : (sum + (count >> 1)) / count;
}

/** Returns a bit for each axis that it has faces on. */
export function meshLiquid(index: i32, place: u32): u32 {
  const state = stateAt(index), block = blockOf(state), still = isLiquidTop(index, state) ? SOURCE_DROP : 0;
  let drops: u32 = 0, axes: u32 = 0;
  for (let i = 0; i < 4; i++) drops |= dropAt(index - 1 - SIDE + (i & 1) + (i >> 1) * SIDE, block, still) << (i << 2);
  for (let facing: u32 = 0; facing < 6; facing++) {
    const isBehind = isCovered(index, facing, WHOLE_SIDE);
    // A surface below a ceiling still shows.
    if (isBehind && (facing != UP || !drops)) continue;
    const openness = shadeFace(index, facing, isBehind ? Lie.Inside : Lie.Boundary);
    emitDetailed(place | (facing << 25), state | (openness << 16) | LOWERED, cornerLights, drops);
    axes |= 1 << (facing >> 1);
  }
  return axes;
}
