import { assertEquals, assertStringIncludes } from "@std/assert";
import { testWorld } from "../../support/simulation.ts";

Deno.test("a filtered handler hears what its own test would let through, in its turn, as handlers come and go", async () => {
  const world = await testWorld(`const own = mod.block("own", { color: "#123" }), heard = [[], []];
    const plain = (id) => id.split("[")[0], stops = [];
    const pairs = [
      [{ blocks: ["own", "base:stone"] }, (e) => [e.before, e.after].some((id) => [own, "base:stone"].includes(plain(id)))],
      [{ after: ["air"] }, (e) => e.after === "air"],
      [{ traced: true }, (e) => e.by || e.from],
      [{ blocks: ["own"], after: ["base:stone"], traced: true }, (e) => e.before === own && plain(e.after) === "base:stone" && (e.by || e.from)],
      [{}, () => true],
    ];
    const listen = () => pairs.forEach(([filter, test], i) => ["blockChanging", "blockChanged"].forEach((name) => {
      const note = (list, e) => heard[list].push([i, name, e.before, e.after].join());
      stops.push(mod.on(name, (e) => note(0, e), filter), mod.on(name, (e) => test(e) && note(1, e)));
    }));
    mod.command("churn", { run({ reply }) {
      const ids = ["air", own, "base:stone", "base:stone[shape=slab]", "base:brick"];
      for (const step of [() => {}, listen, () => stops.splice(4, 8).forEach((stop) => stop())]) {
        step();
        for (const from of [undefined, { x: 0, y: 9, z: 0 }]) {
          for (const a of ids) for (const b of ids) for (const id of [a, b]) mod.world.setBlock(0, 8, 0, id, { from });
        }
      }
      const [filtered, tested] = heard.map((list) => list.splice(0));
      reply([filtered.join() === tested.join(), new Set(filtered.map((line) => line[0])).size].join());
    } });
    mod.command("traced", { permission: () => true, run() {
      const stop = mod.on("blockChanged", ({ by }) => console.log(by.name), { traced: true });
      mod.world.setBlock(5, 8, 0, mod.world.getBlock(5, 8, 0) === own ? "air" : own);
      stop();
    } });`);
  assertEquals(world.command("churn").output, ["true,5"]);
  world.command("traced");
  world.join("Ada").say("/traced");
  assertEquals(world.logs.filter((line) => line.includes("Ada")).length, 1);
});

Deno.test("a filter that makes no sense is refused", async () => {
  const world = await testWorld(`mod.command("listen", { run({ args: [name, filter], reply }) {
    try { mod.on(name, () => {}, JSON.parse(filter.replaceAll("~", '"'))); } catch (error) { reply(error.message); }
  } });`);
  const refusalOf = (name, filter) =>
    world.command(`listen ${name} ${JSON.stringify(filter).replaceAll('"', "~")}`).output[0];
  assertStringIncludes(refusalOf("blockChanged", { blocks: ["base:ston"] }), `Did you mean "base:stone"?`);
  assertStringIncludes(refusalOf("blockChanged", { after: "air" }), "must be a list");
  assertStringIncludes(refusalOf("blockChanged", { block: [] }), `Did you mean "blocks"?`);
  assertStringIncludes(refusalOf("tick", {}), "takes no filter");
});
