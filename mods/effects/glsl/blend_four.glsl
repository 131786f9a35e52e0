vec3 grain = vec3(luminance(second), luminance(third), luminance(fourth)) - luminance(first);
vec3 nudged = weights + grain * weights * (1.0 - weights) * 1.2;
vec3 shares = mix(weights, smoothstep(0.45, 0.55, nudged), sharpness);
color = mix(mix(mix(first, second, shares.r), third, shares.g), fourth, shares.b);
