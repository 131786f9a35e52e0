import { assert, assertEquals } from "@std/assert";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { Bot } from "../../common/client/mod.ts";
import { seeded } from "../support/core.ts";
import { scratch, sleep, startServer } from "../support/server.ts";
import { modText } from "../support/simulation.ts";

const IDS = ["base:brick", "base:glass", "base:lamp", "base:oak_planks"];
/** It counts placed blocks in storage, so the count and the journal must agree after any crash. */
const COUNTER = modText(`
  mod.on("blockChanged", ({ player, after }) => player && after !== "air" && mod.storage.set("placed", (mod.storage.get("placed") ?? 0) + 1));
  mod.command("placed", { run: ({ reply }) => reply(mod.storage.get("placed") ?? 0) });`);

Deno.test("after SIGKILL at 20 seeded moments while bots edit, every acknowledged edit is there", async () => {
  using folder = scratch({ "mods/counter.js": COUNTER });
  const random = seeded(20);
  /** For each block: its last acknowledged id, then any that was sent later and never answered. */
  const possible = new Map();
  let acknowledged = 0, unanswered = 0, placed = 0;

  const verify = async (server) => {
    const places = [...possible.keys()];
    for (let start = 0; start < places.length; start += 200) {
      await Promise.all(
        places.slice(start, start + 200).map(async (place) => {
          const found = await server.run(`getblock ${place}`);
          assert(possible.get(place).includes(found), `${place} is ${found}, not ${possible.get(place)}`);
          possible.set(place, [found]);
        }),
      );
    }
    const counted = Number(await server.run("placed"));
    assert(counted >= placed && counted <= placed + unanswered);
    using database = new DatabaseSync(join(folder.path, "world/world.db"), { readOnly: true });
    const runs = database.prepare("SELECT runs FROM journal WHERE actor LIKE 'player:%'").all()
      .flatMap(({ runs }) => [...new Uint16Array(runs.slice().buffer)]);
    assertEquals(runs.reduce((sum, after, i) => sum + (i % 4 === 3 && after !== 0 ? runs[i - 2] : 0), 0), counted);
    assertEquals(database.prepare("PRAGMA integrity_check").get().integrity_check, "ok");
  };

  const attempt = async (place, id, send) => {
    possible.set(place, [...possible.get(place) ?? ["air"], id]);
    const { ok } = await send();
    if (ok) possible.set(place, [id]);
    if (ok) acknowledged++;
    else unanswered++;
    return ok;
  };

  for (let round = 0; round < 20; round++) {
    await using server = await startServer(folder);
    await verify(server);
    // Each bot builds around a corner of four chunks, some of them new to the world in this round.
    const bots = await Promise.all([0, 1, 2].map(async (i) => {
      const bot = await Bot.connect(server.url, { name: `Bot${i}`, token: `the-token-of-bot-${i}` });
      const x = (i - 1) * 64, z = i === 0 ? 0 : -320 * round;
      await server.run(`tp ${bot.name} ${x} 0 ${z}`);
      await bot.until(() =>
        bot.position.x === x && bot.position.z === z &&
        [-5, 5].every((d) => bot.getBlock(x + d, 2, z + d) && bot.getBlock(x + d, 2, z - d))
      );
      return bot;
    }));
    const build = async (bot, y, chance) => {
      while (bot.status === "online") {
        const x = bot.position.x + chance.int(-3, 2), z = bot.position.z + chance.int(-3, 2);
        const id = bot.getBlock(x, y, z) === "air" ? chance.pick(IDS) : "air";
        if (await attempt(`${x} ${y} ${z}`, id, () => bot.setBlock(x, y, z, id)) && id !== "air") placed++;
        else await sleep(30);
      }
    };
    const command = async (chance) => {
      while (!server.hasEnded) {
        const id = chance.pick(IDS), line = `fill -20 20 -20 20 ${chance.int(24, 40)} 20 ${id}`;
        await attempt("-7 22 7", id, () => server.post(line).catch(() => ({ ok: false })));
      }
    };
    const work = [
      command(seeded(round)),
      ...bots.flatMap((bot, i) => [2, 3].map((y) => build(bot, y, seeded(round * 100 + i * 10 + y)))),
    ];
    await sleep(random() * 900);
    await server.stop("SIGKILL");
    await Promise.all(work);
    for (const bot of bots) bot.close();
  }
  await using server = await startServer(folder);
  await verify(server);
  assert(acknowledged > 300 && unanswered > 20, `${acknowledged} acknowledged, ${unanswered} unanswered`);
});
