import { assert, assertEquals, assertRejects } from "@std/assert";
import * as fc from "fast-check";
import { runTasks, TaskError } from "../../../common/app/task_graph.ts";

const task = (after = [], run = () => {}) => ({ label: "Working", after, run });

Deno.test("tasks wait for their dependencies, keep within the concurrency, and progress only rises", async () => {
  const graph = fc.array(fc.record({ after: fc.array(fc.nat(), { maxLength: 3 }), turns: fc.nat(9) }), {
    minLength: 1,
  });
  await fc.assert(
    fc.asyncProperty(graph, fc.integer({ min: 1, max: 4 }), async (specs, concurrency) => {
      const finished = new Set(), progress = [];
      let running = 0;
      const tasks = specs.map(({ after, turns }, i) => {
        const earlier = i === 0 ? [] : after.map((n) => `t${n % i}`);
        return [
          `t${i}`,
          task(earlier, async (report) => {
            assert(++running <= concurrency && earlier.every((name) => finished.has(name)) && !finished.has(`t${i}`));
            for (let turn = 0; turn < turns; turn++) await report(turn % 3 / 2);
            running--;
            finished.add(`t${i}`);
          }),
        ];
      });
      await runTasks(Object.fromEntries(tasks.reverse()), { concurrency, onProgress: (done) => progress.push(done) });
      assertEquals([finished.size, progress.at(-1)], [specs.length, 1]);
      assertEquals(progress, progress.toSorted((a, b) => a - b));
    }),
    { seed: 1 },
  );
});

Deno.test("independent tasks do run at once", async () => {
  const meeting = Promise.withResolvers(), order = [];
  const waits = task([], async () => order.push(await meeting.promise));
  await runTasks({ waits, arrives: task([], () => meeting.resolve("met")) }, { concurrency: 2 });
  assertEquals(order, ["met"]);
});

Deno.test("a cycle and a missing dependency are spelled out, before anything runs", async () => {
  let hasRun = false;
  const free = task([], () => void (hasRun = true)), options = { concurrency: 2 };
  await assertRejects(
    () => runTasks({ free, a: task(["b"]), b: task(["c"]), c: task(["b"]) }, options),
    Error,
    ": b -> c -> b",
  );
  await assertRejects(() => runTasks({ free, a: task(["ghost"]) }, options), Error, `"a" waits for "ghost"`);
  assert(!hasRun);
});

Deno.test("a failure is reported without waiting for the others, and its dependants never start", async () => {
  let hasRun = false;
  const tasks = {
    endless: task([], () => new Promise(() => {})),
    broken: { label: "Loading textures", run: () => Promise.reject(new Error("no such file")) },
    later: task(["broken"], () => void (hasRun = true)),
  };
  await assertRejects(() => runTasks(tasks, { concurrency: 3 }), TaskError, "Loading textures failed: no such file");
  assert(!hasRun);
});
