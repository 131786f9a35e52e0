// Doubles the smaller picture with a tent of 9 taps, and mixes it into the larger.
uniform sampler2D u_smaller;

vec4 apply(vec2 uv) {
  vec3 blurred = vec3(0.0);
  for (int i = 0; i < 9; i++) {
    vec2 offset = vec2(i % 3 - 1, i / 3 - 1), weights = 2.0 - abs(offset);
    blurred += texture(u_smaller, uv + offset / vec2(textureSize(u_smaller, 0))).rgb * weights.x * weights.y / 16.0;
  }
  vec4 own = texture(g_SceneColor, uv);
  return vec4(mix(own.rgb, blurred, m_Share), own.a);
}
