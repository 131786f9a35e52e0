/// The sky without its sun, stars and clouds.
vec3 skyColor(vec3 direction) {
  float height = max(direction.y, 0.0);
  float sunward = clamp(dot(direction, g_ToSun) * 0.5 + 0.5, 0.0, 1.0);
#ifdef RICH
  vec3 color = mix(g_Zenith, g_Horizon, exp(-height * 5.0));
  // Near the horizon the glow is red, and higher up it passes through gold into the blue.
  float band = exp(-abs(direction.y) * 7.0), halo = exp(-height * 2.4) * pow(sunward, 7.0);
  color = color * (1.0 - 0.75 * min(g_SunGlow.r, 1.0) * sqrt(band) * sunward * sunward) + g_SunGlow * band * (0.07 + 1.0 * pow(sunward, 4.0));
  color += g_SunGlow.rrr * vec3(0.2, 0.115, 0.04) * halo + g_SunGlow * 0.6 * pow(sunward, 90.0);
  if (g_MurkDensity == 0.0) return mix(color, g_Murk.rgb, g_Murk.a);
  // Water is greener than its surface looks, and darker towards the deep.
  return mix(color, (g_Murk.rgb + g_Murk.b * vec3(0.0, 0.17, -0.1)) * (1.0 + min(g_Murk.b * 8.0, 1.0) * (0.7 * direction.y - 0.1)), g_Murk.a);
#else
  vec3 color = mix(g_Zenith, g_Horizon, exp(-height * 4.2));
  float band = exp(-abs(direction.y) * 5.5);
  // Low takes this for each vertex, where products are cheaper than `pow`.
  float to4 = sunward * sunward * (sunward * sunward), to16 = to4 * to4 * (to4 * to4);
  color += g_SunGlow * (band * (0.05 + 0.95 * to4 * sunward) + 0.5 * to16 * to16 * to16);
  return mix(color, g_Murk.rgb, g_Murk.a);
#endif
}

/// The fog's colour, and how much of a surface it hides. `skyLevel` is `light.x`.
vec4 fogAt(vec3 position, float skyLevel) {
  float range = length(position) * float(!g_IsParallel);
#ifdef RICH
  // It thins with distance, or it would hide most of the far land.
  float haze = (1.0 - exp(-range / (1.0 + range / 2500.0) * (0.0007 + 0.0008 * g_SunGlow.r))) * skyLevel + (1.0 - exp(-range * 0.009)) * g_Murk.a * (1.0 - skyLevel);
#else
  float haze = range / (range + 1750.0) * skyLevel;
#endif
  float edge = smoothstep(g_FogDistance * 0.68, g_FogDistance, range);
  float murk = 1.0 - exp(-range * g_MurkDensity);
  return vec4(skyColor(position / max(length(position), 0.001)), 1.0 - (1.0 - haze) * (1.0 - edge * edge) * (1.0 - murk));
}

/// The light on a matt surface, from levels of sky, red, green and blue alone. It is all the lighting that Low has.
vec3 illuminate(vec3 normal, vec4 levels) {
  float sky = levels.x * levels.x * mix(0.55, 1.0, levels.x);
  float dome = 0.86 + 0.14 * normal.y - 0.1 * abs(normal.x) - 0.12 * max(-normal.y, 0.0);
  float sunlit = smoothstep(0.78, 1.0, levels.x) * max(dot(normal, g_ToLight), 0.0);
  vec3 daylight = g_Ambient * sky * dome + g_Direct * sunlit;
  // Lamps hardly show in full daylight.
  if (largest(levels.yzw) > 0.0) daylight += pow(levels.yzw, vec3(2.7)) * 1.5 * dome / (1.0 + 4.0 * daylight.g);
  return daylight + vec3(0.021, 0.023, 0.032) * dome;
}
