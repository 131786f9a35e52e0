layout(location = 0) out vec4 o_color;
#ifdef WITH_NORMALS
layout(location = 1) out vec4 o_normal;
#endif

// Colours that blend leave with their alpha multiplied in.
void emit(vec3 color, float alpha) {
#ifdef TONE_MAPPED
  color = toScreen(color);
#endif
#ifdef ADDITIVE
  o_color = vec4(color * alpha, 0.0);
#elif defined(BLENDED)
  o_color = vec4(color * alpha, alpha);
#else
  o_color = vec4(color, 1.0);
#endif
}

#ifdef PER_PIXEL
void main() {
  vec4 base = baseColor() * v_color;
#if !defined(CUTOUT) && !defined(TRANSLUCENT)
  base.a = 1.0;
#endif
  vec3 normal = v_normal / max(length(v_normal), 1e-6);
#ifdef BOTH_SIDES
  normal = faceforward(normal, rayTo(v_position), normal);
#endif
  vec4 levels = clamp(v_levels, 0.0, 1.0);
  float occlusion = clamp(v_extras.x, 0.0, 1.0);
  Surface surface = Surface(v_position, normal, normal, v_modelPosition, v_uv.xy, base.rgb, base.a, 0.85, 0.0, vec3(0.0), v_extras.z, levels, occlusion, 1.0);
  readSurface(surface);
#ifdef PAINTS
  paint(surface);
#endif
#if !defined(BLENDED) && (defined(CUTOUT) || defined(PAINTS))
  if (surface.alpha < 0.35) discard;
#endif
#ifdef SHADOW_TECHNIQUE
  o_color = vec4(0.0);
#else
  vec4 fog = fogAt(v_position, levels.x);
  float alpha = clamp(surface.alpha, 0.0, 1.0);
#ifdef GLOW_TECHNIQUE
  emit(surface.glow * (1.0 - fog.a), alpha);
#else
#if defined(RICH) && defined(TRANSLUCENT) && !defined(PAINTS) && !defined(TONE_MAPPED)
  if (v_extras.w > 0.5) {
    o_color = water(surface, fog);
    return;
  }
#endif
#ifdef ADDITIVE
  fog.rgb = vec3(0.0);
#endif
  emit(mix(mix(surface.albedo, shade(surface), surface.lit) + surface.glow, fog.rgb, fog.a), alpha);
#endif
#ifdef WITH_NORMALS
  o_normal = vec4(surface.facet * 0.5 + 0.5, max(max(g_Warmth * 0.8, largest(surface.glow)), 0.5 * levels.y * levels.y));
#endif
#endif
}
#elif defined(SHADOW_TECHNIQUE)
void main() {
#ifdef CUTOUT
  if (baseColor().a < 0.35) discard;
#endif
  o_color = vec4(0.0);
}
#else
void main() {
  vec4 texel = baseColor();
#ifdef CUTOUT
  if (texel.a < 0.35) discard;
#endif
  vec4 color = vec4(texel.rgb * max(v_light, 0.0), texel.a);
#ifdef BLENDED
  if (v_surface.x > 0.5) color = withPlainReflection(color, v_position, v_uv.xy, v_surface.y);
  // A sea's quads are too large for fog at their corners alone.
  vec4 fog = fogAt(v_position, v_surface.y);
#else
  vec4 fog = v_fog;
#endif
  emit(mix(color.rgb, fog.rgb, clamp(fog.a, 0.0, 1.0)), color.a);
}
#endif
