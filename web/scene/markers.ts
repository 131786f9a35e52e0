// What a picture shows that is not in the world: outlines and previews.
import { m4 } from "twgl.js";
import { lightAt } from "../../common/client/lighting.ts";
import type { Session } from "../../common/client/session.ts";
import type { Ghost as FileGhost } from "../../common/client/ghost.ts";
import type { Grid } from "../../common/core/grid.ts";
import { distanceSquared, mixPoints, type Vec3 } from "../../common/voxel/coordinates.ts";
import { armsAmong, boundsOf } from "../../common/voxel/surface.ts";
import { type BoxModel, outlineModel } from "../render/boxes.ts";
import { Daylight } from "../render/daylight.ts";
import { toLinear } from "../render/images.ts";
import { blockShape, type Ghost, matrixAt, type Shape } from "../render/scene.ts";
import type { ShapeState } from "../states/shape_state.ts";
import { cellMatrix } from "./grid_props.ts";
import { matrixOf } from "./props.ts";

/** Sky and lamps, so that a preview can be judged in the dark. */
const GHOST_LIGHT = 0xfccc;
const FILE_OPACITY = 0.72, BLOCK_OPACITY = 0.45;
const DAYLIGHT = new Daylight();
const IN_DARK = [0.3, 0.3, 0.3], IN_LIGHT = [0.012, 0.012, 0.012];
const WHOLE_CELL = { low: { x: 0, y: 0, z: 0 }, high: { x: 1, y: 1, z: 1 } };

/** About how bright the daylight is at a point, from 0 to 1. */
export function daylightOn(session: Session, point: Vec3, time: number = session.time): number {
  return DAYLIGHT.at(time).g_Ambient[1] * 1.9 * ((lightAt(session, point) >> 12) / 15) ** 2;
}

function armsAt({ catalogue, terrain }: Session, { x, y, z }: Vec3, grid: Grid = terrain.grid): number {
  return armsAmong((step) => catalogue.blocks.byState(grid.get(x + step.x, y, z + step.z)));
}

/** The block that a click would place, unless it is a plain cube or would be refused. */
export function blockGhost(session: Session, shapes: ShapeState, eye: Vec3): Ghost | undefined {
  const target = shapes.held?.form && session.target,
    plan = target?.block && shapes.planFor(target.block, target.carrier);
  if (!plan || session.refusalOf(plan.cell, plan.block.state, target.carrier?.id)) return undefined;
  return {
    shape: blockShape(plan.block.state, armsAt(session, plan.cell, target.carrier?.grid)),
    matrix: m4.translate(cellMatrix(eye, plan.cell, target.carrier?.pose), [0.5, 0, 0.5]),
    light: GHOST_LIGHT,
    opacity: BLOCK_OPACITY,
  };
}

export function fileGhost(ghost: FileGhost, shape: Shape, eye: Vec3): Ghost {
  const flip = ghost.as === "blocks" && ghost.isMirrored ? -1 : 1;
  return {
    shape,
    matrix: m4.scale(matrixOf(ghost.placement, eye), [flip, 1, 1]),
    light: GHOST_LIGHT,
    opacity: FILE_OPACITY,
  };
}

/** The boxes that mods show, and the one around a preview. */
export function frames({ hands }: Session, ghost: FileGhost | undefined, eye: Vec3): BoxModel[] {
  if (hands.outlines.length === 0 && !ghost) return [];
  const frames = hands.outlines.map(({ low, high, color }) => {
    return { low, size: { x: high.x - low.x + 1, y: high.y - low.y + 1, z: high.z - low.z + 1 }, color };
  });
  if (ghost?.as === "blocks") frames.push({ ...ghost.box, color: 0xffffff });
  return frames.map(({ low, size, color }) => {
    const base = { x: low.x + size.x / 2, y: low.y, z: low.z + size.z / 2 };
    const shade = toLinear([color >> 16, color >> 8 & 255, color & 255]);
    return outlineModel(
      matrixAt(base, eye),
      [size.x, size.y, size.z],
      Math.sqrt(distanceSquared(base, eye)) + 4,
      shade,
    );
  });
}

/** The edges of what the player points at, unless that is a creature. They are written into `model`. */
export function targetOutline(session: Session, eye: Vec3, model: BoxModel): BoxModel | undefined {
  const { target, catalogue } = session;
  if (!target || catalogue.templateOf(target.object?.template ?? "")?.height) return undefined;
  const beside = mixPoints(target.point, eye, 0.05);
  const isDark = daylightOn(session, beside) < 0.15 && (lightAt(session, beside) & 0x888) === 0;
  const color = isDark ? IN_DARK : IN_LIGHT;
  if (target.block) {
    const { block: cell, state } = target.block, form = catalogue.blocks.byState(state)?.form;
    const { low, high } = form ? boundsOf(form, armsAt(session, cell, target.carrier?.grid)) : WHOLE_CELL;
    const base = m4.translate(cellMatrix(eye, cell, target.carrier?.pose), [
      (low.x + high.x) / 2,
      low.y,
      (low.z + high.z) / 2,
    ]);
    return outlineModel(base, [high.x - low.x, high.y - low.y, high.z - low.z], target.distance, color, model);
  }
  const { size, scale } = catalogue.modelOf(target.object);
  const box = [size.x, size.y, size.z].map((side) => side * scale * target.object.scale);
  return outlineModel(matrixOf({ ...target.object, scale: 1 }, eye), box, target.distance / 3, color, model);
}
