// One quad among the stars. Its uv runs from -1 at the tail to 1 at the head, and from -1 to 1 across.
#include "sprites.glsl"

Vertex fetchVertex(out Extras extras) {
  float share = clamp(secondsSince(g_Born) / g_Life, 0.0, 1.0);
  vec2 corner = quadCorner();
  vec3 head = g_Start + g_Way * share, tail = g_Start + g_Way * share * share * share * 0.55;
  vec3 across = normalize(cross(g_Start, g_Way)) * max(0.005, g_Pixel * 2.5);
  // It is put where there is no fog yet. Its depth is that of the sky all the same.
  vec3 position = (mix(tail, head, corner.x * 0.5 + 0.5) + across * corner.y) * min(g_ViewDistance, 800.0) * 0.55;
  float shine = smoothstep(0.0, 0.25, share) * smoothstep(1.0, 0.6, share) * g_Night * (1.0 - g_Murk.a);
  extras = Extras(0.0, 0.0, 0.0, 0.0, shine <= 0.0);
  return Vertex(position, -g_Forward, head, corner, vec4(1.0, 1.0, 1.0, shine), vec4(0.0), 1.0);
}
