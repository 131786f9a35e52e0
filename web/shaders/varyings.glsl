// What passes from vertices to fragments. None is `flat`, because those are slow on Apple GPUs.

// With multisampling, a pixel's middle may lie outside the quad, where the texture would wrap around. z is the layer.
centroid VARYING vec3 v_uv;
#if defined(PER_PIXEL) || defined(BLENDED)
VARYING vec3 v_position;
#endif
#ifdef PER_PIXEL
VARYING vec3 v_normal;
VARYING vec3 v_modelPosition;
VARYING vec4 v_color;
VARYING vec4 v_levels;
// Occlusion, glow, thinness, and 1 on a liquid that mirrors.
VARYING vec4 v_extras;
#elif !defined(SHADOW_TECHNIQUE)
VARYING vec3 v_light;
#ifdef BLENDED
// 1 on the top of a liquid that mirrors, and the sky light there.
VARYING vec2 v_surface;
#else
VARYING vec4 v_fog;
#endif
#endif
