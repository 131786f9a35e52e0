// Clouds lie in a layer that keeps its height above the eye, and repeat every 4,096 blocks.
const float CLOUD_BASE = 190.0, CLOUD_TOP = 262.0;

// How much cloud there is above a place, before it is given a height. Below 0, there is none.
float cloudCoverAt(vec2 place) {
  vec2 p = (place + g_Wind) / 4096.0;
  return textureLod(g_Noise, p * 2.0, 0.0).r * 0.7 + textureLod(g_Noise, p * 3.0, 0.0).g * 0.3 - 0.535;
}

// How much of the sun or the moon they let through to a point.
float cloudShadeAt(vec3 position) {
  vec2 place = worldOf(position).xz + g_ToLight.xz / max(g_ToLight.y, 0.25) * (CLOUD_BASE + 30.0 - position.y);
  return 1.0 - 0.62 * smoothstep(0.0, 0.1, cloudCoverAt(place)) * smoothstep(0.15, 0.4, g_ToLight.y);
}

// How far within a cloud a point lies. `height` runs from 0 to 1 through the layer: the base is level, and the top heaped.
float cloudAt(vec2 place, float height, float detail) {
  float body = cloudCoverAt(place) - height * height * 0.17 - pow(1.0 - height, 8.0) * 0.05;
  vec4 puffs = textureLod(g_Noise, (place + g_Wind * 2.0 + height * vec2(34.0, 22.0)) / 512.0, 0.0);
  return body + (dot(puffs.gba, vec3(0.46, 0.32, 0.22)) - 0.5) * detail;
}

vec3 withClouds(vec3 color, vec3 direction) {
  // The layer curves down to the horizon.
  vec2 origin = worldOf(vec3(0.0)).xz, slope = direction.xz / (direction.y + 0.03);
  float sunward = max(dot(direction, g_ToLight), 0.0), thickness = (CLOUD_TOP - CLOUD_BASE) / float(CLOUD_STEPS);
  vec3 sunlight = (g_Direct * mix(0.6, 1.2, smoothstep(0.0, 0.4, g_ToLight.y)) + g_SunGlow * 0.3) *
    (1.0 + 0.6 * pow(sunward, 4.0) + 2.0 * pow(sunward, 30.0));
  vec3 skylight = g_Ambient * 0.4 + g_Zenith * 0.3, scattered = vec3(0.0);
  // Puffs that are smaller than a step would show as streaks.
  float detail = 0.15 * min(12.0 / (length(slope) * thickness + 1.0), 1.0);
  float clear = 1.0, below = cloudAt(origin + slope * CLOUD_BASE, 0.0, detail);
  for (int i = 1; i <= CLOUD_STEPS && clear > 0.02; i++) {
    float height = float(i) / float(CLOUD_STEPS), last = below;
    below = cloudAt(origin + slope * mix(CLOUD_BASE, CLOUD_TOP, height), height, detail);
    float most = max(last, below), least = min(last, below);
    if (most <= 0.0) continue;
    // The mean over the step, which leaves neither slices nor grain.
    float share = most / (most - min(least, 0.0)), density = (most + max(least, 0.0)) * 0.5 * share * 16.0;
    height -= (last < 0.0 ? share * 0.5 : below < 0.0 ? 1.0 - share * 0.5 : 0.5) / float(CLOUD_STEPS);
    vec2 towardsSun = origin + slope * mix(CLOUD_BASE, CLOUD_TOP, height) + g_ToLight.xz * 34.0;
    float hidden = max(cloudAt(towardsSun, min(height + max(g_ToLight.y, 0.0) * 0.4, 1.0), detail) + 0.02, 0.0) * 13.0;
    float opacity = 1.0 - exp(-density * thickness * 0.1 / (direction.y * 0.7 + 0.3));
    scattered += clear * opacity * (sunlight * exp(-hidden) + skylight * mix(0.8, 1.2, height));
    clear *= 1.0 - opacity;
  }
  float wisps = smoothstep(0.55, 0.85, textureLod(g_Noise, (origin + g_Wind + slope * 700.0) / vec2(4096.0, 2048.0), 0.0).g);
  color = mix(color, sunlight * 0.7 + skylight, wisps * 0.12 * smoothstep(0.05, 0.3, direction.y));
  return mix(color, color * clear + scattered, smoothstep(0.02, 0.2, direction.y));
}
