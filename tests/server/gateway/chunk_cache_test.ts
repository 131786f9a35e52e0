import { assert, assertEquals } from "@std/assert";
import { forEachChange } from "../../../common/voxel/changes.ts";
import { cellIndex, keyOf } from "../../../common/voxel/coordinates.ts";
import { isKept, MAX_VIEW_RADIUS, viewOffsets } from "../../../common/voxel/view.ts";
import { ChunkCache } from "../../../server/gateway/chunk_cache.ts";
import { HeldChunks } from "../../../server/gateway/held_chunks.ts";
import { seeded } from "../../support/core.ts";
import { modsWith, modText, unpack } from "../../support/simulation.ts";
import { openStack } from "../../support/stack.ts";

/** What a client has made of the chunk at the origin. */
function originOf({ heard }) {
  let cells, objects = [];
  for (const message of heard.filter(({ x, y, z }) => x === 0 && y === 0 && z === 0)) {
    if (message.type === "chunk") cells = unpack(message.data);
    if (message.type === "changes") forEachChange(message.runs, (index, state) => cells[index] = state);
    if (message.type === "objects") objects = message.objects;
  }
  return { cells, objects };
}

Deno.test("newcomers get a chunk as it is now, mostly without a read, however it has changed", async () => {
  const mod = modText(
    `mod.command("put", { help: "", run: () => void mod.getTemplate("campfire:firewood").createAt(9, 0, 9) });`,
  );
  await using stack = await openStack({ mods: await modsWith({ "put.ts": mod }) });
  const ada = await stack.join("Ada"), { store } = stack, read = store.readChunk;
  const fillView = async (client) => {
    while (client.all("chunk").length < viewOffsets(2).length) await stack.tick();
  };
  await fillView(ada);
  let reads = 0, guests = 0;
  store.readChunk = (chunk) => (reads += +(keyOf(chunk) === "0:0,0,0"), read(chunk));
  const readsAfter = async (...lines) => {
    for (const line of lines) await stack.run(line);
    reads = 0;
    const late = await stack.join(`Late${++guests}`);
    await fillView(late);
    const [{ cells, objects }, truth] = [late, ada].map(originOf);
    assert(cells.every((state, i) => state === truth.cells[i]));
    assertEquals(objects, truth.objects);
    return reads;
  };
  assertEquals(await readsAfter("setblock 5 5 5 base:brick", "setblock 5 5 5 base:glass"), 0);
  assertEquals(await readsAfter("put"), 0);
  assertEquals(await readsAfter("fill 4 8 4 20 20 20 base:brick", "setblock 6 9 6 air"), 0);
  assertEquals(await readsAfter(...Array.from({ length: 20 }, (_, x) => `setblock ${x} 25 3 base:glass`)), 1);
  const { cells, objects } = originOf(ada);
  assertEquals([cells[cellIndex(5, 5, 5)], objects.length], [ada.stateOf("base:glass"), 1]);
});

Deno.test("the cache tells all chunks apart, and keeps those in use when it runs out of room", () => {
  const cache = new ChunkCache(), edges = [-2049, -2048, -33, -32, 0, 31, 32, 2047, 2048, 4096];
  const chunks = edges.flatMap((x) => edges.flatMap((y) => edges.map((z) => ({ grid: 0, x, y, z }))));
  chunks.push({ grid: 1, x: 0, y: 0, z: 0 });
  cache.add(chunks.map((chunk, i) => ({ chunk, data: new Uint8Array(i), objects: [] })));
  assertEquals(chunks.map((chunk) => cache.get(chunk).dataBytes), chunks.map((_, i) => i));
  for (let x = 0; x < 1000; x++) {
    cache.add([{ chunk: { grid: 2, x, y: 0, z: 0 }, data: new Uint8Array(10_000), objects: [] }]);
    assert(cache.get(chunks[0]));
  }
  assertEquals(cache.get(chunks[1]), undefined);
});

Deno.test("the chunks that a client holds are those of a plain set, wherever its view goes", () => {
  const random = seeded(2), held = new HeldChunks(), plain = new Map();
  let view = { grid: 0, x: 0, y: 0, z: 0, radius: 2 };
  for (let i = 0; i < 60; i++) {
    const reach = random.pick([1, 1, 3, 32]), moved = (value) => value + random.pick([-reach, 0, reach]);
    const radius = random.pick([2, view.radius, MAX_VIEW_RADIUS]), before = [...plain.values()];
    view = { grid: view.grid + +(random() < 0.1), x: moved(view.x), y: moved(view.y), z: moved(view.z), radius };
    held.move(view);
    for (const [key, chunk] of plain) if (chunk.grid !== view.grid || !isKept(view, chunk)) plain.delete(key);
    const inView = viewOffsets(radius).map(({ x, y, z }) => ({ ...view, x: view.x + x, y: view.y + y, z: view.z + z }));
    assert([...before, ...inView].every((chunk) => held.has(chunk) === plain.has(keyOf(chunk))));
    for (const chunk of inView.filter(() => random() < 0.3)) held.add(chunk), plain.set(keyOf(chunk), chunk);
  }
});
