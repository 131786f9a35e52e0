// For outlines and captions, which look the same by day and by night.
void paint(inout Surface surface) {
  surface.albedo /= g_Exposure;
  surface.lit = 0.0;
}
