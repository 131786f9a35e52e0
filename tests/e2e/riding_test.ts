import { assert, assertEquals } from "@std/assert";
import { Bot } from "hewn/client";
import * as b from "../support/browser.ts";
import { slowLine } from "../support/proxy.ts";
import { scratch, sleep, startServer, until } from "../support/server.ts";

const RIDE_MS = 60_000;

function distance(a, b): number {
  return Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z);
}

Deno.test("a bot at 200 ms delay rides a turntable for a minute, walking and editing it, and stays on", async () => {
  using folder = scratch();
  await using server = await startServer(folder);
  // High in the air, so that one who slipped through would be gone.
  await server.run("fill -5 9 -5 5 9 5 base:oak_planks");
  await server.run("setblock 0 10 0 vehicles:turntable");
  using line = await slowLine(server.port, 200);
  using ada = await Bot.connect(line.url, { name: "Ada" }), bob = await Bot.connect(server.url, { name: "Bob" });
  await server.run("tp Ada 0.5 10 3.5");
  await ada.until(() => ada.position.y === 10);
  await sleep(500);
  const useTurntable = (): void => {
    ada.lookAt(0.5, 10.2, 0.5);
    ada.use();
  };
  const before = ada.corrected;
  useTurntable();
  await ada.until(() => ada.ride);

  const { grid } = ada.ride, blocks = new Map<string, string>(), edits = [];
  let turned = 0, walked = 0, last = ada.ride, heading = 0;
  for (const start = performance.now(); performance.now() < start + RIDE_MS; await sleep(50)) {
    const { ride, position: { x, z } } = ada, elapsed = performance.now() - start;
    assertEquals([ride?.grid, ride?.y], [grid, 0]);
    const angle = Math.atan2(x - 0.5, z - 0.5), radius = Math.hypot(x - 0.5, z - 0.5);
    const now = angle - Math.atan2(ride.x - 0.5, ride.z - 0.5);
    turned += Math.asin(Math.sin(now - heading));
    walked += distance(ride, last);
    [last, heading] = [ride, now];
    // She circles the turntable, and rests in between. Sneaking keeps a stalled test from walking her off the edge.
    const forward = Number(elapsed % 5000 < 3500);
    Object.assign(ada.controls, { forward, sneak: true, yaw: angle - Math.PI / 2 + (radius - 2.5) * 0.6 });
    if (elapsed < edits.length * 500) continue;
    const cell = [ride.x > 0.5 ? 5 : -5, 2, edits.length % 7 - 3], key = cell.join();
    blocks.set(key, blocks.get(key) === "base:brick" ? "air" : "base:brick");
    edits.push(ada.setBlock(...cell, blocks.get(key), grid));
  }
  ada.controls.forward = 0;
  assertEquals((await Promise.all(edits)).filter(({ ok }) => !ok), []);
  await bob.until(() => [...blocks].every(([key, id]) => bob.getBlock(...key.split(",").map(Number), grid) === id));
  assert(turned > 2 * Math.PI && walked > 10, `it turned by ${turned}, and she walked ${walked}`);

  await sleep(500);
  useTurntable();
  await ada.until(() => (assertEquals([ada.position.y, bob.players.length], [10, 1]), !ada.ride));
  await until(async () => (([x, y, z]) => distance({ x, y, z }, ada.position) < 0.01)(await server.where("Ada")));
  const corrected = ada.corrected - before;
  console.log(
    `${edits.length} edits, ${(turned / 2 / Math.PI).toFixed(1)} turns, ${
      walked.toFixed(0)
    } blocks walked, corrected by ${corrected}`,
  );
  assert(corrected < 0.05, `her place was corrected by ${corrected} blocks in all`);
});

Deno.test("a moving grid is drawn, and edited by clicks, in a real browser", async () => {
  using folder = scratch();
  await using server = await startServer(folder);
  await using browser = await b.launchBrowser();
  await server.run("fill -3 0 -3 3 0 3 base:blue_block");
  await server.run("setblock 0 1 0 vehicles:turntable");
  const page = await b.joinGame(browser, server.url, "Ada", { isUnseen: true });
  using bob = await Bot.connect(server.url, { name: "Bob" });
  // Some of these may be mortar.
  const redness = async () => {
    const { middle } = await b.picture(page);
    return Math.max(...[12, 18, 24, 30].map((offset) => middle(offset, offset)).map(([red, , blue]) => red - blue));
  };
  await server.run("tp Ada 0.5 1 3.5");
  await server.run("tp Bob 0.5 1 -1.5");
  await bob.until(() => bob.position.z === -1.5);
  bob.lookAt(0.5, 1.2, 0.5);
  bob.use();
  await bob.until(() => bob.ride);
  assertEquals(await server.run("getblock 0 0 2"), "air");

  await page.keyboard.press("Digit2");
  await b.turn(page, 0, -0.85);
  await until(async () => await redness() < -50);
  await b.click(page, "right");
  await bob.until(() => bob.getBlock(0, 0, 2, bob.ride.grid) === "base:brick");
  await until(async () => await redness() > 20);
  await b.click(page, "left");
  await bob.until(() => bob.getBlock(0, 0, 2, bob.ride.grid) === "air");
  await until(async () => await redness() < -50);
  assertEquals(page.errors, []);
});
