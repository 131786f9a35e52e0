layout(location = 0) in vec3 a_position;
layout(location = 1) in vec3 a_normal;
layout(location = 2) in vec2 a_uv;
layout(location = 3) in vec4 a_color;

Vertex fetchVertex(out Extras extras) {
  vec3 place = (a_position + g_Local.xyz) * g_Local.w, normal = mat3(g_Model) * a_normal / length(g_Model[0].xyz);
  extras = Extras(0.0, 0.0, 0.0, 0.0, false);
  return Vertex((g_Model * vec4(place, 1.0)).xyz - g_Eye, normal, place, a_uv, a_color, g_Light, 1.0);
}
