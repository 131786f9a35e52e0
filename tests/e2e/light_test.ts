import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { sourceOf } from "../support/nodes.ts";
import { openStudio } from "../support/studio.ts";

const RICH = {
  isRich: true,
  cascades: [6, 40],
  shadowSize: 512,
  samples: 0,
  hasReflections: true,
  cloudSteps: 1,
  probes: 2,
};
const WHITE = { color: [230, 230, 230] }, DOWN = -Math.PI / 2;

/** Shows the matt light of the probes around a point, for normals that run all around with the picture. */
const PROBE_LIGHT = {
  id: "probe-light",
  stage: "picture",
  needs: [],
  parameters: { At: { type: "vec3" }, Part: { type: "int" } },
  fragment: sourceOf(`vec4 apply(vec2 uv) {
    vec3 normal = vec3(cos(uv.x * 2.0 * PI), 0.0, sin(uv.x * 2.0 * PI)) * sin(uv.y * PI) - vec3(0.0, cos(uv.y * PI), 0.0);
    vec3 matt, mirrored;
    float share = gatherProbes(m_At, normal, normal, 0.6, matt, mirrored);
    return vec4((m_Part == 0 ? matt : m_Part == 1 ? mirrored : harmonicLight(0, normal)) * (m_Part < 2 ? share : 1.0), 1.0);
  }`),
};

Deno.test("light, pixel by pixel", async (test) => {
  await using studio = await openStudio();
  const { page, build } = studio, shoot = (view) => studio.shoot({ quality: RICH, ...view });
  const size = [48, 48], library = { filters: { "probe-light": PROBE_LIGHT } };

  await test.step("a pillar's shadow falls where the sun and the moon put it, in each cascade", async () => {
    await build({ size, blocks: [WHITE], boxes: [[-40, -1, -40, 40, -1, 40, 1], [-1, 0, -1, 0, 11, 0, 1]] });
    for (const [time, height] of [[0.375, 3], [0.625, 25], [0.875, 3]]) {
      const angle = (time - 0.25) * 2 * Math.PI, rise = Math.sin(angle);
      const [x, z] = [Math.cos(angle), rise * Math.sin(0.5)].map((part) => -8 * part / (rise * Math.cos(0.5)));
      const ground = async (z) => (await shoot({ eye: [x, height, z], pitch: DOWN, time })).middle[1];
      await shoot({ eye: [0, 3, 0], pitch: DOWN, time, frames: 3 });
      const [shaded, lit] = [await ground(z), await ground(z + 3)];
      assert(shaded < lit * 0.87, `${shaded} and ${lit} at ${time}`);
    }
  });

  await test.step("roughness spreads the sun's highlight, metal tints it, a normal map moves it, and a glow map shines", async () => {
    const finishes = [[128, 128, 40, 0], [128, 128, 250, 0], [128, 128, 90, 255], [210, 128, 40, 0]], seen = [];
    const view = { eye: [0, 2, 0], yaw: Math.PI, pitch: 0.5 - Math.PI / 2 }, boxes = [[-9, -1, -9, 9, -1, 9, 1]];
    await build({
      size,
      blocks: [...finishes.map((finish) => ({ color: [90, 0, 0], finish })), { color: [90, 0, 0], glow: [0, 0, 200] }],
      boxes: [0, 1, 2, 3, 4].map((i) => boxes[0].map((value, k) => k === 6 ? i + 1 : k % 3 ? value : value + 20 * i)),
    });
    for (let i = 0; i < 5; i++) {
      seen.push((await shoot({ ...view, eye: [20 * i, 2, 0], time: i < 4 ? 0.5 : 0 })).middle);
    }
    const [smooth, rough, metal, bent, glowing] = seen;
    assert(smooth[1] > 220 && rough[1] < 70 && bent[1] < 70, `${seen.join(" ")}`);
    assert(metal[0] > 200 && metal[1] < metal[0] / 2 && glowing[2] > 200 && glowing[0] < 110, `${seen.join(" ")}`);
  });

  const glowing = (glow) => ({ color: [0, 0, 0], glow, finish: [128, 128, 255, 255] });
  const room = (x, state) => [[x - 4, -4, -4, x + 3, 3, 3, state], [x - 3, -3, -3, x + 2, 2, 2, 0]];
  const probes = [{ at: [0, 0, 0], radius: 8 }, { at: [10, 0, 0], radius: 8, isBox: true }];
  const lightAt = (At, Part = 0, frames = 1) =>
    shoot({ eye: [0, 0, 0], probes, frames, filters: [{ name: "probe-light", values: { At, Part } }] });
  // The walls' sRGB, made linear, times `GLOW_POWER`.
  const wall = 255 * ((128 / 255 + 0.055) / 1.055) ** 2.4 * 2.6;

  await test.step("a probe is ignored until it is ready, and then a uniform environment gives uniform light", async () => {
    const blocks = [glowing([128, 0, 0]), glowing([0, 128, 0])];
    await build({ size, library, blocks, boxes: [...room(0, 1), ...room(10, 2)] });
    assertEquals((await lightAt([0, 0, 0])).middle, [0, 0, 0]);
    for (const picture of [await lightAt([-2, 0, 0], 0, 18), await lightAt([-2, 0, 0], 1)]) {
      for (const color of picture) [wall, 0, 0].forEach((value, i) => assertAlmostEquals(color[i], value, 3));
    }
  });

  await test.step("probes light a ball or a box, and blend where they meet", async () => {
    const expected = { "5,0,0": [0.5, 0.5], "12,0,0": [0, 1], "16,6,6": [0, 1], "-6,6,6": [0, 0] };
    for (const [point, shares] of Object.entries(expected)) {
      const { middle } = await lightAt(point.split(",").map(Number));
      shares.forEach((share, i) => assertAlmostEquals(middle[i], share * wall, 3, `${middle} at ${point}`));
    }
  });

  await test.step("the sky's probe is blue from above, and not from below", async () => {
    const { at } = await lightAt([0, 0, 0], 2), [up, down] = [at(0, 47), at(0, 0)];
    assert(up[2] > 1.3 * up[0] && down[2] < down[0], `${up} and ${down}`);
  });

  await test.step("water mirrors what stands over it and nothing below, and bends what lies under it", async () => {
    const blocks = [{ color: [0, 0, 0] }, { color: [40, 120, 200, 170], draw: "liquid" }, glowing([255, 0, 0])];
    const pond = [[-40, -3, -30, 60, -3, 8, 1], [-40, -2, -30, 40, -1, 8, 2]];
    const walls = [[-34, 0, -20, -27, 6, -20, 3], [-4, -12, -20, 3, -5, -20, 3]];
    await build({ size, blocks, boxes: [...pond, ...walls, [30, -3, -9, 50, -3, 8, 3]] });
    const mirrored = async (x, hasReflections) =>
      (await shoot({ eye: [x, 2, 0], time: 0, quality: { ...RICH, hasReflections } })).at(24, 16)[0];
    const reds = [await mirrored(-30, true), await mirrored(-30, false), await mirrored(0, true)];
    assert(reds[0] > 150 && reds[1] < 60 && reds[2] < 60, `${reds}`);
    const placesOfEdge = async (x) => {
      const { at } = await shoot({ eye: [x, 1, 0], pitch: DOWN, time: 0, size: [96, 96] }), all = [...Array(96).keys()];
      return new Set(all.map((y) => all.filter((x) => at(x, y)[0] > 90).length)).size;
    };
    assertEquals(await placesOfEdge(51), 1);
    assert(await placesOfEdge(30) > 2);
  });

  assertEquals(page.errors, []);
});
