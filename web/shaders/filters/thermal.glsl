const vec3 SCALE[7] = vec3[](
  vec3(0.0, 0.0, 0.05), vec3(0.07, 0.04, 0.45), vec3(0.5, 0.04, 0.6), vec3(0.88, 0.18, 0.25),
  vec3(1.0, 0.53, 0.03), vec3(1.0, 0.87, 0.2), vec3(1.0, 1.0, 0.95)
);
// The held item is drawn nearer than this, and is not in the layer of normals.
const float HELD_DEPTH = 0.02;

// What blends, as lava does, is not in the layer of normals either, but it glows.
float warmthAt(vec2 uv) {
  return max(textureLod(g_SceneNormals, uv, 0.0).a, min(textureLod(g_SceneGlow, uv, 0.0).r * 1.5, 1.0));
}

vec4 apply(vec2 uv) {
  vec4 color = texture(g_SceneColor, uv), surface = vec4(texture(g_SceneNormals, uv).xyz, warmthAt(uv));
  float depth = texture(g_SceneDepth, uv).r, brightness = sqrt(luminance(color.rgb));
  vec3 position = positionAt(uv, depth);
  float facing = abs(dot(surface.xyz * 2.0 - 1.0, normalize(rayTo(position))));
  float clear = depth < 1.0 ? 1.0 - fogAt(position, 1.0).a : 0.0;
  if (depth <= HELD_DEPTH) surface.a = 0.0, facing = 1.0;

  // Warmth bleeds into the air around it.
  float around = 0.0, turn = ditherAt(gl_FragCoord.xy);
  for (float i = 0.0; i < 12.0; i++) {
    vec2 offset = vec2(cos(i * 2.4 + turn * 2.0 * PI), sin(i * 2.4 + turn * 2.0 * PI)) * (i + turn) * 0.0012;
    around += warmthAt(uv + offset * g_Resolution.y / g_Resolution) / 12.0;
  }
  float warmth = pow(max(mix(surface.a, around, 0.3), around * 0.85), 2.0) * (0.8 + 0.2 * facing + 0.25 * brightness);
  float land = mix(0.25 * brightness * brightness, 0.04 + 0.16 * facing + 0.42 * brightness, clear) * m_Detail;
  float heat = clamp(mix(land, 1.0, warmth * m_Sensitivity), 0.0, 0.9999) * 6.0;
  return vec4(mix(SCALE[int(heat)], SCALE[int(heat) + 1], fract(heat)), color.a);
}
