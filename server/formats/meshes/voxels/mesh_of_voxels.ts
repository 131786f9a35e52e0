import { type Material, Mesh, MeshPart } from "../../../../common/assets/mesh.ts";
import { FormatError } from "../../../../common/binary/format_error.ts";
import type { Voxels } from "../../../../common/voxel/voxels.ts";
import type { BlockCatalogue } from "../../block_catalogue.ts";
import { checkCount } from "../limits.ts";
import { NumberList } from "../number_list.ts";
import { type Facing, forEachExposedRectangle, type Rectangle } from "./exposed_faces.ts";
import { type Surface, Surfaces } from "./surfaces.ts";

const TOP = 0, SIDE = 1, BOTTOM = 2;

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
  // A surface is numbered by one of its kinds.
  const numbers = new Map(surfaces.map((surface, kind) => [surface, surface && surface.draw !== "plant" ? kind : 0]));
  const table = {
    surfaces: Uint16Array.from(surfaces, (surface) => numbers.get(surface) ?? 0),
    isOpaque: Uint8Array.from(surfaces, (surface) => surface?.draw === "opaque" ? 1 : 0),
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

type Lists = Record<"positions" | "normals" | "uvs" | "colors", NumberList<Float32Array>>;

/** Gathers quads into a part for each material. */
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
    checkCount("triangles", this.#triangles += 2);
    const { positions, normals, uvs, colors } = this.#listsOf(materials[face]);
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

  finish(): Mesh {
    const mesh = new Mesh();
    for (const [material, lists] of this.#lists) {
      const part = new MeshPart();
      for (const name of ["positions", "normals", "uvs", "colors"] as const) part[name] = lists[name].finish();
      part.indices = new Int32Array(part.positions.length / 2).map((_, i) =>
        4 * Math.floor(i / 6) + QUAD_INDICES[i % 6]
      );
      part.material = material;
      mesh.parts.push(part);
    }
    return mesh;
  }

  #listsOf(material: Material): Lists {
    let lists = this.#lists.get(material);
    if (!lists) {
      const list = (): NumberList<Float32Array> => new NumberList<Float32Array>(Float32Array);
      this.#lists.set(material, lists = { positions: list(), normals: list(), uvs: list(), colors: list() });
    }
    return lists;
  }
}
