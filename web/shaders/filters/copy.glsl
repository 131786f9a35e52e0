vec4 apply(vec2 uv) {
  return texture(g_SceneColor, uv);
}
