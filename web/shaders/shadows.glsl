uniform highp sampler2DArrayShadow u_shadows;

// Where a point lies in the finest map that has it, with that map's number. That is `CASCADES` beyond them all.
vec4 shadowPlaceOf(vec3 position, vec3 facet, float margin) {
  for (int i = 0; i < CASCADES; i++) {
    vec3 place = (g_Cascades[i] * vec4(position + g_Eye + facet * g_CascadeTexels[i] * 1.7, 1.0)).xyz;
    if (largest(abs(place)) < (i == CASCADES - 1 ? 1.0 : 1.0 - margin)) return vec4(place * 0.5 + 0.5, i);
  }
  return vec4(0.0, 0.0, 0.0, CASCADES);
}

// How much of the sun or the moon reaches a point. Where the maps end, `guess` takes over.
float sunlightAt(vec3 position, vec3 facet, float guess) {
  vec4 place = shadowPlaceOf(position, facet, 0.02 + 0.08 * ditherAt(gl_FragCoord.xy));
  if (int(place.w) == CASCADES) return guess;
  vec2 texel = 0.75 / vec2(textureSize(u_shadows, 0));
  float light = 0.0;
  for (int i = 0; i < 4; i++) {
    vec2 offset = vec2(i & 1, i >> 1) * 2.0 - 1.0;
    light += textureGrad(u_shadows, vec4(place.xy + (offset + 0.35 * vec2(-offset.y, offset.x)) * texel, place.w, place.z), vec2(0.0), vec2(0.0));
  }
  vec2 fromMiddle = abs(place.xy * 2.0 - 1.0);
  return mix(light / 4.0, guess, int(place.w) == CASCADES - 1 ? smoothstep(0.8, 1.0, max(fromMiddle.x, fromMiddle.y)) : 0.0);
}
