import { assert, assertEquals } from "@std/assert";
import { tone } from "../support/acoustics.ts";
import * as b from "../support/browser.ts";
import { scratch, startServer, until } from "../support/server.ts";
import { modText } from "../support/simulation.ts";

const X = 999_999_000;
const HELPER = modText(`mod.block("jelly", { material: "jelly" });
  mod.block("hum", { material: "hum" });
  mod.materialSounds("jelly", { step: "blip.wav" });
  mod.materialSounds("hum", { loop: "blip.wav" });
  mod.command("left", { run: () => mod.playSound("long.wav", { at: { x: ${X} - 4, y: 1.6, z: 0.5 }, pitch: 1.5 }) });
  mod.command("din", { run() { for (let i = 0; i < 30; i++) mod.playSound("blip.wav", { volume: 4 }); } });`);

/** Taps what goes to the speakers. `measure` tells of the last two thirds of a second on each channel. */
function tapOutput() {
  // The platform is the result of a promise, which asks it for a `then`.
  Object.defineProperty(Object.prototype, "then", {
    configurable: true,
    get() {
      if (!this.settings || !this.workers) return undefined;
      globalThis.settings = this.settings;
      return void delete Object.prototype.then;
    },
  });
  const { connect } = AudioNode.prototype, samples = new Float32Array(32768);
  AudioNode.prototype.connect = function (target, ...rest) {
    if (target instanceof AudioDestinationNode) {
      const { context } = this, both = new GainNode(context, { channelCount: 2, channelCountMode: "explicit" });
      const splitter = this.connect(both).connect(new ChannelSplitterNode(context, { numberOfOutputs: 2 }));
      const analysers = [0, 1].map((side) => splitter.connect(new AnalyserNode(context, { fftSize: 32768 }), side));
      globalThis.context = context;
      globalThis.measure = () =>
        analysers.map((analyser) => {
          analyser.getFloatTimeDomainData(samples);
          let power = 0, steepness = 0, peak = 0;
          for (let i = 1; i < samples.length; i++) {
            power += samples[i] ** 2;
            steepness += (samples[i] - samples[i - 1]) ** 2;
            peak = Math.max(peak, Math.abs(samples[i]));
          }
          const pitch = Math.asin(Math.sqrt(steepness / power) / 2) * context.sampleRate / Math.PI;
          return { level: Math.sqrt(power / samples.length), peak, pitch };
        });
    }
    return connect.call(this, target, ...rest);
  };
}

Deno.test("the speakers get the world's sound", async (test) => {
  using folder = scratch({
    "mods/m/mod.js": HELPER,
    "mods/m/long.wav": tone(1000, 4),
    "mods/m/blip.wav": tone(5000, 0.25),
  });
  await using server = await startServer(folder);
  await using browser = await b.launchBrowser();
  const page = await b.joinGame(browser, server.url, "Ada", {
    isUnseen: true,
    restingFrameMs: 40,
    prepare: tapOutput,
    viewport: { width: 320, height: 240 },
  });
  const hears = (fits) =>
    until(async () => {
      const sides = await page.evaluate("globalThis.measure?.()");
      return sides && fits(...sides) && sides;
    }, 15_000);
  const silence = () => hears((left, right) => left.peak + right.peak < 1e-4);
  const near = (value, wanted) => Math.abs(value / wanted - 1) < 0.1;
  const setVolume = (name, value) =>
    page.evaluate(([name, value]) => globalThis.settings.set(name, value), [name, value]);
  const walkOn = async (block, fits) => {
    await server.run(`fill ${X - 1} -1 -30 ${X + 1} -1 1 ${block}`);
    await server.run(`tp Ada ${X}.5 0 0.5`);
    await page.keyboard.down("KeyW");
    await hears(({ level, pitch }) => level > 0.004 && fits(pitch));
    await page.keyboard.up("KeyW");
  };

  await test.step("there is ambience, until its volume is 0", async () => {
    await hears(({ level }) => level > 0.001);
    await setVolume("ambienceVolume", 0);
    await setVolume("masterVolume", 1);
    await server.run(`tp Ada ${X}.5 0 0.5`);
    await silence();
  });

  await test.step("steps sound of their material, or of a mod's file", async () => {
    await walkOn("base:oak_planks", (pitch) => pitch < 700);
    await walkOn("base:sand", (pitch) => pitch > 2000 && pitch < 3500);
    await walkOn("m:jelly", (pitch) => near(pitch, 5000));
    await server.run(`tp Ada ${X}.5 0 0.5`);
  });

  await test.step("far out, a mod's sound has its pitch, and stays in its place as the camera turns", async () => {
    await server.run("left");
    await hears((left, right) => left.level > 0.05 && left.level > 3 * right.level && near(left.pitch, 1500));
    await b.turn(page, Math.PI, 0);
    await hears((left, right) => right.level > 0.05 && right.level > 3 * left.level);
  });

  await test.step("a din does not clip", async () => {
    await server.run("din");
    const sides = await hears(({ peak }) => peak > 0.7);
    assert(sides.every(({ peak }) => peak < 1));
  });

  await test.step("a mod's loop plays near its block, water muffles it, and volume 0 is silent", async () => {
    await setVolume("ambienceVolume", 1);
    await server.run(`setblock ${X} 1 3 m:hum`);
    await hears(({ level, pitch }) => level > 0.09 && near(pitch, 5000));
    await server.run(`fill ${X} 0 0 ${X} 2 0 base:water`);
    await hears(({ level, pitch }) => level > 0.02 && pitch < 1000);
    await setVolume("masterVolume", 0);
    await silence();
  });

  await test.step("a hidden tab is suspended, and the menu's buttons click", async () => {
    for (const [value, state] of [[true, "suspended"], [false, "running"]]) {
      await page.evaluate((value) => {
        Object.defineProperty(document, "hidden", { value, configurable: true });
        document.dispatchEvent(new Event("visibilitychange"));
      }, value);
      await until(async () => await page.evaluate("context.state") === state);
    }
    await setVolume("ambienceVolume", 0);
    await page.evaluate(() => document.exitPointerLock());
    await b.waitForMode(page, "paused");
    await setVolume("masterVolume", 1);
    await silence();
    await page.evaluate(() => document.body.appendChild(document.createElement("button")).click());
    await hears(({ peak, pitch }) => peak > 0.1 && near(pitch, 850));
  });
  assertEquals(page.errors, []);
});
