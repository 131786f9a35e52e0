import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { FormatError } from "../../../../common/binary/format_error.ts";
import { readMaterial } from "../../../../server/formats/meshes/mod.ts";
import { assertCleanErrors } from "../../../support/corruption.ts";
import {
  assertClose,
  assertRefused,
  bytesOf,
  companionsOf,
  cornersOf,
  normalOf,
  PNG,
  read,
  trianglesOf,
} from "./support.ts";

const TRIANGLE = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";
const OBJ = `# C:\\models\\
mtllib looks\\my set.mtl
${TRIANGLE}vt 0 0\nvt 1 0.25 0\nvn 0 0 2
usemtl Material #1
f 1/1/1 2/2/1 \\
  -1/-2/-1 # a comment
usemtl café
f 3//1 2//1 1//1
l 1 2
usemtl Material #1
f 1 2 3
`;
const MTL = `newmtl Material #1
Kd 0 0 0
map_Kd -clamp on -s 2 2 1 -o 0.5 -bm 1 maps\\2 old bricks.png
map_d mask.png
newmtl café
\tKd 0.5 0.25 1
\tKe 2 1 0
\tTr 0.75
`;
const FILES = { "looks/my set.mtl": MTL, "looks/maps/2 old bricks.png": PNG };

Deno.test("an OBJ gets a part for each material of its MTL", () => {
  const { parts: [bricks, glass, ...others], warnings } = read(OBJ, "a.obj", FILES);
  assertEquals([warnings, others], [[], []]);
  assertEquals(trianglesOf(bricks), Array(2).fill([[0, 0, 0], [1, 0, 0], [0, 1, 0]]));
  assertEquals(trianglesOf(bricks, "uvs")[0], [[0.5, 1], [2.5, 0.5], [0.5, 1]]);
  assertClose(cornersOf(bricks, "normals"), Array(6).fill([0, 0, 1]));
  assertEquals([bricks.material.color, bricks.material.draw, bricks.material.texture.file], [
    [1, 1, 1, 1],
    "cutout",
    PNG,
  ]);
  assertEquals({ ...glass.material }, {
    name: "café",
    color: [0.5, 0.25, 1, 0.25],
    glow: [1, 0.5, 0],
    draw: "translucent",
    texture: undefined,
  });
  assertEquals(glass.uvs.length, 0);
});

Deno.test("encodings and line ends change nothing", () => {
  const forms = [
    (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`,
    (text) => text.replaceAll("\n", "\r").trimEnd(),
    (text) => Uint8Array.from(text, (letter) => letter.charCodeAt(0)),
    (text) => Uint8Array.of(35, 0xa9, 10, ...bytesOf(text)),
    (text) => new Uint8Array(Uint16Array.from(`\ufeff${text}`, (letter) => letter.charCodeAt(0)).buffer),
  ];
  for (const form of forms) {
    assertEquals(read(form(OBJ), "a.obj", FILES), read(OBJ, "a.obj", FILES));
    assertEquals(read(OBJ, "a.obj", { ...FILES, "looks/my set.mtl": form(MTL) }), read(OBJ, "a.obj", FILES));
  }
});

Deno.test("missing and damaged materials are warnings that name the file", () => {
  const warningsWith = (mtl) => {
    const { parts, warnings } = read(OBJ, "a.obj", mtl ? { "a.mtl": mtl } : {});
    assertEquals(parts.length, 2);
    return warnings.join("\n");
  };
  assert(/^The material file ".*my set.mtl" is missing.$/.test(warningsWith(undefined)));
  assert(/^The texture ".*2 old bricks.png" is missing.$/.test(warningsWith(MTL)));
  assert(/^The material file "a.mtl" is left out: line 2 has "0,5"/.test(warningsWith("newmtl café\nKd 0,5 1 1")));
  assert(/^The material "Material #1" is not in/.test(warningsWith("newmtl café")));
});

Deno.test("vertex colours are sRGB, from 0 to 1 or to 255", () => {
  for (const [full, fifth] of [[1, 0.2], [255, 51]]) {
    const [part] = read(`v 0 0 0\nv 1 0 0 ${full} ${fifth} 0\nv 0 1 0 1\nf 1 2 3`, "a.obj").parts;
    assertClose(part.colors, [1, 1, 1, 1, 1, 0.0331, 0, 1, 1, 1, 1, 1], 1e-4);
  }
});

Deno.test("a concave polygon is covered once, with its own winding", async () => {
  const anyRadii = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 4, maxLength: 24 });
  await fc.assert(
    fc.property(anyRadii, fc.nat(2), fc.constantFrom(1, -1), (radii, axis, way) => {
      const step = 2 * Math.PI / radii.length;
      const points = radii.map((r, i) => [r * Math.cos(i * step), way * r * Math.sin(i * step), 3])
        .map((point) => point.map((_, i) => point[(i + 5 - axis) % 3]));
      const text = `${points.map((point) => `v ${point.join(" ")}\n`).join("")}f ${
        radii.map((_, i) => i + 1).join(" ")
      }`;
      const areas = trianglesOf(read(text, "a.obj").parts[0]).map((triangle) => way * normalOf(triangle)[axis]);
      const whole = radii.reduce((sum, r, i) => sum + r * radii.at(i - 1) * Math.sin(step), 0);
      assertEquals(areas.length, radii.length - 2);
      assertAlmostEquals(areas.reduce((sum, area) => sum + Math.abs(area), 0), whole, 1e-3);
      assert(areas.every((area) => area > -1e-4));
    }),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("a polygon with a hole keeps the hole", () => {
  const points = [[0, 0], [3, 0], [3, 3], [0, 3], [1, 1], [1, 2], [2, 2], [2, 1]].map(([x, y]) => `v ${x} ${y} 0\n`);
  const triangles = trianglesOf(read(`${points.join("")}f 1 2 3 4 1 5 6 7 8 5`, "a.obj").parts[0]);
  assertEquals(triangles.reduce((sum, triangle) => sum + Math.abs(normalOf(triangle)[2]) / 2, 0), 8);
});

Deno.test("a bad line of an OBJ is named", () => {
  assertRefused(`${TRIANGLE}f 1 2 4`, "a.obj", "line 4 uses vertex 4");
  assertRefused(`${TRIANGLE}f 1 2 -4`, "a.obj", "line 4");
  assertRefused(`${TRIANGLE}\r\nv 0,5 0 0`, "a.obj", 'line 5 has "0,5"');
  assertRefused(`${TRIANGLE}v 1 2`, "a.obj", "line 4 has too few");
});

Deno.test("an OBJ with too much in it is refused", () => {
  assertRefused(TRIANGLE + `f ${"1 2 3 ".repeat(100_000)}\n`.repeat(4), "a.obj", "triangles");
  assertRefused(`${TRIANGLE}f 1 2 2000000000`, "a.obj", "line 4");
  assertRefused(`${TRIANGLE}f ${"1 ".repeat(600_000)}`, "a.obj", "too long");
  assertRefused(TRIANGLE + Array.from({ length: 5000 }, (_, i) => `usemtl ${i}\n`).join(""), "a.obj", "materials");
});

Deno.test("an MTL alone gives its first material", () => {
  const material = (text) => readMaterial(bytesOf(text), "a.mtl", companionsOf({ "b.png": PNG }), () => {});
  assertEquals(material("newmtl a\nKd 0.5\nd 0.25\nTr 0.5\nnewmtl b\nKd 1 0 0").color, [0.5, 0.5, 0.5, 0.25]);
  assertEquals(material("newmtl a\nmap_Kd C:\\Users\\me\\b.png").texture.file, PNG);
  assertThrows(() => material("# nothing"), FormatError, "no material");
});

Deno.test("damaged OBJ and MTL give clean errors", async () => {
  await assertCleanErrors([bytesOf(OBJ)], (bytes) => read(bytes, "a.obj", FILES));
  await assertCleanErrors([bytesOf(MTL)], (bytes) => {
    assertEquals(read(OBJ, "a.obj", { "a.mtl": bytes }).parts.length, 2);
    readMaterial(bytes, "a.mtl", () => undefined, () => {});
  });
});
