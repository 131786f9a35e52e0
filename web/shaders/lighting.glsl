// What any material can light a surface with.

/// The normal, tilted by two numbers of a normal map from -1 to 1, where y points up the picture.
vec3 bendNormal(Surface surface, vec2 tilt) {
  vec3 a = cross(dFdy(surface.position), surface.facet), b = cross(surface.facet, dFdx(surface.position));
  vec2 across = dFdx(surface.uv), up = dFdy(surface.uv);
  vec3 tangent = a * across.x + b * up.x, bitangent = a * across.y + b * up.y;
  float size = sqrt(max(max(dot(tangent, tangent), dot(bitangent, bitangent)), 1e-30)) * (dot(a, dFdx(surface.position)) < 0.0 ? -1.0 : 1.0);
  return normalize((tangent * tilt.x - bitangent * tilt.y) / size + surface.facet * sqrt(max(1.0 - dot(tilt, tilt), 0.04)));
}

#ifdef RICH
// How much of a light is mirrored towards the eye: GGX, with its shadowing and the cosine.
float highlight(vec3 normal, vec3 toEye, vec3 toLight, float roughness) {
  float a = max(roughness * roughness, 0.004), facing = max(dot(normal, toLight), 0.0), seen = max(dot(normal, toEye), 0.01);
  float middle = max(dot(normal, normalize(toEye + toLight)), 0.0), spread = a / (middle * middle * (a * a - 1.0) + 1.0);
  return min(spread * spread * 0.5 / mix(2.0 * facing * seen, facing + seen, a) * facing, 400.0);
}

// Karis's fit of how much of its surroundings a surface mirrors.
vec3 mirrorShare(vec3 headOn, float roughness, float seen) {
  vec4 r = roughness * vec4(-1.0, -0.0275, -0.572, 0.022) + vec4(1.0, 0.0425, 1.04, -0.04);
  vec2 terms = vec2(-1.04, 1.04) * (min(r.x * r.x, exp2(-9.28 * seen)) * r.x + r.y) + r.zw;
  return headOn * terms.x + terms.y;
}

// The net of light that ripples focus on what lies below them.
float causticsAt(vec3 position) {
  vec3 world = worldOf(position);
  vec2 p = (world.xz + world.y * 0.25) / 32.0, drift = vec2(g_Time / 100.0, 0.0);
  float ridge = abs(textureLod(g_Noise, p + drift, 0.0).b + textureLod(g_Noise, p.yx - drift * 0.75 + 0.3, 0.0).b - 1.0);
  return pow(max(1.0 - ridge * 3.5, 0.0), 7.0);
}

// The sun's or the moon's light at a surface. A shadow map knows only the chunks in view, so it needs some sky there too.
vec3 directLightOn(Surface surface) {
  vec3 outward = surface.thinness > 0.5 ? g_ToLight * 1.5 : surface.facet;
  float reach = sunlightAt(surface.position, outward, smoothstep(0.78, 1.0, surface.light.x)) * smoothstep(0.0, 0.3, surface.light.x);
  if (reach <= 0.0) return vec3(0.0);
  vec3 light = g_Direct * SUN_POWER * reach * cloudShadeAt(surface.position);
  return g_MurkDensity > 0.0 ? light * vec3(0.45, 0.95, 1.0) * (0.45 + 1.7 * causticsAt(surface.position)) : light;
}

// Lamps are known only by their levels, so their light is taken to come from where those rise.
vec3 towardsLamps(Surface surface) {
  float level = largest(surface.light.yzw);
  vec3 across = dFdx(surface.position), up = dFdy(surface.position);
  vec3 a = cross(up, surface.facet), b = cross(surface.facet, across);
  vec3 rise = (a * dFdx(level) + b * dFdy(level)) / (dot(a, across) + 1e-12) * 15.0;
  return normalize(surface.facet * 0.8 + rise / max(length(rise), 1.0) + vec3(0.0, 0.15, 0.0));
}

/// The light that leaves a surface towards the eye, without its glow and the fog.
vec3 shade(Surface surface) {
  vec3 toLamps = towardsLamps(surface), normal = surface.normal, toEye = -normalize(rayTo(surface.position)), bounce = reflect(-toEye, normal);
  vec3 body = surface.albedo * (1.0 - surface.metal), headOn = mix(vec3(0.04), surface.albedo, surface.metal);
  float seen = clamp(dot(normal, toEye), 0.0, 1.0), open = mix(0.3, 1.0, surface.occlusion * (2.0 - surface.occlusion) * 0.5 + surface.occlusion * 0.5);
  float dome = 0.84 + 0.16 * normal.y - 0.08 * abs(normal.x), sky = surface.light.x * surface.light.x * mix(0.55, 1.0, surface.light.x);

  vec3 direct = directLightOn(surface);
  float facing = max(dot(normal, g_ToLight), 0.0) * smoothstep(0.0, 0.06, dot(surface.facet, g_ToLight));
  float through = 0.42 + 0.33 * facing + 0.75 * pow(max(-dot(toEye, g_ToLight), 0.0), 4.0);
  vec3 fresnel = mix(headOn, vec3(1.0), pow(1.0 - max(dot(toEye, normalize(toEye + g_ToLight)), 0.0), 5.0) * (1.0 - surface.roughness));
  vec3 color = direct * mix(open, 1.0, 0.55) *
    (body * mix(facing, through, surface.thinness * 0.8) + fresnel * highlight(normal, toEye, g_ToLight, surface.roughness) * step(0.001, facing));

  vec3 matt, mirrored, daylight = g_Ambient * dome;
  float rest = sky * (1.0 - gatherProbes(surface.position, normal, bounce, surface.roughness, matt, mirrored));
  // The sky alone would make shade too blue: light that has bounced about the land is greyer.
  matt += rest * 0.74 * (g_HasSkyProbe ? mix(daylight, harmonicLight(0, normal), 0.55) : daylight);
  if (g_MurkDensity > 0.0) matt += skyColor(normal) * 1.6 * surface.light.x;
  // Far from a lamp, its light has bounced about, and is greyer.
  vec3 lamps = pow(surface.light.yzw, vec3(3.0)) * 1.5 + pow(mix(surface.light.yzw, vec3(largest(surface.light.yzw)), 0.3), vec3(1.4)) * 0.16;
  lamps = lamps / (1.0 + 7.0 * g_Ambient.g * sky) + vec3(0.028, 0.033, 0.05) * (1.0 - 0.6 * sky);
  mirrored += rest * skyLight(bounce, surface.roughness) + lamps * 0.45;
  color += lamps * open * headOn * 0.5 * highlight(normal, toEye, toLamps, max(surface.roughness, 0.55));
  dome = (0.78 + 0.24 * normal.y - 0.14 * abs(normal.x)) * max(1.0 + 1.3 * dot(normal - surface.facet, toLamps), 0.2);
  return color + (body * (matt + lamps * dome) + mirrored * mirrorShare(headOn, surface.roughness, seen) * (1.0 - 0.7 * surface.roughness * (1.0 - surface.metal))) * open;
}
#else
vec3 shade(Surface surface) {
  return surface.albedo * illuminate(surface.normal, surface.light) * mix(0.36, 1.0, surface.occlusion);
}

vec3 skyLight(vec3 direction, float roughness) {
  return skyColor(direction);
}
#endif

/// What a surface mirrors in a direction: its probes, or the sky as far as that reaches it.
vec3 surroundings(Surface surface, vec3 direction) {
  vec3 matt, mirrored = vec3(0.0);
  float rest = 1.0;
#ifdef RICH
  rest -= gatherProbes(surface.position, surface.normal, direction, surface.roughness, matt, mirrored);
#endif
  return mirrored + rest * (skyLight(direction, surface.roughness) * surface.light.x * surface.light.x + pow(surface.light.yzw, vec3(3.0)) * 0.5);
}

/// For a material that blends: what is solid behind it, seen along a bent ray. Low has only the surroundings to give.
vec3 behind(Surface surface, vec3 direction, float thickness) {
#if defined(RICH) && defined(BLENDED)
  if (g_HasScene) return textureLod(g_SceneColor, screenOf(surface.position + direction * thickness), 0.0).rgb;
#endif
  return surroundings(surface, direction);
}
