// The axes are those of the ray and not of the camera, so that the picture does not slide as the player looks about.
vec3 back = -normalize(g_View * rayTo(surface.position)), right = normalize(vec3(back.z, 0.0, -back.x));
vec3 normal = g_View * surface.normal;
color = texture(map, 0.5 + 0.485 * vec2(dot(normal, right), -dot(normal, cross(back, right)))).rgb;
