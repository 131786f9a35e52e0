import { assert, assertEquals, assertMatch } from "@std/assert";
import { cpuSecondsOf, ON_LINUX } from "../../support/processes.ts";
import { sleep } from "../../support/server.ts";
import { modsWith, modText } from "../../support/simulation.ts";
import { openStack, openWatchedStack } from "../../support/stack.ts";

/** It makes much garbage and keeps none, so it must never be blamed. */
const BYSTANDER = modText(`let ticks = 0;
  mod.on("tick", () => { ticks += Array.from({ length: 50_000 }, (_, i) => ({ i })).length > 0; });
  mod.on("blockChanged", () => { const end = performance.now() + 1; while (performance.now() < end); });
  mod.provide("help", { call: (other) => other() });
  mod.command("ticks", { run: ({ reply }) => reply(ticks) });`);

const when = (code) =>
  `const hoard = []; mod.command("go", { run() { mod.world.setBlock(0, 5, 0, "air"); ${code} } });`;
const TIME = /it ran for over 1.5 s/, MEMORY = /memory/;

const OFFENCES = {
  "a loop in a handler": [when("while (true);"), TIME],
  "a loop in try and catch": [when("while (true) try { while (true); } catch {} finally { continue; }"), TIME],
  "a promise chain": [when("const again = () => Promise.resolve().then(again); again();"), TIME],
  "a slow regular expression": [when(`/^(a+)+$/.test("a".repeat(60) + "b");`), TIME],
  "a loop that keeps the generator and another mod busy": [
    when(
      `const { call } = mod.getService("aside:help"); for (let x = 0;; x++) call(() => mod.world.getBlock(x % 3000 * 32, 0, 0));`,
    ),
    TIME,
  ],
  "a loop that keeps another mod's handlers busy": [
    when(`for (let i = 0;; i++) mod.world.setBlock(0, 9, 0, i % 2 ? "air" : "base:brick");`),
    TIME,
  ],
  "many short timers": [
    when(
      "for (let i = 0; i < 9000; i++) mod.after(0, () => { const end = Date.now() + 10; while (Date.now() < end); });",
    ),
    TIME,
  ],
  "an error whose message loops": [when("throw { toString() { while (true); } };"), TIME],
  "objects hoarded at once": [when("while (true) hoard.push(new Array(100_000).fill(1.5));"), /memory|ran for/],
  "typed arrays hoarded at once": [when("while (true) hoard.push(new Uint8Array(2e7).fill(1));"), /memory|ran for/],
  "objects hoarded over time": [
    when(`mod.on("tick", () => { for (let i = 0; i < 100; i++) hoard.push(new Array(10_000).fill(i)); });`),
    MEMORY,
  ],
  "typed arrays hoarded over time": [when(`mod.on("tick", () => hoard.push(new Uint8Array(6e6)));`), MEMORY],
};

for (const [name, [body, reason]] of Object.entries(OFFENCES)) {
  Deno.test(`${name}: the mod is named and switched off until it changes, and the rest runs on`, async () => {
    const files = { "aside.js": BYSTANDER, "rogue.js": modText(body) };
    await using stack = await openStack({ mods: await modsWith(files) });
    const ada = await stack.join("Ada", { adminCode: stack.accounts.adminCode });
    await stack.run("setblock 0 5 0 base:brick");
    const { ok } = await stack.post("go");
    for (let ticks = 0; ticks < 400 && stack.gateway.isRunning; ticks++) await stack.tick();

    const lineOf = async (id) => (await stack.run("mods")).split("\n").find((line) => line.startsWith(id));
    assertMatch(await lineOf("rogue"), /^rogue: switched off/);
    assertMatch(await lineOf("rogue"), reason);
    assertMatch(ada.last("chat").text, /"rogue" is switched off until it changes/);
    assertEquals([await stack.run("getblock 0 5 0"), Number(await stack.run("ticks")) > 0, ada.isClosed], [
      ok ? "air" : "base:brick",
      true,
      false,
    ]);
    if (name !== "a loop in a handler") return;

    const [aside, rogue, ...bundled] = await modsWith(files);
    await stack.reload([aside, { ...rogue, hash: "changed" }, ...bundled]);
    assertMatch(await lineOf("rogue"), /running/);
  });
}

Deno.test(
  "a mod that loops as it loads is named, its last good version runs, and the processor goes idle",
  ON_LINUX,
  async () => {
    const version = (code) =>
      modsWith({ "m.js": modText(`${code}; mod.command("hi", { run: ({ reply }) => reply("good") });`) });
    await using stack = await openWatchedStack({
      mods: [...await version(""), (await modsWith({ "early.js": "while (true);" }))[0]],
    });
    assertMatch(stack.logs[0], /"early" did not load: .*early\.js: it ran for over 1.5 s/);
    await stack.reload(await version("while (true)"));
    assertMatch(stack.logs.at(-1), /"m" did not load, so its last good version runs: .*it ran for over/);
    assertEquals(await stack.run("hi"), "good");
    const sim = stack.sim(), before = cpuSecondsOf(sim);
    await sleep(1000);
    assert(cpuSecondsOf(sim) - before < 0.5);
  },
);

Deno.test(
  "a mod finds no files, network, environment, processes or secrets, and cannot disturb another's globals",
  ON_LINUX,
  async () => {
    const mods = await modsWith({
      "probe.js": modText(`Math.floor = () => 7; mod.command("probe", { async run({ reply }) {
      reply(["Deno", "process", "fetch", "WebSocket", "Worker", "localStorage", "caches"].filter((name) => name in globalThis).length);
      for (const attempt of [() => reply.constructor("return Deno")(), () => (0, eval)("1"), () => require(["node", "fs"].join(":"))]) {
        try { attempt(); reply("got through"); } catch { reply("refused"); }
      }
    } });`),
      "second.js": modText(`mod.command("floor", { run: ({ reply }) => reply(Math.floor(1.5)) });`),
    });
    await using stack = await openWatchedStack({ mods });
    assertEquals([await stack.run("probe"), await stack.run("floor")], ["0\nrefused\nrefused\nrefused", "1"]);
    // Beneath that, the process itself has no permission, and is told nothing.
    const [words, environment] = ["cmdline", "environ"].map((file) =>
      Deno.readTextFileSync(`/proc/${stack.sim()}/${file}`).split("\0").filter(Boolean)
    );
    assertEquals([words.includes("--no-prompt"), words.filter((word) => /^(--allow|-[A-Z])/.test(word))], [true, []]);
    assertEquals(environment.map((entry) => entry.split("=")[0]).filter((name) => !/^(DENO_|NO_COLOR)/.test(name)), []);
  },
);
