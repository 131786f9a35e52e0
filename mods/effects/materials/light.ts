import type { MaterialOptions } from "hewn";
import { Color, color, number, show, texture, tint } from "./parts.ts";

const Dimming = number("How far it darkens at night and in caves", 0.75, 0, 1);
const DAYLIGHT = { direct: "daylight.direct", ambient: "daylight.ambient" };

export const LIGHT_MATERIALS: Record<string, MaterialOptions> = {
  matcap: {
    help: "Takes all of its looks from the picture of a ball",
    parameters: { Matcap: texture("A ball that fills the picture", "bronze"), Color, Dimming },
    nodes: {
      matcap: { node: "matcap", inputs: { map: "m_Matcap" } },
      tinted: { node: "tint", inputs: { albedo: "matcap.color", factor: "m_Color.rgb" } },
      show: show({ color: "tinted.color ?? matcap.color", dimming: "m_Dimming" }),
    },
  },
  glass: {
    help: "Bends what is behind it, each colour differently, and casts no shadow. On Low it bends only the sky",
    parameters: {
      Color: color("A factor on what is seen through it", "#f0fbff"),
      Index: number("Of refraction", 1.45, 1, 3),
      Aberration: number("How far red's and blue's differ from that", 0.08, 0, 1),
      Thickness: number("How far the bent ray goes, in blocks", 0.8, 0, 16),
    },
    nodes: {
      glass: {
        node: "refract",
        inputs: { tint: "m_Color.rgb", index: "m_Index", spread: "m_Aberration", thickness: "m_Thickness" },
        outputs: { alpha: "surface.alpha" },
      },
      show: show({ color: "glass.color" }),
    },
    state: { sides: "front", blend: "alpha", depthWrite: true },
    techniques: { shadow: false, glow: false },
  },
  toon: {
    help: "Light in bands, and an edge of ink",
    parameters: {
      Color,
      Bands: number("How many there are above the shade", 2, 1, 16),
      EdgeWidth: number("In pixels, of a picture that is 720 high", 4, 0, 32),
      EdgeColor: color("That of the ink", "#14101c"),
    },
    nodes: {
      tint,
      daylight: { node: "daylight" },
      bands: { node: "bands", inputs: { ...DAYLIGHT, steps: "m_Bands" } },
      ink: { node: "ink", inputs: { albedo: "bands.color", ink: "m_EdgeColor.rgb", width: "m_EdgeWidth" } },
      show: show({ color: "ink.color" }),
    },
  },
  rim: {
    help: "Glows where it is seen edge-on",
    parameters: {
      Color,
      RimColor: color("It may be above 1", [0.5, 1.5, 2.6]),
      Power: number("The higher, the narrower the rim", 3, 0.1, 16),
    },
    nodes: {
      tint,
      fresnel: { node: "fresnel", inputs: { power: "m_Power" } },
      rim: {
        node: "add",
        inputs: { light: "m_RimColor.rgb", amount: "fresnel.edge" },
        outputs: { sum: "surface.glow" },
      },
    },
  },
  hemisphere: {
    help: "Is lit by one colour from above, and by another from below",
    parameters: {
      Color,
      SkyColor: color("From above", "#6cc0ff"),
      GroundColor: color("From below", "#b8480e"),
      Up: { type: "vec3", default: [0, 1, 0], help: "Where above is" },
      Dimming,
    },
    nodes: {
      tint,
      light: { node: "hemisphere", inputs: { sky: "m_SkyColor.rgb", ground: "m_GroundColor.rgb", up: "m_Up" } },
      show: show({ color: "light.color", dimming: "m_Dimming" }),
    },
  },
  minnaert: {
    help: "Darkens towards its outline like satin, or lightens like velvet",
    parameters: { Color, Darkness: number("At 1 it is matt. Below that, the outline is lighter", 2.2, 0.2, 8) },
    nodes: {
      tint,
      daylight: { node: "daylight" },
      light: { node: "minnaert", inputs: { ...DAYLIGHT, darkness: "m_Darkness" } },
      show: show({ color: "light.color" }),
    },
  },
  light_map: {
    help: "Has light painted on it, as well as some of the world's",
    parameters: {
      Color,
      LightMap: texture("It goes by `uv`", "window"),
      Scale: number("A factor on `uv`", 1, 0.001, 64),
      Offset: { type: "vec2", default: [0, 0], help: "What is added to that" },
      Strength: number("A factor on the painted light", 1.2, 0, 16),
      WorldLight: color("A factor on the world's light", [0.12, 0.12, 0.12]),
    },
    nodes: {
      tint,
      map: { node: "sample", inputs: { map: "m_LightMap", scale: "m_Scale", offset: "m_Offset" } },
      painted: { node: "tint", inputs: { factor: "map.color.rgb" } },
      shade: { node: "shade" },
      dimmed: { node: "tint", inputs: { albedo: "shade.color", factor: "m_WorldLight.rgb" } },
      both: { node: "add", inputs: { base: "dimmed.color", light: "painted.color", amount: "m_Strength" } },
      show: show({ color: "both.sum" }),
    },
  },
  fog: {
    help: "Fades into a colour with distance",
    parameters: {
      Color,
      FogColor: color("By day", "#c4d2e0"),
      Density: number("What it takes in each block", 0.08, 0, 8),
      Start: number("The distance at which it begins", 1, 0, 1024),
      Level: number("If it is set, the fog thins out above this height of `modelPosition`", undefined, -4096, 4096),
      Depth: number("It then halves with each rise of this much", 1, 0.01, 1024),
      Dimming,
    },
    nodes: {
      tint,
      height: { node: "fade_up", inputs: { level: "m_Level", depth: "m_Depth" } },
      mist: { node: "mist", inputs: { density: "m_Density", start: "m_Start", thinning: "height.share" } },
      dimmed: { node: "show", inputs: { color: "m_FogColor.rgb", dimming: "m_Dimming" } },
      veil: { node: "veil", inputs: { veil: "dimmed.albedo", share: "mist.share" }, outputs: { glow: "surface.glow" } },
      show: show({ color: "veil.color" }),
    },
  },
};
