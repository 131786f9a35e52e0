uniform mediump sampler2DArray u_textures;
#ifdef RICH
// The same layers again: the normal's x and y, roughness and metal; and what glows.
uniform mediump sampler2DArray u_finishes;
uniform mediump sampler2DArray u_glows;
#endif

// A painted voxel has no layer, and has its colour in the vertex.
vec4 baseColor() {
  vec4 texel = texture(u_textures, vec3(v_uv.xy, round(v_uv.z)));
#ifdef MODEL
  if (v_uv.z < -0.5) texel = vec4(1.0, 1.0, 1.0, 0.5);
#endif
  return texel;
}

#ifdef PER_PIXEL
void readSurface(inout Surface surface) {
  surface.glow = surface.albedo * v_extras.y * GLOW_POWER;
#ifdef RICH
  vec3 place = vec3(v_uv.xy, round(v_uv.z));
  vec4 finish = texture(u_finishes, place);
  vec3 glow = texture(u_glows, place).rgb, bent = bendNormal(surface, (finish.xy * 255.0 - 128.0) / 127.0);
  if (v_uv.z < -0.5) return;
  surface.normal = surface.thinness > 0.5 ? surface.normal : bent;
  surface.roughness = finish.z;
  surface.metal = finish.w;
  surface.glow = glow * GLOW_POWER;
#endif
}
#endif
