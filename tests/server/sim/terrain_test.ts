import { assert, assertEquals } from "@std/assert";
import { forEachChange } from "../../../common/voxel/changes.ts";
import { blockOfCell, cellIndex, chunkAt, FACINGS, keyOf } from "../../../common/voxel/coordinates.ts";
import { Outbox } from "../../../server/sim/outbox.ts";
import { differenceOf } from "../../../server/sim/world/difference.ts";
import { Slot, Slots } from "../../../server/sim/world/slots.ts";
import { Terrain } from "../../../server/sim/world/terrain.ts";
import { Wakes } from "../../../server/sim/world/wakes.ts";
import { cellsOf, cube, seeded, testCore } from "../../support/core.ts";

const ORIGIN = { grid: 0, x: 0, y: 0, z: 0 }, CAUSE = { actor: "console", via: "test", deed: 0 };
const [AIR, STONE, WATER, SAND] = [0, 1, 2, 3];
const delays = new Uint16Array(65536).fill(1, WATER, SAND + 1), solids = new Uint8Array(65536).fill(1);
solids[AIR] = solids[WATER] = 0;

function open(stateAt) {
  const outbox = new Outbox(), host = { readChunk: () => "absent", readBlockData: () => [], readStorage: () => [] };
  const generate = (chunk, grid) => grid.setCells(chunk, cellsOf(chunk, stateAt));
  const terrain = new Terrain(0, { core: testCore(), host, outbox }, generate);
  const wakes = new Wakes(undefined, { behaviors: { delays }, blocks: { solids }, situations: { current: {} } }, host);
  const finish = () => {
    terrain.finishTick({ wanted: [], now: 0 }, 0);
    wakes.finishTick(outbox.save);
    return outbox.take().save;
  };
  const woken = () =>
    finish().storage.flatMap(({ key, value }) => JSON.parse(value)[0][1].map((cell) => `${key} ${cell}`)).sort();
  return { terrain, wakes, world: { id: 0, terrain }, finish, woken };
}

/** Runs of all lengths, which cross rows and layers. */
function scribble(cells, random, states, runs) {
  for (let i = 0; i < runs; i++) {
    const first = random.int(0, 32767);
    cells.fill(random.pick(states), first, first + random.int(1, random.pick([3, 40, 1500])));
  }
  return cells;
}

const nameOf = (block) => `${keyOf(chunkAt(block))} ${cellIndex(block.x, block.y, block.z)}`;
const beside = ({ x, y, z }) => FACINGS.map((side) => ({ x: x + side.x, y: y + side.y, z: z + side.z }));

Deno.test("a difference has exactly the changed cells, and the least box around them", () => {
  const random = seeded(1), chunk = { grid: 0, x: -1, y: 2, z: 0 };
  for (let round = 0; round < 150; round++) {
    const before = scribble(new Uint16Array(32768), random, [1, 2], 20);
    const after = scribble(before.slice(), random, [3, 4], random.int(1, 2));
    const { changes, count, box } = differenceOf(chunk, before, after, 0), told = [], expected = [];
    forEachChange(changes.encode(), (cell, state, old) => told.push([cell, old, state]));
    after.forEach((state, cell) => state !== before[cell] && expected.push([cell, before[cell], state]));
    const blocks = expected.map(([cell]) => blockOfCell(chunk, cell));
    const corner = (of) => Object.fromEntries([..."xyz"].map((axis) => [axis, of(...blocks.map((at) => at[axis]))]));
    assertEquals([told.join(), count], [expected.join(), expected.length]);
    assertEquals(box, { low: corner(Math.min), high: corner(Math.max) });
  }
});

Deno.test("reads and the journal agree with a plain array, through heavy use, drafts that are overtaken and ticks", () => {
  const { terrain, finish } = open(() => AIR), random = seeded(2);
  const model = new Uint16Array(32768), replayed = model.slice();
  const poke = (times) => {
    for (let i = 0; i < times; i++) {
      const cell = random.int(0, 32767), { x, y, z } = blockOfCell(ORIGIN, cell);
      assertEquals(terrain.get({ x, y, z }), model[cell]);
      terrain.set(x, y, z, model[cell] = random.int(0, 20), CAUSE);
    }
  };
  for (let round = 0; round < 40; round++) {
    poke(random.pick([10, 1500]));
    const before = model.slice(), after = scribble(model.slice(), random, [30, 31], 30);
    const draft = terrain.draft(ORIGIN, (cells) => cells.set(after));
    poke(random.pick([0, 200]));
    terrain.apply(draft, CAUSE);
    after.forEach((state, cell) => state !== before[cell] && (model[cell] = state));
    poke(200);
    for (const { runs } of finish().journal) {
      forEachChange(runs, (cell, state, old) => {
        assert(replayed[cell] === old && old !== state);
        replayed[cell] = state;
      });
    }
    assert(terrain.cellsOf(ORIGIN).every((state, cell) => state === model[cell] && state === replayed[cell]));
  }
});

Deno.test("a change wakes just the blocks at and beside it that have an update, however often its chunk is read", () => {
  const stateAt = (x, y, z) => (x * 7 + y * 3 + z * 5 & 15) % 5 & 3, random = seeded(3);
  const { terrain, wakes, world, woken } = open(stateAt), expected = new Set();
  for (let i = 0; i < 2000; i++) {
    const [x, y, z] = [0, 0, 0].map(() => random.pick([0, 31, random.int(0, 31), random.int(0, 31)]));
    wakes.around(world, x, y, z);
    for (const at of [{ x, y, z }, ...beside({ x, y, z })]) {
      if (delays[stateAt(at.x, at.y, at.z)]) expected.add(nameOf(at));
    }
  }
  assert(terrain.plainCellsAt(0, 0, 0));
  assertEquals(woken().join(), [...expected].sort().join());
});

Deno.test("a change of many cells wakes what a look at every side of every one finds, in calm chunks too", () => {
  const random = seeded(4);
  for (let round = 0; round < 8; round++) {
    const states = round & 1 ? [AIR, STONE] : [AIR, STONE, WATER, SAND];
    const palettes = new Map([...cube(-1, 1)].map((at) => [`${at.x},${at.y},${at.z}`, random.pick([2, 4])]));
    palettes.set("0,0,0", states.length);
    const stateAt = (x, y, z) => (x * 7 + y * 3 + z * 5 & 15) % palettes.get(`${x >> 5},${y >> 5},${z >> 5}`);
    const { terrain, wakes, world, woken } = open(stateAt), before = terrain.cellsOf(ORIGIN), expected = new Set();
    const draft = terrain.draft(ORIGIN, (cells) => scribble(cells, random, states, 20));
    terrain.apply(draft, CAUSE);
    wakes.across(world, draft);
    draft.after.forEach((state, cell) => {
      if (state === before[cell] || (!delays[state] && solids[state] && solids[before[cell]])) return;
      const block = blockOfCell(ORIGIN, cell);
      for (const at of beside(block)) {
        const other = terrain.get(at);
        if (other !== state && delays[state] && !solids[other]) expected.add(nameOf(block));
        if (other !== state && delays[other] && !(solids[other] && solids[state])) expected.add(nameOf(at));
      }
    });
    assertEquals(woken().join(), [...expected].sort().join());
  }
});

Deno.test("a chunk is idle 400 ticks after its last use, or after one tick when there are too many", () => {
  const slots = new Slots(), model = new Map(), random = seeded(5);
  const use = (x, y, z, tick) => {
    const key = `${x},${y},${z}`, known = slots.find(x, y, z), slot = known ?? new Slot({ grid: 0, x, y, z });
    assert(known === model.get(key));
    slot.lastUsed = tick;
    if (!known) slots.add(slot, true);
    model.set(key, slot);
  };
  for (let tick = 0; tick < 1500; tick++) {
    use(random.int(-4, 4) * 7_000_000, random.int(-4, 4), random.int(-4, 4), tick);
    // So many that some share a hash.
    for (let i = 0; tick === 900 && i < 60_000; i++) use(random.int(-3e7, 3e7), random.int(-3e7, 3e7), i, tick);
    const patience = model.size > 16_384 ? 1 : 400, idle = new Set(slots.takeIdle(tick));
    for (const [key, slot] of model) {
      assert(idle.has(slot) === tick - slot.lastUsed >= patience);
      if (idle.has(slot)) model.delete(key), slots.delete(slot);
    }
    assertEquals([slots.size, [...slots].length], [model.size, model.size]);
  }
});
