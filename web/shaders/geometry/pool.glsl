// Gives a vertex its part of a QuadPool, whose layout is drawn in quad_pool.ts. The geometry must say `isPooled`.
uniform highp usampler2D u_pool;
#ifdef MULTI_DRAW
layout(std140) uniform Ranges { ivec4 u_handles[512]; };
#else
uniform int u_handle;
#endif

// The corner is from 0 to 3, around the quad: its triangles are 0 1 2 and 0 2 3.
struct Pooled { uvec4 record; ivec4 place; int corner; };

uvec4 poolAt(int texel) {
  return texelFetch(u_pool, ivec2(texel & 2047, texel >> 11), 0);
}

Pooled fetchPooled() {
#ifdef MULTI_DRAW
  int handle = u_handles[gl_DrawID >> 2][gl_DrawID & 3];
#else
  int handle = u_handle;
#endif
  return Pooled(poolAt(handle + 1 + (gl_VertexID >> 2)), ivec4(poolAt(handle)), gl_VertexID & 3);
}
