import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { join } from "node:path";
import { Bot } from "hewn/client";
import * as b from "../support/browser.ts";
import { startCluster } from "../support/cluster.ts";
import { scratch, TOKEN, until } from "../support/server.ts";
import { modText } from "../support/simulation.ts";

const portal = (edition) =>
  modText(`mod.command("edition", { run: ({ reply }) => reply("${edition}") });
  mod.command("portal", { run({ player }) {
    const trips = mod.storageOf(player);
    trips.set("trips", (trips.get("trips") ?? 0) + 1);
    player.travel("isle");
  } });
  mod.command("trips", { run: ({ player, reply }) => reply("trips: " + mod.storageOf(player).get("trips")) });
  mod.command("gift", { run: ({ player }) => player.download("note.txt", new Uint8Array(100_000).fill(65)) });`);

Deno.test("a cluster is one server to those who use it", async (test) => {
  await using cluster = await startCluster({ files: { "mods/portal.js": portal(1) } });
  const { local, run } = cluster,
    [east, west] = local.gateways,
    step = (name, work) => test.step(name, () => cluster.explained(work));
  const connect = async ({ url }, name, more) => {
    const bot = Object.assign(await Bot.connect(url, { name, token: name.padEnd(16, "-"), ...more }), { said: [] });
    bot.on("chat", ({ from, text }) => bot.said.push(from ? `${from}: ${text}` : text));
    bot.on("status", ({ reason }) => bot.reason = reason);
    return Object.assign(bot, { hears: (text) => bot.until(() => bot.said.some((line) => line.includes(text))) });
  };
  // One gateway's admin link is opened at the other, as behind a load balancer.
  using ada = await connect(east, "Ada", { adminCode: west.adminCode }), bob = await connect(west, "Bob");
  await using browser = await b.launchBrowser();
  const page = await b.joinGame(browser, west.url, "Cy", { isUnseen: true });

  await step(
    "a new world goes to the other host, and a mod's portal takes a player there with their things",
    async () => {
      ada.say("/newworld isle");
      await cluster.eventually("in isle setblock 0 3 0 base:lamp");
      const owners = await Promise.all(["isle", "main"].map(cluster.ownerOf));
      assert(owners[0] !== owners[1]);
      assertEquals(await run("hosts"), `isle: ${owners[0].id}\nmain: ${owners[1].id}`);
      const carried = () => bob.inventory.map(({ kind, slot, count }) => `${slot} ${count} ${kind}`).sort(),
        before = carried();
      bob.say("/portal");
      await bob.until(() => bob.getBlock(0, 3, 0) === "base:lamp");
      bob.say("/trips");
      await bob.hears("trips: 1");
      assertEquals([carried(), bob.said.includes("Bob left")], [before, false]);
      await ada.hears("Bob left");
      await run("tp Bob 3.5 0 4.5");
      assertEquals(await cluster.where("Bob"), [3.5, 0, 4.5]);
      ada.say("/where Bob");
      await ada.hears("Bob is in the world isle");
    },
  );

  await step("chat and the player list span gateways and hosts", async () => {
    ada.say("hello, isle");
    bob.say("hello, main");
    for (const bot of [ada, bob]) await Promise.all(["Ada: hello, isle", "Bob: hello, main"].map(bot.hears));
    await page.keyboard.down("Tab");
    for (const name of ["Ada", "Bob", "Cy"]) await page.locator(".player", { hasText: name }).first().waitFor();
    await page.keyboard.up("Tab");
    for (const bot of [ada, bob]) assertEquals(bot.said.filter((line) => line.includes("hello")).length, 2);
  });

  await step("a file that one gateway has made is served by the other, and an upload finds its player", async () => {
    const made = await crypto.subtle.digest("SHA-256", new Uint8Array(100_000).fill(65));
    const ask = ({ url }) =>
      fetch(`${url}assets/${new Uint8Array(made, 0, 16).toHex()}`).then((response) => response.text());
    assertMatch(await ask(east), /no asset/);
    bob.say("/gift");
    await until(async () => await ask(east) === "A".repeat(100_000));

    await run("grant Cy import");
    await page.route("**/api/import*", async (route) => {
      const request = route.request(), headers = { Authorization: request.headers().authorization };
      const body = Deno.readFileSync(new URL("../fixtures/blueprint_v1.bp", import.meta.url));
      const response = await fetch(request.url().replace(west.url, east.url), { method: "POST", headers, body });
      await route.fulfill({ status: response.status, body: await response.text() });
    });
    await b.dropFiles(page, { "sample.bp": [0] });
    await page.locator("#placing").waitFor();
    await page.keyboard.press("KeyQ");
  });

  await step("a name is online once, and comes back to the world that it left", async () => {
    using first = await connect(east, "Dee");
    first.say("/world isle");
    await first.until(() => first.getBlock(0, 3, 0) === "base:lamp");
    using second = await connect(west, "Dee");
    await until(() => first.status === "closed");
    assertEquals([first.reason, second.getBlock(0, 3, 0)], ["You joined from another window.", "base:lamp"]);
  });

  await step("mutes and bans reach the other gateway, even if NATS has lost the order", async () => {
    ada.say("/mute Bob 1h");
    await bob.hears("You are muted");
    await local.nats.program.stop("harshly");
    ada.say("/ban Bob griefing");
    await ada.hears("Bob is banned");
    await local.nats.start();
    await until(() => bob.status === "closed");
    assertMatch(bob.reason, /banned.*griefing/);
    await assertRejects(() => connect(east, "Bob"), Error, "banned");
  });

  await step("a host with other mods runs nothing, and a new set runs once all have it", async () => {
    using own = scratch({ "mods/portal.js": portal(2) });
    const odd = await local.addHost(["--mods", join(own.path, "mods")]);
    await odd.waitFor(/mods differ from those of \S+ in: portal\. It runs no world/);
    assertEquals(
      (await fetch(`${odd.url}healthz`).then(async (response) => (await response.text(), response))).status,
      503,
    );
    cluster.folder.write({ "mods/portal.js": portal(3) });
    await local.hosts[0].waitFor(/in: portal\. The earlier mods run/);
    await cluster.eventually("edition");
    assertEquals(await run("edition"), "1");
    await odd.stop();
    for (const world of ["main", "isle"]) {
      await until(async () => (await cluster.post(`in ${world} edition`)).output[0] === "3");
    }
    const metrics = await fetch(`${(await cluster.ownerOf("main")).url}metrics`, {
      headers: { Authorization: `Bearer ${TOKEN}` },
    });
    assertMatch(await metrics.text(), /hewn_shard_players\{shard="main"\} 2/);
  });

  await step("a world that changes hosts keeps the last good version of a broken mod", async () => {
    cluster.folder.write({ "mods/portal.js": `${portal(4)}throw new Error("oops");` });
    const old = await cluster.ownerOf("isle");
    await old.waitFor(/last good version/);
    await old.stop();
    await cluster.eventually("in isle time");
    assertEquals(await run("in isle edition"), "3");
  });

  await step("a browser goes on at the other gateway, travels there, and is drawn the new world", async () => {
    assertEquals(page.errors, []);
    const policy = (await fetch(west.url, { method: "HEAD" })).headers.get("Content-Security-Policy");
    for (const scheme of ["http", "ws", "https"]) {
      assert(policy.includes(` ${scheme}://${new URL(east.url).host}`), policy);
    }
    await west.stop("harshly");
    await b.waitForState(page, "reconnecting");
    await b.waitForState(page, "playing");
    await run("in isle fill -8 -1 -8 8 -1 8 base:red_block");
    await run("world isle Cy");
    await b.turn(page, 0, -1.2);
    await until(async () => {
      const [red, green] = (await b.picture(page)).middle(20, 20);
      return red > 1.8 * green;
    });
    assertEquals(page.errors.filter((text) => !text.startsWith("WebSocket connection")), []);
  });
});
