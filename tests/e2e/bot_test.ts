import { assert, assertAlmostEquals, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { AppState, Bot } from "hewn/client";
import { slowLine } from "../support/proxy.ts";
import { FLAT, scratch, sleep, startServer, until } from "../support/server.ts";

Deno.test("bots walk, see each other, chat, and run app states", async () => {
  using folder = scratch();
  await using server = await startServer(folder);
  using ada = await Bot.connect(server.url, { name: "Ada" }), bob = await Bot.connect(server.url, { name: "Bob" });
  class WalkEast extends AppState {
    initialize() {
      Object.assign(ada.controls, { forward: 1, yaw: -Math.PI / 2 });
    }
    update() {
      if (ada.position.x > 6) ada.states.detach(this);
    }
    cleanup() {
      ada.controls.forward = 0;
      ada.say("arrived 🎉");
    }
  }
  const heard = [];
  bob.on("chat", (line) => heard.push(line));
  ada.states.attach(new WalkEast());
  await bob.until(() => heard.some(({ from, text }) => from === "Ada" && text === "arrived 🎉"));
  await until(async () => Math.abs((await server.where("Ada"))[0] - ada.position.x) < 0.001);
  await bob.until(() => Math.abs(bob.players[0].x - ada.position.x) < 0.01);
  assertEquals(bob.players.map(({ name }) => name), ["Ada"]);
  ada.close();
  await bob.until(() => bob.players.length === 0);
  await assertRejects(() => Bot.connect(server.url, { name: "Ada" }), Error, "belongs to someone else");
});

Deno.test("blocks are set, picked, sent, saved and reloaded on both sides of every border, and at the limit", async () => {
  using folder = scratch();
  const values = [-33, -32, -1, -0.5, 0, 31, 32, 1e9, -1e9];
  const places = [0, 1, 2].flatMap((axis) => values.map((value, i) => Array(3).fill(200 + 10 * i).with(axis, value)));
  {
    await using server = await startServer(folder);
    using bot = await Bot.connect(server.url, { name: "Ada" });
    bot.controls.fly = true;
    for (const place of places) {
      const [x, y, z] = place.map(Math.floor), feet = [x + 0.5 - 3 * Math.sign(x || 1), y - (y > 0 ? 2 : 0), z + 0.5];
      await server.run(`fill ${x} ${y} ${z} ${feet[0]} ${y + (y > 0 ? -2 : 2)} ${z} air`);
      await server.run(`tp Ada ${feet.join(" ")}`);
      await server.run(`setblock ${place.join(" ")} base:glass`);
      await bot.until(() => {
        bot.lookAt(x + 0.5, y + 0.5, z + 0.5);
        return bot.getBlock(...place) === "base:glass" && bot.target &&
          Object.values(bot.position).join() === feet.join();
      });
      assertEquals(bot.target.block, { x, y, z });
      assertEquals([await bot.setBlock(...place, "air"), await bot.setBlock(...place, "base:brick")], [{ ok: true }, {
        ok: true,
      }]);
    }
  }
  await using server = await startServer(folder);
  for (const place of places) {
    const [x, y, z] = place.map(Math.floor),
      answers = [x, x - Math.sign(x || 1)].map((at) => server.run(`getblock ${at} ${y} ${z}`));
    assertEquals(await Promise.all(answers), ["base:brick", "air"]);
  }
});

Deno.test("at 300 ms delay, an accepted edit changes once, a refused one reverts once, and a teleport holds", async () => {
  using folder = scratch();
  await using server = await startServer(folder);
  using line = await slowLine(server.port, 300);
  using bot = await Bot.connect(line.url, { name: "Ada" });
  const shown = [];
  bot.on("blockChanged", ({ id }) => shown.push(id));

  const edit = bot.setBlock(0, 0, 3, "base:brick");
  assertEquals(shown, ["base:brick"]);
  assertEquals([await edit, shown.splice(0)], [{ ok: true }, ["base:brick"]]);

  await Promise.all([bot.setBlock(0, 0, 3, "air"), bot.setBlock(0, 0, 3, "base:glass"), bot.setBlock(0, 0, 3, "air")]);
  assertEquals(shown.splice(0), ["air", "base:glass", "air"]);

  // The bot has not yet heard that it was moved out of reach.
  const moved = server.run("tp Ada 20.5 0 0.5");
  assertMatch((await bot.setBlock(0, 0, 3, "base:lamp")).reason, /out of reach/);
  await moved;
  assertEquals([shown.splice(0), await server.run("getblock 0 0 3")], [["base:lamp", "air"], "air"]);

  bot.controls.forward = 1;
  await bot.until(() => bot.position.z < -2);
  await server.run("tp Ada 500.5 0 0.5");
  await bot.until(() => bot.position.x > 400);
  for (let i = 0; i < 20; i++) {
    await sleep(50);
    assertAlmostEquals(bot.position.x, 500.5, 0.001);
  }
  assertEquals((await server.where("Ada"))[0], 500.5);
});

Deno.test("a bot reconnects by itself to a server that was killed, and catches up", async () => {
  using folder = scratch();
  await using server = await startServer(folder);
  using bot = await Bot.connect(server.url, { name: "Ada" });
  await server.run("tp Ada 10 0 10");
  await bot.until(() => bot.position.x === 10);
  assert((await bot.setBlock(12, 0, 12, "base:brick")).ok);
  await server.stop();
  await bot.until(() => bot.status === "reconnecting");
  assertEquals((await bot.setBlock(12, 1, 12, "base:brick")).ok, false);

  await using again = await startServer(folder, [...FLAT, "--port", server.port]);
  await again.run("setblock 12 2 12 base:glass");
  await bot.until(() => bot.status === "online" && bot.getBlock(12, 2, 12) === "base:glass");
  assertEquals([bot.position.x, bot.getBlock(12, 0, 12), bot.getBlock(12, 1, 12)], [10, "base:brick", "air"]);
});
