import { assert, assertAlmostEquals, assertEquals, assertMatch } from "@std/assert";
import { seeded } from "../support/core.ts";
import { materialOf, nodeOf, sourceOf } from "../support/nodes.ts";
import { openStudio } from "../support/studio.ts";

/** Each has a function and a constant of the same names as the others'. */
function mixer(code, share, stage) {
  const functions = `const float SHARE = ${share};\nvec3 work(vec3 a, vec3 b) { return ${code}; }`;
  return nodeOf({ a: "vec3", b: "vec3" }, { c: "vec3" }, "c = work(a, b);", { stage, functions });
}

const NODES = {
  blend: mixer("mix(a, b, SHARE)", 0.25, "fragment"),
  most: mixer("max(a, b) * SHARE", 0.9, "fragment"),
  early: mixer("mix(a, b, SHARE)", 0.6, "vertex"),
  mean: nodeOf(
    { n: "int", list: "vec3[n]" },
    { c: "vec3" },
    "c = vec3(0); for (int i = 0; i < n; i++) c += list[i] / float(n);",
  ),
  show: nodeOf({ a: "vec3" }, { c: "vec3", lit: "float" }, "c = a * 0.5; lit = 0.0;"),
};
const WORKS = {
  blend: (a, b) => a * 0.75 + b * 0.25,
  most: (a, b) => Math.max(a, b) * 0.9,
  early: (a, b) => a * 0.4 + b * 0.6,
};
const SHOW = { node: "show", outputs: { c: "surface.albedo", lit: "surface.lit" } };
const PARAMETERS = {
  Tint: { type: "vec3" },
  Flag: { type: "bool" },
  Count: { type: "int", default: 1 },
  List: { type: "vec3", size: "Count" },
};

/** A material, values for it, and the colour that they must give on a face that looks south. */
function randomGraph(random) {
  const color = () => [random(), random(), random()].map((value) => Number(value.toFixed(3)));
  const List = Array.from({ length: random.int(1, 5) }, color);
  const values = { Tint: color(), Flag: random() < 0.5, Count: List.length, List };
  const mean = [0, 1, 2].map((i) => List.reduce((sum, item) => sum + item[i], 0) / List.length);
  const known = { m_Tint: values.Tint, a_normal: [0, 0, 1] }, uses = [];
  const wire = () => {
    const fixed = color(), [name, value] = random.pick(Object.entries(known).slice(-4));
    const order = [0, 1, 2].map(() => random.int(0, 2));
    return random() < 0.2
      ? [fixed, fixed]
      : [`${name}.${order.map((i) => "rgb"[i]).join("")}`, order.map((i) => value[i])];
  };
  for (let i = 0; i < 7; i++) {
    const node = i < 2 ? "early" : random.pick(["blend", "most"]), [[a, first], [b, second]] = [wire(), wire()];
    uses.push([`n${i}`, { node, inputs: { a, b } }]);
    known[`n${i}.c`] = first.map((value, k) => WORKS[node](value, second[k]));
    if (i === 3) known["mean.c"] = mean;
  }
  uses.at(-1)[1].condition = "Flag";
  uses.push(["mean", { node: "mean", inputs: { n: "m_Count", list: "m_List" } }]);
  uses.push(["show", { ...SHOW, inputs: { a: "n6.c ?? n5.c" } }]);
  const shuffled = uses.map((use) => [random(), use]).sort(([a], [b]) => a - b).map(([, use]) => use);
  return {
    material: materialOf(Object.fromEntries(shuffled), PARAMETERS),
    values,
    color: known[values.Flag ? "n6.c" : "n5.c"],
  };
}

Deno.test("materials, in a real browser", async (test) => {
  await using studio = await openStudio();
  const { page, build, shoot } = studio,
    set = { size: [16, 16], blocks: [{ color: [0, 200, 0] }], boxes: [[-9, -1, -9, 9, -1, 9, 1]] };
  const wearing = (material, values = {}) => ({
    state: 1,
    at: [0, 0, 0],
    shading: JSON.stringify({ material, values }),
  });
  const look = (material, values, more) =>
    shoot({ eye: [0, 0.5, 1.5], sky: [0, 0, 0], props: [wearing(material, values)], ...more });
  const own = (fragment, rest) => ({
    id: "m:own",
    help: "",
    parameters: {},
    fragment: fragment && sourceOf(fragment),
    ...rest,
  });

  await test.step("random graphs of nodes give the colours that working them out does", async () => {
    const random = seeded(1), graphs = Array.from({ length: 10 }, () => randomGraph(random));
    await build({ ...set, library: { nodes: NODES, materials: { ...graphs.map(({ material }) => material) } } });
    for (const [id, { values, color }] of graphs.entries()) {
      const { middle, broken } = await look(`${id}`, values);
      assertEquals(broken, []);
      middle.forEach((value, i) => assertAlmostEquals((value / 255) ** 2.2, color[i] * 0.5, 0.006, `graph ${id}`));
    }
  });

  await test.step("a parameter that is set drives a define, each variant is compiled once, and a wearer's own value wins", async () => {
    const parameters = { Red: { type: "float", define: "RED" } };
    const code = "void paint(inout Surface s) {\ns.lit = 0.0;\n#ifdef RED\ns.albedo = vec3(m_Red, 0, 0);\n#endif\n}";
    await build({ ...set, library: { materials: { "m:own": own(code, { parameters }) } } });
    const tuning = { "m:own": { values: { Red: 0.1 } } }, shots = [];
    for (const given of [[{}], [{ Red: 0.5 }], [{}, { tuning }], [{ Red: 0.5 }, { tuning }], [{}]]) {
      shots.push(await look("m:own", ...given));
    }
    assertEquals(
      shots.map(({ middle }) => middle[0]),
      [0, 0.5, 0.1, 0.5, 0].map((red) => Math.round(255 * red ** (1 / 2.2))),
    );
    assertEquals(shots.map(({ census }) => census.Program - shots[0].census.Program), [0, 1, 1, 1, 1]);
  });

  await test.step("a material's techniques and render state are its own", async () => {
    const red = "void paint(inout Surface s) { s.lit = 0.0; s.albedo = vec3(0.3, 0, 0); }";
    const materials = {
      solid: own(red),
      unshadowed: own(red, { techniques: { shadow: false } }),
      added: own(red, { state: { blend: "add" } }),
      moved: own(red, { vertex: sourceOf("void move(inout Vertex v) { v.position.y += 50.0; }") }),
    };
    await build({ ...set, library: { materials } });
    const quality = { isRich: true, cascades: [6], shadowSize: 256, samples: 0, cloudSteps: 1, probes: 0 };
    const ground = async (id) =>
      (await shoot({ eye: [0, 0.3, -0.75], pitch: -1.57, quality, props: [wearing(id)] })).middle[1];
    assert(await ground("solid") < 0.87 * await ground("unshadowed"));
    const [solid, added, moved] = [await look("solid"), await look("added"), await look("moved")].map(({ at }) =>
      at(8, 4)
    );
    assertEquals([solid[1], moved[0] < 10, moved[1] > 100], [0, true, true]);
    assertEquals(added, [Math.min(solid[0] + moved[0], 255), moved[1], moved[2]]);
  });

  await test.step("a broken one is drawn plain, and told of once, by its author's file and line", async () => {
    const faults = [
      [own("\n\nvoid paint(inout Surface s) { s.albedo = nothing; }"), /^m\/test.glsl:3: 'nothing' : undeclared/],
      [own(`#include "lib.glsl"\nvoid paint(inout Surface s) {}`), /^m\/lib.glsl:2: /],
      [own("void tint(inout Surface s) {}"), /^it must define void paint\(inout Surface surface\)/],
      [
        own("", {
          fragment: undefined,
          vertex: sourceOf("void move(inout Vertex v) {\n  vec4 p = gl_ModelViewProjectionMatrix[0];\n}"),
        }),
        /^m\/test.glsl:2: .*In place of gl_ModelViewProjectionMatrix, use g_ViewProjection/,
      ],
      [materialOf({ bad: { node: "bad" } }), /^m\/test.glsl:2: .*In place of texture2D, use texture/],
    ];
    const nodes = { bad: nodeOf({}, {}, "\ntexture2D(g_Noise, vec2(0));") },
      includes = { "m/lib.glsl": "\nint a = 1.5;" };
    await build({ ...set, library: { nodes, includes, materials: { ...faults.map(([material]) => material) } } });
    const plain = (await look("none")).join();
    for (const [id, [, message]] of faults.entries()) {
      const [first, second] = [await look(`${id}`), await look(`${id}`)];
      assertEquals([first.broken.length, second.broken.length], [1, 0]);
      assertMatch(first.broken[0][1], message);
      assert(first.join() === plain);
    }
  });

  assertEquals(page.errors, []);
});
