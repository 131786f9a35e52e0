import { assert, assertAlmostEquals, assertEquals, assertNotEquals } from "@std/assert";
import * as fc from "fast-check";
import { Bank } from "../../../web/audio/bank.ts";
import { gainAt, hear } from "../../../web/audio/hearing.ts";
import { Mixer, MOST_VOICES } from "../../../web/audio/mixer.ts";
import { ceiling } from "../../../web/audio/output.ts";
import { Camera } from "../../../web/gpu/camera.ts";

/** Stands in for the nodes of Web Audio, and keeps the latest value of each parameter. */
function standIn() {
  const made = { AudioBufferSourceNode: [], GainNode: [], StereoPannerNode: [] };
  const parameter = (value) => ({
    value,
    setTargetAtTime: function (to) {
      this.value = to;
    },
  });
  for (const [name, nodes] of Object.entries(made)) {
    globalThis[name] = function (context, { gain, pan }) {
      const node = { context, gain: parameter(gain), pan: parameter(pan), connect: (next) => next, start() {} };
      nodes.push(Object.assign(node, { stop: () => node.isStopped = true }));
      return node;
    };
  }
  globalThis.AudioBuffer = function ({ length }) {
    return { getChannelData: () => new Float32Array(length) };
  };
  const remove = () => [...Object.keys(made), "AudioBuffer"].forEach((name) => delete globalThis[name]);
  return { ...made, output: { context: { currentTime: 0 }, buses: {}, isRunning: true }, [Symbol.dispose]: remove };
}

const MANNER = { bus: "effects", volume: 1, pitch: 1, range: 48 };

Deno.test("a sound is on the side where it is seen, and the same at the world's limit", () => {
  const offset = fc.integer({ min: -400, max: 400 }).map((value) => value / 16);
  const angle = fc.integer({ min: -150, max: 150 }).map((value) => value / 100);
  fc.assert(
    fc.property(offset, offset, offset, angle, angle, (x, y, z, yaw, pitch) => {
      const camera = new Camera().turn(2 * yaw, pitch).update(), near = hear(camera, { x, y, z }, 48, {});
      const seen = camera.toScreen({ x, y, z });
      if (seen && Math.abs(seen.x - 0.5) > 0.01) assertEquals(Math.sign(near.pan), Math.sign(seen.x - 0.5));
      camera.position = { x: 1e9, y: -1e9, z: 1e9 };
      assertEquals(hear(camera, { x: x + 1e9, y: y - 1e9, z: z + 1e9 }, 48, {}), near);
    }),
    { seed: 1 },
  );
});

Deno.test("a sound fades with distance, to nothing at its range", () => {
  assertEquals([0, 4, 8, 16, 48, 99].map((distance) => gainAt(distance, 48)), [1, 1, 0.5, 0.25, 0, 0]);
});

Deno.test("the ceiling leaves quiet sound alone, and nothing gets to 1", () => {
  assertEquals([0, 0.3, -0.7].map(ceiling), [0, 0.3, -0.7]);
  for (let value = 0.7; value < 50; value *= 1.1) {
    assert(ceiling(value) < 1 && ceiling(-value * 1.1) <= -ceiling(value));
  }
});

Deno.test("a sound on a grid goes with it, and falls silent without it", () => {
  using audio = standIn();
  let pose = { x: -8, y: 0, z: 0, yaw: 0, pitch: 0, roll: 0 };
  const mixer = new Mixer(audio.output, new Camera(), () => pose);
  mixer.play({}, { ...MANNER, place: { x: 0.5, y: 0, z: 0.5, carrier: 7 } });
  const [{ gain }] = audio.GainNode, [{ pan }] = audio.StereoPannerNode;
  assert(pan.value < -0.7);
  pose = { ...pose, x: 16 };
  mixer.update();
  assert(pan.value > 0.7);
  assertAlmostEquals(gain.value, 0.25, 0.01);
  pose = undefined;
  mixer.update();
  assertEquals(gain.value, 0);
});

Deno.test("when the voices run out the faintest gives way, and none start while suspended", () => {
  using audio = standIn();
  const mixer = new Mixer(audio.output, new Camera(), () => {}), sources = audio.AudioBufferSourceNode;
  for (let i = 0; i < MOST_VOICES; i++) mixer.play({}, { ...MANNER, volume: i === 5 ? 0.2 : 0.5 });
  for (const volume of [0.1, 1]) mixer.play({}, { ...MANNER, volume });
  audio.output.isRunning = false;
  mixer.play({}, MANNER);
  assertEquals([sources.length, sources.filter(({ isStopped }) => isStopped)], [MOST_VOICES + 1, [sources[5]]]);
});

Deno.test("a take is made once, and never follows itself", () => {
  using _audio = standIn();
  const bank = new Bank(), takes = Array.from({ length: 300 }, () => bank.impact("wood", "step"));
  assertEquals(new Set(takes).size, 6);
  assert(takes.every((take, i) => take !== takes[i - 1]));
});

Deno.test("a mod's files replace a sound, none silence it, and unreadable ones leave the engine's", async () => {
  using _audio = standIn();
  const bank = new Bank(), load = (path) => Promise.resolve(path === "bad" ? undefined : path);
  const sounds = [["step", ["a", "bad"]], ["dig", []], ["break", ["bad"]], ["loop", []]]
    .map(([occasion, paths]) => ({ material: "fire", occasion, paths }));
  await bank.adopt(sounds, load);
  assertEquals([bank.impact("fire", "step"), bank.impact("fire", "dig"), bank.hasLoop("fire")], [
    "a",
    undefined,
    false,
  ]);
  assert(bank.impact("fire", "break").getChannelData);
  // The mods change while the files are still on their way.
  await Promise.all([bank.adopt(sounds, load), bank.adopt([], load)]);
  assertNotEquals(bank.impact("fire", "step"), "a");
  assert(bank.hasLoop("fire"));
});
