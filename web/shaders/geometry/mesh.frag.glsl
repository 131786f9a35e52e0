uniform sampler2D u_image;
uniform vec4 u_color;
uniform vec3 u_emission;

vec4 baseColor() {
  return texture(u_image, v_uv.xy) * u_color;
}

#ifdef PER_PIXEL
void readSurface(inout Surface surface) {
#ifdef FRONT_ONLY
  if (dot(v_normal, normalize(rayTo(v_position))) > 0.05) discard;
#endif
  // It always faces the eye. It stands in where the file has no normals, and tells which side is seen.
  vec3 facet = normalize(cross(dFdx(v_position), dFdy(v_position)));
  surface.normal = surface.facet = dot(v_normal, v_normal) < 1e-6 ? facet : normalize(faceforward(v_normal, -facet, v_normal));
  surface.glow = u_emission;
  surface.roughness = 0.6;
}
#endif
