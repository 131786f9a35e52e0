// Each grain of the pane shows the blurred picture from a little way off.
vec4 apply(vec2 uv) {
  vec2 shape = vec2(g_Resolution.x / g_Resolution.y, 1.0), place = (uv - 0.5) * shape;
  // Turned, so that the lattice of the noise does not show.
  vec4 a = texture(g_Noise, mat2(0.8, 0.6, -0.6, 0.8) * place * 2.6), b = texture(g_Noise, mat2(0.4, -0.9, 0.9, 0.4) * place * 2.6 + 0.5);
  vec2 tilt = vec2(a.a, b.a) - 0.5;
  vec4 color = texture(g_SceneColor, uv + tilt * 0.035 * m_Roughness / shape);

  float drifts = texture(g_Noise, place * 0.3).r;
  float rim = smoothstep(0.45, 1.15, length(uv - 0.5) * sqrt(2.0) + (drifts - 0.5) * 0.25);
  float frost = m_Frost * (0.3 + rim * 1.4 + (tilt.y - tilt.x) * (0.4 + rim));
  // Frost only scatters the light that there is, so it is dim at night.
  vec3 white = vec3(0.88, 0.95, 1.0) * min(0.25 + 1.4 * luminance(color.rgb), 1.0);
  return vec4(mix(color.rgb, white, clamp(frost, 0.0, 1.0)), color.a);
}
