import { assert, assertEquals, assertMatch } from "@std/assert";
import { openStack } from "../../support/stack.ts";

const rest = ({ host }) => host.workUntil(performance.now() + 60_000);

Deno.test("chunks that are made between ticks are saved before they are seen, or else not seen", async () => {
  await using stack = await openStack();
  const ada = await stack.join("Ada"), { store, gateway } = stack, { commit } = store;
  let servedInTicks = 0;
  gateway.on("heard", ({ news }) => servedInTicks += news?.served.length ?? 0);
  store.commit = () => Promise.reject(new Error("it is on fire"));
  await rest(stack);
  assertMatch(stack.logs.at(-1), /cannot be saved \(it is on fire\)/);
  store.commit = commit;
  await stack.tick();
  const ahead = ada.all("chunk").length;
  for (const chunk of ada.all("chunk")) assertEquals(typeof await store.readChunk(chunk), "object");

  await stack.run("tp Ada 1000 0 0");
  servedInTicks = 0;
  await rest(stack);
  await stack.tick();
  assertEquals([ada.all("chunk").length - ahead, servedInTicks], [81, 0]);
  for (const chunk of ada.all("chunk")) assertEquals(typeof await store.readChunk(chunk), "object");
});

Deno.test("one who walks and builds across chunks keeps no tick waiting for the store", async () => {
  await using stack = await openStack();
  const ada = await stack.join("Ada"), step = { buttons: 4, forward: 1, right: 0, yaw: 0, pitch: 0, moment: 0 };
  let isTicking = false, reads = 0;
  for (const method of ["readChunk", "readBlockData"]) {
    const read = stack.store[method];
    stack.store[method] = (argument) => (reads += +isTicking, read(argument));
  }
  for (let tick = 0; tick < 200; tick++) {
    ada.say({ type: "inputs", first: 3 * tick + 1, steps: [step, step, step] });
    if (tick % 10 === 9) ada.edit(0, 4, Math.floor(ada.last("body").body.z), ada.stateOf("base:brick"));
    await rest(stack);
    isTicking = tick > 20;
    await stack.tick();
    isTicking = false;
  }
  assert(ada.last("body").body.z < -64);
  assertEquals([reads, ada.all("settled").filter(({ refusal }) => !refusal).length], [0, 20]);
});
