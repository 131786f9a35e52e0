vec3 p = place * vec3(scale, -scale, scale), shares = normal * normal;
shares *= shares;
shares = shares * shares + 1e-6;
color = mat3x4(texture(map, p.zy), texture(map, p.xz), texture(map, p.xy)) * shares / dot(shares, vec3(1.0));
