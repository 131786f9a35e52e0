import { type Material, Mesh, MeshPart } from "../../../common/assets/mesh.ts";
import { FormatError } from "../../../common/binary/format_error.ts";
import { clampUnit } from "./colors.ts";
import { checkCount } from "./limits.ts";
import { isMirrored, moveNormal, movePoint } from "./matrix.ts";
import { mendNormals } from "./normals.ts";
import type { Attribute, Piece } from "./piece.ts";

/** A part before its vertices are copied. */
interface Plan {
  pieces: Piece[];
  indices: Int32Array;
  /** For each vertex of the part, its number in its piece. */
  sources: Int32Array;
  /** Where each piece's vertices end. */
  ends: number[];
}

/**
 * Makes one valid part for each material, of the vertices that triangles use. Every limit is checked before a vertex is
 * copied, so a file that multiplies its data is refused cheaply.
 */
export class MeshBuilder {
  readonly #pieces = new Map<Material, Piece[]>();
  #pieceCount = 0;
  #triangles = 0;
  #mostVertices = 0;

  add(piece: Piece): void {
    const { mode, positions, indices, look, matrixOf } = piece, { material } = look, triangles = trianglesOf(piece);
    checkCount("pieces", ++this.#pieceCount);
    if (triangles === 0) return;
    checkCount("triangles", this.#triangles += triangles);
    checkCount("vertices", this.#mostVertices = Math.max(this.#mostVertices, positions.count));
    if (positions.size < 3) throw new FormatError("its positions have fewer than three coordinates");
    const ifWhole = (attribute: Attribute | undefined, size: number): Attribute | undefined =>
      attribute && attribute.size >= size && attribute.count >= positions.count ? attribute : undefined;
    const pieces = this.#pieces.get(material) ?? [];
    pieces.push({
      mode,
      positions,
      indices,
      look,
      matrixOf,
      normals: ifWhole(piece.normals, 3),
      uvs: ifWhole(piece.uvs, 2),
      colors: ifWhole(piece.colors, 3),
    });
    checkCount("materials", this.#pieces.set(material, pieces).size);
  }

  finish(): Mesh {
    const slots = new Int32Array(this.#mostVertices), mesh = new Mesh();
    const plans = [...this.#pieces.values()].map((pieces) => planPart(pieces, slots));
    checkCount("vertices", plans.reduce((sum, { sources }) => sum + sources.length, 0));
    mesh.parts = plans.map(fillPart);
    return mesh;
  }
}

function trianglesOf({ mode, indices, positions }: Piece): number {
  const { count } = indices ?? positions;
  return mode === "triangles" ? Math.floor(count / 3) : Math.max(count - 2, 0);
}

/** Where a triangle's corner stands among the piece's indices. Every other triangle of a strip is turned over. */
function placeOf(mode: Piece["mode"], triangle: number, corner: number): number {
  if (mode === "triangles") return 3 * triangle + corner;
  if (mode === "fan") return corner === 0 ? 0 : triangle + corner;
  return triangle + (triangle & 1 ? (3 - corner) % 3 : corner);
}

/** `slots` is scratch, all zeros before and after: for each vertex of a piece, 1 more than its number in the part. */
function planPart(pieces: Piece[], slots: Int32Array): Plan {
  const indices = new Int32Array(3 * pieces.reduce((sum, piece) => sum + trianglesOf(piece), 0));
  const sources = new Int32Array(indices.length), ends: number[] = [];
  let written = 0, vertices = 0;
  for (const piece of pieces) {
    const triangles = trianglesOf(piece), start = vertices, { count } = piece.positions;
    const isReversed = isMirrored(piece.matrixOf(0));
    for (let triangle = 0; triangle < triangles; triangle++) {
      for (let corner = 0; corner < 3; corner++) {
        const place = placeOf(piece.mode, triangle, isReversed ? (3 - corner) % 3 : corner);
        const source = piece.indices ? piece.indices.at(place, 0) : place;
        if (source >>> 0 !== source || source >= count) {
          throw new FormatError(`a triangle uses vertex ${source}, but there are ${count}`);
        }
        if (slots[source] === 0) {
          sources[vertices] = source;
          slots[source] = ++vertices;
        }
        indices[written++] = slots[source] - 1;
      }
    }
    for (let vertex = start; vertex < vertices; vertex++) slots[sources[vertex]] = 0;
    ends.push(vertices);
  }
  return { pieces, indices, sources: sources.subarray(0, vertices), ends };
}

function fillPart({ pieces, indices, sources, ends }: Plan): MeshPart {
  const part = new MeshPart();
  part.material = pieces[0].look.material;
  part.indices = indices;
  for (const [name, size] of [["positions", 3], ["normals", 3], ["uvs", 2], ["colors", 4]] as const) {
    if (pieces.some((piece) => piece[name])) part[name] = new Float32Array(size * sources.length);
  }
  part.colors.fill(1);
  pieces.forEach((piece, i) => {
    for (let vertex = ends[i - 1] ?? 0; vertex < ends[i]; vertex++) copyVertex(piece, sources[vertex], part, vertex);
  });
  if (part.normals.length > 0) mendNormals(part);
  return part;
}

function copyVertex(piece: Piece, source: number, part: MeshPart, vertex: number): void {
  const { positions, normals, uvs, colors, look: { uvMap } } = piece, matrix = piece.matrixOf(source);
  const x = positions.at(source, 0), y = positions.at(source, 1), z = positions.at(source, 2);
  for (let axis = 0; axis < 3; axis++) {
    const value = Math.fround(movePoint(matrix, axis, x, y, z));
    if (!Number.isFinite(value)) throw new FormatError("a vertex lies at infinity, or its position is not a number");
    part.positions[3 * vertex + axis] = value;
  }
  if (normals) {
    const x = normals.at(source, 0), y = normals.at(source, 1), z = normals.at(source, 2);
    const sign = isMirrored(matrix) ? -1 : 1;
    for (let axis = 0; axis < 3; axis++) part.normals[3 * vertex + axis] = sign * moveNormal(matrix, axis, x, y, z);
  }
  if (uvs) {
    const u = uvs.at(source, 0), v = uvs.at(source, 1);
    for (let axis = 0; axis < 2; axis++) {
      const value = Math.fround(uvMap[3 * axis] * u + uvMap[3 * axis + 1] * v + uvMap[3 * axis + 2]);
      part.uvs[2 * vertex + axis] = Number.isFinite(value) ? value : 0;
    }
  }
  for (let channel = 0; colors && channel < Math.min(colors.size, 4); channel++) {
    part.colors[4 * vertex + channel] = clampUnit(colors.at(source, channel));
  }
}
