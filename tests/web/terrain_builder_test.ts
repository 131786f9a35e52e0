import { assert, assertEquals } from "@std/assert";
import { Replica } from "../../common/client/replica.ts";
import { Grid } from "../../common/core/grid.ts";
import { Mesher } from "../../common/core/mesher.ts";
import { encodeChunk } from "../../common/voxel/chunk_codec.ts";
import { blockOfCell, keyOf } from "../../common/voxel/coordinates.ts";
import { viewOffsets } from "../../common/voxel/view.ts";
import { TerrainBuilder, UPLOAD_BYTES_PER_MS } from "../../web/terrain/terrain_builder.ts";
import { B, cellsOf, cube, seeded, testCore } from "../support/core.ts";

const CHUNKS = viewOffsets(2).map((offset) => ({ grid: 0, ...offset }));
const EDGES = [-1, 0, 15, 31, 32];
const land = (x, y, z) =>
  (y === 40 && x < 20) || ([x, y, z].every((value) => EDGES.includes(value)) && x + y + z & 1) ? B.stone.state : 0;

/** A builder whose workers answer only when told to. */
function setUp() {
  const replica = new Replica(testCore()), worker = new Mesher(testCore()), shown = new Map(), jobs = [];
  const builder = new TerrainBuilder(
    replica,
    (padded) => new Promise((resolve) => jobs.push(() => resolve(worker.mesh(padded)))),
    { show: (chunk, mesh) => shown.set(keyOf(chunk), mesh), forget: (chunk) => shown.delete(keyOf(chunk)) },
  );
  const source = new Grid(testCore()),
    deliver = (chunk, stateAt) => {
      source.setCells(chunk, cellsOf(chunk, stateAt));
      replica.addChunk(chunk, encodeChunk(source.getPacked(chunk)));
    };
  replica.setView({ x: 0, y: 0, z: 0, radius: 2 });
  return { replica, builder, shown, jobs, deliver };
}

Deno.test("after edits at every corner, edge and face, with replies out of order, each mesh equals a fresh one", async () => {
  const { replica, builder, shown, jobs, deliver } = setUp(), random = seeded(1);
  const answer = async (count) => {
    for (; count > 0 && jobs.length > 0; count--) await jobs.splice(random.int(0, jobs.length - 1), 1)[0]();
  };
  for (const chunk of random.shuffle(CHUNKS)) {
    deliver(chunk, land);
    builder.work(Infinity);
    await answer(1);
  }
  for (const cell of random.shuffle([...cube(0, 4)])) {
    const block = { grid: 0, x: EDGES[cell.x], y: EDGES[cell.y], z: EDGES[cell.z] };
    replica.predict(block, random.pick([0, B.brick.state, B.redLamp.state, B.water.state]));
    builder.work(Infinity);
    await answer(random.int(0, 3));
  }
  while (builder.backlog > 0) {
    await answer(Infinity);
    builder.work(Infinity);
  }

  using fresh = new Grid(testCore()), mesher = new Mesher(fresh.core);
  for (const chunk of CHUNKS) fresh.setCells(chunk, replica.grid.getCells(chunk));
  for (const chunk of CHUNKS) fresh.lightChunk(chunk);
  for (const chunk of CHUNKS) {
    const { quads } = mesher.mesh(mesher.pad(fresh, chunk));
    assertEquals((shown.get(keyOf(chunk))?.quads ?? []).join(), quads.join(), keyOf(chunk));
  }
});

Deno.test("chunks go to the workers nearest first, and an edit does not wait for them", async () => {
  const { replica, builder, shown, jobs, deliver } = setUp();
  for (const chunk of seeded(2).shuffle(CHUNKS)) {
    deliver(chunk, (x, y, z) => (x & y & z & 31) === 31 ? B.stone.state : 0);
  }
  builder.work(Infinity);
  while (jobs.length > 0) await jobs.shift()();
  builder.work(Infinity);
  const distances = [...shown.keys()].map((key) => Math.hypot(...key.slice(2).split(",")).toFixed(6));
  assertEquals(distances, distances.toSorted());
  assert(distances.length >= 64);

  replica.predict({ grid: 0, x: 5, y: 5, z: 5 }, B.brick.state);
  builder.work(0);
  assertEquals(shown.get("0:0,0,0").quads.length / 4, 12);
});

Deno.test("meshes that arrive together are shown over several frames, and one's own edit overtakes them all", async () => {
  const { replica, builder, shown, jobs, deliver } = setUp();
  for (const chunk of CHUNKS) deliver(chunk, (x, y, z) => ((x | y | z) & 3) === 1 && x & y & z & 1 ? B.stone.state : 0);
  builder.work(Infinity);
  while (jobs.length > 0) await jobs.shift()();
  assertEquals(shown.size, 0);
  const bytes = 512 * 6 * 16;
  for (const count of [3, 6, 9, 12]) {
    builder.work(3.5 * bytes / UPLOAD_BYTES_PER_MS);
    assertEquals(shown.size, count);
  }

  // Every chunk that is shown changes, and the player's own edit is in the last of them.
  const keys = [...shown.keys()], last = CHUNKS.find((chunk) => keyOf(chunk) === keys.at(-1));
  for (const chunk of CHUNKS.filter((chunk) => chunk !== last)) {
    replica.emit("blockChanged", { ...blockOfCell(chunk, 3171), cause: "told" });
  }
  replica.predict(blockOfCell(last, 3171), B.brick.state);
  builder.work(0);
  assertEquals(shown.get(keys.at(-1)).quads.byteLength, bytes + 6 * 16);
});
