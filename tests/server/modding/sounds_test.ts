import { assertEquals, assertRejects } from "@std/assert";
import { beep } from "../../support/media.ts";
import { modsWith, modText, simulate, testWorld } from "../../support/simulation.ts";

const FILES = { "m/a.wav": beep(), "m/more/b.wav": beep() };

Deno.test("a material's files reach the clients, and a later mod's replace an earlier one's", async () => {
  const mods = await modsWith({
    ...FILES,
    "m/mod.js": modText(`mod.materialSounds("jelly", { step: ["./a.wav", "more/b.wav"], dig: "a.wav", loop: [] });`),
    "n/mod.js": modText(`mod.materialSounds("jelly", { dig: "c.wav" });`),
    "n/mod.json": `{ "dependencies": { "m": "*" } }`,
    "n/c.wav": beep(),
  });
  assertEquals(simulate({ mods }).content.sounds, [
    { material: "jelly", occasion: "step", paths: ["m/a.wav", "m/more/b.wav"] },
    { material: "jelly", occasion: "dig", paths: ["n/c.wav"] },
    { material: "jelly", occasion: "loop", paths: [] },
  ]);
});

Deno.test("a mistake in a mod's sounds is named", async () => {
  for (
    const [files, message] of [
      [`{ stpe: "a.wav" }`, "stpe"],
      [`{ step: "c.wav" }`, "cannot find c.wav"],
      [`{ step: Array(9).fill("a.wav") }`, "up to 8"],
    ]
  ) await assertRejects(() => testWorld(`mod.materialSounds("jelly", ${files});`, FILES), Error, message);
  await assertRejects(
    () => testWorld(`mod.on("worldOpened", () => mod.playSound("a.wav", { pitch: 0 }));`, FILES),
    Error,
    "from 0.25 to 4",
  );
});

Deno.test("a sound goes to those in earshot, to one player, or to all", async () => {
  const world = await testWorld(
    `mod.command("play", { run() {
      mod.playSound("a.wav", { at: { x: 0, y: 0, z: 0 } });
      mod.playSound("more/b.wav", { to: mod.players.find(({ name }) => name === "Bob") });
      mod.playSound("a.wav", {});
    } });`,
    FILES,
  );
  const ada = world.join("Ada"), bob = world.join("Bob");
  world.command("tp Bob 100 0 0");
  world.command("play");
  assertEquals([ada.sounds, bob.sounds], [["m/a.wav", "m/a.wav"], ["m/more/b.wav", "m/a.wav"]]);
});
