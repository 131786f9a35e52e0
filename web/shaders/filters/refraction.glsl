// Bends the view by the slope of some waves that cross each other and rise.
vec4 apply(vec2 uv) {
  vec2 shape = vec2(g_Resolution.x / g_Resolution.y, 1.0), place = (uv - 0.5) * shape / m_Size, slope = vec2(0.0);
  for (float i = 0.0; i < 5.0; i++) {
    vec2 heading = vec2(sin(i * 2.4 + 0.3) * 0.8, 0.6 + 0.4 * cos(i * 1.7));
    // Whole turns in an hour, so that nothing jumps when the clock starts again.
    float turns = fract(g_Time / 3600.0 * round(m_Speed * (1100.0 + 370.0 * i)));
    slope += heading * cos(dot(place + slope * 0.012, heading) * (24.0 + 13.0 * i) - turns * 2.0 * PI + i) / (1.0 + 0.5 * i);
  }
  // There is nothing to show beyond the rim.
  vec2 room = smoothstep(0.0, 0.06, min(uv, 1.0 - uv));
  return texture(g_SceneColor, uv + slope * room * 0.004 * m_Strength * sqrt(m_Size) / shape);
}
