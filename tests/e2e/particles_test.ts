import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { TIME_PERIOD } from "../../common/shading/engine_inputs.ts";
import { HANDFUL, LIVES, MOST_HANDFULS } from "../../web/materials/sprite_geometries.ts";
import { QUALITIES } from "../../web/render/quality.ts";
import { shootingStarAt } from "../../web/render/shooting_stars.ts";
import { openStudio } from "../support/studio.ts";

const SIZE = 96, BLACK = [0, 0, 0], MAGENTA = [1, 0, 1], FAR = 64 * 15_000_000;
/** A red and a blue block, with nothing in view. */
const SET = { blocks: [{ color: [255, 0, 0] }, { color: [0, 0, 255] }], boxes: [[0, -900, 0, 0, -900, 0, 1]] };
/** Without perspective, from 0 to 8 blocks high. */
const SIDE = { eye: [0.5, 4, 8], lens: { parallelHeight: 8 }, sky: BLACK };
const RICH = { ...QUALITIES.medium, cascades: [20], shadowSize: 32, cloudSteps: 1, probes: 0 };
const UPWARDS = { pitch: Math.PI / 2, lens: { fieldOfView: 2.5 }, quality: RICH };

const heightOf = (pixel) => (Math.floor(pixel / SIZE) + 0.5) / SIZE * 8;
const sum = (values) => values.reduce((a, b) => a + b, 0);
const mean = (values) => sum(values) / values.length;
const brightest = (picture) => Math.max(...picture.flat());

/** The indexes of the pixels that differ from those of another picture, or else from black. */
function changed(picture, other, margin = 6) {
  return [...picture.keys()].filter((i) =>
    picture[i].some((part, c) => Math.abs(part - (other?.[i][c] ?? 0)) > margin)
  );
}

Deno.test("particles, birds and shooting stars", async (test) => {
  await using studio = await openStudio("tests/support/particles_page.ts");
  const { shoot } = studio, build = (more) => studio.build({ ...SET, size: [SIZE, SIZE], ...more });
  const burst = (kind, age, more) => ({ kind, age, at: [0.5, 2, 0.5], ...more });
  const show = (kind, age, more, view) => shoot({ ...SIDE, bursts: [burst(kind, age, more)], ...view });
  await build();

  await test.step("debris leaps, falls, rests on its floor, and shrinks away", async () => {
    const at = (age, floor = 1) => show("debris", age, { floor, count: 64 });
    const heights = async (...given) => changed(await at(...given)).map(heightOf);
    assert(mean(await heights(0.2)) > 2.1);
    const resting = await heights(1.1);
    assert(resting.length > 15 && resting.every((y) => y > 1 && y < 1.3), `${resting}`);
    assertAlmostEquals(mean(await heights(1.1, 1.5)) - mean(resting), 0.5, 0.1);
    assert((await heights(1.6)).length < resting.length / 2);
    assertEquals([await heights(LIVES.debris), await heights(1.1, -Infinity)], [[], []]);
    const lone = (age) => show("debris", age, { floor: 1.6, count: 8 }, { lens: { parallelHeight: 5 } });
    assertEquals(changed(await lone(0.9), await lone(0.95)), []);
    assert(changed(await lone(0.3), await lone(0.35)).length > 0);
  });

  await test.step("debris has its block's texture or its colour, and is lit", async () => {
    const hues = async (more) => {
      const picture = await show("debris", 0.3, more);
      return [0, 1, 2].map((channel) => picture.some((color) => color[channel] > 100));
    };
    assertEquals(await hues({ state: 1 }), [true, false, false]);
    assertEquals(await hues({ state: 2 }), [false, false, true]);
    assertEquals(await hues({ color: [0, 1, 0] }), [false, true, false]);
    assertEquals(await hues({ light: 0 }), [false, false, false]);
  });

  await test.step("smoke rises, grows and fades", async () => {
    const pictures = [];
    for (const age of [0.7, 2, 3.6, LIVES.smoke]) pictures.push(await show("smoke", age, { count: 8 }));
    const [young, grown, old, gone] = pictures.map((picture) => changed(picture).map(heightOf));
    assert(mean(young) > 2 && mean(grown) > mean(young) + 0.7 && mean(old) > mean(grown) + 0.7);
    assert(grown.length > young.length * 1.3);
    assert(brightest(pictures[2]) < brightest(pictures[0]) * 0.7);
    assertEquals(gone, []);
  });

  await test.step("in the dark, sparks glow and smoke does not", async () => {
    const look = { light: 0, color: [1, 0.4, 0] };
    assert(brightest(await show("sparks", 0.5, look, { lens: { parallelHeight: 3 }, eye: [0.5, 3, 8] })) > 200);
    assert(brightest(await show("smoke", 0.7, look)) < 60);
    assertEquals(changed(await show("sparks", LIVES.sparks, look)), []);
  });

  await test.step("a burst around the eye hides little of the view", async () => {
    for (const kind of Object.keys(LIVES)) {
      for (const age of [0.02, 0.2, 0.6]) {
        const picture = await show(kind, age, { count: 64 }, { eye: [0.5, 2.2, 0.7], lens: {} });
        assert(changed(picture, undefined, 100).length < SIZE ** 2 * 0.15, `${kind} at ${age}`);
      }
    }
  });

  await test.step("each kind takes one call, up to its limit, and is uploaded only at a birth", async () => {
    const many = (count, age) =>
      Object.keys(LIVES).flatMap((kind) =>
        Array.from({ length: count }, (_, seed) => burst(kind, age, { id: `${kind} ${seed}`, seed, count: HANDFUL }))
      );
    const at = (seconds, bursts) => shoot({ ...SIDE, seconds, bursts });
    await at(0, []);
    const idle = await at(0.1, []), few = await at(0.2, many(2, 0.2)), later = await at(0.5, many(2, 0.5));
    const fewer = await at(0.6, many(1, 0.6)), crowd = await at(0.7, many(MOST_HANDFULS + 30, 0.7));
    assertEquals([few, later, crowd].map(({ drawCalls }) => drawCalls - idle.drawCalls), [3, 3, 3]);
    assertEquals([few, later, fewer, crowd].map(({ uploads }) => uploads - idle.uploads), [3, 0, 0, 3]);
    assert(changed(few, later).length > 0);
    // A cube has three quads.
    assertEquals([idle.quads, crowd.quads], [0, MOST_HANDFULS * HANDFUL * (3 + 1 + 1)]);
    assertEquals(crowd.census, few.census);
    assertEquals((await at(9, [])).drawCalls, idle.drawCalls);
  });

  let hours = 0;
  /** The pixels of birds, once they have been found and have had the time to appear. */
  const birds = async (view) => {
    const whole = { ...UPWARDS, eye: [0, 0, 0], sky: MAGENTA, seconds: 100, land: 0, ...view };
    // The clock must go on, and birds are where they were a period before.
    whole.seconds += TIME_PERIOD * (hours += 2);
    await shoot({ ...whole, seconds: whole.seconds - 50, frames: 12, size: [8, 8] });
    await shoot({ ...whole, seconds: whole.seconds - 3 });
    const picture = await shoot({ ...whole, size: [SIZE, SIZE] });
    return changed(picture, await shoot({ ...whole, land: undefined }));
  };

  await test.step("birds fly above known land, by day, and not on Low", async () => {
    const day = await birds();
    assert(day.length > 5);
    assert(`${await birds({ seconds: 101 })}` !== `${day}`);
    for (const view of [{ time: 0 }, { quality: "low" }, { land: null }, { pitch: -Math.PI / 2 }, { land: 300 }]) {
      assertEquals((await birds(view)).length, 0, JSON.stringify(view));
    }
    assertEquals(await birds({ land: 320, eye: [0, 320, 0] }), day);
  });

  await test.step("birds stay with the world, and fly on when the clock starts again", async () => {
    const view = { lens: { parallelHeight: SIZE / 2 }, eye: [31, 0, -24] }, here = await birds(view);
    // The anchor changes on the way.
    const there = await birds({ ...view, eye: [34, 0, -24] }), kept = here.filter((i) => i % SIZE >= 6);
    assert(kept.length > 5);
    assertEquals(there.filter((i) => i % SIZE < SIZE - 6), kept.map((i) => i - 6));
    const before = await birds({ ...view, seconds: TIME_PERIOD - 0.001 });
    const after = await birds({ ...view, seconds: TIME_PERIOD + 0.001 });
    assert(
      before.length > 5 && before.filter((i) => after.includes(i)).length > before.length * 0.8,
      `${before} / ${after}`,
    );
  });

  await test.step("a shooting star shows at night, in the open, behind the land", async () => {
    const moments = Array.from({ length: 600 }, (_, i) => i / 10), falling = moments.filter(shootingStarAt);
    assert(falling.length > 30 && falling.length < 150);
    const { born, life, start: [x, y, z] } = shootingStarAt(falling[0]);
    const view = { quality: RICH, eye: [0.5, 0.5, 0.5], time: 0, yaw: Math.atan2(-x, -z), pitch: Math.asin(y) };
    const streak = async (more) => {
      const whole = { ...view, seconds: born + life / 2, ...more }, picture = await shoot(whole);
      // The sky repeats with the clock, but shooting stars do not.
      const later = [1, 2, 3, 4].map((n) => whole.seconds + n * TIME_PERIOD).find((time) => !shootingStarAt(time));
      return changed(picture, await shoot({ ...whole, seconds: later }), 20).length;
    };
    assert(await streak() > 5);
    const murky = { murk: { color: [0, 0.01, 0.02], amount: 1, density: 0.075 } };
    for (const more of [{ time: 0.5 }, { quality: "low" }, murky, { seconds: born + life * 0.999 }]) {
      assertEquals(await streak(more), 0, JSON.stringify(more));
    }
    // The roof is farther away than the streak's own quad.
    assert(await streak({ viewDistance: 40 }) > 5);
    assertEquals(
      await streak({ viewDistance: 40, cubes: [{ color: BLACK, at: [0, 30, 0], scale: 400, isMarker: true }] }),
      0,
    );
  });

  await test.step("a burst looks the same when the clock starts again or jumps, and in a new context far away", async () => {
    const bursts = Object.keys(LIVES).map((kind) => burst(kind, 0.5, { id: kind, floor: 1 }));
    const at = (seconds) => shoot({ ...SIDE, seconds, bursts }), first = await at(0.5);
    assert(changed(first).length > 100);
    assertEquals(changed(await at(TIME_PERIOD + 0.25), first), []);
    await build({ origin: FAR });
    assertEquals(changed(await at(77), first), []);
  });

  assertEquals(studio.page.errors, []);
});
