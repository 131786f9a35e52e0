import { defineMod } from "hewn";
import { ENERGY_MATERIALS } from "./materials/energy.ts";
import { LIGHT_MATERIALS } from "./materials/light.ts";
import { PAINT_MATERIALS } from "./materials/paint.ts";
import { BASIC_NODES } from "./nodes/basics.ts";
import { ENERGY_NODES } from "./nodes/energy.ts";
import { LIGHT_NODES } from "./nodes/light.ts";
import { PATTERN_NODES } from "./nodes/patterns.ts";
import { defineProbes } from "./probes.ts";
import { createShields, type Shields } from "./shields.ts";
import { defineTextures } from "./textures.ts";

declare module "hewn" {
  interface Services {
    "effects:shields": Shields;
  }
}

export default defineMod((mod) => {
  const nodes = { ...BASIC_NODES, ...PATTERN_NODES, ...LIGHT_NODES, ...ENERGY_NODES };
  const materials = { ...ENERGY_MATERIALS, ...LIGHT_MATERIALS, ...PAINT_MATERIALS };
  defineTextures(mod.shaders);
  for (const [name, options] of Object.entries(nodes)) mod.shaders.node(name, options);
  for (const [name, options] of Object.entries(materials)) mod.shaders.material(name, options);
  defineProbes(mod);
  mod.provide("shields", createShields(mod));
});
