import type { MaterialOptions } from "hewn";
import { Color, color, model, number, texture, tint, triplanar } from "./parts.ts";

export const PAINT_MATERIALS: Record<string, MaterialOptions> = {
  four_textures: {
    help: "Blends four textures by a map of weights",
    parameters: {
      First: texture("The lowest", "turf"),
      Second: texture("It lies where the weights are red", "soil"),
      Third: texture("It lies where they are green", "sand"),
      Fourth: texture("It lies where they are blue", "rock"),
      Weights: texture("Declare it as `linear`", "patches"),
      Scale: number("How often the four repeat in a block", 1, 0.001, 64),
      WeightScale: number("The same for the weights", 0.25, 0.001, 64),
      Sharpness: number("From a fade to a ragged border", 0.7, 0, 1),
    },
    nodes: {
      model,
      first: triplanar("m_First", "m_Scale"),
      second: triplanar("m_Second", "m_Scale"),
      third: triplanar("m_Third", "m_Scale"),
      fourth: triplanar("m_Fourth", "m_Scale"),
      weights: triplanar("m_Weights", "m_WeightScale"),
      blend: {
        node: "blend_four",
        inputs: {
          first: "first.color.rgb",
          second: "second.color.rgb",
          third: "third.color.rgb",
          fourth: "fourth.color.rgb",
          weights: "weights.color.rgb",
          sharpness: "m_Sharpness",
        },
        outputs: { color: "surface.albedo" },
      },
    },
  },
  bombing: {
    help: "Scatters a small picture all over it, so that no two blocks look alike",
    parameters: {
      Color,
      Decal: texture("What lies outside the circle that fits in it is cut off", "leaf"),
      Scale: number("How many places for one there are along a block", 3, 0.01, 64),
      Density: number("The share of them that have one", 0.8, 0, 1),
      Variety: number("How much their colours differ", 1, 0, 1),
    },
    nodes: {
      tint,
      model,
      plane: { node: "planar", inputs: { normal: "model.turned", scale: "m_Scale" } },
      bomb: {
        node: "bomb",
        inputs: { map: "m_Decal", uv: "plane.uv", density: "m_Density", variety: "m_Variety" },
        outputs: { color: "surface.albedo" },
      },
    },
  },
  key_color: {
    help: "Dyes some parts, as in a player's own colour. Without a key or a mask, they are all that is not grey",
    parameters: {
      Dye: color("Such as `player.color`", "#2f8fe0"),
      Key: color("Only the parts of this hue are dyed"),
      Tolerance: number("How far off that hue they may be", 0.3, 0, 2),
      Mask: texture("Its red channel says what is dyed, in place of a key. It goes by `uv`"),
    },
    nodes: {
      mask: { node: "sample", inputs: { map: "m_Mask" } },
      key: { node: "key", inputs: { key: "m_Key.rgb", tolerance: "m_Tolerance" } },
      colored: { node: "saturation" },
      dye: {
        node: "dye",
        inputs: { dye: "m_Dye.rgb", share: "mask.color.r ?? key.share ?? colored.share" },
        outputs: { color: "surface.albedo" },
      },
    },
  },
};
