// It is encoded for the screen, and its alpha is premultiplied.
uniform sampler2D u_image;

vec4 baseColor() {
  // Text stays legible at a slant with a sharper level than usual.
  vec4 texel = texture(u_image, v_uv.xy, -0.7);
  if (gl_FrontFacing == v_uv.z > 0.5) discard;
  return vec4(pow(texel.rgb / max(texel.a, 0.001), vec3(2.2)), texel.a);
}

#ifdef PER_PIXEL
void readSurface(inout Surface surface) {}
#endif
