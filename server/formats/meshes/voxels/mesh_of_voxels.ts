import { type Material, Mesh, MeshPart } from "../../../../common/assets/mesh.ts";
import { FormatError } from "../../../../common/binary/format_error.ts";
import type { Vec3 } from "../../../../common/voxel/coordinates.ts";
import type { Form } from "../../../../common/voxel/shapes.ts";
import { coveredSides, type Polygon } from "../../../../common/voxel/surface.ts";
import { frameOf, pictureOf, unfold } from "../../../../common/voxel/texturing.ts";
import type { Voxels } from "../../../../common/voxel/voxels.ts";
import { type BlockCatalogue, tableOf } from "../../block_catalogue.ts";
import { checkCount } from "../limits.ts";
import { NumberList } from "../number_list.ts";
import { type Facing, forEachExposedRectangle, type Rectangle } from "./exposed_faces.ts";
import { shapedFaces } from "./shaped_faces.ts";
import { type Surface, Surfaces } from "./surfaces.ts";

const TOP = 0, SIDE = 1, BOTTOM = 2;
const ALL_SIDES = 63;

// A quad's corners, as seen from the front:   3 - 2
//                                             0 - 1
const IS_RIGHT = [0, 1, 1, 0], IS_UP = [0, 0, 1, 1], QUAD_INDICES = [0, 1, 2, 0, 2, 3];

/** A quad in cells: its lower left corner, and its lower and left sides. Its texture repeats `width` by `height` times. */
interface Quad {
  corner: number[];
  right: number[];
  up: number[];
  width: number;
  height: number;
}

/** The exposed faces, with the middle of the base on the origin and `scale` units to a cell. */
export function meshOfVoxels(voxels: Voxels, scale: number, catalogue: BlockCatalogue): Mesh {
  if (!(scale >= 1e-9 && scale <= 1e9)) throw new FormatError(`it cannot have a scale of ${scale}`);
  const { low, size } = voxels.bounds(), looks = new Surfaces(catalogue), census = voxels.census();
  const quads = new Quads([low.x + size.x / 2, low.y, low.z + size.z / 2], scale);
  const surfaces = voxels.kinds.map((kind) => census.has(kind) ? looks.of(kind) : undefined);
  const blocks = tableOf(catalogue);
  const fillings = surfaces.map((surface, kind) => {
    const form = blocks.byId(voxels.kinds[kind])?.form, isPlain = form?.shape.isCube && form === form.shape.forms[0];
    return surface && { surface, draw: surface.draw, form: isPlain ? undefined : form };
  });
  // A surface is numbered by one of its kinds.
  const numbers = new Map(surfaces.map((surface, kind) => [surface, surface && surface.draw !== "plant" ? kind : 0]));
  const table = {
    surfaces: Uint16Array.from(fillings, (filling) => filling?.form ? 0 : numbers.get(filling?.surface) ?? 0),
    hides: Uint8Array.from(
      fillings,
      (filling) => filling?.draw !== "opaque" ? 0 : filling.form ? coveredSides(filling.form) : ALL_SIDES,
    ),
  };
  forEachExposedRectangle(voxels, table, (facing, plane, rectangle) => {
    const face = facing.w !== 1 ? SIDE : facing.out > 0 ? TOP : BOTTOM;
    quads.add(quadOf(facing, plane, rectangle), surfaces[rectangle.surface]!, face);
  });
  if (surfaces.some((surface) => surface?.draw === "plant")) {
    voxels.forEach((x, y, z, kind) => {
      if (surfaces[kind]?.draw !== "plant") return;
      quads.add({ corner: [x, y, z], right: [1, 0, 1], up: [0, 1, 0], width: 1, height: 1 }, surfaces[kind], SIDE);
      quads.add({ corner: [x, y, z + 1], right: [1, 0, -1], up: [0, 1, 0], width: 1, height: 1 }, surfaces[kind], SIDE);
    });
  }
  if (fillings.some((filling) => filling?.form)) {
    voxels.forEach((x, y, z, kind) => {
      const { form, surface } = fillings[kind]!, cell = { x, y, z };
      if (form) {
        for (const polygon of shapedFaces(voxels, fillings, cell)) quads.addPolygon(cell, polygon, form, surface);
      }
    });
  }
  return quads.finish();
}

function quadOf({ u, v, w, right, up }: Facing, plane: number, { u0, v0, u1, v1 }: Rectangle): Quad {
  const quad = { corner: [0, 0, 0], right: [0, 0, 0], up: [0, 0, 0], width: u1 - u0, height: v1 - v0 };
  quad.corner[u] = right > 0 ? u0 : u1;
  quad.corner[v] = up > 0 ? v0 : v1;
  quad.corner[w] = plane;
  quad.right[u] = right * quad.width;
  quad.up[v] = up * quad.height;
  return quad;
}

type Lists = Record<"positions" | "normals" | "uvs" | "colors", NumberList<Float32Array>> & {
  indices: NumberList<Int32Array>;
};

/** Gathers quads and polygons into a part for each material. */
class Quads {
  readonly #origin: number[];
  readonly #scale: number;
  readonly #lists = new Map<Material, Lists>();
  #triangles = 0;

  constructor(origin: number[], scale: number) {
    this.#origin = origin;
    this.#scale = scale;
  }

  add({ corner, right, up, width, height }: Quad, { materials, color }: Surface, face: number): void {
    const { positions, normals, uvs, colors } = this.#begin(materials[face], 4);
    const area = Math.sqrt(right[0] ** 2 + right[1] ** 2 + right[2] ** 2) * height;
    for (let i = 0; i < 4; i++) {
      for (let axis = 0; axis < 3; axis++) {
        const cell = corner[axis] + IS_RIGHT[i] * right[axis] + IS_UP[i] * up[axis],
          u = (axis + 1) % 3,
          v = (axis + 2) % 3;
        positions.push((cell - this.#origin[axis]) * this.#scale);
        normals.push((right[u] * up[v] - right[v] * up[u]) / area || 0);
      }
      if (color) {
        for (const channel of color) colors.push(channel);
      } else {
        uvs.push(IS_RIGHT[i] * width);
        uvs.push((1 - IS_UP[i]) * height);
      }
    }
  }

  addPolygon(cell: Vec3, { corners, normal }: Polygon, form: Form, { materials, color }: Surface): void {
    const material = materials[pictureOf(form.orientation, normal)], frame = frameOf(form);
    const { positions, normals, uvs, colors } = this.#begin(material, corners.length);
    for (const corner of corners) {
      (["x", "y", "z"] as const).forEach((axis, i) => {
        positions.push((cell[axis] + corner[axis] - this.#origin[i]) * this.#scale);
        normals.push(normal[axis]);
      });
      for (const value of color ?? unfold(frame, normal, corner)) (color ? colors : uvs).push(value);
    }
  }

  finish(): Mesh {
    const mesh = new Mesh();
    for (const [material, lists] of this.#lists) {
      const part = new MeshPart();
      for (const name of ["positions", "normals", "uvs", "colors"] as const) part[name] = lists[name].finish();
      part.indices = lists.indices.finish();
      part.material = material;
      mesh.parts.push(part);
    }
    return mesh;
  }

  /** Adds the triangles of a face whose three or four corners come next. */
  #begin(material: Material, corners: number): Lists {
    checkCount("triangles", this.#triangles += corners - 2);
    let lists = this.#lists.get(material);
    if (!lists) {
      const list = (): NumberList<Float32Array> => new NumberList<Float32Array>(Float32Array);
      const indices = new NumberList<Int32Array>(Int32Array);
      this.#lists.set(material, lists = { positions: list(), normals: list(), uvs: list(), colors: list(), indices });
    }
    for (let i = 0; i < (corners - 2) * 3; i++) lists.indices.push(lists.positions.length / 3 + QUAD_INDICES[i]);
    return lists;
  }
}
