import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { boundsOf, countTriangles } from "../../../../common/assets/mesh.ts";
import { FormatError } from "../../../../common/binary/format_error.ts";
import { Voxels } from "../../../../common/voxel/voxels.ts";
import { decodeImage } from "../../../../server/formats/images/mod.ts";
import { meshOfVoxels } from "../../../../server/formats/meshes/mod.ts";
import { assertClose, assertValid, cross, dot, minus, normalOf, trianglesOf } from "./support.ts";

/** The red of each image is its number. */
const CATALOGUE = {
  images: [0, 1, 2, 3, 4].map((red) => ({ width: 1, height: 1, data: Uint8Array.of(red, 255, 0, 255) })),
  blocks: [
    { id: "a:log", draw: "opaque", glows: false, textures: [0, 1, 2] },
    { id: "a:leaves", draw: "cutout", glows: false, textures: [3, 3, 3] },
    { id: "a:lava", draw: "liquid", glows: true, textures: [4, 4, 4] },
    { id: "a:fern", draw: "plant", glows: false, textures: [0, 3, 0] },
  ],
  aliases: [],
};

/** For each kind: whether it is opaque, and how its top, side and bottom look. */
const KINDS = {
  "a:log[axis=y]": [true, "image 0", "image 1", "image 2"],
  "a:leaves": [false, ...Array(3).fill("image 3")],
  "a:lava": [false, ...Array(3).fill("image 4")],
  "#ff0000": [true, ...Array(3).fill("1.00,0.00,0.00 opaque")],
  "#0000ff[finish=glass]": [false, ...Array(3).fill("0.00,0.00,1.00 translucent")],
  "other:thing": [true, ...Array(3).fill("0.22,0.22,0.22 opaque")],
};
const STEPS = [[1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]];

function voxelsOf(boxes) {
  const voxels = new Voxels();
  for (const [[x0, y0, z0], [width, height, depth], kind] of boxes) {
    for (let i = 0; i < width * height * depth; i++) {
      voxels.set(
        x0 + i % width,
        y0 + Math.floor(i / width) % height,
        z0 + Math.floor(i / width / height),
        voxels.indexOf(kind),
      );
    }
  }
  return voxels;
}

function exposedFaces(voxels) {
  const faces = [];
  voxels.forEach((x, y, z, index) => {
    for (const [dx, dy, dz] of STEPS) {
      const front = voxels.get(x + dx, y + dy, z + dz);
      if (front === index || (front && KINDS[voxels.kinds[front]][0])) continue;
      faces.push(`${[x, y, z]} ${[dx, dy, dz]} ${KINDS[voxels.kinds[index]][2 - dy]}`);
    }
  });
  return faces.sort();
}

/** The faces whose probe, a point off every diagonal, a triangle covers. */
function coveredFaces(part, origin, scale) {
  const { texture, draw } = part.material, colors = texture ? [] : trianglesOf(part, "colors");
  const image = texture && `image ${decodeImage(texture.file).data[0]}`;
  return trianglesOf(part).flatMap((triangle, i) => {
    const corners = triangle.map((point) => point.map((value, axis) => value / scale + origin[axis]));
    const normal = normalOf(corners).map(Math.sign),
      look = image ?? `${colors[i][0].slice(0, 3).map((value) => value.toFixed(2))} ${draw}`;
    const [xs, ys, zs] = normal.map((way, axis) => {
      const values = corners.map((corner) => corner[axis]), low = Math.min(...values);
      return way ? [low - (way > 0 ? 1 : 0)] : Array.from({ length: Math.max(...values) - low }, (_, n) => low + n);
    });
    return xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => [x, y, z]))).filter(([x, y, z]) => {
      const probe = [x + 0.3137, y + 0.5571, z + 0.7919];
      return corners.every((corner, n) => dot(normalOf([corner, corners[(n + 1) % 3], probe]), normal) > 0);
    }).map((cell) => `${cell} ${normal} ${look}`);
  });
}

const triple = (min, max) => fc.tuple(...Array(3).fill(fc.integer({ min, max })));
const anyVoxels = fc.array(fc.tuple(triple(-4, 2), triple(1, 4), fc.constantFrom(...Object.keys(KINDS))), {
  minLength: 1,
}).map(voxelsOf);

Deno.test("triangles cover exactly the exposed faces, wound outwards", async () => {
  await fc.assert(
    fc.property(anyVoxels, (voxels) => {
      const mesh = meshOfVoxels(voxels, 0.5, CATALOGUE), { low, size } = voxels.bounds();
      const origin = [low.x + size.x / 2, low.y, low.z + size.z / 2];
      assertValid(mesh);
      assertEquals(mesh.parts.flatMap((part) => coveredFaces(part, origin, 0.5)).sort(), exposedFaces(voxels));
    }),
    { seed: 1, numRuns: 60 },
  );
});

Deno.test("a box across bricks is six quads, whose images repeat upright and unmirrored", () => {
  const mesh = meshOfVoxels(voxelsOf([[[-20, 5, 10], [40, 18, 7], "a:log"]]), 2, CATALOGUE);
  assertEquals([countTriangles(mesh), boundsOf(mesh)], [12, { min: [-40, 0, -7], max: [40, 36, 7] }]);
  for (const part of mesh.parts) {
    assert(part.material.texture.isPixelated);
    trianglesOf(part).forEach(([a, b, c], i) => {
      const [uvA, uvB, uvC] = trianglesOf(part, "uvs")[i], [s, t] = [minus(uvB, uvA), minus(uvC, uvA)];
      const along = (ofB, ofC) =>
        a.map((_, n) => ((b[n] - a[n]) * ofB + (c[n] - a[n]) * ofC) / (s[0] * t[1] - s[1] * t[0]) / 2);
      const right = along(t[1], -s[1]), up = along(t[0], -s[0]), normal = trianglesOf(part, "normals")[i][0];
      assertClose([cross(right, up), Math.hypot(...right)], [normal, 1]);
      assert(dot(normal, normalOf([a, b, c])) > 0);
      if (normal[1] === 0) assertClose(up, [0, 1, 0]);
    });
  }
});

Deno.test("a plant is two crossed quads, and hides nothing", () => {
  const { parts: [ground, fern] } = meshOfVoxels(
    voxelsOf([[[0, 0, 0], [1, 1, 1], "#ffffff"], [[0, 1, 0], [1, 1, 1], "a:fern"]]),
    1,
    CATALOGUE,
  );
  const normals = trianglesOf(fern).map(normalOf);
  assertEquals([ground.indices.length / 3, normals.length, fern.material.draw], [12, 4, "cutout"]);
  assertClose([dot(normals[0], normals[2]), decodeImage(fern.material.texture.file).data[0]], [0, 3]);
});

Deno.test("plain paints share a part, while glow, glass and liquids get materials", () => {
  const kinds = ["#ff0000", "#00ff00", "other:thing", "#0000ff[finish=glow]", "#0000ff[finish=glass]", "a:lava"];
  const { parts } = meshOfVoxels(voxelsOf(kinds.map((kind, i) => [[2 * i, 0, 0], [1, 1, 1], kind])), 1, CATALOGUE);
  const summaries = parts.map(({ material: { name, draw, color, glow } }) =>
    `${name} ${draw} ${color[3] < 1} ${glow.map(Math.round)}`
  );
  assertEquals(summaries.sort(), [
    "a:lava translucent true 0,1,0",
    "glass translucent true 0,0,0",
    "glow opaque false 0,0,1",
    "plain opaque false 0,0,0",
  ]);
});

Deno.test("voxels with too many faces are refused", () => {
  const voxels = new Voxels(), red = voxels.indexOf("#ff0000");
  for (let i = 0; i < 90_000; i++) voxels.set(i % 45 * 2, Math.floor(i / 45) % 45 * 2, Math.floor(i / 2025) * 2, red);
  assertThrows(() => meshOfVoxels(voxels, 1, CATALOGUE), FormatError, "triangles");
});
