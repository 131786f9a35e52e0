float pixels = max(width * g_Resolution.y / 720.0, min(width, 1.0));
// Near an outline, the square of this cosine grows in step with the distance from it.
float seen = dot(surface.facet, normalize(rayTo(surface.position))), square = seen * seen;
float toOutline = square / max(length(vec2(dFdx(square), dFdy(square))), 1e-9);
vec2 pace = max(fwidth(surface.uv), 1e-9), toSeam = (0.5 - abs(fract(surface.uv) - 0.5)) / pace;
// A mesh without coordinates has no seams, and small cells would be all ink.
float room = 1.0 / max(pace.x, pace.y), shows = smoothstep(3.0, 7.0, room / max(pixels, 1e-3)) * step(room, 1e8);
bool isCurved = length(fwidth(surface.facet)) > 1e-4;
float gap = isCurved ? toOutline : min(toSeam.x, toSeam.y) * 1.5;
color = mix(albedo, ink, clamp(pixels - gap + min(pixels, 0.5), 0.0, 1.0) * (isCurved ? 1.0 : shows));
