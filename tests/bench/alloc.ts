// The core's allocator beside `new ArrayBuffer`, on the meshes of a journey. `docs/performance.md` gives the method.
import { Core } from "../../common/core/core.ts";
import { Grid } from "../../common/core/grid.ts";
import { Mesher } from "../../common/core/mesher.ts";
import { BlockTable } from "../../common/voxel/block_table.ts";
import { isKept, viewOffsets } from "../../common/voxel/view.ts";
import { coreModule, seeded } from "../support/core.ts";
import { simulate } from "../support/simulation.ts";
import { medianTimes } from "./timing.ts";

const VIEW_RADIUS = 4;
const CHUNKS_TRAVELLED = 40;
const EDITS_PER_CHUNK = 25;
const HIGHEST_GROUND = 160;

/** Each event gives a chunk's slot a mesh of so many bytes, in place of any that it had. 0 is none. */
function recordTrace() {
  const world = simulate({ generator: "base:landscape" }), core = new Core(coreModule), random = seeded(1);
  const { blocks, shapes } = world.content;
  core.defineStates(new BlockTable(blocks, shapes).all);
  const grid = new Grid(core), mesher = new Mesher(core), loaded = new Map(), events = [];
  const built = [0, 0, ...["base:stone", "base:lamp"].map((id) => blocks.find((block) => block.id === id).state)];
  const note = (chunk, bytes) => {
    if (bytes || chunk.bytes) events.push(chunk.slot, chunk.bytes = bytes);
  };
  const remesh = () => {
    const outdated = new Set();
    grid.takeOutdated((x, y, z) => outdated.add(loaded.get(`${x} ${y} ${z}`)));
    for (const chunk of outdated) {
      if (chunk) note(chunk, grid.isEmpty(chunk) ? 0 : mesher.mesh(mesher.pad(grid, chunk)).quads.byteLength);
    }
  };
  let slots = 0;
  for (let step = 0, view = { x: 0, y: 2, z: 0, radius: VIEW_RADIUS }; step < CHUNKS_TRAVELLED; step++) {
    view[random() < 0.7 ? "x" : "z"]++;
    for (const [key, chunk] of loaded) {
      if (isKept(view, chunk)) continue;
      note(chunk, 0);
      grid.removeChunk(chunk);
      loaded.delete(key);
    }
    for (const offset of viewOffsets(VIEW_RADIUS)) {
      const x = view.x + offset.x, y = view.y + offset.y, z = view.z + offset.z, key = `${x} ${y} ${z}`;
      if (loaded.has(key)) continue;
      loaded.set(key, { x, y, z, slot: slots++, bytes: 0 });
      grid.setCells({ x, y, z }, world.cellsAt(x, y, z));
      grid.lightChunk({ x, y, z });
    }
    remesh();
    for (let edit = 0; edit < EDITS_PER_CHUNK; edit++) {
      const x = view.x * 32 + random.int(0, 31), z = view.z * 32 + random.int(0, 31), state = random.pick(built);
      let y = HIGHEST_GROUND;
      while (!grid.get(x, y, z)) y--;
      grid.set(x, state ? y + 1 : y, z, state);
      remesh();
    }
  }
  for (const chunk of loaded.values()) note(chunk, 0);
  return { events: Uint32Array.from(events), slots };
}

/** `quads` are copied into each buffer, if there are any. As in the game, a mesh goes only once the next is there. */
function replayOnCore({ events, slots }, core, quads) {
  const live = new Array(slots).fill(undefined);
  for (let i = 0; i < events.length; i += 2) {
    const slot = events[i], bytes = events[i + 1], buffer = bytes ? core.allocate(bytes) : undefined;
    if (quads) buffer?.view(Uint8Array).set(quads.subarray(0, bytes));
    live[slot]?.free();
    live[slot] = buffer;
  }
}

function replayOnArrayBuffers({ events, slots }, quads) {
  const live = new Array(slots).fill(undefined);
  for (let i = 0; i < events.length; i += 2) {
    const bytes = events[i + 1], buffer = live[events[i]] = bytes ? new ArrayBuffer(bytes) : undefined;
    if (quads && buffer) new Uint8Array(buffer).set(quads.subarray(0, bytes));
  }
}

export function benchAlloc() {
  const trace = recordTrace(), sizes = trace.events.filter((bytes, i) => i & 1 && bytes).sort();
  const measure = (quads) => {
    const core = new Core(coreModule);
    const [ms, baselineMs] = medianTimes([
      () => replayOnCore(trace, core, quads),
      () => replayOnArrayBuffers(trace, quads),
    ]);
    const { heapBytes, peakLiveBytes, liveBytes } = core.statistics();
    if (liveBytes) throw new Error(`the trace leaves ${liveBytes} bytes behind`);
    const heapOverPeak = Number((heapBytes / peakLiveBytes).toFixed(3));
    return {
      ms,
      baselineMs,
      buffers: sizes.length,
      medianBytes: sizes[sizes.length >> 1],
      peakLiveBytes,
      heapBytes,
      heapOverPeak,
    };
  };
  return { meshBuffers: measure(), meshBuffersFilled: measure(new Uint8Array(sizes.at(-1)).fill(1)) };
}
