vec4 apply(vec2 uv) {
  vec4 color = texture(g_SceneColor, uv);
  return vec4(mix(color.rgb, vec3(luminance(color.rgb)), m_Amount), color.a);
}
