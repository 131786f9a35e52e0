vec3 lean = abs(normal);
uv = (lean.y >= max(lean.x, lean.z) ? place.xz : vec2(lean.x > lean.z ? place.z : place.x, -place.y)) * scale;
