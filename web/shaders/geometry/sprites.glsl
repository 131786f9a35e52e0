// What particles, birds and shooting stars have in common. Each is a function of a seed and the time.

// Of the quad that this vertex belongs to, from -1 to 1.
vec2 quadCorner() {
  int turn = gl_VertexID & 3;
  return vec2((turn ^ turn >> 1) & 1, turn >> 1) * 2.0 - 1.0;
}

// It is right when `g_Time` has started again in between.
float secondsSince(float moment) {
  return mod(g_Time - moment, CLOCK_PERIOD);
}

// Around an axis of length 1.
mat3 rotationAround(vec3 axis, float angle) {
  vec3 s = axis * sin(angle);
  float c = cos(angle);
  return mat3(c, s.z, -s.y, -s.z, c, s.x, s.y, -s.x, c) + outerProduct(axis, axis) * (1.0 - c);
}

// No more than three faces of a box are ever seen, so it takes three quads, each on the side that is nearer to the eye.
Vertex boxVertex(vec3 middle, mat3 axes, vec3 halfSize) {
  vec3 outward = vec3(equal(ivec3(gl_VertexID / 4 % 3), ivec3(0, 1, 2)));
  if (dot(axes * outward, rayTo(middle)) > 0.0) outward = -outward;
  vec2 corner = quadCorner();
  vec3 local = (outward + outward.zxy * corner.x + outward.yzx * corner.y) * halfSize;
  return Vertex(middle + axes * local, axes * outward, local, corner * 0.5 + 0.5, vec4(1.0), vec4(1, 0, 0, 0), 1.0);
}
