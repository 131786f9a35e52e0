/** What a preset draws. */
export interface Quality {
  /** Light for each pixel, in linear HDR, with shadows and probes. It needs float targets. */
  isRich: boolean;
  /** The radius of each shadow map in blocks, and their size in texels. */
  cascades: number[];
  shadowSize: number;
  /** Of the scene, where it is not drawn straight to the canvas. */
  samples: number;
  /** Whether the nearest water mirrors the land, and not only the sky. */
  hasReflections: boolean;
  cloudSteps: number;
  /** How many light probes count at once, besides the sky's. */
  probes: number;
  /** The filters that are on, unless the player or the server says otherwise. */
  filters: string[];
}

export const QUALITIES = {
  low: {
    isRich: false,
    cascades: [],
    shadowSize: 0,
    samples: 0,
    hasReflections: false,
    cloudSteps: 0,
    probes: 0,
    filters: [],
  },
  medium: {
    isRich: true,
    cascades: [20, 96],
    shadowSize: 1024,
    samples: 0,
    hasReflections: false,
    cloudSteps: 8,
    probes: 2,
    filters: ["soft-bloom", "fxaa"],
  },
  high: {
    isRich: true,
    cascades: [16, 52, 170],
    shadowSize: 2048,
    samples: 4,
    hasReflections: true,
    cloudSteps: 14,
    probes: 4,
    filters: ["light-shafts", "soft-bloom"],
  },
} satisfies Record<string, Quality>;

export type QualityName = keyof typeof QUALITIES;
