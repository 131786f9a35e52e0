vec4 apply(vec2 uv) {
  vec4 color = texture(g_SceneColor, uv);
  // An empty range is a threshold, and one that runs backwards gives a negative.
  float range = m_InputHigh == m_InputLow ? 1e-4 : m_InputHigh - m_InputLow;
  vec3 level = max((color.rgb - m_InputLow) / range, 0.0);
  level = pow(level, vec3(m_RedExponent, m_GreenExponent, m_BlueExponent));
  return vec4(level * vec3(m_RedScale, m_GreenScale, m_BlueScale), color.a);
}
