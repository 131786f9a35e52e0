// How long a modder and the players wait, beside the alternative: starting the server again.
import { scratch, sleep, startServer, until } from "../support/server.ts";
import { modText } from "../support/simulation.ts";

const ROUNDS = 7;
const LANDSCAPE = ["--seed", "1"];

const version = (n) =>
  modText(
    `mod.command("version", { run: ({ reply }) => reply(${n}) }); mod.command("hang", { run() { while (true); } });`,
  );

async function timed(work) {
  const start = performance.now();
  await work();
  return Math.round(performance.now() - start);
}

export async function benchMods() {
  using folder = scratch({ "mods/m.ts": version(0) });
  const reloads = [], recoveries = [], starts = [];
  for (let round = 0; round <= ROUNDS; round++) {
    let server;
    starts.push(await timed(async () => server = await startServer(folder, LANDSCAPE)));
    await using _stop = server;
    // Saves fall at different moments of the scan.
    await sleep(round * 37);
    folder.write({ "mods/m.ts": version(round + 1) });
    reloads.push(await timed(() => until(async () => await server.run("version") === `${round + 1}`)));
    recoveries.push(await timed(() => server.post("hang").then(() => server.run("getblock 0 0 0"))));
  }
  // The first round may have had to build.
  const sorted = (times) => times.slice(1).sort((a, b) => a - b), baselineMs = sorted(starts)[ROUNDS >> 1];
  const summary = (times) => ({ ms: sorted(times)[ROUNDS >> 1], baselineMs, worstMs: sorted(times).at(-1) });
  return { reload: summary(reloads), recovery: summary(recoveries) };
}
