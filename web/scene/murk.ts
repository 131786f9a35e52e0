import { meanColor } from "../../common/assets/image.ts";
import type { Session } from "../../common/client/session.ts";
import { FLOW_LEVELS } from "../../common/voxel/blocks.ts";
import { blockAt, type Vec3 } from "../../common/voxel/coordinates.ts";
import { contains, minus } from "../../common/voxel/hull.ts";
import { partsWith } from "../../common/voxel/surface.ts";
import type { Murk } from "../materials/painter.ts";
import type { BlockArt } from "../render/block_textures.ts";
import { toLinear } from "../render/images.ts";

/** As in `quads.vert.glsl`. */
const LIQUID_DROP = 0.125;
const GLOOM = [0.003, 0.004, 0.007];
/** It gives depth to a cave. */
const MIST = [0.007, 0.014, 0.03];
const TINTS = new WeakMap<ImageData, number[]>();

/** What an eye is in. `daylight` and `darkness` are from 0 to 1, and `liquid` is the colour of one that it is under. */
export function murkAt(
  { terrain: { grid }, catalogue: { blocks } }: Session,
  art: BlockArt,
  eye: Vec3,
  { daylight, darkness, isMisty }: { daylight: number; darkness: number; isMisty: boolean },
): Murk & { liquid?: number[] } {
  const cell = blockAt(eye), around = blocks.byState(grid.get(cell.x, cell.y, cell.z));
  const image = around && art.images[around.textures[0]];
  const level = around?.level ?? 0, drop = level > 0 && level < FLOW_LEVELS ? (17 - 2 * level) / 16 : LIQUID_DROP;
  const isUnder = around?.draw === "liquid" && !!blocks.byState(grid.get(cell.x, Math.floor(eye.y + drop), cell.z));
  const isWithin = !around?.form || partsWith(around.form, 0).some((part) => contains(part, minus(eye, cell)));
  // From inside a block, one would look straight through the ground.
  if (around?.draw === "opaque" && isWithin) return { color: GLOOM, amount: 1, density: 3 };
  if (!isUnder || !image) return { color: isMisty ? MIST : GLOOM, amount: darkness, density: 0 };
  if (!TINTS.has(image)) TINTS.set(image, toLinear(meanColor(image)));
  const liquid = TINTS.get(image)!, brightness = around.light.some(Boolean) ? 1 : 0.04 + daylight * 0.75;
  return { color: liquid.map((value) => value * brightness), amount: 1, density: 0.075, liquid };
}
