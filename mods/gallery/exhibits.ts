// What stands in each bay of the hall, clockwise from the north.
import type { GameObject, Shading } from "hewn";
import type { ModelName } from "./models.ts";

export interface Exhibit {
  /** That of its template. */
  name: string;
  caption: string;
  /** An object. */
  model?: ModelName;
  extent?: number;
  shading?: Shading;
  light?: GameObject["light"];
  /** What it stands on, or else is made of. The default is a plinth. */
  setting?: "alcove" | { mound: string } | { stack: string };
}

export const KEY_COLOR = "effects:key_color";

function effect(name: string, caption: string, model: ModelName, values: Partial<Shading> = {}): Exhibit {
  return { name, caption, model, shading: { ...values, material: `effects:${name}` } };
}

const PLATE: Shading = {
  material: "lit",
  ColorMap: "plate_color",
  NormalMap: "plate_normal",
  RoughnessMap: "plate_roughness",
  MetalMap: "plate_metal",
  GlowMap: "plate_glow",
  GlowColor: [2, 2, 2],
  MapScale: 5,
};

export const EXHIBITS: Exhibit[] = [
  {
    name: "mirror",
    caption: "Light probe\nOn Medium and High",
    model: "ball",
    extent: 1.5,
    shading: { material: "lit", Metal: 1, Roughness: 0.04 },
    setting: "alcove",
  },
  effect("matcap", "Matcap", "knot"),
  effect("glass", "Glass\nwith chromatic aberration", "ball"),
  effect("toon", "Toon edge", "knot", { Color: "#ffb02e" }),
  effect("rim", "Rim light", "knot", { Color: "#1c2238" }),
  { name: "meadow", caption: "Four-texture blend\non blocks", setting: { mound: "gallery:meadow" } },
  effect("four_textures", "Four-texture blend", "ball", { WeightScale: 0.55, Scale: 2 }),
  effect("hemisphere", "Hemisphere light", "knot"),
  effect("minnaert", "Minnaert light", "vase", { Color: "#e0284a" }),
  effect("light_map", "Light map", "panel"),
  { name: "fading", caption: "Dissolve\non blocks", setting: { mound: "gallery:fading" } },
  effect("dissolve", "Dissolve", "knot", { Color: "#3aa89a", Period: 7 }),
  { ...effect("flame", "Scrolling flame", "drop", { Height: 2.4 }), extent: 2.4, light: [14, 10, 5] },
  { ...effect("shield", "Force shield\nHit it!", "ball", { Radius: 1.6, Scale: 2.2 }), light: [3, 8, 12] },
  { ...effect("key_color", "Key colour\nEveryone sees their own", "banner", { Key: "#ff00ff" }), extent: 2.4 },
  { name: "leafy", caption: "Texture bombing\non blocks", setting: { mound: "gallery:leafy" } },
  effect("bombing", "Texture bombing", "vase", { Color: "#f2ece0", Scale: 4, Density: 0.6 }),
  { ...effect("fog", "Fog", "gates", { Density: 0.22, Start: 3, Level: 0.3, Depth: 0.35 }), extent: 2.8 },
  {
    name: "plates",
    caption: "Normal, roughness, metal\nand glow maps, on blocks",
    setting: { stack: "gallery:plate" },
  },
  {
    name: "lit",
    caption: "Lit: normal, roughness,\nmetal and glow maps",
    model: "ball",
    shading: PLATE,
  },
];
