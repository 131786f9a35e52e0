// What it costs to refuse a hostile file, beside inspecting a tiny good one. Each runs in a process of its own.
import { zipSync } from "fflate";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { Blueprint } from "hewn";
import { BOMBS } from "../support/bombs.ts";
import { tile } from "../support/media.ts";
import { runDeno, scratch } from "../support/server.ts";

const ROUNDS = 3;
const INSPECT = `import { runCli } from "${new URL("../../server/cli/cli.ts", import.meta.url)}";
  const code = await runCli(["inspect", "--json", Deno.args[0]]);
  const peak = Deno.readTextFileSync("/proc/self/status").match(/VmHWM:\\s*(\\d+)/)[1];
  console.log(JSON.stringify({ code, peakMb: Math.round(peak / 1024) }));`;

const zeros = () => new Uint8Array(256 << 20);
const MORE = {
  "zeros.bp": () => gzipSync(zeros()),
  "lists.json": () => gzipSync(`{"a":[${"[],".repeat(1e7)}[]]}`),
  "zeros.zip": () => zipSync({ "a.vox": zeros() }, { level: 1 }),
  "huge.png": () => tile([0, 0, 0]).fill(0x7f, 16, 24),
  "huge.j3o": () => Uint8Array.of(0x4a, 0x4d, 0x45, 0x33, 0, 0, 0, 2, 0x7f, 255, 255, 255, 0, 0, 0, 0),
  "huge.gltf": () =>
    JSON.stringify({
      asset: { version: "2.0" },
      accessors: [{ componentType: 5126, type: "VEC3", count: 2e9 }],
      meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
      nodes: [{ mesh: 0 }],
      scenes: [{ nodes: [0] }],
    }),
};

async function measure(folder, name) {
  const runs = [], config = join(import.meta.dirname, "../../deno.json");
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now(),
      { output } = await runDeno(["run", "-A", "-c", config, "inspect.js", name], folder.path);
    runs.push({ ms: Math.round(performance.now() - start), ...JSON.parse(output.match(/^\{"code.*/m)[0]) });
  }
  return { ...runs.sort((a, b) => a.ms - b.ms)[ROUNDS >> 1], peakMb: Math.max(...runs.map(({ peakMb }) => peakMb)) };
}

export async function benchRefuse() {
  if (Deno.build.os !== "linux") return {};
  using folder = scratch({ "inspect.js": INSPECT, "good.bp": new Blueprint().set(0, 0, 0, "#fff").toBytes() });
  const baseline = await measure(folder, "good.bp"), results = {};
  for (const [name, make] of Object.entries({ ...BOMBS, ...MORE })) {
    folder.write({ [name]: make() });
    const { ms, peakMb, code } = await measure(folder, name);
    if (code !== 1) throw new Error(`${name} was not refused`);
    results[name] = { ms, baselineMs: baseline.ms, peakMb, baselineMb: baseline.peakMb };
  }
  return results;
}
