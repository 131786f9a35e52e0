import { Argument, program } from "commander";
import { benchAlloc } from "./alloc.ts";
import { benchCreatures } from "./creatures.ts";
import { benchFrame } from "./frame.ts";
import { benchJoin } from "./join.ts";
import { benchLight } from "./light.ts";
import { benchMesh } from "./mesh.ts";
import { benchMods } from "./mods.ts";
import { benchPaste } from "./paste.ts";
import { benchPick } from "./pick.ts";
import { benchQualities } from "./qualities.ts";
import { benchRefuse } from "./refuse.ts";
import { benchWorld } from "./world.ts";

const BENCHMARKS = {
  alloc: benchAlloc,
  creatures: benchCreatures,
  frame: benchFrame,
  join: benchJoin,
  light: benchLight,
  mesh: benchMesh,
  mods: benchMods,
  paste: benchPaste,
  pick: benchPick,
  qualities: benchQualities,
  refuse: benchRefuse,
  world: benchWorld,
};

program.name("deno task bench")
  .addArgument(new Argument("[name]", "the benchmark to run (default: all)").choices(Object.keys(BENCHMARKS)))
  .option("--json", "end with one line of JSON: {case: {ms, baselineMs, ...}}")
  .action(async (name, { json }) => {
    const results = {};
    for (const key of name ? [name] : Object.keys(BENCHMARKS)) Object.assign(results, await BENCHMARKS[key]());
    for (const result of Object.values(results)) result.speedup = Number((result.baselineMs / result.ms).toFixed(1));
    if (json) console.log(JSON.stringify(results));
    else console.table(results);
  });
await program.parseAsync(Deno.args, { from: "user" });
