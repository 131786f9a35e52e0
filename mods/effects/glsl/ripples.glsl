flash = 0.0;
for (int i = 0; i < hits.length(); i++) {
  // The clock starts again each hour. A hit that is still to come counts as nearly an hour old.
  float age = mod(time - hits[i].w, 3600.0) / seconds, gap = distance(place, hits[i].xyz) / radius;
  if (hits[i].w == 0.0 || age >= 1.0) continue;
  float ring = 1.0 - smoothstep(0.0, 0.16, abs(gap - age)), core = 1.0 - smoothstep(0.0, 0.45, gap);
  flash += (ring + core * (1.0 - age)) * (1.0 - age);
}
