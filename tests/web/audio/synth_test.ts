import { assert, assertEquals, assertNotEquals } from "@std/assert";
import { CALLS } from "../../../web/audio/synth/calls.ts";
import { impact, NEUTRAL, SOLID_MATERIALS } from "../../../web/audio/synth/impacts.ts";
import { loop, LOOP_NAMES } from "../../../web/audio/synth/loops.ts";
import { RATE } from "../../../web/audio/synth/signal.ts";
import { brightness, mean, peak, rms, slopes } from "../../support/acoustics.ts";

const SHOTS = [
  ...Object.entries(CALLS),
  ...SOLID_MATERIALS.flatMap((material) =>
    ["step", "dig", "break", "place", "swing"].map((kind) => [
      `${kind} ${material}`,
      (seed) => impact(material, kind, seed),
    ])
  ),
];

Deno.test("every short sound is audible, soft, without offset, and silent at both ends", () => {
  for (const [name, make] of SHOTS) {
    for (let seed = 0; seed < (name === "bird" ? 14 : 6); seed++) {
      const samples = make(seed), level = rms(samples), what = `${name} ${seed}`;
      assert(level > 0.004 && level < 0.07 && peak(samples) < 0.81, `${what}: ${level}`);
      assert(Math.abs(mean(samples)) < 0.001, what);
      assert(samples[0] === 0 && peak(samples.subarray(-32)) < 0.002, what);
    }
  }
});

Deno.test("a seed always gives the same take, and another seed another", () => {
  for (const [name, make] of SHOTS) {
    const [first, again, other] = [1, 1, 2].map(make);
    assert(first.every((value, i) => value === again[i]), name);
    assert(rms(first.map((value, i) => value - other[i])) > rms(first) / 10, name);
  }
});

Deno.test("materials are as dull or bright as their kind, and an unknown one is neutral", () => {
  for (let seed = 0; seed < 6; seed++) {
    const [wood, snow, stone, plant] = ["wood", "snow", "stone", "plant"]
      .map((material) => brightness(impact(material, "step", seed), RATE));
    assert(wood < snow && snow < stone && stone < plant, `${[wood, snow, stone, plant]}`);
  }
  assertEquals(impact("constructor", "dig", 1), impact(NEUTRAL, "dig", 1));
});

Deno.test("a loop has no step and no dip at its seam, and its takes differ in length", () => {
  for (const name of LOOP_NAMES) {
    const takes = [0, 1].map((seed) => loop(name, seed));
    assertNotEquals(takes[0].length, takes[1].length);
    for (const samples of takes) {
      const level = rms(samples), blended = rms(samples.subarray(0, RATE / 4));
      assert(Math.abs(samples[0] - samples.at(-1)) < 4 * rms(slopes(samples)), name);
      assert(blended > level / 2 && blended < level * 2, name);
      assert(level > 0.01 && level < 0.06 && peak(samples) < 0.6 && Math.abs(mean(samples)) < 1e-4, name);
    }
  }
});
