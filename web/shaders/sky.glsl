// The sky, with the sun, the moon, stars and clouds.
// Farther from the sun or the moon than this cosine, nothing is left of its halo.
#ifdef RICH
const float HALO_EDGE = 0.4;
#else
const float HALO_EDGE = 0.75;
#include "box_clouds.glsl"
#endif

// `sky` is a direction in the turning sky: x points at the sun.
vec3 stars(vec3 sky) {
  vec3 p = sky * 70.0, roll = hash(floor(p) + 100.0);
  vec3 offset = abs(fract(p) - 0.25 - 0.5 * hash(floor(p) + 300.0));
  float size = mix(0.07, 0.15, roll.y * roll.y);
  float shine = smoothstep(size + 0.06, size - 0.03, max(offset.x, max(offset.y, offset.z))) * step(0.8, roll.x);
  float twinkle = 0.8 + 0.2 * sin(g_Time * (1.0 + 2.0 * roll.z) + roll.y * 40.0);
  return mix(vec3(0.65, 0.78, 1.0), vec3(1.0, 0.88, 0.7), roll.z) * shine * twinkle * (0.25 + roll.y);
}

vec3 withSunAndMoon(vec3 color, vec3 direction) {
  vec3 across = normalize(cross(g_ToSun, vec3(0, 1, 0)));
  float sunward = dot(direction, g_ToSun);
  vec2 place = vec2(dot(direction, across), dot(direction, cross(across, g_ToSun))) / max(abs(sunward), 0.001);
  float edge = max(abs(place.x), abs(place.y)), range = length(place);
#ifdef RICH
  // A probe's few pixels would make the sun flicker, and its light is counted by itself.
  if (g_IsProbe) return color;
  edge = range * (sunward > 0.0 ? 1.7 : 1.25);
#endif
  if (sunward > 0.0) {
    vec3 tint = mix(vec3(1.0, 0.42, 0.12), vec3(1.0, 0.9, 0.68), smoothstep(0.0, 0.4, g_ToSun.y));
#ifdef RICH
    return color + tint * (smoothstep(0.046, 0.04, edge) * 40.0 + exp(-range * 22.0) * 1.6 + exp(-range * 5.0) * 0.12);
#else
    return color + tint * (smoothstep(0.046, 0.043, edge) * 9.0 + exp(-range * 13.0) * 1.1);
#endif
  }
#ifndef NIGHT_SKY
  return color;
#else
  float seas = hash(vec3(floor(place / 0.025) + 9.0, 4.0)).x + hash(vec3(floor(place / 0.0125) + 9.0, 5.0)).x * 0.7;
  vec3 moon = vec3(0.82, 0.88, 1.0) * (seas > 1.1 ? 0.5 : seas > 0.85 ? 0.72 : 1.1);
  return mix(color + vec3(0.05, 0.07, 0.12) * exp(-range * 9.0), moon, smoothstep(0.051, 0.049, edge));
#endif
}

vec4 apply(vec2 uv) {
  vec3 direction = normalize(rayThrough(uv)), plain = skyColor(direction), color = plain;
#ifdef NIGHT_SKY
  if (g_Night > 0.0 && !g_IsProbe) {
    vec3 sky = vec3(dot(direction, g_ToSun), dot(direction, g_Pole), dot(direction, cross(g_ToSun, g_Pole)));
    vec3 shine = stars(sky);
#ifdef RICH
    float band = exp(-pow(dot(sky, vec3(0.36, 0.8, 0.48)) * 4.5, 2.0));
    vec4 dust = textureLod(g_Noise, sky.xz * 0.9 + sky.y * 0.5, 0.0);
    shine = shine * 0.8 + stars(sky.zxy * 2.1) * (0.05 + 0.3 * band) + mix(vec3(0.012, 0.018, 0.04), vec3(0.04, 0.026, 0.04), dust.r) * band * dust.g * dust.b * 3.0;
#endif
    color += shine * g_Night * smoothstep(0.0, 0.25, direction.y);
  }
#endif
  if (abs(dot(direction, g_ToSun)) > HALO_EDGE) color = mix(plain, withSunAndMoon(color, direction), smoothstep(-0.04, 0.02, direction.y));
#ifdef RICH
  if (direction.y > 0.0 && g_Murk.a < 1.0) color = withClouds(color, direction);
  color = mix(color, plain, g_Murk.a);
  // To a probe, what lies below the horizon is land.
  vec3 land = vec3(0.2, 0.19, 0.12) * (g_Ambient * 0.7 + g_Direct * SUN_POWER * max(g_ToLight.y, 0.0));
  if (g_IsProbe) color = mix(color, land, smoothstep(0.0, -0.15, direction.y) * (1.0 - g_Murk.a));
#else
  if (direction.y > 0.04) color = withBoxClouds(color, direction);
  color = mix(color, plain, g_Murk.a);
#endif
#ifdef TONE_MAPPED
  // A little noise breaks up the bands of a dark gradient.
  color = toScreen(color) + (ditherAt(gl_FragCoord.xy) - 0.5) / 255.0;
#endif
  return vec4(color, 1.0);
}
