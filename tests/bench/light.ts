// The core's light beside a flood fill in TypeScript. `docs/performance.md` gives the method.
import { seeded } from "../support/core.ts";
import { FloodFill } from "./flood_fill.ts";
import { blockAt, chunkCells, CHUNKS, floorsOf, gridOf, terrainVolume, withLamps } from "./scenes.ts";

const WARM_UPS = 2;
const ROUNDS = 9;
const EDITS = 200;

function timed(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** Each side of a round gives its times by case. They take turns, so that a busy moment costs both alike. */
function medians(ours, theirs) {
  const rounds = Array.from({ length: WARM_UPS + ROUNDS }, () => [ours(), theirs()]).slice(WARM_UPS);
  const median = (side, name) =>
    Number(rounds.map((round) => round[side][name]).sort((a, b) => a - b)[ROUNDS >> 1].toFixed(3));
  return Object.fromEntries(
    Object.keys(rounds[0][0]).map((name) => [name, { ms: median(0, name), baselineMs: median(1, name) }]),
  );
}

function requireSameLight(grid, peer, when) {
  for (let i = 0; i < CHUNKS.length * 32768; i++) {
    const x = i & 255, y = i >> 16, z = i >> 8 & 255, ours = grid.light(x, y, z), theirs = peer.light(x, y, z);
    if (ours === theirs) continue;
    throw new Error(`${when}, ${x} ${y} ${z} has light ${ours.toString(16)}, but ${theirs.toString(16)} in the peer`);
  }
}

function measure(cells, lamps) {
  const grid = gridOf(cells, lamps, false), peer = new FloodFill(lamps);
  const chunks = CHUNKS.map((at) => {
    const states = chunkCells(cells, at), { bits, palette, cells: slots } = grid.getPacked(at);
    const packed = { bits, palette: palette.slice(), cells: slots.slice() };
    return { at, states, packed, hasLamps: lamps.some(({ state }) => states.includes(state)) };
  });
  // A chunk of one block costs the core next to nothing, and is left out of the clock on both sides.
  const lightAll = (load, light) => ({
    newChunk: chunks.reduce((sum, chunk) => {
      load(chunk);
      return sum + timed(() => light(chunk)) * (chunk.packed.bits > 0);
    }, 0),
  });
  const { newChunk } = medians(() => {
    for (const at of CHUNKS) grid.removeChunk(at);
    return lightAll(({ at, packed }) => grid.setPacked(at, packed), ({ at }) => grid.lightChunk(at));
  }, () => {
    peer.clear();
    return lightAll(({ at, states }) => peer.setCells(at, states), ({ at, hasLamps }) => peer.lightChunk(at, hasLamps));
  });
  requireSameLight(grid, peer, "after loading");

  const random = seeded(2), floors = floorsOf(cells);
  const spots = Array.from({ length: EDITS }, () => ({ ...blockAt(random.pick(floors)), ...random.pick(lamps) }));
  const editAll = (world) => {
    const times = { placeLamp: 0, removeLamp: 0 };
    for (const { x, y, z, state } of spots) {
      times.placeLamp += timed(() => world.set(x, y + 1, z, state));
      times.removeLamp += timed(() => world.set(x, y + 1, z, 0));
    }
    return times;
  };
  const { placeLamp, removeLamp } = medians(() => editAll(grid), () => editAll(peer));
  requireSameLight(grid, peer, "after removing the lamps");
  for (const world of [grid, peer]) spots.forEach(({ x, y, z, state }) => world.set(x, y + 1, z, state));
  requireSameLight(grid, peer, "with the lamps in place");
  return Object.entries({
    newChunk: { ...newChunk, chunks: chunks.filter(({ packed }) => packed.bits > 0).length },
    placeLamp: { ...placeLamp, lamps: EDITS },
    removeLamp: { ...removeLamp, lamps: EDITS },
  });
}

export function benchLight() {
  const plain = terrainVolume(), { cells, lamps } = withLamps(plain);
  return Object.fromEntries([
    ...measure(plain, lamps),
    ...measure(cells, lamps).map(([name, result]) => [`${name}AmongLamps`, result]),
  ]);
}
