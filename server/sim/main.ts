// The sim process. It has no permissions: all that it knows comes through stdin, and all that it does leaves by stdout.
import { setImmediate } from "node:timers/promises";
import {
  type HostAccess,
  ModFault,
  readsThrough,
  type ServeFrame,
  type SimFrame,
  type StartFrame,
  type WorldReads,
} from "./frames.ts";
import { bodyLengthOf, HEADER_BYTES, packFrame, unpackFrame } from "./framing.ts";
import { type CollectGarbage, MemoryLedger } from "./mods/memory_ledger.ts";
import { messageOf } from "./mods/tracer.ts";
import { createBoard, startWatchdog } from "./mods/watchdog.ts";
import { toLine } from "./outbox.ts";
import { type PackedTick, PlayerPacker, unpackTick } from "./packing.ts";
import { Simulation } from "./simulation.ts";

const { stdin, stdout, exit } = Deno;

function readExactly(length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  for (let filled = 0; filled < length;) {
    try {
      filled += stdin.readSync(bytes.subarray(filled)) ?? exit(0);
    } catch (error) {
      if (!(error instanceof Deno.errors.Interrupted)) throw error;
    }
  }
  return bytes;
}

function receive<Frame>(): Frame {
  return unpackFrame(readExactly(bodyLengthOf(readExactly(HEADER_BYTES)))) as Frame;
}

function send(frame: SimFrame): void {
  const bytes = packFrame(frame);
  try {
    for (let sent = 0; sent < bytes.length;) sent += stdout.writeSync(bytes.subarray(sent));
  } catch {
    exit(0);
  }
}

const host: HostAccess = {
  // A read blocks until the host has answered.
  ...readsThrough<WorldReads>((method, argument) => {
    send({ type: "read", query: { method, argument } } as SimFrame);
    return receive();
  }),
  log: (level, text) => send({ type: "log", level, text: toLine(text) }),
};

async function run(): Promise<never> {
  const board = createBoard(), { gc } = globalThis as unknown as { gc: CollectGarbage };
  await startWatchdog(board);
  const start = receive<StartFrame>(), supervision = { board, ledger: new MemoryLedger(gc) };
  const simulation = new Simulation(start, host, { supervision });
  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    simulation.reportUncaught(event.reason);
  });
  send({ type: "started", ...simulation.started });
  const packer = new PlayerPacker();
  while (true) {
    const request = receive<PackedTick | ServeFrame>();
    if ("servingMs" in request) {
      send({ type: "served", ...simulation.serve(request) });
      continue;
    }
    const frame = unpackTick(request);
    simulation.advance(frame);
    // Unhandled rejections are reported on a turn of the event loop.
    await setImmediate();
    const { save, news: { players, ...news } } = simulation.finishTick(frame);
    send({ type: "ticked", save, news, players: packer.pack(players) });
  }
}

// Ctrl+C reaches the whole process group. The host decides when the sim ends, after the last save.
Deno.addSignalListener("SIGINT", () => {});
if (Deno.build.os !== "windows") Deno.addSignalListener("SIGTERM", () => {});
// Deep enough to reach a mod's own line from within the engine.
Error.stackTraceLimit = 40;
await run().catch((error) => {
  send({ type: "failed", reason: toLine(messageOf(error)), mod: error instanceof ModFault ? error.mod : undefined });
});
exit(1);
