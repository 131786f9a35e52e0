// The longest tick of a million-block paste, beside all of its ticks together. The world is on disk, and a player watches.
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { scratch } from "../support/server.ts";
import { modsWith, modText } from "../support/simulation.ts";
import { openStack } from "../support/stack.ts";

const SIDE = 100;
/** Fills the box with a seeded jumble of 16 blocks, which neither runs nor packing can shorten. */
const JUMBLE = modText(`mod.command("jumble", { help: "", run({ args: [y] }) {
  const ids = mod.blocks.filter((id) => mod.blockInfo(id).material === "stone").slice(0, 16), layers = new Blueprint(1);
  for (let i = 0, seed = +y + 1; i < ${SIDE ** 2 * 10}; i++) {
    seed = Math.imul(seed, 1664525) + 1013904223;
    layers.set(i % ${SIDE}, Math.floor(i / ${SIDE ** 2}), Math.floor(i / ${SIDE}) % ${SIDE}, ids[seed >>> 28]);
  }
  mod.world.build(layers, { x: 1000, y: +y, z: 0 });
} });`);

const CASES = {
  "paste land": { generator: "base:landscape", source: `1000 -120 0 ${999 + SIDE} ${SIDE - 121} ${SIDE - 1}` },
  "paste jumble": { generator: "base:flat", source: `1000 0 0 ${999 + SIDE} ${SIDE - 1} ${SIDE - 1}`, isJumbled: true },
};

async function measure({ generator, source, isJumbled }) {
  using folder = scratch();
  const database = new DatabaseSync(join(folder.path, "world.db"));
  await using stack = await openStack({ database, generator, mods: await modsWith({ "jumble.ts": JUMBLE }) });
  const ada = await stack.join("Ada", { viewRadius: 4 }), said = () => ada.last("chat").text;
  const say = (text) => ada.say({ type: "chat", text });
  for (let y = 0; isJumbled && y < SIDE; y += 10) {
    say(`/jumble ${y}`), await stack.tick(40);
  }
  await stack.run("grant Ada build");
  await stack.run("tp Ada -5 100 -5");
  say(`/select ${source}`);
  say("/copy");
  await stack.tick(200);
  // The preview counts too.
  const times = [], lines = ["/paste", "/paste 0 70 0"];
  while (!said().startsWith("Placed") && times.length < 2000) {
    if (lines.length > 0) say(lines.shift());
    const start = performance.now();
    await stack.tick();
    times.push(performance.now() - start);
  }
  const round = (ms) => Number(ms.toFixed(1)), blocks = Number(said().replace(/\D/g, ""));
  if (!(blocks > 0.8 * SIDE ** 3)) throw new Error(`the paste ended with: ${said()}`);
  return {
    ms: round(Math.max(...times)),
    baselineMs: round(times.reduce((a, b) => a + b)),
    ticks: times.length,
    blocks,
  };
}

export async function benchPaste() {
  const results = {};
  for (const [name, options] of Object.entries(CASES)) results[name] = await measure(options);
  return results;
}
