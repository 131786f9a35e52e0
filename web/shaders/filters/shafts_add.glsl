// Smooths the sunlit air, and adds what it scatters towards the eye. Low sun and water scatter most.
uniform sampler2D u_shafts;

vec4 apply(vec2 uv) {
  float lit = 0.0, sunward = dot(normalize(rayThrough(uv)), g_ToLight);
  for (int i = 0; i < 4; i++) lit += texture(u_shafts, uv + (vec2(i & 1, i >> 1) * 2.0 - 1.0) / vec2(textureSize(u_shafts, 0))).r / 4.0;
  float phase = 0.006 + 0.011 / pow(1.36 - 1.2 * sunward, 1.5);
  vec3 scatter = g_MurkDensity > 0.0
    ? (g_Murk.rgb + g_Murk.b * vec3(0.15, 0.45, -0.1)) * luminance(g_Direct) * (0.9 + phase * 12.0)
    : g_Direct * phase * mix(1.7, 0.5, smoothstep(0.1, 0.6, g_ToLight.y)) * (1.0 - g_Murk.a);
  vec4 color = texture(g_SceneColor, uv);
  return vec4(color.rgb + scatter * lit * m_Strength, color.a);
}
