// How bright the whole view is, in one pixel.
vec4 apply(vec2 uv) {
  float sum = 0.0;
  for (int i = 0; i < 576; i++) sum += luminance(textureLod(g_SceneColor, (vec2(i % 24, i / 24) + 0.5) / 24.0, 0.0).rgb);
  return vec4(sum / 576.0);
}
