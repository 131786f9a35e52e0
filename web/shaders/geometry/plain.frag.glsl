// For geometry that has all of its colour in its vertices.
vec4 baseColor() {
  return vec4(1.0);
}

#ifdef PER_PIXEL
void readSurface(inout Surface surface) {}
#endif
