uniform sampler2D u_image;
uniform vec4 u_color;
uniform vec3 u_emission;
uniform float u_cutoff;
uniform bool u_blends;
uniform vec4 u_levels;

in vec3 v_position;
in vec3 v_normal;
in vec2 v_uv;
in vec4 v_color;
out vec4 o_color;

void main() {
  vec4 color = texture(u_image, v_uv) * u_color * v_color;
  // It always faces the eye. It stands in where the file has no normals, and tells which side is seen.
  vec3 facet = normalize(cross(dFdx(v_position), dFdy(v_position)));
  if (color.a < u_cutoff) discard;
  vec3 normal = dot(v_normal, v_normal) < 1e-6 ? facet : normalize(faceforward(v_normal, -facet, v_normal));
  vec4 fog = fogAt(v_position, u_levels.x);
  vec3 lit = color.rgb * illuminate(normal, u_levels) + u_emission;
  o_color = vec4(toScreen(mix(lit, fog.rgb, fog.a)), u_blends ? color.a : 1.0);
}
