vec4 apply(vec2 uv) {
  vec4 color = texture(g_SceneColor, uv), chosen = texture(g_ChosenColor, uv);
  if (chosen.a == 0.0) return color;
  // A multisampled scene has its depth from beside the middle of the pixel, so a thing could seem to hide itself.
  float depth = 1.0;
  for (int i = 0; i < 9; i++) depth = min(depth, textureLod(g_ChosenDepth, uv + vec2(i % 3 - 1, i / 3 - 1) / g_Resolution, 0.0).r);
  float own = length(positionAt(uv, depth)), nearest = length(positionAt(uv, textureLod(g_SceneDepth, uv, 0.0).r));
  if (own < nearest + 0.02 + 2.0 * g_Pixel * (g_IsParallel ? 1.0 : own)) return color;
  color.rgb = mix(color.rgb, chosen.rgb, m_Opacity);
#ifdef OUTLINED
  vec2 width = max(g_Resolution.y / 540.0, 1.0) / g_Resolution;
  float within = 1.0;
  for (int i = 0; i < 4; i++) within *= textureLod(g_ChosenColor, uv + (vec2(i & 1, i >> 1) * 2.0 - 1.0) * width, 0.0).a;
  color.rgb = mix(color.rgb, vec3(1.0), m_Outline * (1.0 - within));
#endif
  return color;
}
