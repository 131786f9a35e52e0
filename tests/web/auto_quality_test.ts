import { assertEquals } from "@std/assert";
import { AutoQuality } from "../../web/render/auto_quality.ts";

/** The levels that it goes through in five minutes, on a machine whose frames take `millisecondsOf`. */
function levels(millisecondsOf, { start = "high", isFair = () => true } = {}) {
  const auto = new AutoQuality(start), seen = [];
  for (let now = 0, frame = 0, atLevel = 0; now < 300; frame++, atLevel++) {
    const { name, scale } = auto.level, seconds = millisecondsOf({ name, scale, now, frame, atLevel }) / 1000;
    if (seen.at(-1) !== `${name} ${scale}`) seen.push(`${name} ${scale}`), atLevel = 0;
    auto.count(seconds, isFair(now));
    now += seconds;
  }
  return seen;
}

Deno.test("it stops at the first preset that is fast, and does not try the slow one again", () => {
  assertEquals(levels(() => 16.7), ["high 1"]);
  assertEquals(levels(({ name }) => name === "high" ? 28 : 7), ["high 1", "medium 1"]);
  assertEquals(levels(({ name }) => name === "low" ? 16.7 : 900, { start: "medium" }), ["medium 1", "low 1"]);
});

Deno.test("pixels go last, and only for frames that are very slow", () => {
  assertEquals(levels(() => 29), ["high 1", "medium 1", "low 1"]);
  assertEquals(levels(({ scale }) => 60 * scale ** 2), ["high 1", "medium 1", "low 1", "low 0.75"]);
  assertEquals(levels(({ scale }) => 300 * scale ** 2).at(-1), "low 0.5");
});

Deno.test("pixels come back for good if giving them up gained nothing", () => {
  assertEquals(levels(() => 70, { start: "low" }), ["low 1", "low 0.75", "low 0.5", "low 1"]);
});

Deno.test("a cap of 30 Hz is not slow, even with jitter and dropped frames, but missing it is", () => {
  assertEquals(levels(({ frame }) => frame % 9 ? 32.3 + frame % 3 : 66.7), ["high 1"]);
  assertEquals(levels(({ name, frame }) => name === "high" && frame % 2 ? 66.7 : 33.3), ["high 1", "medium 1"]);
});

Deno.test("loading, compiling, a hidden tab and short slow spells change nothing", () => {
  assertEquals(levels(({ now }) => now < 60 ? 120 : 16.7, { isFair: (now) => now >= 60 }), ["high 1"]);
  assertEquals(levels(({ frame }) => frame < 15 || frame % 40 === 0 ? 800 : 16.7), ["high 1"]);
  assertEquals(levels(({ frame }) => frame % 30 === 0 ? 20_000 : 16.7), ["high 1"]);
  assertEquals(levels(({ now }) => now % 12 < 3 ? 80 : 16.7), ["high 1"]);
  assertEquals(levels(({ name, atLevel }) => name === "high" || atLevel < 15 ? 500 : 16.7), ["high 1", "medium 1"]);
});
