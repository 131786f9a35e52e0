#ifdef RICH
// Swell, and ripples of noise on top of it. Far away they flatten, where they would only sparkle.
vec3 waveNormal(vec2 place, float range) {
  vec2 p = place * (2.0 * PI / 64.0), drift = vec2(g_Time / 120.0, g_Time / 200.0), slope = vec2(0.0);
  slope += vec2(0.8, 0.5) * cos(dot(p, vec2(8, 5)) + g_Time * 1.1) * 0.5 + vec2(-0.5, 0.9) * cos(dot(p, vec2(-7, 13)) + g_Time * 1.5) * 0.4;
  for (int i = 0; i < 2; i++) {
    vec2 q = i == 0 ? place / vec2(64.0, 32.0) + drift : place.yx / 16.0 - drift * 2.0;
    float here = textureLod(g_Noise, q, 0.0).g;
    vec2 rise = vec2(textureLod(g_Noise, q + vec2(0.008, 0.0), 0.0).g, textureLod(g_Noise, q + vec2(0.0, 0.008), 0.0).g) - here;
    slope += i == 0 ? rise * 15.0 : rise.yx * 11.0 / (1.0 + range * 0.04);
  }
  slope *= 0.036 / (1.0 + range * 0.012);
  return normalize(vec3(slope.x, 1.0, slope.y));
}

// From below, the sky shows through a round window, and the rest of the surface mirrors the depths.
vec4 waterFromBelow(Surface surface, vec3 view, vec3 normal, vec4 fog) {
  vec3 outside = refract(view, -normalize(normal * vec3(2.5, 1.0, 2.5)), 1.2);
  float window = smoothstep(0.0, 0.35, outside.y);
  vec3 sun = g_Direct * SUN_POWER * (pow(max(dot(outside, g_ToLight), 0.0), 60.0) * 5.0 + causticsAt(surface.position) * 0.12);
  vec3 color = mix(fog.rgb * (1.3 + 9.0 * normal.x), skyLight(normalize(outside + vec3(0.0, 0.001, 0.0)), 0.0) * vec3(0.6, 0.95, 1.0), window) + sun * surface.light.x;
  float alpha = mix(0.95, 0.6, window);
  return vec4(mix(color, fog.rgb, fog.a) * alpha, alpha);
}

// What is behind it stays in the blend, so that glass under water still shows. Bending and tinting that is added to it.
vec4 water(Surface surface, vec4 fog) {
  float range = length(surface.position), open = surface.light.x * surface.light.x;
  vec3 view = normalize(rayTo(surface.position)), world = worldOf(surface.position);
  bool isTop = surface.facet.y > 0.5;
  vec3 waves = waveNormal(isTop ? world.xz : vec2(world.x + world.z, world.y * 0.5 + g_Time * 2.0) * 2.0, range);
  vec3 normal = isTop ? waves : normalize(surface.facet + waves.xzx * 1.5);
  if (isTop && view.y > 0.0) return waterFromBelow(surface, view, normal, fog);

  vec2 uv = gl_FragCoord.xy / g_Resolution, bent = uv;
  vec3 straight = vec3(0.0), bed = straight, bedAt = surface.position + view * 2.0;
  if (g_HasScene) {
    bedAt = positionAt(uv, textureLod(g_SceneDepth, uv, 0.0).r);
    bent += waves.xz * min(distance(bedAt, surface.position), 2.5) * 1.6 / (range + 3.0);
    vec3 other = positionAt(bent, textureLod(g_SceneDepth, bent, 0.0).r);
    // What stands in front of the water must not be bent into it.
    if (length(other) > range) bedAt = other;
    else bent = uv;
    straight = textureLod(g_SceneColor, uv, 0.0).rgb;
    bed = textureLod(g_SceneColor, bent, 0.0).rgb;
  }
  float depth = max(surface.position.y - bedAt.y, 0.0), way = isTop ? distance(bedAt, surface.position) : 1.6;
  // The bed fades into the fog before the surface above it does, so the far water must hide it.
  way += 60.0 * smoothstep(0.35, 0.65, range / g_ViewDistance);
  vec3 direct = directLightOn(surface), tint = surface.albedo / max(largest(surface.albedo), 0.01);
  vec3 clear = exp(-(0.25 + way * 0.6 + min(depth, way)) * (0.1 + 0.4 * (1.0 - tint) * (1.0 - tint)));
  bed *= 1.0 + causticsAt(bedAt) * luminance(direct) * 0.55 * min(depth * 1.5, 1.0) / (1.0 + range * 0.03);
  vec3 lamps = pow(surface.light.yzw, vec3(3.0));
  vec3 light = g_Ambient * open * 0.7 + direct * (0.1 + 0.3 * g_ToLight.y) + lamps + 0.012;
  vec3 body = surface.albedo * vec3(0.22, 0.56, 0.46) * light * (1.0 - clear);

  vec3 bounce = reflect(view, normal);
  bounce.y = abs(bounce.y);
  surface.roughness = 0.0;
  vec3 mirrored = surroundings(surface, bounce);
  if (isTop && abs(surface.position.y - g_MirrorLevel) < 0.2) {
    mirrored = textureLod(g_Reflection, vec2(uv.x, 1.0 - uv.y) + waves.xz * vec2(0.22, 0.5) / (1.0 + range * 0.02), 0.0).rgb;
  }
  float fresnel = 0.025 + 0.9 * pow(1.0 - max(dot(-view, normal), 0.0), 4.5);
  vec3 glint = direct * highlight(normal, -view, g_ToLight, 0.1) * (0.02 + fresnel * 0.25);
  float foam = isTop && g_HasScene ? smoothstep(0.3, 0.0, way * 0.3 + depth * 0.5 + (textureLod(g_Noise, world.xz / 16.0 + g_Time / 150.0, 0.0).b - 0.5) * 0.5) * 0.14 : 0.0;

  float kept = (1.0 - fresnel) * (1.0 - foam) * (1.0 - fog.a), plain = dot(clear, vec3(1.0 / 3.0));
  vec3 own = mix(mix(body, mirrored, fresnel) + glint, light * 1.2, foam);
  return vec4(mix(own, fog.rgb, fog.a) + kept * (bed * clear - straight * plain), 1.0 - kept * plain);
}
#else
// Every wave repeats within 32 blocks, so that the sea has no seams between chunks.
vec3 plainWaveNormal(vec2 place, float range) {
  // Nearby, the waves are made of pixels like everything else.
  vec2 p = (range < 24.0 ? (floor(place * 8.0) + 0.5) / 8.0 : place) * 0.19635;
  vec2 slope = vec2(0.8, 0.5) * cos(dot(p, vec2(8, 5)) + g_Time * 1.1) +
    vec2(-0.5, 0.9) * cos(dot(p, vec2(-7, 13)) + g_Time * 1.5) +
    vec2(0.7, -0.3) * cos(dot(p, vec2(23, -10)) + g_Time * 2.1) +
    vec2(-0.3, -0.5) * cos(dot(p, vec2(-17, -29)) + g_Time * 2.6);
  slope *= 0.04 / (1.0 + range * 0.035);
  return normalize(vec3(slope.x, 1.0, slope.y));
}

vec4 withPlainReflection(vec4 body, vec3 position, vec2 place, float skyLevel) {
  float range = length(position);
  vec3 view = position / range;
  if (max(view.y, float(g_IsParallel)) > 0.0) return body;
  vec3 normal = plainWaveNormal(place, range), bounce = reflect(view, normal);
  bounce.y = abs(bounce.y);
  float open = skyLevel * skyLevel;
  float fresnel = (0.03 + 0.72 * pow(1.0 - max(dot(-view, normal), 0.0), 5.0)) * open;
  vec3 glint = g_Direct * pow(max(dot(bounce, g_ToLight), 0.0), 420.0) * 5.0 * open;
  // The bed fades into the fog before the surface above it does, so the far water must hide it.
  float far = smoothstep(0.3, 0.62, range / g_ViewDistance);
  float alpha = mix(body.a, 1.0, min(fresnel * 2.2 + glint.g + far, 1.0));
  return vec4(mix(body.rgb, skyColor(bounce), fresnel) + glint, alpha);
}
#endif
