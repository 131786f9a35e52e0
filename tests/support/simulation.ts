// The bundled mods, and the sim within the test's process.
import { decodeChunk } from "../../common/voxel/chunk_codec.ts";
import { BUNDLED_MODS, ModFolders } from "../../server/modding/mod_folders.ts";
import { Roster } from "../../server/modding/roster.ts";
import { openTestWorld } from "../../server/modding/testing/mod.ts";
import { Simulation } from "../../server/sim/simulation.ts";
import { coreBytes } from "./core.ts";
import { scratch } from "./server.ts";

export const bundledMods = await new ModFolders([BUNDLED_MODS]).read();

/** The mods in these files. */
export async function packageMods(files) {
  using folder = scratch(files);
  return await new ModFolders([folder.path]).read();
}

/** Those, and the bundled mods. */
export async function modsWith(files) {
  return [...await packageMods(files), ...bundledMods];
}

/** The text of a mod with this body, which starts on line 3. */
export function modText(body) {
  return `import { Blueprint, defineMod, Refusal } from "hewn";\nexport default defineMod((mod) => {\n${body}\n});\n`;
}

/** `hewn/testing` for a mod "m" with this body, and any other files of the mods folder. */
export async function testWorld(body, files = {}, others = []) {
  using folder = scratch({ "m/mod.ts": modText(body), ...files });
  return await openTestWorld(`${folder.path}/m`, others);
}

/** A new world with an empty store, ticked by hand. */
export function simulate({ mods = bundledMods, seed = 1, generator = "base:flat" } = {}) {
  const logs = [], reads = [], roster = new Roster();
  roster.install(mods);
  const start = { core: coreBytes, seed, generator, properties: {}, states: [], models: [], players: [] };
  const simulation = new Simulation({ ...start, mods: roster.plan().mods.map(({ source }) => source) }, {
    readChunk: (chunk) => (reads.push(chunk), "absent"),
    readBlockData: () => [],
    readPlayer: () => undefined,
    readStorage: () => [],
    readObjects: () => [],
    readHolders: () => [],
    readHolderOf: () => undefined,
    hasModel: () => true,
    readBlob: () => undefined,
    readValue: () => undefined,
    log: (_level, text) => logs.push(text),
  });
  let ticks = 0;
  const tick = (events = [], chunks = []) => {
    const wanted = chunks.map((chunk) => ({ chunk, stored: "absent", objects: [] }));
    const frame = { tick: ++ticks, now: 50 * ticks, events, elapsedMs: 50, wanted, isLast: false };
    simulation.advance(frame);
    return simulation.finishTick(frame);
  };
  const post = (line) => tick([{ type: "command", ticket: 1, line }]).news.replies[0];
  const cellsAt = (x, y, z) => unpack(tick([], [{ grid: 0, x, y, z }]).news.served[0].data);
  return { content: simulation.started.content, logs, reads, tick, post, cellsAt };
}

/** The states of an encoded chunk, without the core. */
export function unpack(data) {
  const { bits, palette, cells } = decodeChunk(data), states = new Uint16Array(32768);
  for (let i = 0; i < states.length; i++) {
    const slot = bits === 0 ? 0 : bits === 4 ? cells[i >> 1] >> i % 2 * 4 & 15 : cells[i];
    states[i] = bits === 16 ? cells[2 * i] | cells[2 * i + 1] << 8 : palette[slot];
  }
  return states;
}
