// From just within the surface, so that the top of a block counts as its top, and not as the foot of the next.
float rise = fract(dot(place - normal * 0.01, axis) / max(length(axis), 1e-6) / height);
float seen = abs(dot(surface.facet, normalize(rayTo(surface.position))));
heat = clamp((mask * 0.75 + 0.27 - rise) * 1.15, 0.0, 1.0) * smoothstep(0.0, 0.6, seen);
