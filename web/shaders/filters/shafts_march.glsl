// How much of the air in front of each pixel is sunlit, with the nearest counting most.
const int STEPS = 14;

vec4 apply(vec2 uv) {
#ifdef RICH
  vec3 end = positionAt(uv, textureLod(g_SceneDepth, uv, 0.0).r), direction = normalize(end);
  bool isWet = g_MurkDensity > 0.0;
  float range = min(length(end), isWet ? 26.0 : 90.0), jitter = ditherAt(gl_FragCoord.xy), lit = 0.0;
  for (int i = 0; i < STEPS; i++) {
    vec3 point = direction * range * (float(i) + jitter) / float(STEPS);
    vec4 place = shadowPlaceOf(point, vec3(0.0), 0.02);
    float light = int(place.w) == CASCADES ? 1.0 : textureGrad(u_shadows, place.xywz, vec2(0.0), vec2(0.0));
    if (isWet) {
      vec2 above = worldOf(point - g_ToLight * point.y / max(g_ToLight.y, 0.3)).xz / 64.0 + g_Time / 300.0;
      light *= 5.0 * smoothstep(0.52, 0.75, textureLod(g_Noise, above, 0.0).b) * exp(min(point.y, 0.0) * 0.1);
    }
    lit += light;
  }
  return vec4(vec3(lit / float(STEPS) * (1.0 - exp(-range / (isWet ? 14.0 : 55.0)))), 1.0);
#else
  return vec4(0.0);
#endif
}
