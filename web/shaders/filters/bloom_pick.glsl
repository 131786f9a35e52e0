// The light that is to have a halo.
vec3 shineAt(vec2 uv) {
  // The power is of the light after tone mapping, which ends at 1. That of the sun itself would blot out the picture.
  vec3 shown = pow(clamp(toScreen(textureLod(g_SceneColor, uv, 0.0).rgb), 0.0, 1.0), vec3(2.2));
  float brightness = max(mix(luminance(shown), largest(shown), 0.4), 1e-4);
  vec3 shine = shown * pow(brightness, m_ExposurePower - 1.0) * step(m_CutOff, brightness) * m_FromScene * 0.5;
#ifdef FROM_GLOW
  vec3 glow = clamp(textureLod(g_SceneGlow, uv, 0.0).rgb, 0.0, 64.0);
  shine += glow / (1.0 + largest(glow)) * m_FromGlow;
#endif
  return shine;
}

vec4 apply(vec2 uv) {
  // Every pixel has its part, or small lights would flicker as they move.
  int side = m_Downsampling;
  vec3 sum = vec3(0.0);
  for (int i = 0; i < side * side; i++) sum += shineAt(uv + (vec2(i % side, i / side) - float(side - 1) / 2.0) / g_Resolution);
  return vec4(sum / float(side * side), 1.0);
}
