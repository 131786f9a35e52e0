import { assert, assertEquals } from "@std/assert";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { Bot } from "hewn/client";
import { decodeRecord } from "../../server/sim/objects/saved_object.ts";
import { seeded } from "../support/core.ts";
import { scratch, sleep, startServer } from "../support/server.ts";
import { modText } from "../support/simulation.ts";

const STOCK = 14;
const market = (edition) =>
  modText(`// Edition ${edition}
  const coin = mod.template("coin", { parents: ["base:item"] }), purse = mod.template("purse", { parents: ["base:item"], slots: 2 });
  mod.command("stock", { run() {
    const chest = mod.getTemplate("base:chest").createAt(1, 0, -2);
    for (let i = 0; i < ${
    STOCK / 2
  }; i++) coin.createIn(i % 2 ? chest : purse.createIn(chest)), i % 2 && coin.createIn(chest);
  } });
  mod.command("count", { run({ reply }) {
    const all = (objects) => objects.flatMap((object) => [object, ...all(object.inventory?.objects ?? [])]);
    const found = all([...mod.world.objectsNear({ x: 0, y: 0, z: 0 }, 30), ...mod.world.players.flatMap((player) => player.inventory.objects)]);
    reply(found.filter(({ template }) => template.startsWith("market")).map(({ id }) => id).sort());
  } });`);

Deno.test("bots trade a fixed stock through stale windows, double logins, reloads and kills, and the totals hold", async () => {
  using folder = scratch({ "mods/market.js": market(0) });
  const random = seeded(5), holders = new Set();
  let stock, staleRefusals = 0;
  for (let round = 0; round < 10; round++) {
    await using server = await startServer(folder);
    const connect = (i) => Bot.connect(server.url, { name: `Bot${i}`, token: `the-token-of-bot-${i}` });
    if (round === 0) await server.run("stock");
    const bots = await Promise.all([0, 1, 2].map(connect));
    stock ??= await server.run("count");
    assertEquals([await server.run("count"), stock.split(",").length], [stock, STOCK]);

    const trade = async (bot, chance) => {
      const seen = [];
      bot.on("refusal", (reason) => staleRefusals += reason.includes("meanwhile"));
      while (bot.status === "online") {
        const lying = bot.objects.find(({ kind }) => kind.startsWith("market"));
        const goods = [...bot.inventory, ...bot.opened ?? []].filter(({ kind }) => kind.startsWith("market"));
        // It acts on what it saw up to a second ago.
        seen.push(...goods.length > 0 ? [chance.pick(goods)] : []);
        const item = chance() < 0.6 ? seen.at(-1) : chance.pick(seen.slice(-15));
        if (lying || !bot.opened) {
          const { x, y, z } = lying ?? { x: 1.5, y: 0, z: -1.5 };
          bot.lookAt(x, y + 0.25, z);
          bot.click();
        } else if (item?.container === "own" && chance() < 0.1) bot.drop(item);
        else if (item) {
          bot.move(item, item.container === "own" ? "opened" : "own", chance() < 0.5 ? chance.int(9, 26) : undefined);
        }
        await sleep(60);
      }
    };
    const work = bots.map((bot, i) => trade(bot, seeded(round * 10 + i)));
    await sleep(random() * 500);
    bots.push(await connect(round % 3));
    work.push(trade(bots[3], seeded(round + 500)));
    if (round % 2) folder.write({ "mods/market.js": market(round) });
    await sleep(random() * 1200);
    await server.stop("SIGKILL");
    await Promise.all(work);
    for (const bot of bots) bot.close();

    using database = new DatabaseSync(join(folder.path, "world/world.db"), { readOnly: true });
    const all = database.prepare("SELECT * FROM objects").all().map((row) => ({ ...row, ...decodeRecord(row.value) }));
    const rows = all.filter(({ template }) => template.startsWith("market:"));
    assertEquals(rows.map(({ id }) => id).sort().join(), stock);
    const slots = all.filter(({ slot }) => slot >= 0).map(({ holder, slot }) => `${holder} ${slot}`);
    assertEquals(new Set(slots).size, slots.length);
    for (const { holder } of rows) holders.add(holder);
  }
  assert(
    staleRefusals > 10 && [0, 1, 2].every((i) => holders.has(`player:bot${i}`)),
    `${staleRefusals} ${[...holders]}`,
  );
});
