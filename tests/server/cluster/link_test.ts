// A real host and two real gateways, on a wire that loses what the test says.
import { assert, assertEquals } from "@std/assert";
import { DatabaseSync } from "node:sqlite";
import { Bot } from "hewn/client";
import { Accounts } from "../../../server/access/accounts.ts";
import { RemoteHost } from "../../../server/cluster/gateway_end.ts";
import { RemoteGateways } from "../../../server/cluster/host_end.ts";
import { DEFAULT_CONFIG } from "../../../server/config/config.ts";
import { Gateway } from "../../../server/gateway/gateway.ts";
import { Guards } from "../../../server/gateway/guards.ts";
import { createHttpApp } from "../../../server/gateway/http.ts";
import { alone } from "../../../server/gateway/neighbourhood.ts";
import { Host } from "../../../server/host/host.ts";
import { sqliteStore } from "../../../server/store/sqlite_store.ts";
import { seeded } from "../../support/core.ts";
import { sleep, until } from "../../support/server.ts";
import { bundledMods } from "../../support/simulation.ts";
import { core, simPath } from "../../support/stack.ts";
import { openHub } from "../../support/wires.ts";

async function openLink() {
  await using stack = new AsyncDisposableStack();
  const hub = openHub(16_384), store = sqliteStore(new DatabaseSync(":memory:")), log = () => {}, { seat } = alone();
  const link = stack.adopt(
    new RemoteGateways(hub.post("host"), { shard: "main", fence: 1 }, log),
    (link) => link.close(),
  );
  const host = new Host({ store, link, log, core, simPath, mods: bundledMods, seed: 1, generator: "base:flat" });
  const clock = { pauseMs: 30, ticks: 0, isOn: true };
  const keepTicking = async () => {
    for (; clock.isOn; clock.ticks++) await host.tick(50), await sleep(clock.pauseMs);
    await host.close();
  };
  stack.adopt(keepTicking(), (ticking) => (clock.isOn = false, ticking));
  const [east, west] = ["east", "west"].map((name) => {
    const neighbourhood = { ...alone(new RemoteHost(hub.post(name), "main", name)), seat };
    const gateway = new Gateway({ neighbourhood, accounts: new Accounts(store), limits: DEFAULT_CONFIG.limits, log });
    const app = createHttpApp(gateway, new Guards(DEFAULT_CONFIG, "", log), { "core.wasm": core });
    const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen: () => {} }, app.fetch);
    stack.defer(() => (gateway.close(), gateway.venues.first.close(), server.shutdown()));
    return { gateway, join: (name) => Bot.connect(`http://127.0.0.1:${server.addr.port}/`, { name }) };
  });
  const run = async (line) =>
    (await until(async () => [await east.gateway.command(line)].find(({ ok }) => ok))).output.join();
  await run("time");
  const held = stack.move();
  return { hub, clock, east, west, run, [Symbol.asyncDispose]: () => held.disposeAsync() };
}

Deno.test("a host and its gateways", async (test) => {
  await using link = await openLink();
  const { hub, clock, east, west, run } = link;
  using ada = await east.join("Ada"), bob = await west.join("Bob"), cy = await west.join("Cy");
  const bots = [ada, bob, cy], afterTicks = (count, start = clock.ticks) => until(() => clock.ticks >= start + count);

  await test.step("an area's news is published once a tick, however many watch it", async () => {
    await until(() => bots.every((bot) => bot.players.length === 2));
    hub.published.length = hub.delivered.length = 0;
    assertEquals(await ada.setBlock(1, 3, 1, "base:brick"), { ok: true });
    await until(() => bots.every((bot) => bot.getBlock(1, 3, 1) === "base:brick"));
    const count = (list, ending) => list.filter((subject) => subject.endsWith(ending)).length,
      ticks = count(hub.published, ".area.all");
    assertEquals([count(hub.published, ".area.0.0.0"), count(hub.delivered, ".area.0.0.0")], [ticks, 2 * ticks]);
  });

  await test.step("a gateway stops hearing of an area that its players have left, and keeps nothing stale of it", async () => {
    for (const name of ["Bob", "Cy"]) await run(`tp ${name} 5000 0 0`);
    clock.pauseMs = 1;
    await afterTicks(220);
    clock.pauseMs = 30;
    await afterTicks(3);
    hub.delivered.length = 0;
    await run("setblock 1 3 1 base:lamp");
    const areas = (name) =>
      [
        ...new Set(
          hub.delivered.filter((entry) => entry.match(`^${name} .*area`)).map((entry) => entry.split("area.")[1]),
        ),
      ].sort();
    assertEquals([areas("east"), areas("west")], [["0.0.0", "all"], ["0.9.0", "all"]]);
    for (const [i, name] of ["Bob", "Cy"].entries()) await run(`tp ${name} ${2 + i}.5 0 2.5`);
    await until(() => bots.every((bot) => bot.getBlock(1, 3, 1) === "base:lamp" && bot.players.length === 2));
  });

  for (const subjects of [/\.host$/, /\.gateway\./, /\.area\./]) {
    await test.step(`after losses on ${subjects}, all agree again, and nobody was disconnected`, async () => {
      const random = seeded(3), cells = bots.map((_, i) => [0, 1, 2, 3].map((x) => [x, 5, i])), saved = new Map();
      let lost = 0, reconnects = 0;
      for (const bot of bots) bot.on("status", () => reconnects++);
      hub.loses = (subject) => subjects.test(subject) && random() < 0.05 && ++lost;
      await Promise.all(bots.map(async (bot, i) => {
        while (lost < 5) {
          const cell = random.pick(cells[i]), id = bot.getBlock(...cell) === "air" ? "base:brick" : "air";
          const { ok, reason } = await bot.setBlock(...cell, id);
          if (ok || reason.includes("may not")) saved.set(cell, ok && id);
          bot.hold(random.int(0, 4));
          await sleep(60);
        }
      }));
      hub.loses = () => false;
      for (const cell of cells.flat()) {
        const id = await run(`getblock ${cell.join(" ")}`);
        assert([id, false, undefined].includes(saved.get(cell)), `${cell} is ${id}`);
        await until(() => bots.every((bot) => bot.getBlock(...cell) === id));
      }
      assertEquals([reconnects, hub.logs], [0, []]);
    });
  }

  await test.step("the last message before a silence is missed too: an inventory, and a player's leaving", async () => {
    const [item] = bob.inventory;
    hub.loses = (subject) => subject.endsWith("gateway.west");
    bob.move(item, "own", 20);
    await afterTicks(10);
    hub.loses = (subject) => subject.endsWith(".host");
    cy.close();
    await afterTicks(10);
    hub.loses = () => false;
    await bob.until(() => bob.inventory.find(({ id }) => id === item.id).slot === 20 && ada.players.length === 1);
  });
});
