uniform sampler2D u_average;

float lightAt(vec2 uv) {
  return pow(luminance(textureLod(g_SceneColor, uv, 0.0).rgb), 2.2);
}

vec4 apply(vec2 uv) {
  vec2 shape = vec2(g_Resolution.x / g_Resolution.y, 1.0);
  float halo = 0.0, turn = ditherAt(gl_FragCoord.xy);
  for (float i = 0.0; i < 8.0; i++) {
    float angle = i * 2.4 + turn * 2.0 * PI;
    halo += lightAt(uv + vec2(cos(angle), sin(angle)) * (i + turn) * 0.004 / shape) / 8.0;
  }
  // The gain falls as the view gets brighter, or a torch would wash it all out.
  float average = pow(texture(u_average, vec2(0.5)).r, 2.2), gain = m_Gain / (1.0 + 1.8 * m_Gain * average);
  float light = lightAt(uv) * gain + 1.5 * halo * halo * halo * gain, level = pow(1.0 - exp(-light), 0.62);

  vec2 dots = floor(gl_FragCoord.xy / ceil(g_Resolution.y / 540.0));
  vec3 grain = hash(vec3(dots, mod(floor(g_Time * 30.0), 1200.0)));
  level += m_Noise * ((grain.x + grain.y - 1.0) * mix(0.3, 0.1, level) - level * 0.2 * (mod(dots.y, 2.0) - 0.5));
  level = clamp(level, 0.0, 1.0);
  vec3 screen = mix(pow(m_Color.rgb, vec3(1.0 / 2.2)) * level, vec3(level), 0.8 * pow(level, 6.0));

  vec2 place = abs(uv - 0.5) * shape;
  float away = length(place - vec2(max(shape.x * 0.5 - 0.54, 0.0), 0.0));
  return vec4(screen * (1.0 - m_Vignette * smoothstep(0.42, 0.6, away)), texture(g_SceneColor, uv).a);
}
