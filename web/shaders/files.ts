import { ENGINE_FOLDER } from "../../common/shading/includes.ts";
import type { Source } from "../../common/shading/types.ts";
import atmosphere from "./atmosphere.glsl" with { type: "text" };
import boxClouds from "./box_clouds.glsl" with { type: "text" };
import clouds from "./clouds.glsl" with { type: "text" };
import geometryBillboardFrag from "./geometry/billboard.frag.glsl" with { type: "text" };
import geometryBillboardVert from "./geometry/billboard.vert.glsl" with { type: "text" };
import geometryBirdsVert from "./geometry/birds.vert.glsl" with { type: "text" };
import geometryBoxesVert from "./geometry/boxes.vert.glsl" with { type: "text" };
import geometryDebrisVert from "./geometry/debris.vert.glsl" with { type: "text" };
import geometryFarVert from "./geometry/far.vert.glsl" with { type: "text" };
import geometryForms from "./geometry/forms.glsl" with { type: "text" };
import geometryMeshFrag from "./geometry/mesh.frag.glsl" with { type: "text" };
import geometryMeshVert from "./geometry/mesh.vert.glsl" with { type: "text" };
import geometryParticles from "./geometry/particles.glsl" with { type: "text" };
import geometryPlainFrag from "./geometry/plain.frag.glsl" with { type: "text" };
import geometryPool from "./geometry/pool.glsl" with { type: "text" };
import geometryQuadsFrag from "./geometry/quads.frag.glsl" with { type: "text" };
import geometryQuadsVert from "./geometry/quads.vert.glsl" with { type: "text" };
import geometrySheetFrag from "./geometry/sheet.frag.glsl" with { type: "text" };
import geometrySheetVert from "./geometry/sheet.vert.glsl" with { type: "text" };
import geometryShootingStarFrag from "./geometry/shooting_star.frag.glsl" with { type: "text" };
import geometryShootingStarVert from "./geometry/shooting_star.vert.glsl" with { type: "text" };
import geometrySmokeFrag from "./geometry/smoke.frag.glsl" with { type: "text" };
import geometrySmokeVert from "./geometry/smoke.vert.glsl" with { type: "text" };
import geometrySparksFrag from "./geometry/sparks.frag.glsl" with { type: "text" };
import geometrySparksVert from "./geometry/sparks.vert.glsl" with { type: "text" };
import geometrySprites from "./geometry/sprites.glsl" with { type: "text" };
import lighting from "./lighting.glsl" with { type: "text" };
import lit from "./lit.glsl" with { type: "text" };
import prefilter from "./prefilter.glsl" with { type: "text" };
import probes from "./probes.glsl" with { type: "text" };
import screenFrag from "./screen.frag.glsl" with { type: "text" };
import screenVert from "./screen.vert.glsl" with { type: "text" };
import shadows from "./shadows.glsl" with { type: "text" };
import sky from "./sky.glsl" with { type: "text" };
import space from "./space.glsl" with { type: "text" };
import surfaceFrag from "./surface.frag.glsl" with { type: "text" };
import surfaceVert from "./surface.vert.glsl" with { type: "text" };
import unlit from "./unlit.glsl" with { type: "text" };
import varyings from "./varyings.glsl" with { type: "text" };
import water from "./water.glsl" with { type: "text" };

/** The engine's GLSL, by the paths that `#include "hewn/…"` takes. */
export const ENGINE_FILES: Readonly<Record<string, string>> = {
  "atmosphere.glsl": atmosphere,
  "box_clouds.glsl": boxClouds,
  "clouds.glsl": clouds,
  "geometry/billboard.frag.glsl": geometryBillboardFrag,
  "geometry/billboard.vert.glsl": geometryBillboardVert,
  "geometry/birds.vert.glsl": geometryBirdsVert,
  "geometry/boxes.vert.glsl": geometryBoxesVert,
  "geometry/debris.vert.glsl": geometryDebrisVert,
  "geometry/far.vert.glsl": geometryFarVert,
  "geometry/forms.glsl": geometryForms,
  "geometry/mesh.frag.glsl": geometryMeshFrag,
  "geometry/mesh.vert.glsl": geometryMeshVert,
  "geometry/particles.glsl": geometryParticles,
  "geometry/plain.frag.glsl": geometryPlainFrag,
  "geometry/pool.glsl": geometryPool,
  "geometry/quads.frag.glsl": geometryQuadsFrag,
  "geometry/quads.vert.glsl": geometryQuadsVert,
  "geometry/sheet.frag.glsl": geometrySheetFrag,
  "geometry/sheet.vert.glsl": geometrySheetVert,
  "geometry/shooting_star.frag.glsl": geometryShootingStarFrag,
  "geometry/shooting_star.vert.glsl": geometryShootingStarVert,
  "geometry/smoke.frag.glsl": geometrySmokeFrag,
  "geometry/smoke.vert.glsl": geometrySmokeVert,
  "geometry/sparks.frag.glsl": geometrySparksFrag,
  "geometry/sparks.vert.glsl": geometrySparksVert,
  "geometry/sprites.glsl": geometrySprites,
  "lighting.glsl": lighting,
  "lit.glsl": lit,
  "prefilter.glsl": prefilter,
  "probes.glsl": probes,
  "screen.frag.glsl": screenFrag,
  "screen.vert.glsl": screenVert,
  "shadows.glsl": shadows,
  "sky.glsl": sky,
  "space.glsl": space,
  "surface.frag.glsl": surfaceFrag,
  "surface.vert.glsl": surfaceVert,
  "unlit.glsl": unlit,
  "varyings.glsl": varyings,
  "water.glsl": water,
};

export function engineSource(path: string, text: string = ENGINE_FILES[path]): Source {
  return { file: ENGINE_FOLDER + path, line: 1, text };
}
