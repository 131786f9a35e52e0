in vec2 v_screen;
out vec4 o_color;

void main() {
  o_color = apply(v_screen);
}
