/** To 0..1, and NaN to 0. */
export function clampUnit(value: number): number {
  return value > 0 ? Math.min(value, 1) : 0;
}

export function linearOfSrgb(value: number): number {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

export function srgbOfLinear(value: number): number {
  return value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055;
}

/** A light that is brighter than 1 keeps its hue. */
export function glowOf(light: number[]): number[] {
  const channels = light.slice(0, 3), brightest = Math.max(1, ...channels);
  return channels.map((value) => clampUnit(value / brightest));
}
