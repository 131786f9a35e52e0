// Bots that build, trade and travel between two worlds, and keep account of all that they were told.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { Bot } from "hewn/client";
import { forEachChange } from "../../common/voxel/changes.ts";
import { blockOfCell } from "../../common/voxel/coordinates.ts";
import { decodeRecord } from "../../server/sim/objects/saved_object.ts";
import { decodeLuggage } from "../../server/sim/players/luggage.ts";
import { seeded } from "./core.ts";
import { sleep, until } from "./server.ts";
import { modText } from "./simulation.ts";

const GOODS_PER_WORLD = 12, BOTS = 6;
/** A block overhead shows which world a client has. */
const MARKERS = { main: "base:lamp", isle: "base:glass" };
const UNSURE = /may not have been done|connection was lost/;
const CELLS = Array.from(
  { length: BOTS * 10 },
  (_, i) => [i % 5 - 2, 3 + Math.floor(i / 5) % 2, Math.floor(i / 10) - 3],
);

export const MARKET_MOD = modText(`
  const coin = mod.template("coin", { parents: ["base:item"] }), purse = mod.template("purse", { parents: ["base:item"], slots: 2 });
  mod.command("stock", { run() {
    const chest = mod.getTemplate("base:chest").createAt(1, 0, -2);
    let holder = chest;
    for (let i = 0; i < ${GOODS_PER_WORLD}; i++) {
      const made = i % 3 === 0 ? holder = purse.createIn(chest) : coin.createIn(i % 3 === 1 ? holder : chest);
      made.locals.serial = mod.world.name + i;
    }
  } });
  mod.command("cells", { run: ({ reply }) => reply(${
  JSON.stringify(CELLS)
}.map((cell) => mod.world.getBlock(...cell)).join()) });`);

const isGoods = ({ kind }) => kind.startsWith("market");

class Trader {
  /** What has come of its edits, and how often it has traded and travelled. */
  tally = { saved: 0, trades: 0, trips: 0, reconnects: 0 };
  refusals = new Set();
  #bot;
  #cells;
  #told;
  #random;

  constructor(bot, index, told) {
    this.#bot = this.bot = bot;
    this.#cells = CELLS.slice(10 * index, 10 * index + 10);
    this.#told = told;
    this.#random = seeded(index + 1);
    bot.on("status", ({ status }) => this.tally.reconnects += status === "reconnecting");
  }

  get world() {
    return Object.keys(MARKERS).find((name) => this.#bot.getBlock(0, 12, 0) === MARKERS[name]);
  }

  /** Each of the two goes on while the other waits for an answer. */
  work(isOn) {
    const repeat = async (action) => {
      while (isOn()) await action(), await sleep(40 + 40 * this.#random());
    };
    return Promise.all([repeat(() => this.#build()), repeat(() => this.#trade())]);
  }

  async #build() {
    const bot = this.#bot, { world } = this, cell = this.#random.pick(this.#cells), key = `${world} ${cell}`;
    if (!world || !bot.getBlock(...cell)) return;
    const id = bot.getBlock(...cell) === "air" ? this.#random.pick(["base:brick", "base:marble"]) : "air";
    const { ok, reason } = await bot.setBlock(...cell, id);
    if (ok) this.#told.get(key).push(`${id};`), this.tally.saved++;
    else if (UNSURE.test(reason)) this.#told.get(key).push(`(${id};)?`);
    if (!ok) this.refusals.add(reason);
  }

  #trade() {
    const bot = this.#bot,
      random = this.#random,
      { world, tally } = this,
      goods = [...bot.inventory, ...bot.opened ?? []].filter(isGoods);
    if (!world || bot.status !== "online") return;
    tally.trips += this.lastWorld !== (this.lastWorld = world);
    bot.controls.jump = random() < 0.1;
    if (random() < 0.03) return bot.say(`/world ${world === "main" ? "isle" : "main"}`);
    if (!bot.opened) return (bot.lookAt(1.5, 0.25, -1.5), bot.click());
    const item = goods.length > 0 && random.pick(goods);
    if (item) bot.move(item, item.container === "own" ? "opened" : "own"), tally.trades++;
  }
}

/** Every piece of the stock with the key of its holder, as the database has it at one moment, luggage included. */
async function goodsIn({ query }) {
  const rows = await query(`SELECT shard, id, holder, value FROM hewn.objects
    UNION ALL SELECT shard, 0, key, data FROM hewn.blobs WHERE key LIKE '#luggage:%'`);
  return rows.flatMap(({ value, ...place }) =>
    (place.id ? [value] : decodeLuggage(value).things.map(({ record }) => record))
      .map((record) => ({ ...decodeRecord(record), ...place }))
  );
}

/** The blocks that each cell has had, by the journal. */
async function historiesIn({ query }) {
  const ids = new Map(
    (await query("SELECT * FROM hewn.states")).map(({ shard, state, id }) => [`${shard} ${state}`, id]),
  );
  const histories = new Map();
  for (
    const { shard, runs, ...chunk } of await query("SELECT shard, grid, x, y, z, runs FROM hewn.journal ORDER BY id")
  ) {
    forEachChange(runs, (index, state) => {
      const { x, y, z } = blockOfCell(chunk, index);
      histories.getOrInsert(`${shard} ${[x, y, z]}`, []).push(ids.get(`${shard} ${state}`) ?? "air");
    });
  }
  return histories;
}

export async function openMarket(cluster) {
  /** For each cell, a pattern of the blocks that its builder was told it has had, or may have. */
  const told = new Map(Object.keys(MARKERS).flatMap((world) => CELLS.map((cell) => [`${world} ${cell}`, []])));
  await cluster.run("newworld isle");
  for (const [world, marker] of Object.entries(MARKERS)) {
    await cluster.eventually(`in ${world} setblock 0 12 0 ${marker}`);
    await cluster.run(`in ${world} stock`);
  }
  const traders = await Promise.all(Array.from({ length: BOTS }, async (_, i) => {
    const { url } = cluster.local.gateways[i % 2];
    return new Trader(await Bot.connect(url, { name: `Bot${i}` }), i, told);
  }));
  const stock = Object.keys(MARKERS).flatMap((world) => Array.from({ length: GOODS_PER_WORLD }, (_, i) => world + i))
    .sort();
  const total = (name) => traders.reduce((sum, { tally }) => sum + tally[name], 0);

  /** Waits until each has had an edit saved, and some have traded and travelled. */
  const progress = async () => {
    const saved = traders.map(({ tally }) => tally.saved), [trades, trips] = [total("trades"), total("trips")];
    await until(
      () =>
        traders.every(({ tally }, i) => tally.saved > saved[i] + 2) && total("trades") > trades + 10 &&
        total("trips") > trips + 2,
      60_000,
    );
  };

  const checkStore = async () => {
    const all = await goodsIn(cluster), cells = {};
    assertEquals(all.flatMap(({ locals }) => locals.serial ?? []).sort(), stock, "no item is lost or duplicated");
    assertEquals(all.filter(({ template }) => template === "campfire:match").length, BOTS, "a gift is given once");
    // A later edit would hide the loss of an earlier one, so the whole history counts.
    const histories = await historiesIn(cluster);
    for (const world of Object.keys(MARKERS)) {
      cells[world] = (await cluster.run(`in ${world} cells`)).split(",");
      CELLS.forEach((cell, i) => {
        const key = `${world} ${cell}`, history = histories.get(key) ?? [];
        assertMatch(history.map((id) => `${id};`).join(""), new RegExp(`^${told.get(key).join("")}$`), key);
        assertEquals(cells[world][i], history.at(-1) ?? "air");
      });
    }
    return { all, cells };
  };

  const checkClients = async ({ all, cells }) => {
    const names = new Map(
      Object.keys(MARKERS).map((world) => [
        world,
        traders.filter((other) => other.world === world).map(({ bot }) => bot.name),
      ]),
    );
    for (const { bot, world } of traders) {
      const carried = all.filter(({ holder }) => holder === `player:${bot.name.toLowerCase()}`);
      assertEquals(CELLS.map((cell) => bot.getBlock(...cell)), cells[world], `what ${bot.name} sees`);
      assertEquals(
        bot.inventory.map(({ id, slot }) => `${world} ${id} ${slot}`).sort(),
        carried.map(({ shard, id, slot }) => `${shard} ${id} ${slot}`).sort(),
      );
      assertEquals(
        [bot.name, ...bot.players.map(({ name }) => name)].sort(),
        names.get(world),
        `whom ${bot.name} sees`,
      );
      const { x, y, z } = bot.position, [atX, atY, atZ] = await cluster.where(bot.name);
      assert(Math.hypot(x - atX, y - atY, z - atZ) < 0.01, `${bot.name} is not where the server says`);
    }
  };

  return {
    traders,
    total,
    progress,
    /** The bots work before, during and after the fault. Then they rest, and all must agree. */
    async survive(fault) {
      let isOn = true, failure;
      const working = traders.map((trader) => trader.work(() => isOn));
      try {
        await progress();
        await fault();
        await progress();
      } finally {
        isOn = false;
        await Promise.all(working);
      }
      for (const { bot } of traders) bot.controls.jump = false;
      // Only clients may lag. What the store has must be right at every moment.
      const agree = async () => checkClients(await checkStore()).then(() => true, (error) => void (failure = error));
      await until(agree).catch((error) => Promise.reject(error.message.startsWith("waited") ? failure : error));
    },
    [Symbol.dispose]: () => traders.forEach(({ bot }) => bot.close()),
  };
}
