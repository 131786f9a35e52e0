uniform mat4 u_model;

in vec3 a_position;
in vec3 a_normal;
in vec2 a_uv;
in vec4 a_color;

out vec3 v_position;
out vec3 v_normal;
out vec2 v_uv;
out vec4 v_color;

void main() {
  v_position = (u_model * vec4(a_position, 1.0)).xyz;
  v_normal = mat3(u_model) * a_normal / length(u_model[0].xyz);
  v_uv = a_uv;
  v_color = a_color;
  gl_Position = u_viewProjection * vec4(v_position, 1.0);
}
