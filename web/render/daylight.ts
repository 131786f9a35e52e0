// The colours of the day. They reach the shaders as uniforms, so time passes without any remeshing.
import { v3 } from "twgl.js";

/** The sun's path leans to the south, so that noon still lights some walls. */
const TILT = 0.5;

type Color = [number, number, number];

interface Mood {
  /** The sun's height, from -1 to 1. */
  height: number;
  zenith: Color;
  horizon: Color;
  glow: Color;
  direct: Color;
  ambient: Color;
}

const NIGHT: Omit<Mood, "height"> = {
  zenith: [0.002, 0.004, 0.014],
  horizon: [0.011, 0.02, 0.048],
  glow: [0, 0, 0],
  direct: [0.03, 0.045, 0.085],
  ambient: [0.022, 0.034, 0.075],
};
const DAY: Omit<Mood, "height"> = {
  zenith: [0.075, 0.24, 0.74],
  horizon: [0.52, 0.7, 0.95],
  glow: [0.1, 0.08, 0.03],
  direct: [0.62, 0.54, 0.39],
  ambient: [0.58, 0.62, 0.7],
};
const MOODS: Mood[] = [
  { height: -1, ...NIGHT },
  { height: -0.3, ...NIGHT },
  {
    height: -0.1,
    zenith: [0.012, 0.02, 0.08],
    horizon: [0.08, 0.065, 0.16],
    glow: [0.42, 0.08, 0.04],
    direct: [0, 0, 0],
    ambient: [0.085, 0.085, 0.17],
  },
  {
    height: 0.03,
    zenith: [0.045, 0.08, 0.27],
    horizon: [0.4, 0.25, 0.33],
    glow: [1.45, 0.36, 0],
    direct: [0.95, 0.36, 0.11],
    ambient: [0.3, 0.24, 0.32],
  },
  {
    height: 0.18,
    zenith: [0.07, 0.18, 0.55],
    horizon: [0.53, 0.54, 0.66],
    glow: [0.7, 0.33, 0.02],
    direct: [0.98, 0.64, 0.32],
    ambient: [0.48, 0.46, 0.53],
  },
  { height: 0.42, ...DAY },
  { height: 1, ...DAY },
];

export interface Daylight {
  g_ToSun: v3.Vec3;
  g_Pole: v3.Vec3;
  g_ToLight: v3.Vec3;
  g_Zenith: v3.Vec3;
  g_Horizon: v3.Vec3;
  g_SunGlow: v3.Vec3;
  g_Direct: v3.Vec3;
  g_Ambient: v3.Vec3;
  g_Night: number;
}

/** `time` is the share of the day that has passed since midnight. The sun rises at +x. */
export function daylightAt(time: number): Daylight {
  const angle = (time - 0.25) * 2 * Math.PI, height = Math.sin(angle);
  const toSun = [Math.cos(angle), height * Math.cos(TILT), height * Math.sin(TILT)];
  const next = Math.max(MOODS.findIndex((mood) => mood.height >= height), 1), from = MOODS[next - 1], to = MOODS[next];
  const blend = (name: keyof typeof DAY): v3.Vec3 =>
    v3.lerp(from[name], to[name], (height - from.height) / (to.height - from.height));
  return {
    g_ToSun: toSun,
    g_Pole: [0, -Math.sin(TILT), Math.cos(TILT)],
    // The light changes hands at the height where there is none.
    g_ToLight: height > -0.1 ? toSun : v3.negate(toSun),
    g_Zenith: blend("zenith"),
    g_Horizon: blend("horizon"),
    g_SunGlow: blend("glow"),
    g_Direct: blend("direct"),
    g_Ambient: blend("ambient"),
    g_Night: Math.max(0, Math.min((-0.03 - height) / 0.22, 1)),
  };
}
