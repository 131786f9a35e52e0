// What every store must do, whichever database is behind it.
import { assertEquals, assertRejects } from "@std/assert";
import * as fc from "fast-check";
import { emptySave } from "../../server/sim/outbox.ts";

export const chunk = { grid: 0, x: -1, y: 0, z: 31_250_000 };
export const bytes = (...values) => Uint8Array.from(values);
export const save = (parts) => ({ ...emptySave(), ...parts });
export const everything = (n) =>
  save({
    properties: [["hour", `${n}`]],
    states: [[n, `mod:block${n}`]],
    journal: [{ chunk, at: n, via: "", deed: 0, actor: "player:x'); DROP TABLE chunks; --", runs: bytes(n) }],
    chunks: [{ chunk, data: new Uint8Array(30_000).fill(n) }],
    blockData: [{ chunk, cell: 7, mod: "m", value: `${n}` }],
    models: [{ number: n, id: "m:model", version: n, checksum: n, data: bytes(n) }],
    objects: [{ id: n, place: { holder: "player:ada", model: n, value: bytes(n) } }, { id: n - 1 }],
    doffedModels: [n - 1],
    blobs: [{ key: "clipboard:ada", data: bytes(n) }],
    players: [{ key: "ada", value: `${n}` }],
    storage: [{ mod: "m", key: `k${n}`, value: "1" }, { mod: "m", key: `k${n - 1}` }],
  });
export const readAll = (store) =>
  Promise.all([
    store.readFoundation(),
    store.readObjects("player:ada"),
    store.readBlob("clipboard:ada"),
    store.readChunk(chunk),
    store.readPlayer("ada"),
    store.readStorage("m"),
    store.readBlockData(chunk),
  ]);

const entry = (n, more) => ({ chunk, at: n, via: "", deed: 0, actor: "a", runs: bytes(n), ...more });
const run = (cell, before, after) => new Uint8Array(Uint16Array.of(cell, 1, before, after).buffer);

const KEYS = ["", "a", "A", "é", "😀", 'it\'s "x", {y}\\', "NULL"];
const CHUNKS = [chunk, { grid: 2 ** 32 - 1, x: -(2 ** 31), y: 0, z: 2 ** 31 - 1 }, { grid: 0, x: 0, y: -1, z: 0 }];

/** Small sets of keys, so that saves overwrite and delete each other's records, and their own. */
const anySave = (() => {
  const key = fc.constantFrom(...KEYS),
    text = fc.string({ unit: "grapheme", maxLength: 6 }),
    data = fc.uint8Array({ maxLength: 6 });
  const some = (fields) => fc.array(fc.record(fields, { noNullPrototype: true }), { maxLength: 4 });
  const maybe = (value) => fc.option(value, { nil: undefined, freq: 3 }), place = fc.constantFrom(...CHUNKS);
  return fc.record({
    properties: fc.array(fc.tuple(key, text), { maxLength: 3 }),
    players: some({ key, value: text }),
    storage: some({ mod: key, key, value: maybe(text) }),
    blobs: some({ key, data: maybe(data) }),
    blockData: some({ chunk: place, cell: fc.nat(1), mod: key, value: maybe(text) }),
    objects: some({ id: fc.nat(3), place: maybe(fc.record({ holder: key, model: fc.nat(1), value: data })) }),
  });
})();

/** Plain maps, as the oracle. */
function applied(saves) {
  const last = (
    part,
    keyOf,
  ) => [...new Map(saves.flatMap((save) => save[part]).map((row) => [keyOf(row), row])).values()];
  const storage = last("storage", ({ mod, key }) => `${mod}/${key}`).filter(({ value }) => value !== undefined);
  const cells = last("blockData", (row) => JSON.stringify([row.chunk, row.cell, row.mod])).filter(({ value }) =>
    value !== undefined
  );
  const objects = last("objects", ({ id }) => id).sort((a, b) => a.id - b.id);
  return {
    properties: Object.fromEntries(saves.flatMap(({ properties }) => properties)),
    byKey: KEYS.map((key) => [
      last("players", ({ key }) => key).find((row) => row.key === key)?.value,
      last("blobs", ({ key }) => key).find((row) => row.key === key)?.data,
      storage.filter(({ mod }) => mod === key).map(({ key, value }) => [key, value]).sort(),
      objects.filter(({ place }) => place?.holder === key).map(({ id, place }) => [id, place.value]),
    ]),
    byChunk: CHUNKS.map((chunk) =>
      cells.filter((row) => row.chunk === chunk).map(({ cell, mod, value }) => [cell, mod, value]).sort()
    ),
  };
}

async function found(store) {
  const sorted = async (rows) => (await rows).sort();
  return {
    properties: (await store.readFoundation()).properties,
    byKey: await Promise.all(
      KEYS.map((key) =>
        Promise.all([
          store.readPlayer(key),
          store.readBlob(key),
          sorted(store.readStorage(key)),
          store.readObjects(key),
        ])
      ),
    ),
    byChunk: await Promise.all(CHUNKS.map((chunk) => sorted(store.readBlockData(chunk)))),
  };
}

const CONTRACT = {
  async "what is committed is there for the next to open it"({ store, reopen }) {
    await store.commit(everything(1));
    await store.commit(everything(2));
    const other = await reopen();
    assertEquals(await readAll(other).finally(other.close), [
      {
        properties: { hour: "2" },
        states: [[1, "mod:block1"], [2, "mod:block2"]],
        models: [{ number: 2, id: "m:model", version: 2, checksum: 2, data: bytes(2) }],
      },
      [[2, bytes(2)]],
      bytes(2),
      { data: new Uint8Array(30_000).fill(2), changes: [] },
      "2",
      [["k2", "1"]],
      [[7, "m", "2"]],
    ]);
  },

  async "a commit that fails halfway leaves nothing, and the next one works"({ store }) {
    await store.commit(everything(1));
    const before = await readAll(store);
    await assertRejects(() => store.commit({ ...everything(2), models: everything(1).models }));
    assertEquals(await readAll(store), before);
    await store.commit(everything(2));
    assertEquals(await store.readPlayer("ada"), "2");
  },

  async "any saves come to what plain maps do"({ store }) {
    const saves = await fc.sample(anySave, { seed: 1, numRuns: 60 });
    for (const [i, parts] of saves.entries()) {
      await store.commit(save(parts));
      assertEquals(await found(store), applied(saves.slice(0, i + 1)));
    }
  },

  async "a chunk is its last checkpoint and the journal since"({ store }) {
    const other = { ...chunk, grid: 1 };
    assertEquals(await store.readChunk(chunk), "absent");
    await store.commit(save({ journal: [entry(1)], chunks: [{ chunk, data: bytes(10) }] }));
    await store.commit(save({ journal: [entry(2), entry(9, { chunk: other }), entry(3)] }));
    const whole = { data: bytes(10), changes: [bytes(2), bytes(3)] };
    assertEquals(await Promise.all([chunk, other, CHUNKS[2], chunk].map(store.readChunk)), [
      whole,
      "damaged",
      "absent",
      whole,
    ]);
    await store.commit(
      save({ journal: [entry(4)], chunks: [{ chunk, data: bytes(11) }, { chunk: { ...chunk, y: 5 }, data: bytes() }] }),
    );
    assertEquals(await store.readChunk(chunk), { data: bytes(11), changes: [] });
    assertEquals(await store.readColumn(chunk), [5, 0]);
  },

  async "the journal is searched by actor, deed, time and cell"({ store }) {
    const above = { ...chunk, y: 1 },
      times = async (filter) => (await store.readJournal({ chunk, ...filter })).map(({ at }) => at);
    const journal = [
      entry(10, { runs: run(7, 0, 1), deed: 1, via: "fill" }),
      entry(20, { runs: run(7, 1, 2), actor: "b" }),
      entry(30, { runs: run(8, 0, 1), deed: 2 }),
      entry(40, { chunk: above, deed: 2 }),
      ...Array.from({ length: 1200 }, () => entry(50, { runs: run(9, 0, 1), actor: "c" })),
    ];
    await store.commit(save({ journal }));
    assertEquals([await times({ actor: "a" }), await times({ deed: 1 }), await times({ actor: "a", since: 10.5 })], [
      [30, 10],
      [10],
      [30],
    ]);
    assertEquals([await store.readTouched({ deed: 2 }), await store.readTouched({ actor: "b" })], [[above, chunk], [
      chunk,
    ]]);
    assertEquals(await store.readCellHistory({ chunk, cell: 7 }), [
      { at: 20, actor: "b", via: "", before: 1, after: 2 },
      { at: 10, actor: "a", via: "fill", before: 0, after: 1 },
    ]);
    assertEquals((await store.readCellHistory({ chunk, cell: 9 })).length, 8);
  },

  async "pruning spares what is recent and what no checkpoint has, and a dropped grid goes whole"({ store }) {
    const ship = { ...chunk, grid: 3 }, blockData = [{ chunk: ship, cell: 1, mod: "m", value: "1" }];
    const chunks = [chunk, ship].map((chunk) => ({ chunk, data: bytes(1) }));
    await store.commit(save({ journal: [entry(1), entry(9), entry(9, { chunk: ship })], chunks, blockData }));
    await store.commit(save({ journal: [entry(2)] }));
    await store.commit(save({ prunings: [5.5], droppedGrids: [3] }));
    assertEquals((await store.readJournal({ chunk })).map(({ at }) => at), [2, 9]);
    assertEquals([await store.readChunk(ship), await store.readBlockData(ship)], ["absent", []]);
  },

  async "an object has one holder, and a model stays while an object wears it"({ store }) {
    const worn = (id, holder) => ({ id, place: { holder, model: 1, value: bytes(id) } });
    const models = [1, 2].map((number) => ({
      number,
      id: `#${number}`,
      version: 0,
      checksum: 2 ** 32 - 1,
      data: bytes(1),
    }));
    await store.commit(
      save({ models, objects: [worn(1, "chunk:0:1,0,0"), worn(2, "chunk:0:10,0,0"), worn(3, "chunk:0:1,0,0")] }),
    );
    await store.commit(save({ objects: [worn(3, "chunk:0:1,-1,5")], doffedModels: [1, 2] }));
    assertEquals((await store.readHolders("chunk:0:1,")).sort(), ["chunk:0:1,-1,5", "chunk:0:1,0,0"]);
    assertEquals(await Promise.all([3, 4].map((id) => store.readHolderOf(id))), ["chunk:0:1,-1,5", undefined]);
    assertEquals(await Promise.all([1, 2].map((number) => store.hasModel(number))), [true, false]);
  },

  async "of many who swap an access record at once, one does"({ store }) {
    const race = async (before, afterOf) => {
      const wins = await Promise.all([0, 1, 2, 3, 4].map((i) => store.swapAccess("kind", "ké'y", before, afterOf(i))));
      assertEquals(wins.filter(Boolean).length, 1);
      assertEquals(await store.readAccess("kind", "ké'y"), afterOf(wins.indexOf(true)));
      return afterOf(wins.indexOf(true));
    };
    const value = await race(await race(undefined, (i) => `new ${i}`), (i) => `next ${i}`);
    await store.swapAccess("kind", "Z", undefined, "z");
    assertEquals([await store.listAccess("kind"), await store.listAccess("other")], [
      [["Z", "z"], ["ké'y", value]],
      [],
    ]);
    await race(value, () => undefined);
  },

  async "damage is named and kept, and the rest is served"({ store, tamper }) {
    await store.commit(everything(1));
    await store.swapAccess("account", "eve", undefined, "banned");
    for (const change of ["players SET value = '9'", "chunks SET journal_id = 7", "access SET value = 'free'"]) {
      await tamper(`UPDATE hewn.${change}`);
    }
    assertEquals([
      await store.readChunk(chunk),
      await store.readPlayer("ada"),
      await store.readValue({ mod: "m", key: "k1" }),
    ], ["damaged", "(damaged)", "1"]);
    await assertRejects(() => store.readAccess("account", "eve"), Error, "is damaged");
    assertEquals(await store.takeDamage(), [`the position of player "ada"`, `access record "account eve"`]);
    await store.commit(save({ players: [{ key: "ada", value: "2" }] }));
    assertEquals((await tamper("SELECT fields FROM hewn.quarantine")).map(({ fields }) => JSON.parse(fields).value), [
      "9",
    ]);
    await tamper("UPDATE hewn.states SET id = 'other'");
    await assertRejects(() => store.readFoundation(), Error, "block state 1");
  },
};

/** `open` gives an empty `store`, a way to `reopen` it, and to `tamper` with it in plain SQL. */
export async function keepsContract(test, open) {
  for (const [name, check] of Object.entries(CONTRACT)) {
    await test.step(name, async () => {
      await using opened = await open();
      await check(opened);
    });
  }
}
