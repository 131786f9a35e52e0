vec4 apply(vec2 uv) {
  vec4 color = texture(g_SceneColor, uv);
  // The parameter is linear, and the picture is not.
  vec3 tint = pow(m_Color.rgb, vec3(1.0 / 2.2));
  return vec4(mix(color.rgb, luminance(color.rgb) * tint, m_Density), color.a);
}
