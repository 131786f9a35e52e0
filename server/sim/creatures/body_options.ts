import * as v from "valibot";
import { MAX_JOINTS } from "../../../common/net/protocol.ts";
import type { JointType } from "../../../common/voxel/blocks.ts";
import { between, checkOptions, flagSchema } from "../options.ts";
import { unknownName } from "../suggest.ts";

const POINT = "must be three numbers of blocks, from -8 to 8";
const length = between(-8, 8, POINT);
const point = v.pipe(v.strictTuple([length, length, length], POINT), v.transform(([x, y, z]) => ({ x, y, z })));
const side = between(1 / 8, 4, "must be a number of blocks from 1/8 to 4");

const bodyEntries = {
  width: side,
  height: side,
  joints: v.optional(
    v.pipe(
      v.record(v.string(), v.unknown(), "must be an object"),
      v.maxEntries(MAX_JOINTS, `can be at most ${MAX_JOINTS}`),
    ),
    {},
  ),
};
const jointEntries = {
  model: v.string("must be the name of a model"),
  parent: v.optional(v.string("must be the name of a joint")),
  at: point,
  pivot: v.optional(point, [0, 0, 0]),
  swing: v.optional(between(-Math.PI, Math.PI, "must be an angle in radians"), 0),
  looks: flagSchema,
};

export interface BodyType {
  width: number;
  height: number;
  joints: JointType[];
  /** Of the joints. */
  names: string[];
}

export function draftBody(template: string, options: unknown, numberOf: (model: string) => number): BodyType {
  const { width, height, joints } = checkOptions(`the body of ${template}`, bodyEntries, options),
    names = Object.keys(joints);
  return {
    width,
    height,
    names,
    joints: names.map((name, i) => {
      const { model, parent, looks = false, ...rest } = checkOptions(`joint "${name}"`, jointEntries, joints[name]),
        earlier = names.slice(0, i);
      if (parent !== undefined && !earlier.includes(parent)) throw unknownName("earlier joint", parent, earlier);
      return { ...rest, looks, model: numberOf(model), parent: earlier.indexOf(parent!) + 1 };
    }),
  };
}
