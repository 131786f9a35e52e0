import * as v from "valibot";
import { isInWorld } from "../../../common/voxel/coordinates.ts";

const point = { x: v.number(), y: v.number(), z: v.number() };

/** What is saved of a player, as JSON. */
export const savedPoseSchema = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({
    ...point,
    yaw: v.number(),
    pitch: v.number(),
    isFlying: v.boolean(),
    /** As they spell it. */
    name: v.optional(v.string()),
    world: v.optional(v.number(), 0),
    /** The moving grid that they stand on, and where on it. */
    ride: v.optional(v.object({ carrier: v.number(), ...point })),
    elsewhere: v.optional(v.record(v.string(), v.object(point))),
  }),
  v.check((pose) => [pose, ...Object.values(pose.elsewhere ?? {})].every(isInWorld)),
);

export type SavedPose = v.InferOutput<typeof savedPoseSchema>;
