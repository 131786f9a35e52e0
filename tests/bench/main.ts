import { Argument, program } from "commander";
import { benchAlloc } from "./alloc.ts";
import { benchCluster } from "./cluster.ts";
import { benchCreatures } from "./creatures.ts";
import { benchFar } from "./far.ts";
import { benchFrame } from "./frame.ts";
import { benchJoin } from "./join.ts";
import { benchLight } from "./light.ts";
import { benchCapacity, benchLoad, benchSoak } from "./load.ts";
import { benchMesh } from "./mesh.ts";
import { benchMods } from "./mods.ts";
import { benchPaste } from "./paste.ts";
import { benchPick } from "./pick.ts";
import { benchQualities } from "./qualities.ts";
import { benchRefuse } from "./refuse.ts";
import { benchSize } from "./size.ts";
import { benchWorld } from "./world.ts";

const BENCHMARKS = {
  alloc: benchAlloc,
  capacity: benchCapacity,
  cluster: benchCluster,
  creatures: benchCreatures,
  far: benchFar,
  frame: benchFrame,
  join: benchJoin,
  light: benchLight,
  load: benchLoad,
  mesh: benchMesh,
  mods: benchMods,
  paste: benchPaste,
  pick: benchPick,
  qualities: benchQualities,
  refuse: benchRefuse,
  size: benchSize,
  soak: benchSoak,
  world: benchWorld,
};
/** Each takes many minutes, and one needs PostgreSQL and NATS. */
const ONLY_BY_NAME = ["capacity", "cluster", "soak"];

program.name("deno task bench")
  .addArgument(
    new Argument("[name]", "the benchmark to run (default: all but the longest)").choices(Object.keys(BENCHMARKS)),
  )
  .option("--json", "end with one line of JSON: {case: {ms, baselineMs, ...}}")
  .option("--players <count>", "for those with bots: how many", Number)
  .option("--seconds <count>", "for those with bots: how long each case is measured", Number)
  .option("--only <cases...>", "for load: few, spread or crowd")
  .option("--world <folder>", "for load and capacity: a world to keep, so that the next run need not generate it")
  .action(async (name, { json, ...options }) => {
    const results = {};
    const names = name ? [name] : Object.keys(BENCHMARKS).filter((key) => !ONLY_BY_NAME.includes(key));
    for (const key of names) Object.assign(results, await BENCHMARKS[key](options));
    for (const result of Object.values(results)) result.speedup = Number((result.baselineMs / result.ms).toFixed(1));
    if (json) console.log(JSON.stringify(results));
    else console.table(results);
  });
await program.parseAsync(Deno.args, { from: "user" });
