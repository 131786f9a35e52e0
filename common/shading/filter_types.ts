import { linearColor } from "./parameters.ts";
import type { FilterType, Parameter } from "./types.ts";

function filter(id: string, stage: FilterType["stage"], help: string, rest: Partial<FilterType>): [string, FilterType] {
  return [id, { id, stage, help, parameters: {}, needs: [], ...rest }];
}

function float(usual: number, min: number, max: number, help: string): Parameter {
  return { type: "float", default: usual, min, max, help };
}

function color(usual: string, help: string): Parameter {
  return { type: "color", default: linearColor(usual), min: 0, help };
}

/** The engine's own filters, in the order that they run unless a player changes it. `web/post/` draws them. */
export const BUILT_IN_FILTERS: Readonly<Record<string, FilterType>> = Object.fromEntries([
  filter("ssao", "light", "Soft shade in corners, and where things meet the ground", {
    needs: ["depth"],
    parameters: {
      Radius: float(1.2, 0.2, 4, "How far the shade reaches, in blocks"),
      Intensity: float(1, 0, 3, "How dark it is"),
    },
  }),
  filter("light-shafts", "light", "Rays where sunlight falls through haze or water. It needs shadows", {
    needs: ["depth"],
    parameters: { Strength: float(1, 0, 4, "How bright the rays are") },
  }),
  filter("bloom", "light", "A halo around what is brightest, around what glows, or both", {
    needs: ["glow"],
    parameters: {
      FromScene: float(1, 0, 1, "How much the bright parts of the scene count"),
      FromGlow: { ...float(0, 0, 1, "How much glow maps and glow colours count"), define: "FROM_GLOW" },
      BlurScale: float(1.5, 0.1, 5, "How wide the halo is"),
      ExposurePower: float(5, 1, 12, "The scene's brightness is raised to this, so more leaves only the brightest"),
      CutOff: float(0, 0, 1, "What is darker than this in the scene has no halo"),
      Intensity: float(2, 0, 8, "How bright the halo is"),
      Downsampling: { ...float(2, 1, 8, "The halo is drawn this many times smaller, which is faster"), type: "int" },
    },
  }),
  filter("soft-bloom", "light", "A wide, soft halo around everything bright, without a threshold", {
    parameters: {
      GlowFactor: float(0.05, 0, 1, "The share of the light that goes into the halo"),
      Passes: { ...float(5, 1, 8, "Each one makes the halo twice as wide"), type: "int" },
    },
  }),
  filter("thermal", "picture", "Shows warmth: players, creatures and fire stand out from the cold land", {
    needs: ["depth", "normals", "glow"],
    parameters: {
      Sensitivity: float(1, 0, 2, "How hot warm things look"),
      Detail: float(0.5, 0, 1, "How much of the cold land shows"),
    },
  }),
  filter("silhouette", "picture", "Shows chosen players and objects through what hides them", {
    needs: ["depth", "chosen"],
    parameters: {
      Opacity: float(0.25, 0, 1, "How far the hidden parts blend in"),
      Outline: { ...float(0, 0, 1, "How bright a line around them is"), define: "OUTLINED" },
    },
  }),
  filter("fxaa", "picture", "Smooths jagged edges", {
    parameters: {
      Threshold: float(0.125, 0.03, 0.5, "The least contrast that counts as an edge"),
      Softness: float(0.5, 0, 1, "How far lone pixels are blurred too"),
    },
  }),
  filter("refraction", "picture", "Moving ripples, as through hot air or water", {
    parameters: {
      Strength: float(1, 0, 4, "How far the picture is bent"),
      Size: float(1, 0.2, 4, "How large the ripples are"),
      Speed: float(1, 0, 4, "How fast they move"),
    },
  }),
  filter("frosted-glass", "picture", "The view through a rough, milky pane", {
    parameters: {
      Blur: float(1, 0, 4, "How blurred it is"),
      Roughness: float(1, 0, 4, "How far the grain of the glass scatters it"),
      Frost: float(0.3, 0, 1, "How white the pane is, most of all at its rim"),
    },
  }),
  filter("contrast", "picture", "Stretches each channel from an input range, raises it to an exponent and scales it", {
    parameters: {
      InputLow: float(0, 0, 1, "The level that becomes 0"),
      InputHigh: float(1, 0, 1, "The level that becomes 1"),
      RedExponent: float(1, 0.1, 5, "Above 1, it darkens the middle tones of red"),
      GreenExponent: float(1, 0.1, 5, "Above 1, it darkens the middle tones of green"),
      BlueExponent: float(1, 0.1, 5, "Above 1, it darkens the middle tones of blue"),
      RedScale: float(1, 0, 3, "The last factor on red"),
      GreenScale: float(1, 0, 3, "The last factor on green"),
      BlueScale: float(1, 0, 3, "The last factor on blue"),
    },
  }),
  filter("grayscale", "picture", "Takes the colour out", {
    parameters: { Amount: float(1, 0, 1, "How much of it goes") },
  }),
  filter("color-scale", "picture", "Turns the picture into shades of one colour", {
    parameters: {
      Color: color("#ff0000", "What white becomes"),
      Density: float(0.7, 0, 1, "How far the shades replace the picture"),
    },
  }),
  filter("night-vision", "picture", "Goggles that make faint light bright, on a grainy green screen", {
    parameters: {
      Gain: float(60, 1, 200, "The factor on light in the dark. It falls as the view gets brighter"),
      Color: color("#4dff59", "That of the screen"),
      Noise: float(0.35, 0, 1, "How grainy and lined it is"),
      Vignette: float(1, 0, 1, "How dark it is around the eyepieces"),
    },
  }),
  filter("old-film", "picture", "Sepia, with grain, scratches and dark corners", {
    parameters: {
      Color: color("#704214", "What middle grey becomes"),
      Density: float(0.7, 0, 1, "From black and white to fully toned"),
      Noise: float(0.4, 0, 1, "How much grain and flicker there is"),
      Scratches: float(0.3, 0, 1, "How many scratches and specks there are"),
      Vignette: float(0.9, 0, 1.4, "How far the dark reaches in from the corners"),
    },
  }),
]);
