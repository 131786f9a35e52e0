// A copy reaches at most half a square beyond its own, so the four nearest squares hold all that cover a point.
vec2 across = dFdx(uv), up = dFdy(uv), first = floor(uv - 0.5);
color = albedo;
for (int i = 0; i < 4; i++) {
  vec2 square = first + vec2(i & 1, i >> 1);
  vec3 spot = hash(vec3(mod(square, 512.0), 7.0)), pose = hash(spot * 391.0);
  float angle = pose.x * 2.0 * PI, size = mix(0.55, 1.0, pose.y);
  mat2 turn = mat2(cos(angle), sin(angle), -sin(angle), cos(angle)) / size;
  vec2 within = turn * (uv - square - spot.xy);
  vec4 copy = textureGrad(map, within + 0.5, turn * across, turn * up);
  vec3 shade = mix(vec3(1.0), vec3(1.15, 0.2 + 1.9 * pose.z * pose.z, 0.4 + pose.y), variety);
  if (spot.z < density && length(within) < 0.5) color = mix(color, min(copy.rgb * shade, 1.0), copy.a);
}
