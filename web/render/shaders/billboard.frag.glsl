uniform sampler2D u_image;

in vec2 v_uv;
out vec4 o_color;

void main() {
  vec4 texel = texture(u_image, v_uv);
  o_color = vec4(texel.rgb / max(texel.a, 0.001), texel.a);
}
