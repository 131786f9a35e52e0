import * as v from "valibot";
import { type BlockType, DRAWS, type Texture } from "../../../common/voxel/blocks.ts";
import { checkOptions } from "../options.ts";
import { colorTexture, imageTexture, parseColor } from "./textures.ts";

const DEFAULT_COLOR = "#b0b0b0";

const level = (message: string) =>
  v.pipe(v.number(message), v.integer(message), v.minValue(0, message), v.maxValue(15, message));
const flag = v.optional(v.boolean("must be true or false"));
const image = v.union([
  v.string(),
  v.object({ size: v.number(), data: v.custom<Uint8Array>(ArrayBuffer.isView) }),
]);

const LIGHT = "must be three whole numbers from 0 to 15, such as [15, 8, 2]";
const COLOR = `must be like "#f60", "#ff6a00" or "#ff6a0080"`;
const entries = {
  label: v.optional(v.pipe(v.string("must be text"), v.maxLength(80, "must be at most 80 characters"))),
  color: v.optional(v.pipe(v.string(COLOR), v.regex(/^#([\da-f]{3}|[\da-f]{6}|[\da-f]{8})$/i, COLOR)), DEFAULT_COLOR),
  texture: v.optional(v.union(
    [image, v.object({ top: image, side: image, bottom: v.optional(image) })],
    "must be the path of a PNG, { size, data }, or { top, side, bottom } of those",
  )),
  draw: v.optional(v.picklist(DRAWS, `must be one of ${DRAWS.join(", ")}`)),
  solid: flag,
  light: v.optional(v.strictTuple([level(LIGHT), level(LIGHT), level(LIGHT)], LIGHT), [0, 0, 0]),
  shade: v.optional(level("must be a whole number from 0 to 15"), 0),
  sways: flag,
  hotbar: flag,
};

/** A block that has been checked, but has no place in a world yet. */
export type BlockDraft = Omit<BlockType, "state" | "textures"> & { textures: Texture[] };

export function draftBlock(id: string, options: unknown, files: Record<string, Uint8Array>): BlockDraft {
  const { color, texture, light, shade, ...rest } = checkOptions(`block "${id}"`, entries, options);
  const draw = rest.draw ?? (parseColor(color)[3] < 255 ? "translucent" : "opaque");
  const words = id.slice(id.indexOf(":") + 1).replace(/[_-]/g, " ");
  const faces = typeof texture === "object" && "top" in texture
    ? [texture.top, texture.side, texture.bottom ?? texture.top]
    : [texture, texture, texture];
  return {
    id,
    label: rest.label ?? words[0].toUpperCase() + words.slice(1),
    draw,
    solid: rest.solid ?? (draw !== "liquid" && draw !== "plant"),
    light,
    shade,
    sways: rest.sways ?? false,
    hotbar: rest.hotbar ?? false,
    textures: faces.map((face) => face === undefined ? colorTexture(color) : imageTexture(face, files)),
  };
}
