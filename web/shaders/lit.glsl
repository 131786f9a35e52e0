// The engine's own material, for when any of its parameters is set.
void paint(inout Surface surface) {
  vec2 uv = surface.uv * m_MapScale;
#ifdef COLOR_MAP
  vec4 texel = texture(m_ColorMap, uv);
  surface.albedo = texel.rgb;
  surface.alpha *= texel.a;
#endif
#ifdef COLOR
  surface.albedo *= m_Color.rgb;
  surface.alpha *= m_Color.a;
#endif
#ifdef NORMAL_MAP
  surface.normal = bendNormal(surface, texture(m_NormalMap, uv).xy * 2.0 - 1.0);
#endif
#ifdef ROUGHNESS_MAP
  surface.roughness = texture(m_RoughnessMap, uv).r;
#elif defined(ROUGHNESS)
  surface.roughness = m_Roughness;
#endif
#ifdef METAL_MAP
  surface.metal = texture(m_MetalMap, uv).r;
#elif defined(METAL)
  surface.metal = m_Metal;
#endif
#ifdef GLOW_MAP
  surface.glow = texture(m_GlowMap, uv).rgb;
#elif defined(GLOW_COLOR)
  surface.glow = vec3(1.0);
#endif
#ifdef GLOW_COLOR
  surface.glow *= m_GlowColor.rgb;
#endif
}
