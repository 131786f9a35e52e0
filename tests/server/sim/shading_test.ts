import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { Bot } from "hewn/client";
import { Session } from "../../../common/client/session.ts";
import { scratch, startServer, until } from "../../support/server.ts";
import { modText, testWorld } from "../../support/simulation.ts";

const PAINT = `fragment: "void paint(inout Surface s) {}"`;
const GLOW =
  `mod.shaders.material("glow", { ${PAINT}, parameters: { A: { type: "float", max: 9 }, B: { type: "color" } } });`;

Deno.test("a wrong declaration is an error of the mod, which names the cause", async () => {
  const faults = {
    [`mod.block("a", { shading: { material: "glo" } })`]: /unknown material "m:glo".*m:glow/,
    [`mod.block("a", { shading: { material: "glow", C: 1 } })`]: /m:glow: unknown parameter "C"/,
    [`mod.block("a", { shading: { material: "glow", B: "red" } })`]: /"B" must be a colour like "#f60"/,
    [`mod.block("a", { shading: { material: "lit", ColorMap: "rust" } })`]: /unknown texture "m:rust"/,
    [`mod.block("a", { roughness: 2 })`]: /roughness.*from 0 to 1/,
    [`mod.shaders.material("a", { fragment: "none.glsl" })`]: /none\.glsl/,
    [`mod.shaders.material("a", { fragment: '#include "../other/x.glsl"' })`]: /m\/mod.ts:4: there is no file/,
    [`mod.shaders.material("a", { parameters: { L: { type: "float", size: "N" } } })`]: /must be an int parameter/,
    [`mod.shaders.material("a", { state: { blend: "screen" } })`]: /must be one of none, alpha, add/,
    [`mod.shaders.filter("soft-bloom", { fragment: "" })`]: /there is a filter "soft-bloom" already/,
    [`mod.shaders.filter("a", { fragment: " ".repeat(70000) })`]: /is over 65536 characters/,
    [
      `mod.shaders.node("n", { help: "", inputs: { a: "float" }, outputs: { b: "float" }, code: "b = a;" });
      mod.shaders.material("a", { nodes: { x: { node: "n", inputs: { a: "x.b" } } } })`
    ]: /material "m:a": its nodes form a cycle: x → x/,
  };
  for (const [code, message] of Object.entries(faults)) {
    assertMatch((await assertRejects(() => testWorld(`${GLOW}\n${code};`))).message, message);
  }
});

Deno.test("an object's own shading is checked, and is saved", async () => {
  const world = await testWorld(`${GLOW}
    mod.template("orb", { model: mod.model("orb", 1, () => new Blueprint(1).set(0, 0, 0, "#fff")) });
    mod.command("wear", { run() { mod.getTemplate("orb").createAt(0, 0, 0).shading = { material: "glow", A: 20, B: "#f00" }; } });`);
  assert(world.command("wear").ok);
  world.restart();
  assertEquals(world.objectsNear({ x: 0, y: 0, z: 0 }, 2)[0].shading, { material: "m:glow", A: 9, B: [1, 0, 0, 1] });
});

Deno.test("filters and parameters are set for one player or all, and the console's filters are kept", async () => {
  using folder = scratch({
    "mods/m.ts": modText(`${GLOW}
      mod.command("put", { run: ({ args: [A], player }) => mod.shaders.setMaterial("glow", { A: +A }, { to: player }) });`),
  });
  const isOn = (bot, name) => bot.states.byType(Session).hands.tuning[name]?.isOn,
    valueOf = (bot) => bot.states.byType(Session).hands.tuning["m:glow"]?.values.A;
  {
    await using server = await startServer(folder);
    using ada = await Bot.connect(server.url, { name: "Ada" });
    using bob = await Bot.connect(server.url, { name: "Bob" });
    ada.say("/filter light-shafts on");
    ada.say("/put 1");
    await until(() => valueOf(ada) === 1);
    await server.run("filter soft-bloom on");
    await until(() => isOn(ada, "soft-bloom") && isOn(bob, "soft-bloom"));
    assertEquals([isOn(ada, "light-shafts"), isOn(bob, "light-shafts"), valueOf(bob)], [true, undefined, undefined]);
    await server.run("put 2");
    await until(() => valueOf(ada) === 2 && valueOf(bob) === 2);
    assertMatch((await server.post("filter soft-blom on")).output[0], /unknown filter "soft-blom".*soft-bloom/);
    assertEquals((await server.post("filter soft-bloom maybe")).ok, false);
  }
  await using server = await startServer(folder);
  using cy = await Bot.connect(server.url, { name: "Cy" });
  await until(() => isOn(cy, "soft-bloom"));
  assertEquals([isOn(cy, "light-shafts"), valueOf(cy)], [undefined, undefined]);
});
