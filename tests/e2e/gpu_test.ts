import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { BUILT_IN_FILTERS } from "../../common/shading/filter_types.ts";
import { seeded } from "../support/core.ts";
import { openStudio } from "../support/studio.ts";

const BASICS = "float int bool vec2 vec3 vec4 ivec2 ivec3 ivec4 mat2 mat3 mat4".split(" ");

/** A random field. `leaves` gains each number of its value, with the uniform that has it and its place there. */
function randomField(random, name, leaves, depth = 0) {
  const length = random() < 0.35 ? random.int(1, 3) : undefined;
  const each = (make) => length ? Array.from({ length }, (_, i) => make(i)) : make();
  if (depth < 2 && random() < 0.25) {
    const members = ["a", "b", "c"].slice(random.int(0, 2)).map((
      key,
    ) => [key, randomField(random, name + key, leaves, depth + 1)]);
    const of = (make) => Object.fromEntries(members.map(([key, member]) => [key, make(member, key)]));
    return {
      type: { struct: `Of${name}`, fields: of(({ type }) => type), length },
      valueAt: (path) => each((i) => of(({ valueAt }, key) => valueAt(`${path}${length ? `[${i}]` : ""}.${key}`))),
    };
  }
  const basic = random.pick(BASICS),
    rows = Number(basic.match(/\d/) ?? 1),
    count = /^m/.test(basic) ? rows * rows : rows;
  const valueAt = (path) =>
    each((element = 0) => {
      const numbers = Array.from({ length: count }, (_, i) => {
        const value = basic === "bool" ? 1 : leaves.length + 2, uniform = path + (length ? "[0]" : "");
        leaves.push({
          uniform,
          element,
          row: i % rows,
          column: Math.floor(i / rows),
          value,
          isInt: /^[ib]/.test(basic),
        });
        return value;
      });
      return count === 1 ? numbers[0] : numbers;
    });
  return { type: basic + (length ? `[${length}]` : ""), valueAt };
}

Deno.test("the renderer's foundations, in a real browser", async (test) => {
  await using studio = await openStudio("tests/e2e/gpu_page.ts");
  const { page, build, shoot } = studio;

  await test.step("every value of a random uniform block lies where the browser says", async () => {
    const random = seeded(1);
    for (let round = 0; round < 60; round++) {
      const types = {}, values = {}, leaves = [];
      for (const name of ["p", "q", "r", "s", "t", "u"]) {
        const { type, valueAt } = randomField(random, name, leaves);
        [types[name], values[name]] = [type, valueAt(name)];
      }
      const { bytes, size, uniforms } = await page.evaluate((given) => layOut(...given), [types, values]);
      const view = new DataView(Uint8Array.from(bytes).buffer);
      assert(bytes.length >= size && bytes.length < size + 16);
      for (const { uniform, element, row, column, value, isInt } of leaves) {
        const { offset, arrayStride, matrixStride } = uniforms[uniform];
        const at = offset + element * arrayStride + column * matrixStride + 4 * row;
        assertEquals(
          view[isInt ? "getInt32" : "getFloat32"](at, true),
          value,
          `${uniform} of ${JSON.stringify(types)}`,
        );
      }
    }
  });

  await test.step("a frame buffer has several targets, of bytes, sRGB and floats", async () => {
    const [plain, srgb, float] = await page.evaluate(async () => {
      using target = new FrameBuffer(gpu, {
        width: 1,
        height: 1,
        colors: ["rgba8", "srgb", "float"],
        depth: "texture",
      });
      target.bind();
      paint([[0.2, 0.4, 1, 1], [0.5, 0, 1, 1], [40, -2, 0.25, 1]]);
      return (await Promise.all([0, 1, 2].map((color) => target.read({}, color)))).map((pixels) => [...pixels]);
    });
    assertEquals([plain, float], [[51, 102, 255, 255], [40, -2, 0.25, 1]]);
    assertAlmostEquals(srgb[0], 255 * (1.055 * 0.5 ** (1 / 2.4) - 0.055), 1);
  });

  await test.step("its samples resolve to shades along an edge, and its mipmaps are means", async () => {
    const [edges, smallest] = await page.evaluate(async () => {
      using target = new FrameBuffer(gpu, { width: 2, height: 2, colors: ["float"], samples: 4, levels: 2 });
      target.bind();
      paint([[8, 0, 0, 1]], true);
      target.resolve();
      target.generateMipmaps();
      return [[...await target.read()].filter((_, i) => i % 4 === 0), (await target.read({ level: 1 }))[0]];
    });
    assertEquals([edges, smallest], [[8, 4, 4, 0], 4]);
  });

  await test.step("each face of a cube and each layer of an array is drawn by itself, and all is freed", async () => {
    for (const layers of ["cube", 6]) {
      const reds = await page.evaluate(async (layers) => {
        using target = new FrameBuffer(gpu, { width: 2, height: 2, colors: ["float"], depth: "buffer", layers });
        const all = [0, 1, 2, 3, 4, 5];
        for (const layer of all) target.bind({ layer }), paint([[layer + 1, 0, 0, 1]]);
        return (await Promise.all(all.map((layer) => target.read({ layer })))).map(([red]) => red);
      }, layers);
      assertEquals(reds, [1, 2, 3, 4, 5, 6]);
    }
    assertEquals(Math.max(...Object.values(await page.evaluate(() => gpu.census))), 0);
  });

  const set = {
    size: [32, 24],
    blocks: [{ color: [90, 160, 70] }, { color: [40, 120, 200, 170], draw: "liquid" }],
    boxes: [[-6, -2, -6, 6, -1, 6, 1], [1, -1, -5, 5, -1, -2, 2]],
  };
  const view = { eye: [0, 2, 2], pitch: -0.4, props: [{ state: 1, at: [-1, 0, -3], isChosen: true }] };

  await test.step("a block is uploaded only when it changes", async () => {
    await build(set);
    assert((await shoot(view)).uploads > 3);
    assertEquals((await shoot(view)).uploads, 0);
    assertEquals((await shoot({ ...view, seconds: 1 })).uploads, 1);
    assertEquals((await shoot({ ...view, seconds: 1, eye: [0.1, 2, 2] })).uploads, 1);
    assertEquals(
      (await shoot({ ...view, seconds: 1, eye: [0.1, 2, 2], props: [{ state: 1, at: [-2, 0, -3] }] })).uploads,
      1,
    );
  });

  await test.step("50 resizes and toggles leak no GPU object", async () => {
    const random = seeded(2), all = Object.keys(BUILT_IN_FILTERS).map((name) => ({ name }));
    const small = {
      isRich: true,
      cascades: [8],
      shadowSize: 64,
      samples: 4,
      hasReflections: true,
      cloudSteps: 1,
      probes: 1,
    };
    const rest = async () => {
      await shoot({ ...view, size: set.size });
      // The last probe is read back within a few frames.
      const { Program: _kept, ...census } = (await shoot({ ...view, frames: 8 })).census;
      return census;
    };
    for (const quality of ["low", small]) await shoot({ ...view, quality, filters: all });
    const before = await rest();
    let most = 0;
    for (let i = 0; i < 50; i++) {
      const size = [random.int(1, 48), random.int(1, 48)], filters = all.filter(() => random() < 0.4);
      most = Math.max(
        most,
        (await shoot({ ...view, size, filters, quality: i % 3 ? "low" : small })).census.Framebuffer,
      );
    }
    assertEquals(await rest(), before);
    assertEquals([before.Framebuffer, before.Renderbuffer, before.Shader, most > 10], [0, 0, 0, true]);
    const programs = async () => (await shoot({ ...view, filters: all })).census.Program, count = await programs();
    await rest();
    assertEquals(await programs(), count, "variants are kept, and not made again");
    const left = await page.evaluate(() => (renderer[Symbol.dispose](), renderer.gpu.census));
    assertEquals(Math.max(...Object.values(left)), 0);
  });

  await test.step("without float targets or multi-draw, High is drawn as Low", async () => {
    await build(set);
    const low = (await shoot(view)).join();
    await build({ ...set, lacks: ["EXT_color_buffer_float", "WEBGL_multi_draw"] });
    assert((await shoot({ ...view, quality: "high" })).join() === low);
  });

  assertEquals(page.errors, []);
});
