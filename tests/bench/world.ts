// Making land, and a mod's reads and writes, beside Luanti. Ours are timed from the host: one command in one tick, with
// the sim's process, all bundled mods and the commit to a file.
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { scratch } from "../support/server.ts";
import { modsWith, modText } from "../support/simulation.ts";
import { openStack } from "../support/stack.ts";
import { runLuanti } from "./luanti.ts";

const WARM_UPS = 2;
/** Each round has new land. Boxes count from its low corner, which is 112 blocks below the sea. */
export const PLAN = {
  rounds: WARM_UPS + 5,
  stride: 320,
  land: { x: 0, y: 0, z: 0, side: 160, height: 160 },
  read: { x: 40, y: 0, z: 40, side: 80, height: 160 },
  written: { x: 50, y: 104, z: 50, side: 64, height: 32 },
  filled: { x: 5, y: 45, z: 5, side: 150, height: 100 },
};
/** Eastwards from here, our seed has more land than sea. */
const CORNER = { y: -64, z: 960 };

const UNSETTLED = `SELECT 1 FROM storage WHERE mod = '#wakes'
  UNION SELECT 1 FROM properties WHERE key = 'farSites' AND value != '[]'`;

/** For each: the command, its box and its block. */
export const CASES = {
  generate: ["touch", PLAN.land, "air"],
  getBlock: ["count", PLAN.read, "air"],
  setBlock: ["put", PLAN.written, "base:brick"],
  "setBlock air": ["put", PLAN.written, "air"],
  fill: ["flood", PLAN.filled, "base:brick"],
};

export const MOD = modText(`const works = {
  touch(world, id, x1, y1, z1, x2, y2, z2) {
    for (let x = x1; x <= x2; x += 32) for (let z = z1; z <= z2; z += 32) for (let y = y1; y <= y2; y += 32) {
      world.getBlock(x, y, z);
    }
  },
  count(world, id, x1, y1, z1, x2, y2, z2) {
    let found = 0;
    for (let y = y1; y <= y2; y++) for (let z = z1; z <= z2; z++) for (let x = x1; x <= x2; x++) {
      if (world.getBlock(x, y, z) === id) found++;
    }
    return found;
  },
  put(world, id, x1, y1, z1, x2, y2, z2) {
    for (let y = y1; y <= y2; y++) for (let z = z1; z <= z2; z++) for (let x = x1; x <= x2; x++) {
      world.setBlock(x, y, z, id);
    }
  },
  flood: (world, id, ...box) => world.fill(...box, id),
};
for (const [name, work] of Object.entries(works)) {
  mod.command(name, { run({ args: [id, ...box], reply }) {
    const known = ["air", ...mod.blocks].find((each) => each === id);
    reply(String(work(mod.world, known, ...box.map(Number))));
  } });
}`);

export function lineOf(command, { x, y, z, side, height }, block, round) {
  const low = [x + round * PLAN.stride, y + CORNER.y, z + CORNER.z], size = [side, height, side];
  return [command, block, ...low, ...low.map((start, axis) => start + size[axis] - 1)].join(" ");
}

async function runHewn() {
  using folder = scratch();
  const database = new DatabaseSync(join(folder.path, "world.db")), rounds = [];
  await using stack = await openStack({
    database,
    generator: "base:landscape",
    mods: await modsWith({ "bench.ts": MOD }),
  });
  await stack.tick();
  for (let round = 0; round < PLAN.rounds; round++) {
    const result = rounds[round] = {};
    for (const [name, [command, box, block]] of Object.entries(CASES)) {
      const start = performance.now(), answer = await stack.run(lineOf(command, box, block, round));
      const ms = performance.now() - start, isWrite = command === "put" || command === "flood";
      result[name] = { ms, found: Number(isWrite ? await stack.run(lineOf("count", box, block, round)) : answer) };
    }
    // Woken water moves, and builds reach the far land, some ticks later. That is not to be put down to the next round.
    while (database.prepare(UNSETTLED).get()) await stack.tick();
  }
  return rounds;
}

const volumeOf = ({ side, height }) => side * side * height;

/** The median of each case, and how much of the land is air. Throws unless every write has filled its box. */
function summarize(who, rounds) {
  const timed = rounds.slice(WARM_UPS), summary = {};
  for (const [name, [command, box]] of Object.entries(CASES)) {
    // Luanti's kelp puts sand back where it is replaced.
    const least = volumeOf(box) * (who === "Luanti" ? 0.99 : 1);
    const isWrong = (round) => (command === "put" || command === "flood") && !(round[name].found >= least);
    if (rounds.some(isWrong)) throw new Error(`${who} has other blocks than it should after ${name}`);
    summary[name] = Number(timed.map((round) => round[name].ms).sort((a, b) => a - b)[timed.length >> 1].toFixed(1));
  }
  const air = timed.reduce((sum, { getBlock }) => sum + getBlock.found, 0) / timed.length / volumeOf(PLAN.read);
  return { ...summary, air: Number(air.toFixed(2)) };
}

export async function benchWorld() {
  const ours = summarize("Hewn", await runHewn()), rounds = await runLuanti(PLAN);
  const theirs = rounds && summarize("Luanti", rounds);
  return Object.fromEntries(
    Object.entries(CASES).map(([name, [, box]]) => [name, {
      ms: ours[name],
      ...theirs ? { baselineMs: theirs[name] } : { skipped: "minetest-server is not installed" },
      blocks: volumeOf(box),
      ...name === "generate" && { airShare: ours.air, baselineAirShare: theirs?.air },
    }]),
  );
}
