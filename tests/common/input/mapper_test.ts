import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { direct, Mapper } from "../../../common/input/mapper.ts";

const layer = (bindings) => new Map(Object.entries(bindings));
const PLAY = layer({ walk: ["KeyW", "LeftStickUp"], sneak: ["Shift"], next: ["KeyX"], previous: ["Shift+KeyX"] });
const VEHICLE = layer({ horn: ["KeyX"] });
const MENU = layer({ up: ["KeyW"] });

function mapperWith(...layers) {
  const mapper = new Mapper(), log = [];
  mapper.setLayers(layers);
  mapper.on("press", (name) => log.push(`+${name}`));
  mapper.on("release", (name) => log.push(`-${name}`));
  const tap = (source) => [1, 0].forEach((amount) => mapper.set(source, amount));
  return { mapper, log, tap };
}

Deno.test("a combination goes before its last key alone, and ends with any of its keys", () => {
  const { mapper, log, tap } = mapperWith(PLAY);
  tap("KeyX");
  mapper.set("Shift", 1);
  mapper.set("KeyX", 1);
  mapper.set("Shift", 0);
  assertEquals(log, ["+next", "-next", "+sneak", "+previous", "-sneak", "-previous"]);
});

Deno.test("an upper layer takes only the bindings that it has", () => {
  const { mapper, log, tap } = mapperWith(VEHICLE, PLAY);
  ["KeyX", "KeyW", direct("next"), direct("up")].forEach(tap);
  mapper.set("Shift", 1);
  tap("KeyX");
  assertEquals(log.filter((line) => line[0] === "+"), ["+horn", "+walk", "+next", "+sneak", "+previous"]);
});

Deno.test("a held key goes on while its function stays active, and starts nothing in a new context", () => {
  const { mapper, log } = mapperWith(PLAY);
  mapper.set("KeyW", 1);
  mapper.setLayers([VEHICLE, PLAY]);
  assertEquals(log, ["+walk"]);
  mapper.setLayers([MENU]);
  mapper.set("KeyW", 1);
  assertEquals(log, ["+walk", "-walk"]);
});

Deno.test("a stick presses once however it trembles, and a key gives the whole amount", () => {
  const { mapper, log } = mapperWith(PLAY);
  for (const amount of [0.2, 0.51, 0.49, 0.52, 0.4]) mapper.set("LeftStickUp", amount);
  assertEquals([log, mapper.amountOf("walk")], [["+walk"], 0.4]);
  mapper.set("KeyW", 1);
  assertEquals(mapper.amountOf("walk"), 1);
});

Deno.test("whatever happens, presses and releases alternate, only active functions have an amount, and nothing sticks", () => {
  const sources = ["KeyW", "LeftStickUp", "Shift", "KeyX"], names = ["walk", "sneak", "next", "previous", "horn", "up"];
  const step = fc.oneof(
    {
      weight: 6,
      arbitrary: fc.record({ source: fc.constantFrom(...sources), amount: fc.constantFrom(0, 0, 0.2, 0.4, 1) }),
    },
    { weight: 1, arbitrary: fc.record({ layers: fc.subarray([VEHICLE, PLAY, MENU]) }) },
  );
  fc.assert(
    fc.property(fc.array(step, { maxLength: 60, size: "max" }), fc.boolean(), (steps, isBlurred) => {
      const { mapper, log } = mapperWith(PLAY);
      // As a function does that opens a screen.
      mapper.on("press", (name) => name === "previous" && mapper.setLayers([MENU]));
      for (const { source, amount, layers } of steps) {
        if (layers) mapper.setLayers(layers);
        else mapper.set(source, amount);
        assertEquals(names.filter((name) => mapper.amountOf(name) > 0 && !mapper.isActive(name)), []);
      }
      if (isBlurred) mapper.releaseAll();
      else for (const source of sources) mapper.set(source, 0);
      for (const name of names) {
        const signs = log.filter((line) => line.slice(1) === name).map(([sign]) => sign).join("");
        assert(/^(\+-)*$/.test(signs) && mapper.amountOf(name) === 0, `${name}: ${signs}`);
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});
