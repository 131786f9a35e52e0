// The game's own build, and the sim within the test's process.
import { join } from "node:path";
import { stopBundler } from "../../server/build/bundle.ts";
import { PROJECT_ROOT } from "../../server/build/cache.ts";
import { discoverMods } from "../../server/modding/discover.ts";
import { packageMod } from "../../server/modding/package.ts";
import { Simulation } from "../../server/sim/simulation.ts";
import { decodeChunk } from "../../common/voxel/chunk_codec.ts";
import { coreBytes } from "./core.ts";
import { scratch } from "./server.ts";

export function packageMods(...folders) {
  return Promise.all(discoverMods(folders).map(packageMod)).finally(stopBundler);
}

export const bundledMods = await packageMods(join(PROJECT_ROOT, "mods"));

/** The bundled mods, and then those in these files. */
export async function modsWith(files) {
  using folder = scratch(files);
  return [...bundledMods, ...await packageMods(folder.path)];
}

/** The text of a mod with this body. */
export function modText(body) {
  return `import { defineMod } from "hewn";\nexport default defineMod((mod) => {\n${body}\n});\n`;
}

/** A new world with an empty store, ticked by hand. */
export function simulate({ mods = bundledMods, seed = 1, generator = "base:flat" } = {}) {
  const logs = [], reads = [];
  const simulation = new Simulation({ core: coreBytes, mods, seed, generator, properties: {}, states: [] }, {
    readChunk: (chunk) => (reads.push(chunk), "absent"),
    readPlayer: () => undefined,
    readStorage: () => [],
    log: (_level, text) => logs.push(text),
  });
  const tick = (events = [], chunks = []) => {
    const frame = {
      events,
      elapsedMs: 50,
      wanted: chunks.map((chunk) => ({ chunk, stored: "absent" })),
      isLast: false,
    };
    simulation.advance(frame);
    return simulation.finishTick(frame);
  };
  const post = (line) => tick([{ type: "command", ticket: 1, line }]).news.replies[0];
  const cellsAt = (x, y, z) => unpack(tick([], [{ grid: 0, x, y, z }]).news.served[0].data);
  return { content: simulation.content, logs, reads, tick, post, cellsAt };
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
