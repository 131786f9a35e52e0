// The colours of the day. They reach the shaders as uniforms, so time passes without any remeshing.
import { v3 } from "twgl.js";
import type { FieldValue } from "../gpu/std140.ts";
import type { UniformBuffer } from "../gpu/uniform_buffer.ts";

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

/** Its fields are uniforms of the frame. They are written in place, so whoever needs the daylight keeps one. */
export class Daylight {
  readonly g_ToSun: v3.Vec3 = [0.5, 0.5, 0.5];
  readonly g_Pole: v3.Vec3 = [0, -Math.sin(TILT), Math.cos(TILT)];
  readonly g_ToLight: v3.Vec3 = [0.5, 0.5, 0.5];
  readonly g_Zenith: v3.Vec3 = v3.create();
  readonly g_Horizon: v3.Vec3 = v3.create();
  readonly g_SunGlow: v3.Vec3 = v3.create();
  readonly g_Direct: v3.Vec3 = v3.create();
  readonly g_Ambient: v3.Vec3 = v3.create();
  g_Night = 0;

  /** `time` is the share of the day that has passed since midnight. The sun rises at +x. */
  at(time: number): this {
    const angle = (time - 0.25) * 2 * Math.PI, height = Math.sin(angle), { g_ToSun: toSun } = this;
    toSun[0] = Math.cos(angle), toSun[1] = height * Math.cos(TILT), toSun[2] = height * Math.sin(TILT);
    let next = 1;
    while (MOODS[next].height < height) next++;
    const from = MOODS[next - 1], to = MOODS[next], share = (height - from.height) / (to.height - from.height);
    for (let i = 0; i < 3; i++) {
      // The light changes hands at the height where there is none.
      this.g_ToLight[i] = height > -0.1 ? toSun[i] : -toSun[i];
      this.g_Zenith[i] = from.zenith[i] + share * (to.zenith[i] - from.zenith[i]);
      this.g_Horizon[i] = from.horizon[i] + share * (to.horizon[i] - from.horizon[i]);
      this.g_SunGlow[i] = from.glow[i] + share * (to.glow[i] - from.glow[i]);
      this.g_Direct[i] = from.direct[i] + share * (to.direct[i] - from.direct[i]);
      this.g_Ambient[i] = from.ambient[i] + share * (to.ambient[i] - from.ambient[i]);
    }
    this.g_Night = Math.max(0, Math.min((-0.03 - height) / 0.22, 1));
    return this;
  }

  writeTo(frame: UniformBuffer): void {
    for (const name in this) frame.setField(name, this[name] as FieldValue);
  }
}
