import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { Material, Mesh, MeshPart, Texture } from "../../../../common/assets/mesh.ts";
import { FormatError } from "../../../../common/binary/format_error.ts";
import { encodePng } from "../../../../server/formats/images/mod.ts";
import { readMesh } from "../../../../server/formats/meshes/mod.ts";

export const bytesOf = (content) => typeof content === "string" ? new TextEncoder().encode(content) : content;

/** Red and green above, blue and clear below. */
export const QUARTERS = {
  width: 2,
  height: 2,
  data: Uint8Array.of(255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 255, 255, 255, 0),
};
export const PNG = encodePng(QUARTERS);

export function companionsOf(files) {
  return (path) => Object.hasOwn(files, path) ? bytesOf(files[path]) : undefined;
}

/** Reads a mesh, and checks that it is valid. */
export function read(content, name, files = {}) {
  const warnings = [], mesh = readMesh(bytesOf(content), name, companionsOf(files), (text) => warnings.push(text));
  assertValid(mesh);
  return { mesh, parts: mesh.parts, warnings };
}

export function assertValid({ parts }) {
  for (const { positions, normals, uvs, colors, indices, material } of parts) {
    const count = positions.length / 3;
    assert(indices.length > 0 && indices.length % 3 === 0 && indices.every((index) => index >= 0 && index < count));
    for (const [values, size] of [[positions, 3], [normals, 3], [uvs, 2], [colors, 4]]) {
      assert((values.length === 0 || values.length === size * count) && values.every(Number.isFinite));
    }
    assertEquals([material.color.length, material.glow.length], [4, 3]);
    assert([...material.color, ...material.glow].every((value) => value >= 0 && value <= 1));
  }
}

export function assertRefused(content, name, words, files) {
  assertThrows(() => read(content, name, files), FormatError, words);
}

export function assertClose(actual, expected, tolerance = 1e-5) {
  const [left, right] = [actual, expected].map((values) => [...values].flat(3));
  assertEquals(left.length, right.length);
  left.forEach((value, i) => assertAlmostEquals(value, right[i], tolerance, `${left} is not ${right}`));
}

/** An attribute at each corner of each triangle. */
export function cornersOf(part, name = "positions") {
  const size = part[name].length / (part.positions.length / 3);
  return [...part.indices].map((index) => [...part[name].subarray(size * index, size * index + size)]);
}

export function trianglesOf(part, name) {
  const corners = cornersOf(part, name);
  return Array.from({ length: corners.length / 3 }, (_, i) => corners.slice(3 * i, 3 * i + 3));
}

export const minus = (a, b) => a.map((value, i) => value - b[i]);
export const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
/** As long as twice the area. */
export const normalOf = ([a, b, c]) => cross(minus(b, a), minus(c, a));

/** Each part is its corners, three to a triangle, and the fields of its material. */
export function meshOf(...parts) {
  return Object.assign(new Mesh(), {
    parts: parts.map(({ positions, normals = [], uvs = [], colors = [], texture, ...material }) =>
      Object.assign(new MeshPart(), {
        positions: Float32Array.from(positions.flat(2)),
        normals: Float32Array.from(normals.flat()),
        uvs: Float32Array.from(uvs.flat()),
        colors: Float32Array.from(colors.flat()),
        indices: Int32Array.from({ length: positions.flat(2).length / 3 }, (_, i) => i),
        material: Object.assign(new Material(), material, {
          texture: texture && Object.assign(new Texture(), texture),
        }),
      })
    ),
  });
}
