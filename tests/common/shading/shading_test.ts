import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { holds } from "../../../common/shading/conditions.ts";
import { expandIncludes } from "../../../common/shading/includes.ts";
import { writeNodes } from "../../../common/shading/node_code.ts";
import { wireNodes } from "../../../common/shading/node_graph.ts";
import { resolveValues } from "../../../common/shading/parameters.ts";
import { materialOf, nodeOf } from "../../support/nodes.ts";

const TYPES = {
  pass: nodeOf({ a: "float" }, { b: "float" }, "b = a;"),
  early: nodeOf({ a: "float" }, { b: "float", n: "int" }, "b = a; n = 1;", { stage: "vertex" }),
  count: nodeOf({ n: "int" }, { b: "float" }, "b = float(n);"),
  sum: nodeOf({ n: "int", list: "float[n]" }, { b: "float" }, "b = list[0];"),
};
const PARAMETERS = {
  Tint: { type: "color" },
  Count: { type: "int", default: 2 },
  List: { type: "float", size: "Count" },
  Three: { type: "float", size: 3 },
};

Deno.test("a condition means what the same JavaScript does", async () => {
  const { condition } = fc.letrec((tie) => ({
    condition: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom("A", "B", "C"),
      tie("condition").map((text) => `!${text}`),
      tie("condition").map((text) => `(${text})`),
      fc.tuple(tie("condition"), fc.constantFrom("&&", " || "), tie("condition")).map((parts) => parts.join("")),
    ),
  }));
  const value = fc.constantFrom(undefined, false, true, 0, 2, "texture");
  await fc.assert(
    fc.property(condition, fc.record({ A: value, B: value, C: value }), (text, values) => {
      assertEquals(holds(text, values), !!new Function("{ A, B, C }", `return ${text}`)(values));
    }),
    { seed: 1, numRuns: 400 },
  );
  for (const text of ["", "A &", "A B", "(A", "A)", "A > 1"]) {
    assertThrows(() => holds(text, {}), Error, "is not made of");
  }
});

Deno.test("a graph is refused if it has a cycle, and otherwise keeps just the nodes that its result needs", async () => {
  const links = fc.array(fc.integer({ min: -1, max: 5 }), { minLength: 6, maxLength: 6 });
  await fc.assert(
    fc.property(links, (sources) => {
      const nodes = sources.map((from, i) => [`n${i}`, {
        node: "pass",
        inputs: { a: from < 0 ? 1 : `n${from}.b` },
        outputs: i === 0 ? { b: "surface.metal" } : {},
      }]);
      const material = materialOf(Object.fromEntries(nodes));
      const chain = (i, left = 7) => i < 0 || left === 0 ? [] : [i, ...chain(sources[i], left - 1)];
      if (sources.some((_, i) => chain(i).length === 7)) {
        return void assertThrows(() => wireNodes(material, TYPES), Error, "form a cycle");
      }
      const code = writeNodes(material, TYPES, {}).fragment.at(-1).text;
      assertEquals([...code.matchAll(/node_n(\d)\(/g)].map(([, n]) => Number(n)), chain(0).reverse());
    }),
    { seed: 2, numRuns: 300 },
  );
});

Deno.test("a wrong wire is refused with the node and the cause", () => {
  const early = { node: "early", inputs: { a: 1 } };
  const faults = [
    [{ node: "pass" }, /its input "a" needs a wire/],
    [{ node: "pass", inputs: { a: "m_Tint.rgb" } }, /"a" is a float, but is wired to a vec3/],
    [{ node: "pass", inputs: { a: "a_uv.z" } }, /"a_uv.z" is no swizzle of a vec2/],
    [{ node: "pass", inputs: { a: "m_Tint.xg" } }, /no swizzle/],
    [{ node: "pass", inputs: { a: "g_Tim" } }, /unknown engine uniform "g_Tim"/],
    [{ node: "pass", inputs: { a: "early.c" } }, /unknown output "early.c"/],
    [{ node: "pass", inputs: { a: 1, z: 1 } }, /unknown input "z"/],
    [{ node: "pass", inputs: { a: 1 }, condition: "Mask" }, /unknown parameter "Mask"/],
    [{ node: "pass", inputs: { a: 1 }, outputs: { b: "surface.albedo" } }, /is a float, but is written to a vec3/],
    [{ node: "pass", inputs: { a: 1 }, outputs: { b: "vertex.occlusion" } }, /only be written to a field of surface/],
    [{ node: "early", inputs: { a: "surface.alpha" } }, /cannot come from the fragment stage/],
    [{ node: "count", inputs: { n: "early.n" } }, /cannot pass from vertices to fragments/],
    [{ node: "sum", inputs: { n: "m_Count", list: "m_Three" } }, /is a float\[Count\], but is wired to a float\[3\]/],
  ];
  for (const [use, message] of faults) {
    const error = assertThrows(() => wireNodes(materialOf({ early, own: use }, PARAMETERS), TYPES));
    assertMatch(error.message, message);
    assert(error.message.startsWith(`node "own": `));
  }
});

Deno.test("each line of included text keeps its own file and number, and a file comes in once", () => {
  const files = {
    "m/lib/a.glsl": `a1\n#include "b.glsl"\na3`,
    "m/lib/b.glsl": `#include "a.glsl"\r\nb2`,
    "hewn/c": "c1",
  };
  const expand = (text) => expandIncludes([{ file: "m/mod.ts", line: 7, text }], (path) => files[path]);
  const lines = expand(`m7\n  # include "lib/a.glsl"\n#include <hewn/c>\n#include "./lib/b.glsl"\nm11`)
    .flatMap(({ file, line, text }) => text.split("\n").map((code, i) => `${code} ${file}:${line + i}`));
  assertEquals(
    lines.join(", "),
    "m7 m/mod.ts:7, a1 m/lib/a.glsl:1, b2 m/lib/b.glsl:2, a3 m/lib/a.glsl:3, c1 hewn/c:1, m11 m/mod.ts:11",
  );
  assertThrows(() => expand(`\n#include "none.glsl"`), Error, `m/mod.ts:8: there is no file "none.glsl" to include`);
});

Deno.test("whatever values are given, those that come out fit their parameters", async () => {
  const parameters = { A: { type: "float", default: 0.5, min: 0, max: 1 }, B: { type: "color", default: "#fff" } };
  await fc.assert(
    fc.property(fc.record({ A: fc.anything(), B: fc.oneof(fc.anything(), fc.array(fc.double())) }), (given) => {
      const { A, B } = resolveValues(parameters, given);
      assert(A >= 0 && A <= 1 && B.length === 4 && B.every(Number.isFinite));
    }),
    { seed: 3, numRuns: 300 },
  );
});
