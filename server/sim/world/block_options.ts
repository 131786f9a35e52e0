import * as v from "valibot";
import type { Image } from "../../../common/assets/image.ts";
import { type BlockType, DRAWS } from "../../../common/voxel/blocks.ts";
import { CUBE } from "../../../common/voxel/shapes.ts";
import type { ModAssets } from "../mods/mod_assets.ts";
import {
  between,
  checkOptions,
  colorSchema,
  flagSchema,
  labelFrom,
  labelSchema,
  lightSchema,
  wholeBetween,
} from "../options.ts";
import { type Layers, layersOf, USUAL_FINISH } from "./finishes.ts";
import { colorTexture, parseColor, pixelTexture } from "./textures.ts";

const DEFAULT_COLOR = "#b0b0b0";

const image = v.union([
  v.string(),
  v.object({ size: v.number(), data: v.custom<Uint8Array>(ArrayBuffer.isView) }),
]);

function map(most: number): v.GenericSchema<number | v.InferOutput<typeof image> | undefined> {
  const message = `must be a number from 0 to ${most}, the path of an image, or { size, data }`;
  return v.optional(v.union([between(0, most, message), image], message));
}

const SHAPES = `must be a list of names, like ["cube", "slab"]`;
const entries = {
  label: v.optional(labelSchema),
  material: v.optional(labelSchema, "other"),
  color: v.optional(colorSchema, DEFAULT_COLOR),
  texture: v.optional(v.union(
    [image, v.object({ top: image, side: image, bottom: v.optional(image) })],
    "must be the path of an image, { size, data }, or { top, side, bottom } of those",
  )),
  draw: v.optional(v.picklist(DRAWS, `must be one of ${DRAWS.join(", ")}`)),
  solid: flagSchema,
  light: v.optional(lightSchema, [0, 0, 0]),
  shade: v.optional(wholeBetween(0, 15, "must be a whole number from 0 to 15"), 0),
  sways: flagSchema,
  hotbar: flagSchema,
  palette: flagSchema,
  climbable: flagSchema,
  flows: flagSchema,
  roughness: map(1),
  metal: map(1),
  normal: map(4),
  glow: map(1),
  shading: v.optional(v.unknown()),
  shapes: v.optional(v.pipe(v.array(v.string(SHAPES), SHAPES), v.nonEmpty(SHAPES)), [CUBE]),
};

/** A block that has been checked, but has no place in a world yet. */
export type BlockDraft = Omit<BlockType, "state" | "textures" | "variants"> & {
  textures: Layers[];
  hotbar: boolean;
};

export function draftBlock(
  id: string,
  options: unknown,
  assets: ModAssets,
  checkShading: (given: unknown) => string,
): BlockDraft {
  const { color, texture, light, shade, ...rest } = checkOptions(`block "${id}"`, entries, options);
  const draw = rest.draw ?? (parseColor(color)[3] < 255 ? "translucent" : "opaque");
  if (rest.flows && draw !== "liquid") throw new Error(`block "${id}": only a liquid flows`);
  if ((draw === "liquid" || draw === "plant") && rest.shapes.some((name) => name !== CUBE)) {
    throw new Error(`block "${id}": a ${draw} has no other shapes`);
  }
  if (rest.shapes.indexOf(CUBE) > 0) throw new Error(`block "${id}": "${CUBE}" must be the first of its shapes`);
  const faces = typeof texture === "object" && "top" in texture
    ? [texture.top, texture.side, texture.bottom ?? texture.top]
    : [texture, texture, texture];
  const stem = `blocks/${id.split(":")[1]}`;
  const pictureOf = (face: typeof faces[number], i: number): Image => {
    const endings = [["_top"], ["_side"], face === faces[0] ? ["_bottom", "_top"] : ["_bottom"]][i];
    const own = face === undefined
      ? colorTexture(color)
      : typeof face === "string"
      ? assets.texture(face)
      : pixelTexture(face);
    return assets.findTexture([...endings, ""].map((ending) => stem + ending), face === undefined) ?? own;
  };
  const usual = { ...USUAL_FINISH, glow: light.some(Boolean) ? 1 : 0 };
  const [roughness, metal, normal, glow] = (["roughness", "metal", "normal", "glow"] as const).map((name) => {
    const given = rest[name], file = assets.findTexture([`${stem}_${name}`], given === undefined);
    return file ??
      (typeof given === "string"
        ? assets.texture(given)
        : typeof given === "object"
        ? pixelTexture(given)
        : given ?? usual[name]);
  });
  const layers = new Map<unknown, Layers>();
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
    climbable: rest.climbable ?? false,
    flows: rest.flows ?? false,
    isListed: rest.palette ?? true,
    isUsable: false,
    shapes: [...new Set(rest.shapes)],
    shading: checkShading(rest.shading),
    textures: faces.map(pictureOf).map((picture) =>
      layers.getOrInsertComputed(picture.data.toBase64(), () => layersOf(picture, { roughness, metal, normal, glow }))
    ),
  };
}
