uniform sampler2D u_inner;
uniform sampler2D u_outer;

vec4 apply(vec2 uv) {
  vec4 color = texture(g_SceneColor, uv);
  vec3 halo = mix(texture(u_inner, uv).rgb, texture(u_outer, uv).rgb, 0.55);
  return vec4(color.rgb + halo * m_Intensity / g_Exposure, color.a);
}
