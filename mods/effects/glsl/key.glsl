float gap = distance(albedo / max(largest(albedo), 1e-4), key / max(largest(key), 1e-4));
share = 1.0 - smoothstep(tolerance * 0.6, tolerance + 1e-4, gap);
