// Checks the surfaces that a panel in the world gives.
import * as v from "valibot";
import type { Sheet } from "../../../common/ui/sheet.ts";
import type { NodeFields } from "../../../common/ui/tree.ts";
import type { Vec3 } from "../../../common/voxel/coordinates.ts";
import { between, checkOptions, flagSchema, labelSchema } from "../options.ts";

const MAX_SURFACES = 8;
const MAX_SIDE_PIXELS = 1024;
/** A surface on a face lies this far in front of it, so that the two do not flicker. */
const CLEARANCE = 0.004;
const QUARTER = Math.PI / 2;

const AT = "must be [x, y, z], each within 16 blocks", SIZE = "must be [width, height], each from 0.01 to 16 blocks";
const offset = between(-16, 16, AT), side = between(0.01, 16, SIZE);
const angle = v.optional(between(-100, 100, "must be an angle in radians"));
const shapeEntries = {
  at: v.optional(v.strictTuple([offset, offset, offset], AT)),
  size: v.optional(v.strictTuple([side, side], SIZE)),
  yaw: angle,
  pitch: angle,
  roll: angle,
  swing: angle,
  hinge: v.optional(between(0, 1, "must be from 0 to 1")),
  bend: v.optional(between(-2 * Math.PI, 2 * Math.PI, "must be at most a full turn, in radians")),
};
const FACES = ["front", "back", "left", "right", "top", "bottom"] as const;
const entries = {
  ...shapeEntries,
  id: v.optional(labelSchema),
  content: v.optional(v.unknown()),
  back: v.optional(v.unknown()),
  face: v.optional(v.picklist(FACES, `must be one of ${FACES.join(", ")}`), "front"),
  density: v.optional(between(8, 4096, "must be from 8 to 4,096 pixels a block"), 256),
  glows: flagSchema,
  seconds: v.optional(between(0, 10, "must be from 0 to 10"), 0),
  from: v.optional(v.unknown()),
};

export interface SurfaceDraft {
  key: string;
  fields: NodeFields["surface"];
  content: unknown;
}

function sheetOn(face: typeof FACES[number], box: Vec3): Sheet {
  const x = box.x / 2 + CLEARANCE, z = box.z / 2 + CLEARANCE;
  const front = {
    x: 0,
    y: box.y / 2,
    z: 0,
    width: box.x,
    height: box.y,
    yaw: 0,
    pitch: 0,
    roll: 0,
    hinge: 0.5,
    swing: 0,
    bend: 0,
  };
  return {
    ...front,
    ...{
      front: { z },
      back: { z: -z, yaw: Math.PI },
      left: { x: -x, width: box.z, yaw: -QUARTER },
      right: { x, width: box.z, yaw: QUARTER },
      top: { y: box.y + CLEARANCE, height: box.z, pitch: -QUARTER },
      bottom: { y: -CLEARANCE, height: box.z, pitch: QUARTER },
    }[face],
  };
}

function reshaped(sheet: Sheet, shape: v.InferOutput<v.ObjectSchema<typeof shapeEntries, undefined>>): Sheet {
  const { at: [x, y, z] = [sheet.x, sheet.y, sheet.z], size: [width, height] = [sheet.width, sheet.height] } = shape;
  const { yaw = sheet.yaw, pitch = sheet.pitch, roll = sheet.roll, hinge = sheet.hinge, bend = sheet.bend } = shape;
  return { x, y, z, width, height, yaw, pitch, roll, hinge, swing: shape.swing ?? sheet.swing, bend };
}

/** `box` is the size of what they are on. A surface with a back comes as two. */
export function checkSurfaces(subject: string, given: unknown, box: Vec3): SurfaceDraft[] {
  const all = Array.isArray(given) ? given : [given];
  if (all.length > MAX_SURFACES) throw new RangeError(`${subject} has at most ${MAX_SURFACES} surfaces`);
  return all.flatMap((surface, i) => {
    if (!surface) return [];
    if (surface.type) throw new TypeError(`${subject} gives a ${surface.type} and no surface. Wrap it: { content: … }`);
    const { id, content, back, face, density, glows = false, seconds, from, ...shape } = checkOptions(
      `a surface of ${subject}`,
      entries,
      surface,
    );
    const sheet = reshaped(sheetOn(face, box), shape), key = id === undefined ? `${i}` : `#${id}`;
    const fields = {
      sheet,
      from: from === undefined ? undefined : reshaped(sheet, checkOptions(`"from" of ${subject}`, shapeEntries, from)),
      seconds,
      density: Math.min(density, MAX_SIDE_PIXELS / Math.max(sheet.width, sheet.height)),
      glows,
      isBack: false,
    };
    return [
      { key, fields, content },
      ...back ? [{ key: `back ${key}`, fields: { ...fields, isBack: true }, content: back }] : [],
    ];
  });
}
