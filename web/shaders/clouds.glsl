// Clouds lie in a layer that keeps its height above the eye, and repeat every 4,096 blocks.
const float CLOUD_BASE = 190.0, CLOUD_TOP = 300.0;

// How much cloud there is above a place, before it is given a height. Below 0, there is none.
float cloudCoverAt(vec2 place) {
  vec2 p = (place + g_Wind) / 4096.0;
  return textureLod(g_Noise, p * 2.0, 0.0).r * 0.66 + textureLod(g_Noise, p * 5.0, 0.0).g * 0.34 - 0.535;
}

// How much of the sun or the moon they let through to a point.
float cloudShadeAt(vec3 position) {
  vec2 place = worldOf(position).xz + g_ToLight.xz / max(g_ToLight.y, 0.25) * (CLOUD_BASE + 30.0 - position.y);
  return 1.0 - 0.62 * smoothstep(0.0, 0.1, cloudCoverAt(place)) * smoothstep(0.15, 0.4, g_ToLight.y);
}

// `height` runs from 0 to 1 through the layer. A cloud has a level base and a heaped top.
float cloudAt(vec2 place, float height) {
  float body = cloudCoverAt(place) - height * height * 0.17 - pow(1.0 - height, 10.0) * 0.06;
  if (body < -0.04) return 0.0;
  vec4 puffs = textureLod(g_Noise, (place + g_Wind * 2.0 + height * vec2(70.0, 45.0)) / 512.0, 0.0);
  return clamp((body + (puffs.g * 0.6 + puffs.b * 0.4 - 0.5) * 0.11) * 16.0, 0.0, 1.0);
}

vec3 withClouds(vec3 color, vec3 direction) {
  // The layer curves down to the horizon.
  vec2 origin = worldOf(vec3(0.0)).xz, slope = direction.xz / (direction.y + 0.07);
  float sunward = max(dot(direction, g_ToLight), 0.0), thickness = (CLOUD_TOP - CLOUD_BASE) / float(CLOUD_STEPS);
  vec3 sunlight = (g_Direct * 1.25 + g_SunGlow * (0.25 + 0.75 * (1.0 - min(g_Direct.r * 2.0, 1.0))) * 0.55) * (1.0 + 0.8 * pow(sunward, 4.0) + 2.2 * pow(sunward, 30.0));
  vec3 skylight = g_Ambient * 0.6 + g_Zenith * 0.25, scattered = vec3(0.0);
  float clear = 1.0, jitter = 0.5 + (ditherAt(gl_FragCoord.xy) - 0.5) * 0.6;
  for (int i = 0; i < CLOUD_STEPS && clear > 0.02; i++) {
    float height = (float(i) + jitter) / float(CLOUD_STEPS);
    vec2 place = origin + slope * mix(CLOUD_BASE, CLOUD_TOP, height);
    float density = cloudAt(place, height);
    if (density <= 0.0) continue;
    float above = min(height + max(g_ToLight.y, 0.0) * 0.3, 1.0);
    float hidden = max(cloudCoverAt(place + g_ToLight.xz * 55.0) - above * above * 0.17 + 0.012, 0.0) * 15.0;
    float opacity = 1.0 - exp(-density * thickness * 0.055 / (direction.y * 0.7 + 0.3));
    scattered += clear * opacity * (sunlight * exp(-hidden - density * 0.35) + skylight * mix(0.72, 1.15, height));
    clear *= 1.0 - opacity;
  }
  float wisps = smoothstep(0.55, 0.85, textureLod(g_Noise, (origin + g_Wind + slope * 700.0) / vec2(4096.0, 1024.0), 0.0).g);
  color = mix(color, sunlight * 0.7 + skylight, wisps * 0.16 * smoothstep(0.05, 0.3, direction.y));
  return mix(color, color * clear + scattered, smoothstep(0.0, 0.17, direction.y));
}
