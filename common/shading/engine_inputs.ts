// All that the engine gives to shaders. The uniform blocks, the structs and `docs/shader-reference.md` are made from this.

/** Each is a GLSL type and what it means. */
export type Fields = Readonly<Record<string, readonly [type: string, help: string]>>;

export const MOST_CASCADES = 3;
/** `g_Time` starts again after this many seconds. */
export const TIME_PERIOD = 3600;

export const FRAME_UNIFORMS = {
  g_Time: ["float", `Seconds, as \`mod.shaders.time\` counts them. It starts again at ${TIME_PERIOD}`],
  g_Anchor: ["ivec3", "A block near the player, which changes seldom. Matrices count from it"],
  g_ToSun: ["vec3", "The direction of the sun"],
  g_Pole: ["vec3", "The axis that the sky turns around"],
  g_ToLight: ["vec3", "The direction of the sun by day, and of the moon by night"],
  g_Direct: ["vec3", "The light that comes from there"],
  g_Ambient: ["vec3", "About the light that comes from the rest of the sky"],
  g_Zenith: ["vec3", "The colour of the sky overhead"],
  g_Horizon: ["vec3", "The same at the horizon"],
  g_SunGlow: ["vec3", "What the sky gains towards the sun"],
  g_Night: ["float", "From 0 by day to 1 once the stars are out"],
  g_Wind: ["vec2", "How far the clouds have drifted, in blocks"],
  g_Exposure: ["float", "The factor on all light before tone mapping"],
  g_Cascades: [`mat4[${MOST_CASCADES}]`, "From the anchor's space to each shadow map"],
  g_CascadeTexels: ["vec3", "The size of a texel of each, in blocks"],
} as const satisfies Fields;

export const CAMERA_UNIFORMS = {
  g_ViewProjection: ["mat4", "From a position to clip space"],
  g_InverseViewProjection: ["mat4", "And back"],
  g_View: ["mat3", "Turns a direction to the camera's axes: x right, y up, z back"],
  g_Eye: ["vec3", "Where the camera is, from the anchor"],
  g_Forward: ["vec3", "Where it looks"],
  g_IsParallel: ["bool", "Whether it has no perspective"],
  g_Resolution: ["vec2", "The size of its picture, in pixels"],
  g_Pixel: ["float", "The size of a pixel at a distance of 1"],
  g_ViewDistance: ["float", "How far there is land in full detail"],
  g_FogDistance: ["float", "Where the fog hides everything"],
  g_Murk: ["vec4", "The colour that replaces the sky under water and deep underground, and how far it does"],
  g_MurkDensity: ["float", "How much of the view that takes in each block"],
  g_HasScene: ["bool", "Whether blended materials can read `g_SceneColor` and `g_SceneDepth`"],
  g_MirrorLevel: ["float", "The height of the water that `g_Reflection` is of, from the eye"],
  g_IsProbe: ["bool", "Whether the picture is for a light probe"],
} as const satisfies Fields;

export const GEOMETRY_UNIFORMS = {
  g_Model: ["mat4", "From an object's `modelPosition` to the anchor's space"],
  g_Local: ["vec4", "From its cells or its mesh to `modelPosition`: an offset, and then a factor"],
  g_Cell: ["ivec3", "The low corner of a chunk of terrain"],
  g_Light: ["vec4", "The levels of light around an object"],
  g_IsLitWithin: ["bool", "Whether it has levels of its own too, as a moving grid does"],
  g_Warmth: ["float", "1 for players and creatures"],
} as const satisfies Fields;

export const TEXTURE_UNIFORMS = {
  g_Noise: ["sampler2D", "Four channels of smooth noise that tiles: red is the coarsest"],
  g_SceneColor: ["sampler2D", "For a filter, its input. For a blended material, what is solid behind it"],
  g_SceneDepth: ["sampler2D", "The depth of that. A filter asks for it with `depth`"],
  g_SceneNormals: ["sampler2D", "For a filter that asks for `normals`: half of each plus a half, and warmth as alpha"],
  g_SceneGlow: ["sampler2D", "For a filter that asks for `glow`: only what glows"],
  g_ChosenColor: ["sampler2D", "For a filter that asks for `chosen`: the revealed entities alone, as they are shown"],
  g_ChosenDepth: ["sampler2D", "The depth of those"],
  g_Reflection: ["sampler2D", "The world as the nearest water mirrors it, upside down"],
} as const satisfies Fields;

/** The fields of `Vertex`. For a node, each is also an attribute, such as `a_normal`, which no node has changed. */
export const VERTEX_FIELDS = {
  position: ["vec3", "From the eye, along the world's axes, in blocks"],
  normal: ["vec3", "Along the world's axes"],
  modelPosition: [
    "vec3",
    "From the middle of an object's base, in blocks. On terrain, the position in the world modulo 4,096",
  ],
  uv: ["vec2", "On blocks and voxels, 1 for each"],
  color: ["vec4", "A factor on the texture"],
  light: ["vec4", "The levels of sky, red, green and blue light, from 0 to 1"],
  occlusion: ["float", "From 0 in a tight corner to 1 in the open"],
} as const satisfies Fields;

export const SURFACE_FIELDS = {
  position: VERTEX_FIELDS.position,
  normal: ["vec3", "With the normal map"],
  facet: ["vec3", "The normal without it"],
  modelPosition: VERTEX_FIELDS.modelPosition,
  uv: VERTEX_FIELDS.uv,
  albedo: ["vec3", "Its own colour, linear"],
  alpha: ["float", "Without blending, there is a hole below 0.35"],
  roughness: ["float", "From 0, a mirror, to 1"],
  metal: ["float", "From 0 to 1"],
  glow: ["vec3", "The light that it gives. It is all that the glow technique draws"],
  thinness: ["float", "How much sunlight comes through from behind, as with leaves"],
  light: VERTEX_FIELDS.light,
  occlusion: VERTEX_FIELDS.occlusion,
  lit: ["float", "At 0, the albedo is shown as it is, without any lighting"],
} as const satisfies Fields;

export const MACROS: Readonly<Record<string, string>> = {
  RICH: "Defined on Medium and High, except in the shadow technique",
  COLOR_TECHNIQUE: "Defined while the picture is drawn, or a reflection or a probe",
  SHADOW_TECHNIQUE: "Defined while a shadow map is drawn, where only holes count",
  GLOW_TECHNIQUE: "Defined while only what glows is drawn, for a filter",
  BLENDED: "Defined if the material blends with what is behind it",
  MODEL: "Defined on voxel objects and moving grids",
  GLOW_POWER: "A constant: how bright a block's glow map is",
  SUN_POWER: "A constant: the factor on `g_Direct` on Medium and High",
  PI: "A constant",
};

export const ENGINE_UNIFORMS: Fields = {
  ...FRAME_UNIFORMS,
  ...CAMERA_UNIFORMS,
  ...GEOMETRY_UNIFORMS,
  ...TEXTURE_UNIFORMS,
};

/** What older GLSL and other engines have, and what to write here. */
export const REPLACEMENTS: Readonly<Record<string, string>> = {
  gl_ModelViewProjectionMatrix: "g_ViewProjection, which takes vertex.position",
  gl_ModelViewMatrix: "g_View, which takes vertex.position",
  gl_ProjectionMatrix: "g_ViewProjection",
  gl_NormalMatrix: "g_View, which takes vertex.normal",
  gl_Vertex: "vertex.position or vertex.modelPosition",
  gl_Normal: "vertex.normal",
  gl_Color: "vertex.color",
  gl_MultiTexCoord0: "vertex.uv",
  gl_TexCoord: "surface.uv",
  gl_FragColor: "surface.albedo and surface.alpha, or in a filter, what apply returns",
  gl_FragData: "surface.albedo and surface.alpha, or in a filter, what apply returns",
  gl_LightSource: "g_ToLight and g_Direct",
  gl_Fog: "fogAt(position, skyLevel)",
  g_WorldViewProjectionMatrix: "g_ViewProjection, which takes vertex.position",
  g_WorldMatrix: "g_Model",
  iTime: "g_Time",
  iResolution: "g_Resolution",
  ftransform: "nothing: the engine projects vertex.position",
  texture2D: "texture",
  textureCube: "texture",
  attribute: "the fields of vertex",
  varying: "out in the vertex shader, and in in the fragment shader",
};
