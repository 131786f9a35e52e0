import { type Address, CHUNK_SIZE, chunkOf, keyOf, type Vec3, WORLD_LIMIT } from "../../common/voxel/coordinates.ts";
import { chunkHolderKey, type News, type Save, type TickFrame } from "../sim/frames.ts";
import { unknownName } from "../sim/suggest.ts";
import { Stage, type Watcher } from "../store/progress.ts";
import { type HostOptions, SIM_PATIENCE_MS } from "./host.ts";
import { SimKeeper } from "./sim_keeper.ts";
import { SimProcess } from "./sim_process.ts";

const MOST_CHUNKS = 2_000_000;
/** More than the sim makes in a tick, so that it never runs dry. */
const BATCH = 128;

/** An upright cylinder of blocks. What `at` leaves out is taken from the world's spawn. */
export interface Region {
  /** Without a name, the first. */
  world?: string;
  at?: Partial<Vec3>;
  radius: number;
  /** How far it reaches up, and as far down. */
  height: number;
}

/** The chunks along one axis that have a block within reach of a coordinate. */
function span(centre: number, reach: number): number[] {
  const first = chunkOf(Math.max(centre - reach, -WORLD_LIMIT)), last = chunkOf(Math.min(centre + reach, WORLD_LIMIT));
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}

/** The nearest first, so that a run which is cut short has made what players see first. */
function columnsAround(centre: Vec3, radius: number): { x: number; z: number }[] {
  const gap = (chunk: number, block: number): number =>
    Math.max(chunk * CHUNK_SIZE - block, block - (chunk * CHUNK_SIZE + CHUNK_SIZE - 1), 0);
  return span(centre.x, radius)
    .flatMap((x) => span(centre.z, radius).map((z) => ({ x, z, away: Math.hypot(gap(x, centre.x), gap(z, centre.z)) })))
    .filter(({ away }) => away <= radius).sort((a, b) => a.away - b.away);
}

/**
 * Stores the chunks of a region that are not stored yet, by asking a sim for them as a player's view would. The world is
 * held meanwhile, so no time passes in it. Each batch is committed, so a run can end anywhere and be repeated.
 */
export async function pregenerate(
  { store, log, core, simPath, mods, seed, generator }: Omit<HostOptions, "link">,
  region: Region,
  watcher: Watcher = {},
): Promise<{ made: number; total: number }> {
  const keeper = new SimKeeper(() => new SimProcess(simPath, store, log, SIM_PATIENCE_MS), log);
  await using _stop = { [Symbol.asyncDispose]: () => keeper.stop() };
  let tick = 0;
  const advance = (wanted: TickFrame["wanted"]): Promise<{ save: Save; news: News }> =>
    keeper.sim!.tick({ tick: ++tick, now: Date.now(), elapsedMs: 0, events: [], wanted, isLast: false, isHeld: true });

  keeper.install(mods);
  await keeper.start({ core, seed, generator, players: [], ...await store.readFoundation() });
  const [broken] = keeper.events.flatMap((event) => event.type === "mods" ? event.problems : []);
  if (broken) {
    throw new Error(`mod "${broken.id}" did not load, and the land might differ without it. Mend or disable it`);
  }
  const opening = await advance([]), { worlds } = opening.news.vitals!;
  const world = region.world ? worlds.find(({ name }) => name === region.world!.toLowerCase()) : worlds[0];
  if (!world) throw unknownName("world", region.world!, worlds.map(({ name }) => name));
  if (!world.hasGenerator) throw new Error(`the generator of "${world.name}" is missing. Put its mod back first`);

  const { x, y, z } = { ...world.spawn, ...region.at },
    centre = { x: Math.floor(x), y: Math.floor(y), z: Math.floor(z) };
  const columns = columnsAround(centre, region.radius), heights = span(centre.y, region.height);
  const total = columns.length * heights.length, stage = new Stage("Making land", total, watcher);
  if (total > MOST_CHUNKS) {
    throw new Error(`that is ${total} chunks, and one run makes at most ${MOST_CHUNKS}. Lower the radius or --height`);
  }
  await store.commit(opening.save);

  const pending = new Map<string, TickFrame["wanted"][number]>();
  let made = 0;
  const makeSome = async (): Promise<void> => {
    const { save, news } = await advance([...pending.values()]),
      saved = new Set(save.chunks.map(({ chunk }) => keyOf(chunk)));
    await store.commit(save);
    for (const { chunk } of news.served) {
      if (!saved.has(keyOf(chunk)) && await store.readChunk(chunk) === "absent") {
        throw new Error(`the generator failed at chunk ${chunk.x} ${chunk.y} ${chunk.z}`);
      }
      pending.delete(keyOf(chunk));
    }
    made += news.served.length;
    if (stage.add(news.served.length)) await stage.breathe();
  };
  for (const { x, z } of columns) {
    const stored = new Set(await store.readColumn({ grid: world.id, x, z }));
    for (const y of heights) {
      const chunk: Address = { grid: world.id, x, y, z };
      // A chunk that has lost its checkpoint is not in the column either, but must not be made anew.
      if (!stored.has(y) && await store.readChunk(chunk) === "absent") {
        pending.set(keyOf(chunk), { chunk, stored: "absent", objects: await store.readObjects(chunkHolderKey(chunk)) });
      } else if (stage.add()) await stage.breathe();
    }
    while (pending.size >= BATCH) await makeSome();
  }
  while (pending.size > 0) await makeSome();
  stage.finish();
  return { made, total };
}
