const float FRAMES_PER_SECOND = 18.0;

// A scratch runs along the film, so it stays for some frames and wanders. It is light or dark.
float scratchesAt(vec2 place, float width, float frame) {
  float sum = 0.0;
  for (float i = 0.0; i < 8.0; i++) {
    vec3 roll = hash(vec3(floor(frame / (3.0 + i) + i * 0.37), i * 17.0 + 3.0, 11.0));
    vec2 along = textureLod(g_Noise, vec2(roll.y + frame * 0.013, place.y * 0.12 + roll.z), 0.0).rg;
    float away = abs(place.x - (roll.x - 0.5) * width - (along.r - 0.5) * 0.012);
    float line = 1.0 - smoothstep(0.0, max(0.0016, 1.0 / g_Resolution.y), away);
    sum += line * smoothstep(0.3, 0.6, along.g) * step(roll.y, m_Scratches * 1.2) * (roll.z < 0.6 ? 0.4 : -0.4);
  }
  return sum * sign(m_Scratches);
}

float dustAt(vec2 place, float frame) {
  vec3 roll = hash(vec3(floor(place * 7.0) + 40.0, frame));
  float ragged = textureLod(g_Noise, place * 2.0 + roll.xy, 0.0).g;
  float away = length(fract(place * 7.0) - 0.15 - 0.7 * roll.xy) / (0.012 + 0.08 * ragged * ragged);
  return roll.z < m_Scratches * 0.1 ? 1.0 - smoothstep(0.5, 1.0, away) : 0.0;
}

vec4 apply(vec2 uv) {
  vec4 color = texture(g_SceneColor, uv);
  float frame = mod(floor(g_Time * FRAMES_PER_SECOND), 1200.0), width = g_Resolution.x / g_Resolution.y;
  vec2 place = (uv - 0.5) * vec2(width, 1.0);
  vec3 grain = hash(vec3(floor(gl_FragCoord.xy / ceil(g_Resolution.y / 720.0)), frame));
  float gray = luminance(color.rgb), flicker = hash(vec3(frame, 5.0, 9.0)).x - 0.5;
  gray += m_Noise * (gray * flicker * 0.1 + (grain.x + grain.y - 1.0) * (0.08 + 0.5 * gray * (1.0 - gray)));
  gray = clamp((gray + scratchesAt(place, width, frame)) * (1.0 - 0.75 * dustAt(place, frame)), 0.0, 1.0);

  vec3 tone = pow(m_Color.rgb, vec3(1.0 / 2.2));
  vec3 toned = gray < 0.5 ? tone * gray * 2.0 : mix(tone, vec3(1.0), gray * 2.0 - 1.0);
  float dark = m_Vignette * smoothstep(0.85 - 0.5 * m_Vignette, 1.15, length(uv - 0.5) * sqrt(2.0));
  return vec4(mix(vec3(gray), toned, m_Density) * max(1.0 - dark, 0.0), color.a);
}
