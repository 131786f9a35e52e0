import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { BUILT_IN_FILTERS } from "../../common/shading/filter_types.ts";
import { QUALITIES } from "../../web/render/quality.ts";
import { openStudio } from "../support/studio.ts";

const WIDTH = 96, HEIGHT = 64, BLACK = [0, 0, 0];
/** High, with its float targets and multisampling, but with small shadow maps. */
const PRESETS = { low: "low", high: { ...QUALITIES.high, shadowSize: 64, cloudSteps: 1, hasReflections: false } };

const luma = ([red, green, blue]) => 0.2126 * red + 0.7152 * green + 0.0722 * blue;
const mix = (a, b, share) => a.map((value, i) => value + (b[i] - value) * share);
const mean = (numbers) => numbers.reduce((a, b) => a + b) / numbers.length;
const gap = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));
const use = (name, values) => ({ name, values });
const around = (picture, [x, y], reach = 2, side = 2 * reach + 1) =>
  Array.from({ length: side * side }, (_, i) => picture.at(x - reach + i % side, y - reach + Math.floor(i / side)));
const levelAt = (picture, spot, reach) => mean(around(picture, spot, reach).map(luma));
const steps = (picture) => picture.flatMap((pixel, i) => i % WIDTH ? Math.abs(luma(pixel) - luma(picture[i - 1])) : []);

/** Where a point shows to an eye at the origin that looks north, with a field of view of 72 degrees. */
function spotOf(x, y, z) {
  const scale = HEIGHT / 2 / Math.tan(Math.PI / 5) / -z;
  return [Math.floor(WIDTH / 2 + x * scale), Math.floor(HEIGHT / 2 + y * scale)];
}

function assertPixels(actual, expected, tolerance = 1) {
  assertEquals(actual.length, expected.length);
  actual.forEach((pixel, i) => {
    const wanted = expected[i].map((value) => Math.max(0, Math.min(value, 255)));
    assert(gap(pixel, wanted) <= tolerance, `pixel ${i} is ${pixel}, not ${wanted}`);
  });
}

/** Two filters of a mod, since a canvas has no alpha to read. */
const library = {
  filters: Object.fromEntries(
    Object.entries({ "set-alpha": "vec4(c.rgb, uv.x)", "show-alpha": "c.aaaa" }).map(([id, result]) => {
      const text = `vec4 apply(vec2 uv) { vec4 c = texture(g_SceneColor, uv); return ${result}; }`;
      return [id, { id, parameters: {}, stage: "picture", needs: [], fragment: { file: id, line: 1, text } }];
    }),
  ),
};

const yard = {
  size: [WIDTH, HEIGHT],
  library,
  blocks: [{ color: [90, 160, 70] }, { color: [190, 110, 80] }, {
    color: [255, 60, 0],
    glow: [255, 60, 0],
    light: [1, 0, 0],
  }],
  // A floor, a wall on the left, and a block that glows in the air on the right.
  boxes: [[-9, -3, -14, 9, -3, 0, 1], [-6, -2, -6, -1, 1, -6, 2], [3, 2, -7, 3, 2, -7, 3]],
};
const WALL = spotOf(-3, 0.5, -5), FLOOR = spotOf(2, -2, -3.5), LAMP = spotOf(3.5, 2.5, -6);
const BY_LAMP = [LAMP[0] + 5, LAMP[1]];

Deno.test("every parameter of a built-in filter has help and is in the manual, and a number has a range", () => {
  const manual = Deno.readTextFileSync(new URL("../../docs/filters.md", import.meta.url));
  for (const { id, parameters } of Object.values(BUILT_IN_FILTERS)) {
    for (const [name, { type, min, max, help, default: usual }] of Object.entries(parameters)) {
      assert(help && (type === "color" || (min <= usual && usual <= max && min < max)), `${id} ${name}`);
      assert(manual.replace(/ +/g, " ").includes(`| \`${id}\` | \`${name}\` |`), `${id} ${name} is not in the manual`);
    }
  }
});

Deno.test("the built-in filters, pixel by pixel", async (test) => {
  await using studio = await openStudio();
  const { page, build } = studio;
  const messages = [];
  page.on("console", (message) => /GL_INVALID|WebGL: /.test(message.text()) && messages.push(message.text()));
  await build(yard);

  for (const [preset, quality] of Object.entries(PRESETS)) {
    const step = (name, run) => test.step(`${preset}: ${name}`, run);
    const shoot = (filters = [], view = {}) =>
      studio.shoot({ eye: [0, 0, 0], sky: [0.1, 0.2, 0.5], quality, filters, ...view });
    // The sky's probe takes some frames, and the light changes when it is ready.
    const plain = await shoot([], { frames: preset === "high" ? 16 : 1 });

    await step("contrast, grayscale and colour scale follow their formulas, in the order given", async () => {
      assertPixels(await shoot([use("contrast")]), plain, 0);
      const curve = {
        InputLow: 0.2,
        InputHigh: 0.8,
        RedExponent: 2,
        GreenExponent: 1.3,
        RedScale: 1.5,
        BlueScale: 0.5,
      };
      const contrast = (pixel) =>
        pixel.map((value, i) => 255 * (Math.max(value / 255 - 0.2, 0) / 0.6) ** [2, 1.3, 1][i] * [1.5, 1, 0.5][i]);
      const gray = (pixel) => pixel.map(() => luma(pixel));
      const scale = (color, density) => (pixel) => mix(pixel, color.map((value) => value / 255 * luma(pixel)), density);
      const red = scale([255, 0, 0], 0.7), teal = use("color-scale", { Color: "#2080c0", Density: 0.4 });
      assertPixels(await shoot([use("contrast", curve)]), plain.map(contrast));
      assertPixels(
        await shoot([use("contrast", { InputLow: 1, InputHigh: 0 })]),
        plain.map((c) => c.map((v) => 255 - v)),
      );
      assertPixels(await shoot([use("grayscale")]), plain.map(gray));
      assertPixels(await shoot([use("color-scale")]), plain.map(red));
      assertPixels(await shoot([use("color-scale"), teal]), plain.map(red).map(scale([32, 128, 192], 0.4)), 1.5);
      assertPixels(await shoot([use("grayscale"), use("color-scale")]), plain.map(gray).map(red), 1.5);
      assertPixels(await shoot([use("color-scale"), use("grayscale")]), plain.map(red).map(gray), 1.5);
      assertPixels(
        await shoot([use("set-alpha"), use("contrast", curve), use("show-alpha")]),
        plain.map((pixel, i) => pixel.map(() => (i % WIDTH + 0.5) / WIDTH * 255)),
      );
    });

    await step("the silhouette blends in a quarter of what is chosen and hidden, and nothing else", async () => {
      const friend = { color: [0.1, 0.1, 0.9], at: [0, -1.5, -12], scale: 4.5, isChosen: true };
      const cubes = [friend, { color: [1, 1, 1], at: [-6, -1, -8] }], hidden = spotOf(-1.2, 0.75, -9.75);
      const without = await shoot([], { cubes }), shown = await shoot([use("silhouette")], { cubes });
      // From high above the wall, the same view has nothing in the way.
      const open = await shoot([], { eye: [0, 20, 0], cubes: [{ ...friend, at: [0, 18.5, -12] }] });
      const own = around(open, hidden), wall = around(without, hidden);
      assert(gap(own[0], wall[0]) > 60);
      assertPixels(around(shown, hidden), wall.map((pixel, i) => mix(pixel, own[i], 0.25)), 1.5);
      const [left, bottom] = spotOf(-2.25, -1.5, -9.75), [, top] = spotOf(-2.25, 3, -9.75);
      const isClear = (_, i) =>
        i % WIDTH < left || i % WIDTH >= WIDTH / 2 || i < bottom * WIDTH || i >= (top + 1) * WIDTH;
      assertPixels(shown.filter(isClear), without.filter(isClear), 0);
      const outlined = await shoot([use("silhouette", { Outline: 1 })], { cubes });
      assert(around(outlined, [left, hidden[1]]).some((pixel) => Math.min(...pixel) === 255));
      assertPixels(around(outlined, hidden), around(shown, hidden), 0);
    });

    await step("bloom puts a halo around what is bright, what glows, or both", async () => {
      // The cube is bright and does not glow.
      const view = { sky: BLACK, cubes: [{ color: [4, 4, 4], at: [3.5, 0, -4.5], scale: 0.8 }] };
      const bright = spotOf(3.9, 0.4, -4.1), spots = [[bright[0] + 2, bright[1]], BY_LAMP];
      const halos = async (values) => {
        const picture = await shoot([use("bloom", values)], view);
        return spots.map((spot) => picture.at(...spot));
      };
      const [white] = await halos({}), [none, red] = await halos({ FromScene: 0, FromGlow: 1 });
      assert(Math.min(...white) > 30 && luma(none) < 3 && red[0] > 30 && red[0] > 2 * red[1], `${[white, none, red]}`);
      const both = await halos({ FromGlow: 1 });
      assert(gap(both[0], white) < 3 && both[1][0] >= red[0]);
      const [, usual] = await halos({});
      for (const values of [{ CutOff: 1 }, { Intensity: 1 }, { ExposurePower: 12 }]) {
        const [, dimmer] = await halos(values);
        assert(dimmer[0] < usual[0], `${JSON.stringify(values)} ${dimmer} ${usual}`);
      }
      const farOff = async (BlurScale) =>
        (await shoot([use("bloom", { BlurScale })], view)).at(bright[0], bright[1] + 12);
      assert(luma(await farOff(5)) > luma(await farOff()) + 8);
      assertAlmostEquals(luma((await halos({ Downsampling: 1 }))[0]), luma(white), 20);
    });

    await step("soft bloom spreads even dim light, in five passes down and five up", async () => {
      const bloom = (GlowFactor) => shoot([use("soft-bloom", { GlowFactor })], { sky: BLACK });
      const [none, usual, full] = [await bloom(0), await bloom(), await bloom(1)], byWall = spotOf(-3, 2.5, -5);
      const [a, b, c] = [none, usual, full].map((picture) => levelAt(picture, byWall, 1));
      assert(a < 1 && b > 4 && c > 3 * b && levelAt(full, LAMP) < levelAt(none, LAMP), `${[a, b, c]}`);
      assertPixels(await bloom(7), full, 0);
      assertPixels(await bloom(-1), none, 0);
      const one = await shoot([use("soft-bloom", { Passes: 1 })], { sky: BLACK });
      assertEquals(usual.drawCalls - one.drawCalls, 8);
    });

    await step("SSAO darkens the foot of a wall, and neither open faces nor the sky", async () => {
      const off = await shoot([use("ssao", { Intensity: 0 })]),
        on = await shoot([use("ssao")]),
        foot = spotOf(-3, -2, -5);
      assert(levelAt(on, foot, 1) < levelAt(off, foot, 1) * 0.9);
      for (const spot of [WALL, FLOOR, spotOf(-3, 2.5, -5)]) assertPixels(around(on, spot), around(off, spot));
    });

    await step("thermal shows what is warm as hot, whatever its colour", async () => {
      const cubes = [{ color: BLACK, at: [1, -1, -4], isWarm: true }, { color: [1, 1, 1], at: [3, -1, -4] }];
      const picture = await shoot([use("thermal")], { cubes }), isHot = ([red, green]) => red > 240 && green > 110;
      const isCold = ([red, green, blue]) => blue > red && green < 30;
      assert([spotOf(1, -0.5, -3.5), LAMP].every((spot) => isHot(picture.at(...spot))));
      assert([spotOf(3, -0.5, -3.5), WALL, FLOOR, [5, 60]].every((spot) => isCold(picture.at(...spot))));
    });

    await step("night vision makes the night bright and green, within its eyepieces", async () => {
      // Another hour would start the probe of the sky anew.
      const view = { sky: BLACK, ...preset === "low" ? { time: 0 } : { exposure: 0.04 } };
      const dark = await shoot([], view),
        seen = await shoot([use("night-vision")], view);
      assert(levelAt(seen, WALL) > 2 * levelAt(dark, WALL), `${levelAt(seen, WALL)} ${levelAt(dark, WALL)}`);
      assert(seen.every(([red, green, blue]) => green >= red && green >= blue));
      assertEquals(seen.at(0, 0), BLACK);
      const day = await shoot([use("night-vision")]);
      assert(levelAt(day, FLOOR) < 200, "the day is not washed out");
    });

    await step("old film is sepia, with dark corners, moving grain and upright scratches", async () => {
      const film = (values, seconds = 0) =>
        shoot([use("old-film", { Noise: 0, Scratches: 0, Vignette: 0, ...values })], {
          seconds,
          pitch: 1.5,
          sky: [0.22, 0.22, 0.22],
        });
      const gray = await film({ Density: 0 }), clean = await film({}), level = gray.middle[0];
      assertAlmostEquals(level, 128, 3);
      assertPixels([clean.middle], [mix(gray.middle, [112, 66, 20], 0.7)], 4);
      const [usual, most] = [await film({ Vignette: 0.9 }), await film({ Vignette: 1.4 })];
      assertEquals([usual.middle, most.at(0, 0)], [clean.middle, BLACK]);
      assert(levelAt(usual, [2, 2]) < luma(clean.middle) / 2);
      const [now, later] = [await film({ Noise: 0.4 }), await film({ Noise: 0.4 }, 1)];
      assert(mean(steps(now)) > 4 && mean(now.map((pixel, i) => gap(pixel, later[i]))) > 4);
      const scratched = await film({ Scratches: 1 });
      const columns = Array.from(
        { length: WIDTH },
        (_, x) => scratched.filter((c, i) => i % WIDTH === x && gap(c, clean[i]) > 8).length,
      );
      assert(
        Math.max(...columns) > HEIGHT / 2 && columns.filter((count) => count === 0).length > WIDTH / 2,
        `${columns}`,
      );
    });

    await step("refraction makes a straight edge a wave that moves, and keeps the colours", async () => {
      const edgeOf = (picture) =>
        Array.from({ length: 12 }, (_, y) => picture.at(WIDTH / 2, 34 + y)[0] + picture.at(WIDTH / 2 - 1, 34 + y)[0]);
      const view = { sky: BLACK },
        bent = (seconds) => shoot([use("refraction", { Strength: 4 })], { ...view, seconds });
      const [straight, now, later] = [await shoot([], view), await bent(0), await bent(0.7)].map(edgeOf);
      const spread = (levels) => Math.max(...levels) - Math.min(...levels);
      assert(spread(straight) < 8 && spread(now) > 60 && gap(now, later) > 60, `${straight} / ${now} / ${later}`);
      assertPixels(around(await bent(0), WALL), around(await shoot([], view), WALL), 3);
    });

    await step("frosted glass softens edges, scatters them, and whitens the rim", async () => {
      const glass = (values) => shoot([use("frosted-glass", { Blur: 0, Roughness: 0, Frost: 0, ...values })]);
      assertPixels(await glass({}), plain, 0);
      const blurred = await glass({ Blur: 4 }),
        rough = await glass({ Roughness: 4 }),
        white = await glass({ Frost: 0.3 });
      assert(Math.max(...steps(blurred)) < Math.max(...steps(plain)) / 2);
      assertAlmostEquals(mean(blurred.map(luma)), mean(plain.map(luma)), 1);
      assert(mean(steps(rough)) > 1.3 * mean(steps(plain)));
      const gain = (spot) => levelAt(white, spot) - levelAt(plain, spot);
      assert(gain([93, 61]) > 2 * gain([52, 40]) && gain([52, 40]) > 0);
    });

    await step("FXAA brings slanted edges nearer to a supersampled picture, and leaves faces alone", async () => {
      const view = {
        yaw: 0.3,
        pitch: -0.2,
        sky: BLACK,
        quality: quality === "low" ? quality : { ...quality, samples: 0 },
      };
      const large = await shoot([], { ...view, size: [WIDTH * 3, HEIGHT * 3] });
      const jagged = await shoot([], { ...view, size: [WIDTH, HEIGHT] }), smooth = await shoot([use("fxaa")], view);
      const error = (picture) =>
        mean(
          picture.map((c, i) => (luma(c) - levelAt(large, [i % WIDTH * 3 + 1, Math.floor(i / WIDTH) * 3 + 1], 1)) ** 2),
        );
      assert(error(smooth) < error(jagged) * 0.7, `${error(smooth)} ${error(jagged)}`);
      assertPixels(around(smooth, [48, 5]), around(jagged, [48, 5]), 0);
    });

    await step(
      "layers are made only on request, and filters that are off cost nothing, even after resizing",
      async () => {
        const cost = ({ drawCalls, census: { Program: _, Shader: __, ...objects } }) => ({ drawCalls, ...objects });
        const before = cost(await shoot()),
          [scene, glow] = [await shoot([use("bloom")]), await shoot([use("bloom", { FromGlow: 1 })])];
        assert(glow.drawCalls > scene.drawCalls);
        assertEquals(glow.census.Texture - scene.census.Texture, 1);
        const [gray, deep] = [await shoot([use("grayscale")]), await shoot([use("silhouette")])];
        // The scene's depth, and the colour and depth of what is chosen.
        assertEquals(deep.census.Texture - gray.census.Texture, 3);
        assertEquals(gray.drawCalls, before.drawCalls + 1);
        const all = Object.keys(BUILT_IN_FILTERS).map((name) => use(name)), first = await shoot(all);
        for (const size of [[1, 1], [33, 71], [WIDTH + 1, HEIGHT - 1]]) {
          await shoot(all, { size });
          assertPixels(await shoot([use("grayscale")]), (await shoot()).map((pixel) => pixel.map(() => luma(pixel))));
        }
        assertPixels(await shoot(all, { size: [WIDTH, HEIGHT] }), first, 0);
        assertEquals(cost(await shoot()), before);
      },
    );
  }

  await test.step("without float targets, every layer works with multisampling", async () => {
    assert(await build({ ...yard, antialias: true, lacks: ["EXT_color_buffer_float"] }) > 1);
    const cubes = [{ color: BLACK, at: [1, -1, -4], isWarm: true, isChosen: true }];
    const shoot = (...filters) => studio.shoot({ eye: [0, 0, 0], yaw: 0.02, sky: BLACK, cubes, filters });
    const plain = await shoot(), foot = spotOf(-3, -2, -5);
    assertPixels(await shoot(use("silhouette")), plain, 0);
    const shaded = await shoot(use("ssao"), use("bloom", { FromScene: 0, FromGlow: 1 }));
    assert(levelAt(shaded, foot, 1) < levelAt(plain, foot, 1) * 0.9 && shaded.at(...BY_LAMP)[0] > 30);
    assert((await shoot(use("ssao"), use("thermal"))).at(...spotOf(1, -0.5, -3.5))[0] > 240);
  });
  assertEquals([messages, page.errors], [[], []]);
});
