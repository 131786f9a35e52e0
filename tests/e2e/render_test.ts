import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { seeded } from "../support/core.ts";
import { SHAPE_TYPES, TABLE } from "../support/shapes.ts";
import { openStudio } from "../support/studio.ts";

const MAGENTA = [1, 0, 1], BLACK = [0, 0, 0];

Deno.test("the renderer, pixel by pixel", async (test) => {
  await using studio = await openStudio();
  const { page, build, shoot } = studio;

  await test.step("no view from a sealed room across chunks shows a crack, with or without multisampling", async () => {
    const random = seeded(1), blocks = [{ color: [0, 200, 0] }, { color: [0, 120, 0] }];
    const boxes = [[-21, -9, -21, 40, 36, 40, 1], [-20, -8, -20, 39, 35, 39, 0]];
    for (let i = 0; i < 900; i++) {
      const axis = i % 3, spot = [random.int(-20, 39), random.int(-8, 35), random.int(-20, 39)];
      spot[axis] = random.pick(axis === 1 ? [-9, 36] : [-21, 40]);
      boxes.push([...spot, ...spot, 2]);
    }
    const leaks = (colors) => colors.filter(([red, , blue]) => red > 12 || blue > 12).length;
    for (const antialias of [false, true]) {
      assertEquals(await build({ blocks, boxes, antialias }) > 0, antialias);
      for (let view = 0; view < 130; view++) {
        const eye = [random() * 58 - 19, view % 3 ? random() * 40 - 7 : -6.38, random() * 58 - 19];
        assertEquals(
          leaks(await shoot({ eye, yaw: random() * 7, pitch: random() * 3 - 1.5, sky: MAGENTA })),
          0,
          `view ${view}`,
        );
      }
      for (let eighth = 0; eighth < 8; eighth++) {
        assertEquals(
          leaks(await shoot({ eye: [0.5, -6.38, 0.5], yaw: eighth * Math.PI / 4, sky: MAGENTA })),
          0,
          `turn ${eighth}`,
        );
      }
    }
    await build({ blocks, boxes: [...boxes, [0, 0, -21, 0, 0, -21, 0]] });
    assert(leaks(await shoot({ eye: [0.5, 0.5, 0], sky: MAGENTA })) > 0, "a real hole shows");
  });

  await test.step("shapes that meet merged quads and each other show no crack either", async () => {
    const random = seeded(2), names = ["slab", "stair", "inner_stair", "wedge", "pyramid"];
    const forms = names.flatMap((name) => TABLE.shapes.get(name).forms);
    const blocks = [{
      color: [0, 200, 0],
      shapes: ["cube", ...names],
      variants: [{ first: 100, count: forms.length }],
    }];
    // A shape with its base outwards keeps the room sealed, with nothing behind it.
    const boxes = [[-7, -7, -7, 6, 6, 6, 1], [-6, -6, -6, 5, 5, 5, 0]];
    for (let i = 0; i < 400; i++) {
      const index = random.int(0, forms.length - 1), { up } = forms[index].orientation;
      const spot = [0, 1, 2].map(() => random.int(-6, 5)).with(up >> 1, up & 1 ? 6 : -7);
      boxes.push([...spot, ...spot, 100 + index]);
    }
    for (const antialias of [false, true]) {
      await build({ blocks, shapes: SHAPE_TYPES, boxes, antialias });
      for (let view = 0; view < 20; view++) {
        const eye = [0, 1, 2].map(() => random() * 11 - 5.5);
        const colors = await shoot({ eye, yaw: random() * 7, pitch: random() * 3 - 1.5, sky: MAGENTA });
        assertEquals(colors.filter(([red, , blue]) => red > 12 || blue > 12).length, 0, `view ${view}`);
      }
    }
  });

  await test.step("a green plain beside red tiles shows no red at the horizon, and no sparkle", async () => {
    const blocks = [{ color: [255, 0, 0] }, { color: [0, 255, 0], other: [0, 60, 0] }, { color: [255, 0, 0] }];
    await build({ blocks, boxes: [[-90, 0, -300, 90, 0, 2, 2], [-5, 0, 3, 5, 0, 3, 1], [-5, 0, 4, 5, 0, 4, 3]] });
    const colors = await shoot({ eye: [0, 3, 0], sky: BLACK }),
      far = colors.slice(90 * 320, 91 * 320).map(([, green]) => green);
    assertEquals(colors.filter(([red]) => red > 2), []);
    assert(Math.min(...far) > 100 && Math.max(...far) - Math.min(...far) < 12);
  });

  await test.step("layers of glass and water blend in order from six sides, and from under water", async () => {
    const layer = (color, draw) => ({ color: [...color, 128], draw, solid: draw !== "liquid", light: [0, 0, 1] });
    const blocks = [layer([255, 0, 0], "translucent"), layer([0, 255, 0], "liquid"), layer([0, 0, 255], "translucent")];
    const looks = [[Math.PI / 2, 0], [-Math.PI / 2, 0], [0, -1.57], [0, 1.57], [0, 0], [Math.PI, 0]];
    for (const start of [10, -1]) {
      for (const [facing, [yaw, pitch]] of looks.entries()) {
        const axis = facing >> 1,
          slab = (
            state,
          ) => [...[-4, -4, -4].with(axis, start + state - 1), ...[4, 4, 4].with(axis, start + state - 1), state];
        await build({ blocks, boxes: [1, 2, 3].map(slab) });
        const eye = [0.3, 0.3, 0.3].with(axis, facing & 1 ? start - 4 : start + 7);
        const [red, green, blue] = (await shoot({ eye, yaw, pitch, time: 0, sky: BLACK })).middle;
        const [near, far] = facing & 1 ? [red, blue] : [blue, red];
        // Each layer is half clear.
        assertAlmostEquals(near / far, 4, 0.6, `facing ${facing}`);
        assertAlmostEquals(near / green, 2, 0.2, `facing ${facing}`);
      }
    }
    await build({ blocks, boxes: [[-6, -6, -6, 6, 2, 6, 2], [0, 0, 0, 0, 0, 0, 1], [0, 5, 0, 0, 5, 0, 3]] });
    const [red, green, blue] = (await shoot({ eye: [0.5, -3, 0.5], pitch: 1.57, time: 0, sky: BLACK })).middle;
    // Red glass takes a half, the water behind it a quarter, its surface an eighth, and blue glass a sixteenth.
    assertAlmostEquals(red / blue, 8, 0.8);
    assertAlmostEquals(green / blue, 6, 0.6);
  });

  const village = {
    blocks: [
      { color: [90, 160, 70], other: [60, 130, 60] },
      { color: [40, 120, 200, 170], draw: "liquid" },
      { color: [255, 80, 40], light: [15, 4, 0] },
      { color: [200, 200, 0], other: [0, 0, 0, 0], draw: "plant", sways: true },
    ],
    boxes: [[-40, -2, -40, 40, -1, 40, 1], [1, -1, -9, 9, -1, -3, 2], [-3, 0, -5, -3, 0, -5, 3], [
      -1,
      0,
      -3,
      -1,
      0,
      -3,
      4,
    ]],
  };
  const view = { eye: [0.25, 1.625, 1.5], yaw: 0.1, pitch: -0.1 };

  await test.step("a scene at the world's limit gives the same picture as at the origin", async () => {
    await build(village);
    const near = (await shoot(view)).join();
    // Clouds repeat every 4096 blocks.
    for (const origin of [999_997_440, -999_997_440]) {
      await build({ ...village, origin });
      assert((await shoot(view)).join() === near);
    }
  });

  await test.step("the same meshes show day, a red sunset, and a night with stars where only the lamp is bright", async () => {
    await build(village);
    const mean = (colors, channel) => colors.reduce((sum, color) => sum + color[channel], 0) / colors.length;
    const [noon, night] = [await shoot(view), await shoot({ ...view, time: 0 })],
      ground = (colors) => colors.slice(0, 80 * 320);
    assert(mean(ground(noon), 1) > 2 * mean(ground(night), 1));
    assert(night.slice(0, 110 * 320).some(([red, green]) => red > 230 && green < 150));
    const sunset = (await shoot({ ...view, yaw: Math.PI / 2, pitch: 0, time: 0.75 })).slice(104 * 320, 110 * 320);
    assert(mean(sunset, 0) > 1.3 * mean(sunset, 2));
    const overhead = await shoot({ ...view, yaw: Math.PI, pitch: 0.9, time: 0 });
    assert(mean(overhead, 2) < 60 && overhead.filter(([red]) => red > 90).length > 5);
    const towardsNoon = { ...view, pitch: Math.PI / 2 - 0.5 };
    assert((await shoot({ ...towardsNoon, yaw: Math.PI })).middle.every((value) => value > 215), "the sun");
    assert((await shoot({ ...towardsNoon, time: 0 })).filter(([red]) => red > 150).length > 50, "the moon");
  });

  await test.step("chunks behind the camera are not drawn", async () => {
    await build({ blocks: village.blocks, boxes: [[5, 5, -50, 5, 5, -50, 1]] });
    const quads = async (yaw) => (await shoot({ eye: [5, 5, 0], yaw })).quads;
    assert(await quads(0) > 0);
    assertEquals(await quads(Math.PI), 0);
  });

  assertEquals(page.errors, []);
});
