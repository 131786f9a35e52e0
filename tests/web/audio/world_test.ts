// What is played for a real server's news, without a browser.
import { assert, assertEquals } from "@std/assert";
import { Bot } from "hewn/client";
import { BlockSounds } from "../../../web/audio/block_sounds.ts";
import { MaterialLoops } from "../../../web/audio/material_loops.ts";
import { Steps } from "../../../web/audio/steps.ts";
import { scratch, sleep, startServer, until } from "../../support/server.ts";
import { modText } from "../../support/simulation.ts";

const HELPER = modText(`let logs;
  mod.command("kindle", { run: () => (logs = mod.getTemplate("campfire:firewood").createAt(3, 0, 3)).execute(":light") });
  mod.command("douse", { run: () => logs.execute(":douse") });`);

/** Notes the name of each sound that a bot would hear, with the grid that it is on. */
function listen(bot) {
  const session = bot.states.byId("session"), heard = [], looping = new Set();
  const stage = {
    session,
    ear: {
      get position() {
        return session.eye;
      },
    },
    poseOf: (carrier) => session.grids.poseOf(carrier, session.entities.shownTick),
    bank: {
      impact: (material, kind) => `${kind} ${material}`,
      call: (name) => name,
      loop: (name) => name,
      hasLoop: (material) => material === "fire",
      loopFiles() {},
    },
    mixer: {
      isRunning: true,
      play: (name, { place }) => heard.push(place.carrier ? `${name} aboard` : name),
      loop: (name, manner) => (looping.add(name), { manner, glideTo() {}, stop: () => looping.delete(name) }),
    },
  };
  const blocks = new BlockSounds(stage), loops = new MaterialLoops(stage), parts = [blocks, loops, new Steps(stage)];
  session.hands.on("particles", ({ kind, point }) => kind === "sparks" && loops.seeSparks(point));
  let last = performance.now();
  const timer = setInterval(() => {
    blocks.findGrids();
    for (const part of parts) part.update((performance.now() - last) / 1000);
    last = performance.now();
  }, 16);
  const during = async (action) => {
    heard.length = 0;
    await action();
    await sleep(250);
    return heard.splice(0);
  };
  return { session, blocks, heard, looping, during, [Symbol.dispose]: () => clearInterval(timer) };
}

Deno.test("what happens in the world is heard", async (test) => {
  using folder = scratch({ "mods/m.js": HELPER });
  await using server = await startServer(folder);
  using ada = await Bot.connect(server.url, { name: "Ada" }), bob = await Bot.connect(server.url, { name: "Bob" });
  await server.run("tp Ada 0.5 0 0.5");
  await server.run("tp Bob 4.5 0 0.5");
  await until(() => ada.position.x === 0.5 && bob.position.x === 4.5);
  await sleep(300);
  using ears = listen(ada);
  const { session, blocks, heard, looping, during } = ears;
  const walk = async (bot, controls, sound) => {
    heard.length = 0;
    Object.assign(bot.controls, { forward: 1, ...controls });
    await until(() => heard.includes(sound), 10_000);
    bot.controls.forward = 0;
  };

  await test.step("each edit once, a door as one block, and the last blow as the breaking", async () => {
    assertEquals(await during(() => ada.setBlock(2, 0, 2, "base:door")), ["place wood"]);
    assertEquals(await during(() => server.run("setblock 2 0 2 base:door[shape=open_door]")), ["swing wood"]);
    assertEquals(await during(() => bob.setBlock(2, 0, -1, "base:glass")), ["place glass"]);
    const strike = () => blocks.strike({ x: 2, y: 0, z: -1 }, session.terrain.grid.get(2, 0, -1));
    assertEquals(await during(strike), ["dig glass"]);
    assertEquals(await during(() => (strike(), ada.setBlock(2, 0, -1, "air"))), ["break glass"]);
    assertEquals(await during(() => server.run("fill -9 -1 -19 9 -1 -1 base:sand")), ["place sand"]);
  });

  await test.step("a campfire crackles while it burns", async () => {
    await server.run("kindle");
    await until(() => looping.has("fire"));
    await server.run("douse");
    await until(() => looping.size === 0);
  });

  await test.step("another's steps, a ladder and a dive", async () => {
    await walk(bob, { yaw: 0 }, "step sand");
    await server.run("fill -4 0 -1 -4 9 -1 base:stone");
    await server.run("fill -4 0 0 -4 9 0 base:ladder");
    await server.run("tp Ada -3.5 0 0.5");
    await walk(ada, { yaw: 0 }, "step wood");
    await server.run("fill -8 -3 5 -6 -1 7 base:water");
    await server.run("tp Ada -6.5 2 6.5");
    await until(() => heard.includes("splash"));
  });

  await test.step("on a moving grid, riding is silent, and steps, edits and fire are aboard", async () => {
    await server.run("fill -5 9 25 5 9 35 base:oak_planks");
    await server.run("setblock 0 10 30 vehicles:turntable");
    await server.run("tp Ada 0.5 10 33.5");
    await ada.until(() => ada.position.y === 10);
    await sleep(200);
    ada.lookAt(0.5, 10.2, 30.5);
    ada.use();
    await ada.until(() => ada.ride);
    await during(() => {});
    assertEquals(await during(() => sleep(400)), []);
    assertEquals(await during(() => ada.setBlock(3, 0, 3, "base:brick", ada.ride.grid)), ["place stone aboard"]);
    session.grids.get(ada.ride.grid).replica.grid.set(-2, 0, 2, session.catalogue.blocks.byId("elements:fire").state);
    await until(() => looping.has("fire"));
    await walk(ada, { sneak: true }, "step wood aboard");
    assert(ada.ride);
  });
});
