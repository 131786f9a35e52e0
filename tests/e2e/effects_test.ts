import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { decodeImage } from "../../server/formats/images/mod.ts";
import { QUALITIES } from "../../web/render/quality.ts";
import { simulate } from "../support/simulation.ts";
import { openStudio } from "../support/studio.ts";

const { content } = simulate(), library = JSON.parse(content.shaders);
/** It has the shaders of High, and is quicker to draw. */
const HIGH = { ...QUALITIES.high, shadowSize: 128, samples: 0 };
const SIZE = 48, BLACK = [0, 0, 0], RED = [1, 0, 0], GREEN = [0, 1, 0], BLUE = [0, 0, 1], WHITE = [1, 1, 1];

const pictures = Object.fromEntries(
  content.files.filter(([path]) => path.startsWith("effects/")).map(([path, bytes]) => {
    const { width, data } = decodeImage(bytes);
    return [path, { width, data: [...data] }];
  }),
);
/** Columns of colours, from 0 to 1. */
function addPicture(name, ...columns) {
  const row = columns.flatMap((color) => [...color.map((value) => 255 * value), 255]);
  pictures[name] = { width: columns.length, data: columns.flatMap(() => row) };
  library.textures[name] = { path: name, isLinear: true, isPixelated: true };
  return name;
}
const [red, green, blue, white] = Object.entries({ RED, GREEN, BLUE, WHITE }).map((entry) => addPicture(...entry));
const halves = addPicture("halves", BLACK, WHITE), sides = addPicture("sides", RED, BLUE);
const quarters = addPicture("quarters", BLACK, RED, GREEN, BLUE);

const shadingOf = (name, values = {}) => JSON.stringify({ material: `effects:${name}`, values });
const sum = (color) => color[0] + color[1] + color[2];
const isDark = (color) => sum(color) < 30;
/** The channels that are well above the weakest, or "w" for a bright grey. */
const hueOf = (color) =>
  [..."rgb"].filter((_, i) => color[i] > Math.min(...color) + 50).join("") || (sum(color) > 200 ? "w" : "");
const share = (colors, test) => colors.filter(test).length / colors.length;

// A block's south face fills the picture but for a margin of 4 pixels, with x to the right.
const FRONT = { eye: [0.5, 0.5, 4], lens: { parallelHeight: 1.2 }, sky: BLACK };
// Its south face is on the right and is seen nearly head-on, and its west face is a strip on the left.
const ASKEW = {
  ...FRONT,
  eye: [0.5 - 4 * Math.sin(0.3), 0.5, 0.5 + 4 * Math.cos(0.3)],
  yaw: -0.3,
  lens: { parallelHeight: 1.4 },
};
const STRIPES = [-0.2, 0.4, 1, 1.6].map((x) => ({ color: WHITE, at: [x, 0.35, -0.6], scale: 0.3 }));
const faceOf = (colors) => colors.filter((_, i) => [i % SIZE, Math.floor(i / SIZE)].every((at) => at > 5 && at < 42));
const row = (colors, ...columns) => columns.map((x) => colors.at(x, 24));

/** Each gets a function that draws a white block with some values, and fails unless the material does as it says. */
const CHECKS = {
  async dissolve(draw) {
    const left = async (Amount) => share(faceOf(await draw({ Amount, Scale: 6 })), (color) => !isDark(color));
    const [whole, most, little, none] = [await left(0), await left(0.35), await left(0.8), await left(1)];
    assert(
      whole === 1 && most < 1 && most > little + 0.2 && little > 0 && none === 0,
      `${[whole, most, little, none]}`,
    );
    assert(faceOf(await draw({ EdgeColor: GREEN, EdgeWidth: 0.3 })).some((color) => hueOf(color) === "g"), "it burns");
    const masked = async (Invert) => row(await draw({ Mask: halves, Scale: 1, Invert }), 14, 34).map(isDark);
    const plain = await masked(false);
    assertEquals([plain[0] !== plain[1], await masked(true)], [true, plain.toReversed()]);
  },
  async flame(draw) {
    const fire = await draw(), band = (y) => share(fire.slice(y * SIZE, (y + 4) * SIZE), (color) => !isDark(color));
    assert(band(5) > 0.6 && band(41) < 0.2 && fire.every(([r, , b]) => r >= b), "it is warm, and thins out upwards");
    const brighterSide = async (Axis, Speed) => {
      const colors = await draw({ Mask: halves, Scale: 1, Speed, Height: 4096, Axis }, { seconds: 2 });
      return Math.sign(sum(colors.at(34, 24)) - sum(colors.at(14, 24)));
    };
    // Stripes that move across by half of their period change places, and along themselves they do not.
    const still = await brighterSide([0, 1, 0], 0);
    assertEquals([Math.abs(still), await brighterSide([0, 1, 0], 0.25)], [1, still]);
    assertEquals(await brighterSide([0.6, 0.8, 0], 0.25 / 0.6), -still);
  },
  async shield(draw, south) {
    // The clock starts again between the hits and the last picture.
    const Hits = [[-0.25, -0.25], [0.25, -0.25], [-0.25, 0.25], [0.25, 0.25]].map(([x, y]) => [...south(x, y), 3599.9]);
    const at = (seconds) => draw({ Hits, Idle: 0, Radius: 0.2 }, { seconds }),
      light = (colors) => Math.max(...colors.map(sum));
    const fresh = await at(3599.92), old = await at(0.33);
    assert([14, 34].every((x) => [14, 34].every((y) => sum(fresh.at(x, y)) > 400)) && isDark(fresh.middle));
    assert(light(old) > 0 && light(old) < light(fresh) / 2);
    assertEquals([light(await at(3599.8)), light(await at(0.41))], [0, 0]);
    assert((await draw()).some((color) => color[2] > color[0] + 20), "it shows while idle");
  },
  async matcap(draw) {
    assertEquals(row(await draw({ Matcap: sides }, ASKEW), 7, 30).map(hueOf), ["r", "b"]);
  },
  async toon(draw) {
    const colors = await draw({ EdgeColor: RED, EdgeWidth: 32 }, { size: [SIZE * 3, SIZE * 3] });
    assertEquals([13, 72, 130].map((x) => hueOf(colors.at(x, 72))), ["r", "w", "r"]);
    // At noon the cosine on this face is 0.48, which one band rounds up to 1, and two or four to a half.
    const at = async (Bands) => sum((await draw({ Bands, Color: [0.2, 0.2, 0.2] })).middle);
    const [one, two, four] = [await at(1), await at(2), await at(4)];
    assert(one > two + 20 && Math.abs(two - four) < 6, `${[one, two, four]}`);
  },
  async rim(draw) {
    assertEquals(row(await draw({ Color: BLACK, RimColor: GREEN }, ASKEW), 7, 30).map(hueOf), ["g", ""]);
  },
  async hemisphere(draw) {
    const hue = async (Up) => hueOf((await draw({ SkyColor: BLUE, GroundColor: RED, Up })).middle);
    assertEquals([await hue([0, 0, 1]), await hue([0, 1, 0]), await hue([0, 0, -1])], ["b", "rb", "r"]);
  },
  async minnaert(draw) {
    const faces = async (Darkness) => row(await draw({ Darkness, Color: [0.5, 0.5, 0.5] }, ASKEW), 7, 30).map(sum);
    const [matt, dark, light] = [await faces(1), await faces(3), await faces(0.5)];
    const [onDark, onMatt, onLight] = [dark, matt, light].map(([edgeOn, headOn]) => edgeOn / headOn);
    assert(onDark < onMatt * 0.6 && onLight > onMatt * 1.1, `${[onDark, onMatt, onLight]}`);
  },
  async light_map(draw) {
    const colors = await draw({ LightMap: sides }, { time: 0 });
    assertEquals(row(colors, 14, 34).map(hueOf).sort(), ["b", "r"]);
    assert(
      isDark((await draw({ LightMap: red, Color: GREEN, WorldLight: BLACK })).middle),
      "it is light, and not paint",
    );
  },
  async four_textures(draw) {
    const colors = await draw({
      First: white,
      Second: blue,
      Third: red,
      Fourth: green,
      Weights: quarters,
      WeightScale: 1,
    });
    assert("wbrgwbrg".includes(row(colors, 9, 19, 29, 39).map(hueOf).join("").padEnd(4, "?")));
  },
  async bombing(draw) {
    const covered = async (Density) =>
      faceOf(await draw({ Decal: red, Scale: 4, Variety: 0, Density })).map((color) => hueOf(color) === "r");
    const [none, some, all] = [await covered(0), await covered(0.4), await covered(1)],
      count = (list) => share(list, Boolean);
    assert(count(none) === 0 && count(some) > 0 && count(all) > count(some) && count(all) < 0.8);
    // A square of the pattern is 10 pixels wide.
    assert(all.filter((isOn, i) => isOn !== all[i + 10]).length > all.length / 5, "it does not repeat");
  },
  async key_color(draw) {
    const hues = async (values) => new Set(faceOf(await draw({ Dye: GREEN, ...values })).map(hueOf));
    const [keyed, other] = [await hues({ Key: [1, 0, 1] }), await hues({ Key: BLUE })];
    assertEquals([keyed.has("g"), keyed.has("rb"), other.has("g"), other.has("rb")], [true, false, false, true]);
    assertEquals([keyed.has("w"), (await hues({})).has("g")], [true, true]);
  },
  async fog(draw) {
    const at = async (gap) =>
      (await draw({ Color: BLACK, FogColor: [0.3, 0, 0], Density: 0.1, Start: 3, Dimming: 0 }, {
        eye: [0.5, 0.5, 1 + gap],
      })).middle[0];
    const [clear, near, far] = [await at(2), await at(3 + Math.LN2 * 10), await at(90)];
    assert(clear < near / 2);
    assertAlmostEquals((near / far) ** 2.2, 0.5, 0.12);
  },
  async glass(draw, _, quality) {
    const colors = await draw({ Color: WHITE, Aberration: 0.6, Index: 1.7, Thickness: 2 }, {
      ...ASKEW,
      cubes: STRIPES,
    });
    const plain = await draw({ Color: WHITE, Aberration: 0, Index: 1.7, Thickness: 2 }, { ...ASKEW, cubes: STRIPES });
    const strip = (colors) => row(colors, ...Array.from({ length: 26 }, (_, i) => i + 16));
    assert(new Set(strip(plain).map((color) => sum(color) >> 6)).size > 1, "the stripes behind it show");
    const fringes = (colors) => strip(colors).filter(([r, , b]) => Math.abs(r - b) > 60).length;
    if (quality !== "low") assertEquals([fringes(colors) > 2, fringes(plain)], [true, 0]);
  },
};

Deno.test("each effect material does what it says", async (test) => {
  assertEquals(Object.keys(CHECKS).map((name) => `effects:${name}`).sort(), Object.keys(library.materials).sort());
  await using studio = await openStudio();
  // Each material has a block of the terrain, 16 from the last. Its objects stand far from those.
  const names = Object.keys(CHECKS), plain = { color: [255, 255, 255] }, keyed = { ...plain, other: [255, 0, 255] };
  const lookOf = (name) => name === "key_color" ? keyed : plain, OBJECT_X = -1024;
  const blocks = [plain, keyed, ...names.map((name) => ({ ...lookOf(name), shading: shadingOf(name) }))];
  await studio.build({ blocks, boxes: names.map((_, i) => [16 * i, 0, 0, 16 * i, 0, 0, i + 3]), library, pictures });
  // A texture is white until it has been asked for, and has arrived.
  const fetched = new Set();
  const shoot = async (name, values, view) => {
    const textures = [name, ...Object.values(values).filter((value) => typeof value === "string")];
    const frames = textures.every((id) => fetched.has(id)) ? 1 : 4, tuning = { [`effects:${name}`]: { values } };
    textures.forEach((id) => fetched.add(id));
    const colors = await studio.shoot({ size: [SIZE, SIZE], viewDistance: 400, tuning, frames, ...view });
    assertEquals(colors.broken, []);
    return colors;
  };

  for (const [quality, subject] of [["low", "block"], ["low", "object"], ["high", "block"], ["high", "object"]]) {
    for (const [i, name] of names.entries()) {
      const isBlock = subject === "block", x = isBlock ? 16 * i : OBJECT_X, moved = (at) => at.with(0, at[0] + x);
      const prop = { state: blocks.indexOf(lookOf(name)) + 1, at: moved([0.5, 0, 0.5]), shading: shadingOf(name) };
      const draw = (values = {}, changes = {}) => {
        const { eye, cubes = [], ...rest } = { ...FRONT, ...changes };
        return shoot(name, values, {
          ...rest,
          quality: quality === "high" ? HIGH : quality,
          eye: moved(eye),
          props: isBlock ? [] : [prop],
          cubes: cubes.map((cube) => ({ ...cube, at: moved(cube.at) })),
        });
      };
      const south = (across, up) => isBlock ? [x + 0.5 + across, 0.5 + up, 1] : [across, 0.5 + up, 0.5];
      await test.step(`${name}, on ${quality}, on ${isBlock ? "a block" : "an object"}`, () =>
        CHECKS[name](draw, south, quality));
    }
  }

  await test.step("a shadow dissolves with its object, and what is clear casts none", async () => {
    const ground = async (name, values = {}) =>
      sum(
        (await shoot(name, values, {
          quality: HIGH,
          sky: BLACK,
          eye: [OBJECT_X, 1, 0],
          pitch: -1.57,
          cubes: [{ color: [0.3, 0.3, 0.3], at: [OBJECT_X, -4, 0], scale: 4 }],
          props: [{ state: 1, at: [OBJECT_X, 3, 2.2], scale: 2, shading: shadingOf(name) }],
        })).middle,
      );
    const sunny = await ground("dissolve", { Amount: 1 });
    for (const name of ["flame", "shield", "glass"]) assertAlmostEquals(await ground(name), sunny, 10, name);
    assert(await ground("dissolve", { Amount: 0 }) < sunny - 100 && await ground("toon") < sunny - 100);
  });
  assertEquals(studio.page.errors, []);
});
