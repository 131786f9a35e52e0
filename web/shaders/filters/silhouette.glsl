vec4 apply(vec2 uv) {
  vec4 color = texture(g_SceneColor, uv), chosen = texture(g_ChosenColor, uv);
  float own = length(positionAt(uv, texture(g_ChosenDepth, uv).r));
  float nearest = length(positionAt(uv, texture(g_SceneDepth, uv).r));
  // A multisampled scene has its depth from beside the middle of the pixel, so a thing could seem to hide itself.
  float isHidden = step(nearest + 0.02 + 2.0 * g_Pixel * (g_IsParallel ? 1.0 : own), own);
  color.rgb = mix(color.rgb, chosen.rgb, m_Opacity * chosen.a * isHidden);
#ifdef OUTLINED
  vec2 width = max(g_Resolution.y / 540.0, 1.0) / g_Resolution;
  float within = 1.0;
  for (int i = 0; i < 4; i++) within *= texture(g_ChosenColor, uv + (vec2(i & 1, i >> 1) * 2.0 - 1.0) * width).a;
  color.rgb = mix(color.rgb, vec3(1.0), m_Outline * chosen.a * isHidden * (1.0 - within));
#endif
  return color;
}
