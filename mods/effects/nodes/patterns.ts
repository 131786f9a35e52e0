// Nodes that lay pictures and patterns on a surface.
import type { NodeOptions } from "hewn";
import { albedo, modelNormal, place, port } from "./ports.ts";

const map = port("sampler2D", "The picture"), scale = port("float", "How often it repeats in a block", 1);

export const PATTERN_NODES: Record<string, NodeOptions> = {
  sample: {
    help: "Reads a picture",
    inputs: {
      map,
      uv: port("vec2", "Where", "surface.uv"),
      scale: port("float", "A factor on that", 1),
      offset: port("vec2", "What is added after it", [0, 0]),
    },
    outputs: { color: port("vec4", "With its alpha") },
    code: "color = texture(map, uv * scale + offset);",
  },
  planar: {
    help: "Coordinates on the plane that a surface faces most, the same on blocks and on any model",
    inputs: { place, normal: modelNormal, scale },
    outputs: { uv: port("vec2", "On walls, y runs down") },
    code: "glsl/planar.glsl",
  },
  triplanar: {
    help: "Reads a picture from three sides, so that it has no seam on any shape",
    inputs: { map, place, normal: modelNormal, scale },
    outputs: { color: port("vec4", "With its alpha") },
    code: "glsl/triplanar.glsl",
  },
  noise: {
    help: "Smooth noise that fills space",
    inputs: { place, scale: port("float", "About how many lumps there are in a block", 1) },
    outputs: { value: port("float", "From 0 to 1") },
    functions: "glsl/lumps.glsl",
    code: "value = smoothstep(0.12, 0.88, lumps(place * scale) * 0.68 + lumps(place.yzx * scale * 2.5 + 0.37) * 0.32);",
  },
  honeycomb: {
    help: "The walls of cells that fill space",
    inputs: { place, scale: port("float", "How many cells there are in a block", 1) },
    outputs: { wall: port("float", "From 0 within a cell to 1 on a wall") },
    code: "glsl/honeycomb.glsl",
  },
  blend_four: {
    help: "Lays three colours over a first, one after another",
    inputs: {
      first: port("vec3", "The lowest"),
      second: port("vec3", "It goes by the red weight"),
      third: port("vec3", "It goes by the green weight"),
      fourth: port("vec3", "It goes by the blue weight"),
      weights: port("vec3", "Each from 0 to 1"),
      sharpness: port("float", "From 0, a fade, to 1, a border that follows the colours' grain", 0),
    },
    outputs: { color: port("vec3", "The blend") },
    code: "glsl/blend_four.glsl",
  },
  bomb: {
    help: "Scatters copies of a picture, each with its own place, turn, size and shade",
    inputs: {
      map,
      uv: port("vec2", "A square of 1 by 1 has at most one copy"),
      albedo,
      density: port("float", "The share of the squares that have one", 1),
      variety: port("float", "How much their colours differ, from 0 to 1", 0),
    },
    outputs: { color: port("vec3", "The copies over the surface's own colour") },
    code: "glsl/bomb.glsl",
  },
  key: {
    help: "Finds the parts that have a hue, however light or dark",
    inputs: {
      albedo,
      key: port("vec3", "A colour of that hue"),
      tolerance: port("float", "How far off they may be", 0.3),
    },
    outputs: { share: port("float", "1 on those parts, and 0 elsewhere") },
    code: "glsl/key.glsl",
  },
  saturation: {
    help: "Finds the parts that are not grey",
    inputs: { albedo },
    outputs: { share: port("float", "1 on those parts, and 0 elsewhere") },
    code:
      "share = smoothstep(0.2, 0.4, 1.0 + largest(-albedo) / max(largest(albedo), 1e-4)) * step(1e-4, largest(albedo));",
  },
  dye: {
    help: "Gives a surface another colour, and keeps its light and dark",
    inputs: { albedo, dye: port("vec3", "The new colour"), share: port("float", "How far, from 0 to 1", 1) },
    outputs: { color: port("vec3", "The dyed colour") },
    code: "color = mix(albedo, dye * sqrt(largest(albedo)), share);",
  },
};
