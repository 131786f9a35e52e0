import * as v from "valibot";
import { type BlockType, DRAWS, type Texture } from "../../../common/voxel/blocks.ts";
import type { ModSource } from "../frames.ts";
import { checkOptions, flagSchema, labelFrom, labelSchema, lightSchema, wholeBetween } from "../options.ts";
import { colorTexture, imageTexture, parseColor } from "./textures.ts";

const DEFAULT_COLOR = "#b0b0b0";

const image = v.union([
  v.string(),
  v.object({ size: v.number(), data: v.custom<Uint8Array>(ArrayBuffer.isView) }),
]);

const COLOR = `must be like "#f60", "#ff6a00" or "#ff6a0080"`;
const entries = {
  label: v.optional(labelSchema),
  material: v.optional(labelSchema, "other"),
  color: v.optional(v.pipe(v.string(COLOR), v.regex(/^#([\da-f]{3}|[\da-f]{6}|[\da-f]{8})$/i, COLOR)), DEFAULT_COLOR),
  texture: v.optional(v.union(
    [image, v.object({ top: image, side: image, bottom: v.optional(image) })],
    "must be the path of a PNG, { size, data }, or { top, side, bottom } of those",
  )),
  draw: v.optional(v.picklist(DRAWS, `must be one of ${DRAWS.join(", ")}`)),
  solid: flagSchema,
  light: v.optional(lightSchema, [0, 0, 0]),
  shade: v.optional(wholeBetween(0, 15, "must be a whole number from 0 to 15"), 0),
  sways: flagSchema,
  hotbar: flagSchema,
};

/** A block that has been checked, but has no place in a world yet. */
export type BlockDraft = Omit<BlockType, "state" | "textures"> & {
  textures: Texture[];
  material: string;
  hotbar: boolean;
};

export function draftBlock(id: string, options: unknown, files: ModSource["files"]): BlockDraft {
  const { color, texture, light, shade, ...rest } = checkOptions(`block "${id}"`, entries, options);
  const draw = rest.draw ?? (parseColor(color)[3] < 255 ? "translucent" : "opaque");
  const faces = typeof texture === "object" && "top" in texture
    ? [texture.top, texture.side, texture.bottom ?? texture.top]
    : [texture, texture, texture];
  return {
    id,
    label: rest.label ?? labelFrom(id),
    material: rest.material,
    draw,
    solid: rest.solid ?? (draw !== "liquid" && draw !== "plant"),
    light,
    shade,
    sways: rest.sways ?? false,
    hotbar: rest.hotbar ?? false,
    textures: faces.map((face) => face === undefined ? colorTexture(color) : imageTexture(face, files)),
  };
}
