import { assert, assertEquals, assertMatch } from "@std/assert";
import { strToU8, zipSync } from "fflate";
import { join } from "node:path";
import { Bot } from "hewn/client";
import { childrenOf, megabytesOf, ON_LINUX, simOf } from "../../support/processes.ts";
import { scratch, startServer, until } from "../../support/server.ts";
import { modsWith, modText } from "../../support/simulation.ts";
import { openStack } from "../../support/stack.ts";

const greeter = (word) =>
  modText(`mod.block("${word}", {}); mod.command("greet", { run: ({ reply }) => reply("${word}") });`);

Deno.test("files, folders and zips are added, edited and removed while a player builds, and nothing is lost", async () => {
  using folder = scratch();
  await using server = await startServer(folder);
  using ada = await Bot.connect(server.url, { name: "Ada", adminCode: server.adminCode });
  const heard = [],
    statuses = [],
    placed = new Map(),
    greets = (word) => until(async () => (await server.post("greet")).output[0].includes(word));
  ada.on("chat", ({ text }) => heard.push(text));
  ada.on("status", ({ status }) => statuses.push(status));
  let isBuilding = true;
  const building = (async () => {
    for (let i = 0; isBuilding; i++) {
      const [x, y] = [i % 5 - 2, Math.floor(i / 5) % 4], id = ada.getBlock(x, y, 4) === "air" ? "base:brick" : "air";
      assertEquals(await ada.setBlock(x, y, 4, id), { ok: true });
      placed.set(`${x} ${y} 4`, id);
      await new Promise((resolve) => setTimeout(resolve, 40));
    }
  })();

  const forms = {
    "hello.ts": greeter,
    "hello.js": greeter,
    "hello/mod.ts": greeter,
    "hello.zip": (word) => zipSync({ "mod.js": strToU8(greeter(word)) }),
  };
  for (const [name, make] of Object.entries(forms)) {
    for (const word of ["first", "second"]) {
      folder.write({ [`mods/${name}`]: make(word) });
      await greets(word);
    }
    await until(async () =>
      (await ada.setBlock(3, 0, 0, "air")).ok && (await ada.setBlock(3, 0, 0, "hello:second")).ok
    );
    Deno.removeSync(join(folder.path, "mods", name.split("/")[0]), { recursive: true });
    await greets("unknown command");
    assertEquals([await server.run("getblock 3 0 0"), ada.getBlock(3, 0, 0)], ["hello:second", undefined]);
  }
  isBuilding = false;
  await building;
  for (const [place, id] of placed) assertEquals(await server.run(`getblock ${place}`), id);
  assertEquals([statuses, heard.slice(-3)], [
    [],
    ["loaded", "reloaded", "removed"].map((word) => `Mod "hello" is ${word}.`),
  ]);
});

Deno.test("a version that fails leaves the last good one running, and shows admins its file and line", async () => {
  using folder = scratch({ "mods/hello/mod.ts": greeter("good") });
  await using server = await startServer(folder);
  using ada = await Bot.connect(server.url, { name: "Ada", adminCode: server.adminCode }),
    bob = await Bot.connect(server.url, { name: "Bob" });
  const heard = new Map([[ada, []], [bob, []]]);
  for (const bot of [ada, bob]) bot.on("chat", ({ kind, text }) => kind === "error" && heard.get(bot).push(text));
  const faults = [
    [{ "mods/hello/mod.ts": modText("\nconst = 1") }, /mods\/hello\/mod\.ts:4: /],
    [{ "mods/hello/mod.ts": modText(`mod.block("bad", {});\n\nnull.x;`) }, /mods\/hello\/mod\.ts:5: Cannot read/],
    [{ "mods/hello/mod.ts": greeter("new"), "mods/hello/mod.json": "{ oops" }, /mod\.json/],
    [{ "mods/hello/mod.json": `{ "dependencies": ["absent"] }` }, /needs "absent"/],
  ];
  for (const [files, reason] of faults) {
    folder.write(files);
    await until(() => reason.test(heard.get(ada).at(-1)));
    assertEquals([await server.run("greet"), (await server.post("setblock 0 9 0 hello:bad")).ok], ["good", false]);
    assertMatch(await server.run("mods"), /hello 0.0.0: running its last good version \(mods\/hello/);
  }
  folder.write({ "mods/absent.js": modText("") });
  await until(async () => await server.run("greet") === "new");
  assertEquals(heard.get(bob), []);
});

Deno.test(
  "a helper two imports deep is edited 50 times: each takes effect, one event is one call, and memory levels off",
  ON_LINUX,
  async () => {
    using folder = scratch({
      "mods/deep/mod.ts": `import { word } from "./a/middle.ts";\n` + modText(`let calls = 0;
      mod.on("blockChanged", () => calls++);
      mod.command("ask", { run({ reply }) { calls = 0; mod.world.setBlock(0, 9, 0, mod.world.getBlock(0, 9, 0) === "air" ? "base:brick" : "air"); reply(word + " " + calls); } });`),
      "mods/deep/a/middle.ts": `export { word } from "../b/inner.ts";`,
      "mods/deep/b/inner.ts": `export const word = -1;`,
    });
    // Otherwise V8 lets garbage pile up for some forty reloads, which hides what is really kept.
    await using server = await startServer(folder, undefined, { env: { DENO_V8_FLAGS: "--optimize-for-size" } });
    const megabytes = [];
    for (let edit = 10; edit < 60; edit++) {
      folder.write({ "mods/deep/b/inner.ts": `export const word = ${edit};` });
      assertEquals(await until(async () => (await server.run("ask")).match(`^${edit} .*`)?.[0]), `${edit} 1`);
      megabytes.push(megabytesOf(server.pid) + megabytesOf(simOf(server.pid)));
    }
    const least = (from) => Math.min(...megabytes.slice(from, from + 10));
    assert(least(40) < least(15) + 40, megabytes.map(Math.round).join(" "));
    assertEquals(childrenOf(server.pid).length, 1);
  },
);

Deno.test("a reload keeps a player's motion and hand, and ends a mod's movement settings with the mod", async () => {
  const moon = (gravity) =>
    modsWith({
      "moon.js": modText(`const set = (player) => player.setMovement({ gravity: ${gravity}, canFly: false });
      mod.on("playerJoined", ({ player }) => set(player));
      mod.on("worldOpened", () => mod.world.players.forEach(set));
      mod.command("hand", { run: ({ reply }) => reply(mod.world.players[0].held.label) });`),
    });
  await using stack = await openStack({ mods: await moon(0.5) });
  const ada = await stack.join("Ada");
  await stack.run("tp Ada 0 100 0");
  ada.ask({ type: "hold", slot: 7 });
  ada.say({ type: "inputs", first: 1, steps: Array(30).fill({ buttons: 8, forward: 0, right: 0, yaw: 0, pitch: 0 }) });
  await stack.tick();
  const { body, step } = ada.last("body");
  assertEquals(body.vy, -7.5);
  await stack.reload(await moon(0.25));
  assertEquals([
    ada.last("body").body,
    ada.last("body").step,
    ada.last("body").movement.gravity,
    await stack.run("hand"),
  ], [body, step, 0.25, "Match"]);
  await stack.reload(await modsWith({}));
  assertEquals(ada.last("body").movement, { speed: 1, jump: 1, gravity: 1, canFly: true });
});
