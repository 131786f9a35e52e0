import type { MaterialOptions, NodeUse } from "hewn";
import { MOST_HITS } from "../shields.ts";
import { Color, color, model, number, texture, tint, triplanar } from "./parts.ts";

const Mask = texture("Its red channel takes the place of the noise");
const MASK = "mask.color.r ?? noise.value";

function blaze(heat: string, cool: string, hot: string): NodeUse {
  const outputs = { glow: "surface.glow", alpha: "surface.alpha", albedo: "surface.albedo", lit: "surface.lit" };
  return { node: "blaze", inputs: { heat, cool, hot }, outputs };
}

export const ENERGY_MATERIALS: Record<string, MaterialOptions> = {
  dissolve: {
    help: "Burns away in holes, and so does its shadow",
    parameters: {
      Color,
      Amount: number("From whole to gone", 0.45, 0, 1),
      Period: number("If it is not 0, it goes and comes back in so many seconds, whatever the amount", 0, 0, 3600),
      Mask,
      Scale: number("How often the mask repeats, or the noise has a lump, in a block", 3, 0.001, 64),
      Invert: { type: "bool", default: false, help: "Whether the mask's bright parts go first" },
      EdgeWidth: number("In the mask's values", 0.14, 0, 1),
      EdgeColor: color("That of the embers", "#ff6a14"),
    },
    nodes: {
      tint,
      model,
      mask: triplanar("m_Mask", "m_Scale"),
      noise: { node: "noise", inputs: { scale: "m_Scale" } },
      wave: { node: "wave", condition: "Period", inputs: { period: "m_Period" } },
      holes: {
        node: "dissolve",
        inputs: { mask: MASK, amount: "wave.value ?? m_Amount", invert: "m_Invert", width: "m_EdgeWidth" },
      },
      burn: {
        node: "burn",
        inputs: { heat: "holes.edge", color: "m_EdgeColor.rgb" },
        outputs: { charred: "surface.albedo" },
      },
      embers: { node: "add", inputs: { light: "burn.light" }, outputs: { sum: "surface.glow" } },
    },
    state: { sides: "both" },
  },
  flame: {
    help: "Flames that lick along an axis, and cast no shadow",
    parameters: {
      Mask,
      Scale: number("How often the mask repeats, or the noise has a lump, in a block", 4, 0.001, 64),
      Speed: number("In blocks a second", 0.9, -16, 16),
      Axis: { type: "vec3", default: [0, 1, 0], help: "Where the flames go" },
      Height: number("How far they reach. On blocks, they begin again at each multiple of it", 1, 0.01, 4096),
      TipColor: color("Where they are coolest", "#f03c0a"),
      CoreColor: color("Where they are hottest", "#ffd050"),
    },
    nodes: {
      model,
      scroll: { node: "scroll", inputs: { axis: "m_Axis", speed: "m_Speed" } },
      mask: triplanar("m_Mask", "m_Scale", "scroll.moved"),
      noise: { node: "noise", inputs: { place: "scroll.moved", scale: "m_Scale" } },
      tongues: { node: "tongues", inputs: { mask: MASK, normal: "model.turned", axis: "m_Axis", height: "m_Height" } },
      blaze: blaze("tongues.heat", "m_TipColor.rgb", "m_CoreColor.rgb"),
    },
    state: { blend: "alpha", sides: "both" },
    techniques: { shadow: false },
  },
  shield: {
    help: "A force field that flashes where it is hit, and casts no shadow",
    parameters: {
      Hits: { type: "vec4", size: MOST_HITS, help: "Each is a `modelPosition`, and the `mod.shaders.time` of the hit" },
      Radius: number("How far a hit spreads", 1.2, 0.01, 64),
      Idle: number("How much of it shows between hits", 1, 0, 4),
      Scale: number("How many cells there are in a block", 3, 0.01, 64),
      FieldColor: color("Where it is faint", "#1f8fff"),
      FlashColor: color("Where it is brightest", "#b8f4ff"),
    },
    nodes: {
      fresnel: { node: "fresnel" },
      cells: { node: "honeycomb", inputs: { scale: "m_Scale" } },
      ripples: { node: "ripples", inputs: { hits: "m_Hits", radius: "m_Radius" } },
      field: {
        node: "field",
        inputs: { edge: "fresnel.edge", wall: "cells.wall", flash: "ripples.flash", idle: "m_Idle" },
      },
      blaze: blaze("field.heat", "m_FieldColor.rgb", "m_FlashColor.rgb"),
    },
    state: { blend: "alpha", sides: "both" },
    techniques: { shadow: false },
  },
};
