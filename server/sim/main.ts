// The sim process. It has no permissions: all that it knows comes through stdin, and all that it does leaves by stdout.
import { setImmediate } from "node:timers/promises";
import { format } from "node:util";
import type { HostAccess, SimFrame, StartFrame, TickFrame } from "./frames.ts";
import { bodyLengthOf, HEADER_BYTES, packFrame, unpackFrame } from "./framing.ts";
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

function ask<Answer>(question: SimFrame): Answer {
  send(question);
  return receive();
}

const host: HostAccess = {
  readChunk: (chunk) => ask({ type: "readChunk", chunk }),
  readPlayer: (key) => ask({ type: "readPlayer", key }),
  readStorage: (mod) => ask({ type: "readStorage", mod }),
  log: (level, text) => send({ type: "log", level, text }),
};

/** A closed pipe ends the sim only if it gets to read. A thread of its own notices the host's death in a busy loop too. */
function dieWithHost(): void {
  const watch = `setInterval(() => Deno.ppid === ${Deno.ppid} || Deno.kill(Deno.pid, "SIGKILL"), 250);`;
  new Worker(URL.createObjectURL(new Blob([watch], { type: "text/javascript" })), { type: "module" });
}

/** stdout carries frames, so whatever mods print or leave uncaught goes to the host's log. */
function redirectOutput(): void {
  for (const name of Object.keys(console)) {
    const level = name === "warn" || name === "error" ? name : "info";
    Object.assign(console, { [name]: (...values: unknown[]) => host.log(level, format(...values)) });
  }
  const report = (event: Event, error: unknown): void => {
    event.preventDefault();
    host.log("error", `Uncaught in a mod: ${error}`);
  };
  addEventListener("error", (event) => report(event, event.error));
  addEventListener("unhandledrejection", (event) => report(event, event.reason));
}

async function run(): Promise<never> {
  const simulation = new Simulation(receive<StartFrame>(), host);
  send({ type: "started", content: simulation.content });
  while (true) {
    const frame = receive<TickFrame>();
    simulation.advance(frame);
    // Mods' promises and timers run here, inside the tick's transaction.
    await setImmediate();
    send({ type: "ticked", ...simulation.finishTick(frame) });
  }
}

// Ctrl+C reaches the whole process group. The host decides when the sim ends, after the last save.
Deno.addSignalListener("SIGINT", () => {});
if (Deno.build.os !== "windows") Deno.addSignalListener("SIGTERM", () => {});
dieWithHost();
redirectOutput();
await run().catch((error) => send({ type: "failed", reason: error instanceof Error ? error.message : String(error) }));
exit(1);
