import { m4 } from "twgl.js";
import { SHEET_STRIPS } from "../../common/ui/sheet.ts";
import { UniformBuffer } from "../gpu/uniform_buffer.ts";

export const MOST_BOXES = 20;

/** Where a material's vertices and their own colours come from. */
export interface Geometry {
  name: string;
  /** The engine's files that define `fetchVertex`, and `baseColor` and `readSurface`. */
  vertex: string;
  fragment: string;
  defines?: string[];
  /** Whether a `QuadList` draws it. Its vertex shader then includes `pool.glsl`. */
  isPooled?: boolean;
  /** The block that its shaders read its instances from. */
  createInstances?(): UniformBuffer;
}

export const GEOMETRIES = {
  terrain: {
    name: "terrain",
    vertex: "geometry/quads.vert.glsl",
    fragment: "geometry/quads.frag.glsl",
    isPooled: true,
  },
  /** Most chunks have no shapes, and their vertices are faster without the code for them. */
  plainTerrain: {
    name: "plain terrain",
    vertex: "geometry/quads.vert.glsl",
    fragment: "geometry/quads.frag.glsl",
    defines: ["NO_SHAPES"],
    isPooled: true,
  },
  far: { name: "far", vertex: "geometry/far.vert.glsl", fragment: "geometry/quads.frag.glsl", isPooled: true },
  model: {
    name: "model",
    vertex: "geometry/quads.vert.glsl",
    fragment: "geometry/quads.frag.glsl",
    defines: ["MODEL"],
  },
  mesh: {
    name: "mesh",
    vertex: "geometry/mesh.vert.glsl",
    fragment: "geometry/mesh.frag.glsl",
    defines: ["PER_PIXEL"],
  },
  billboard: { name: "billboard", vertex: "geometry/billboard.vert.glsl", fragment: "geometry/billboard.frag.glsl" },
  sheet: {
    name: "sheet",
    vertex: "geometry/sheet.vert.glsl",
    fragment: "geometry/sheet.frag.glsl",
    defines: [`SHEET_STRIPS ${SHEET_STRIPS}.0`],
  },
  boxes: {
    name: "boxes",
    vertex: "geometry/boxes.vert.glsl",
    fragment: "geometry/plain.frag.glsl",
    createInstances: () =>
      new UniformBuffer("Instances").setFields({
        g_Boxes: Array(MOST_BOXES).fill({ matrix: m4.identity(), color: [0, 0, 0] }),
      }),
  },
} satisfies Record<string, Geometry>;
