import { assert, assertEquals } from "@std/assert";
import { seeded } from "../support/core.ts";
import { sourceOf } from "../support/nodes.ts";
import { openStudio } from "../support/studio.ts";

const BLOCKS = [
  { color: [150, 140, 120], other: [90, 90, 100] },
  { color: [40, 120, 200, 170], draw: "liquid" },
  { color: [40, 120, 40], other: [0, 0, 0, 0], draw: "cutout" },
  { color: [250, 200, 90], light: [15, 12, 6] },
];

/** Ground with ponds and bushes, over lit caves, of which some have a shaft. */
function cavernous() {
  const random = seeded(3), boxes = [[-63, -94, -63, 62, 3, 62, 1]];
  for (let i = 0; i < 60; i++) {
    const x = random.int(-60, 35), y = random.int(-90, -15), z = random.int(-60, 35);
    const [width, depth] = random.shuffle([4, 24]);
    boxes.push([x, y, z, x + width, y + 4, z + depth, 0], [x + 1, y, z + 1, x + 1, y, z + 1, 4]);
    if (i % 10 === 0) boxes.push([x, y, z, x + 3, 3, z + 3, 0]);
    else boxes.push([x, 3, z, x + 5, 3 + (i & 1), z + 5, 2 + (i & 1)]);
  }
  const shafts = boxes.filter(([, low, , , high, , state]) => state === 0 && high === 3 && low < 0);
  return { set: { blocks: BLOCKS, boxes, size: [96, 64] }, shafts };
}

Deno.test("terrain from the pool, in a real browser", async (test) => {
  await using studio = await openStudio();
  const { page, build, shoot } = studio, { set, shafts } = cavernous();
  const views = [
    { eye: [50.3, 6, 55.2], yaw: 0.7, pitch: -0.3 },
    { eye: [0.3, 40, 0.4], pitch: -1.5 },
    ...shafts.flatMap(([x, y, z]) => [
      { eye: [x + 2.1, 6, z + 2.2], pitch: -1.45 },
      { eye: [x + 2.1, y + 2, z + 2.2], yaw: 4, pitch: 0.2 },
    ]),
  ];
  const shootAll = () => Array.fromAsync(views, shoot),
    sumOf = (shots) => shots.reduce((sum, { quads }) => sum + quads, 0);
  const assertSame = (shots, others) =>
    shots.forEach((shot, i) => assertEquals(`${shot}`, `${others[i]}`, `view ${i}`));
  await build(set);
  const shots = await shootAll();

  await test.step("each way of drawing takes one call, and the sky another", () => {
    assertEquals(shots[0].drawCalls, 4);
  });

  await test.step("leaving out hidden chunks changes no pixel", async () => {
    await page.evaluate("renderer.skipsHidden = false");
    const whole = await shootAll();
    assertSame(shots, whole);
    assert(shots[0].quads < whole[0].quads * 0.7, `${shots[0].quads} of ${whole[0].quads}`);
    assert(sumOf(shots) < sumOf(whole));
  });

  await test.step("the pool keeps what it holds as it grows and shrinks", async () => {
    const bytes = () => page.evaluate("renderer.stage.terrain.bytes"), before = await bytes();
    await page.evaluate(() => {
      const starts = [0, ...Array(22).fill(200_000)], mesh = { quads: new Uint32Array(800_000), starts, passages: [] };
      renderer.stage.terrain.show({ x: 99, y: 0, z: 0 }, mesh);
    });
    assert(await bytes() > 200_000 * 16);
    assertSame([await shoot(views[0])], shots);
    await page.evaluate("renderer.stage.terrain.forget({ x: 99, y: 0, z: 0 })");
    assert(await bytes() <= before * 2);
    assertSame([await shoot(views[0])], shots);
  });

  await test.step("without any extension, the pictures are the same", async () => {
    // The studio itself needs one, to let go of a set.
    const extensions = await page.evaluate("renderer.gpu.gl.getSupportedExtensions()");
    await build({ ...set, lacks: extensions.filter((name) => name !== "WEBGL_lose_context") });
    const plain = await shootAll();
    assertSame(shots, plain);
    assert(plain[0].drawCalls > 10);
  });

  await test.step("chunks share a material's call, unless it reads which chunk it is in", async () => {
    const painting = (id, color) => ({
      id,
      parameters: {},
      fragment: sourceOf(`void paint(inout Surface surface) { surface.albedo = ${color}; surface.lit = 0.0; }`),
    });
    const materials = {
      even: painting("even", "vec3(1, 0, 0)"),
      cell: painting("cell", "g_Cell.x < 0 ? vec3(1, 0, 0) : vec3(0, 0, g_Cell.x / 32)"),
    };
    const blocks = Object.keys(materials).map((material) => ({ ...BLOCKS[0], shading: JSON.stringify({ material }) }));
    await build({
      blocks,
      library: { materials },
      size: [30, 10],
      boxes: [[-9, 1, 1, 50, 1, 30, 1], [-9, 65, 1, 50, 65, 30, 2]],
    });
    const above = (y) => shoot({ eye: [16, y, 16], pitch: -Math.PI / 2, lens: { parallelHeight: 20, far: 20 } });
    assertEquals((await above(12)).drawCalls, 2);
    const cell = await above(76), isOn = (x) => cell.at(x, 5).map((value) => value > 100);
    assertEquals([4, 15, 27].map(isOn), [[true, false, false], [false, false, false], [false, false, true]]);
  });
  assertEquals(page.errors, []);
});
