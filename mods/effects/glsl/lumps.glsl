// The four corners of a cell that share a z, blended. Cells repeat, because the hash is poor for large numbers.
float layer(vec3 cell, vec2 share) {
  vec3 low = mod(cell, 256.0), high = mod(cell + vec3(1.0, 1.0, 0.0), 256.0);
  float near = mix(hash(low).x, hash(vec3(high.x, low.yz)).x, share.x);
  return mix(near, mix(hash(vec3(low.x, high.yz)).x, hash(high).x, share.x), share.y);
}

float lumps(vec3 point) {
  vec3 cell = floor(point), share = smoothstep(0.0, 1.0, point - cell);
  return mix(layer(cell, share.xy), layer(cell + vec3(0.0, 0.0, 1.0), share.xy), share.z);
}
