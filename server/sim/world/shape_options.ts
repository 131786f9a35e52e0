import * as v from "valibot";
import { hullOf } from "../../../common/voxel/hull.ts";
import {
  MAX_PART_POINTS,
  MAX_SHAPE_PARTS,
  pointsOf,
  SHAPE_AIMS,
  SHAPE_TURNS,
  type ShapeType,
} from "../../../common/voxel/shapes.ts";
import { checkOptions, flagSchema, labelFrom, labelSchema, wholeBetween } from "../options.ts";

const PARTS =
  `must be up to ${MAX_SHAPE_PARTS} boxes like [0, 0, 0, 16, 8, 16], or lists of 4 to ${MAX_PART_POINTS} points like ` +
  "[0, 16, 8], in whole sixteenths from 0 to 16";
const sixteenth = wholeBetween(0, 16, PARTS);
const box = v.pipe(
  v.array(sixteenth),
  v.length(6),
  v.transform((ends) => Array.from({ length: 24 }, (_, i) => ends[i % 3 + 3 * (i / 3 >> i % 3 & 1)])),
);
const points = v.pipe(
  v.array(v.pipe(v.array(sixteenth), v.length(3))),
  v.maxLength(MAX_PART_POINTS),
  v.transform((list) => list.flat()),
);
const parts = v.pipe(
  v.array(v.union([box, points], PARTS), PARTS),
  v.maxLength(MAX_SHAPE_PARTS, PARTS),
  v.check((list) => list.every((part) => hullOf(pointsOf(part)).faces.length > 0), "has one that is flat"),
);
const entries = {
  label: v.optional(labelSchema),
  parts: v.pipe(parts, v.minLength(1, "needs at least one")),
  arms: v.optional(parts, []),
  turns: v.optional(v.picklist(SHAPE_TURNS, `must be one of ${SHAPE_TURNS.join(", ")}`)),
  aims: v.optional(v.picklist(SHAPE_AIMS, `must be one of ${SHAPE_AIMS.join(", ")}`), "half"),
  barrier: flagSchema,
};

export function draftShape(name: string, options: unknown): ShapeType {
  const { label = labelFrom(name), parts, arms, turns, aims, barrier } = checkOptions(
    `shape "${name}"`,
    entries,
    options,
  );
  if (arms.length > 0 && (turns ?? "none") !== "none") throw new Error(`shape "${name}" has arms, so it cannot turn`);
  return { name, label, parts, arms, turns: turns ?? (arms.length > 0 ? "none" : "any"), aims, isBarrier: !!barrier };
}
