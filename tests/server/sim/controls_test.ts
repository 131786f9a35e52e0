import { assertEquals, assertRejects } from "@std/assert";
import { testWorld } from "../../support/simulation.ts";

Deno.test("a mod hears one press and one release of its control, with the amount and what is pointed at", async () => {
  const world = await testWorld(`
    const horn = mod.control("horn", {
      pressed: ({ player, hit }) => player.tell("on " + horn.amountOf(player).toFixed(1) + " " + !!hit),
      released: ({ player }) => player.tell("off"),
    });
    mod.control("brake", { group: "vehicle", pressed: ({ player }) => player.tell("brake") });
    mod.command("amounts", { help: "", run: ({ reply }) => reply(mod.players.map((p) => horn.amountOf(p).toFixed(1)).join()) });
  `);
  world.setBlock(0, -1, -1, "base:stone");
  const ada = world.join("Ada"), _bob = world.join("Bob"), before = ada.messages.length;
  ada.control("m:horn", 0.2, { x: 0, y: -1, z: -1 });
  ada.control("m:horn", 0.6);
  assertEquals(world.command("amounts").output, ["0.6,0.0"]);
  for (const [id, amount] of [["m:horn", 0], ["m:horn", 0], ["m:brake", 1], ["m:unknown", 1], ["m:horn", 1]]) {
    ada.control(id, amount);
  }
  assertEquals(ada.messages.slice(before).filter((line) => !/joined/.test(line)), [
    "on 0.2 true",
    "off",
    "on 1.0 false",
  ]);
});

Deno.test("a default that could not work is refused, with the way out", async () => {
  const cases = {
    "Control+KeyW": "Ctrl, Alt or Meta",
    "G": 'Did you mean "KeyG"',
    "KeyG+PadA": "of one device",
    "KeyA+KeyB+KeyC+KeyD": "at most 3",
  };
  for (const [binding, message] of Object.entries(cases)) {
    await assertRejects(() => testWorld(`mod.control("horn", { bindings: ["${binding}"] });`), Error, message);
  }
});
