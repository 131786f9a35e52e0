// For outlines and captions, which look the same by day and by night.
void paint(inout Surface surface) {
#ifdef RICH
  surface.albedo /= g_Exposure;
#else
  // It undoes the roll-off of `toScreen`, so that white is white.
  vec3 over = max(surface.albedo - 0.6, 0.0);
  surface.albedo += over * 0.4 / (0.41 - over) - over;
#endif
  surface.lit = 0.0;
}
