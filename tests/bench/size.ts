// How long a world takes to open, up to a player who stands in their view, beside one of a tenth of its size.
import { join } from "node:path";
import { ChangeList } from "../../common/voxel/changes.ts";
import { emptySave } from "../../server/sim/outbox.ts";
import { viewOffsets } from "../../common/voxel/view.ts";
import { WorldFolder } from "../../server/store/world_folder.ts";
import { scratch, until } from "../support/server.ts";
import { round, startLandscape, Swarm } from "./load/swarm.ts";
import { Walker } from "./load/walker.ts";

const VIEW_RADIUS = 4, ROUNDS = 3;
/** Each copy is a piece of the real landscape, with a change in each chunk and the position of one player. */
const PIECE = viewOffsets(3), COPIES = { small: 100, large: 1000 };

async function visit(folder) {
  const start = performance.now();
  await using server = await startLandscape(folder);
  using swarm = new Swarm(server, VIEW_RADIUS);
  const bot = new Walker(server.url, "Ada", VIEW_RADIUS, swarm, () => 0);
  swarm.bots.push(bot);
  await until(() => bot.chunks >= viewOffsets(VIEW_RADIUS).length);
  const result = { ms: performance.now() - start, rssMb: swarm.megabytes, body: bot.body };
  await server.stop("SIGTERM");
  return result;
}

/** Returns the size of the world's file. */
async function enlarge(folder, copies, { x, y, z }) {
  {
    await using world = new WorldFolder(join(folder.path, "world"));
    const piece = PIECE.map((at) => ({ grid: 0, x: (x >> 5) + at.x, y: (y >> 5) + at.y, z: (z >> 5) + at.z }));
    const stored = await Promise.all(piece.map((chunk) => world.store.readChunk(chunk)));
    const value = await world.store.readPlayer("ada"), changes = new ChangeList();
    changes.add(0, 0, 0);
    for (let copy = 0; copy < copies; copy++) {
      const chunks = piece.map((chunk, i) => ({
        chunk: { ...chunk, x: chunk.x + 8 * (2 + copy % 32), z: chunk.z + 8 * (copy >> 5) },
        data: stored[i].data,
      }));
      const entry = { at: Date.now(), actor: `player:p${copy}`, via: "", deed: 0, runs: changes.encode() };
      const journal = chunks.map(({ chunk }) => ({ chunk, ...entry }));
      await world.store.commit({ ...emptySave(), chunks, journal, players: [{ key: `p${copy}`, value }] });
    }
  }
  return Deno.statSync(join(folder.path, "world/world.db")).size;
}

export async function benchSize() {
  using stack = new DisposableStack();
  const worlds = [];
  for (const copies of Object.values(COPIES)) {
    const folder = stack.use(scratch()), bytes = await enlarge(folder, copies, (await visit(folder)).body);
    worlds.push({ folder, chunks: copies * PIECE.length, fileMb: Math.round(bytes / 2 ** 20), visits: [] });
  }
  for (let i = 0; i < ROUNDS; i++) for (const { folder, visits } of worlds) visits.push(await visit(folder));
  const [small, large] = worlds.map(({ chunks, fileMb, visits }) => {
    const median = (name) => round(visits.map((visit) => visit[name]).sort((a, b) => a - b)[ROUNDS >> 1], 0);
    return { ms: median("ms"), rssMb: median("rssMb"), chunks, fileMb };
  });
  return { "small world": { ...small, baselineMs: small.ms }, "large world": { ...large, baselineMs: small.ms } };
}
