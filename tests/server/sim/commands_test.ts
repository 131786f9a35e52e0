import { assert, assertEquals, assertMatch } from "@std/assert";
import * as fc from "fast-check";
import { forEachChange } from "../../../common/voxel/changes.ts";
import { cube } from "../../support/core.ts";
import { bundledMods, simulate } from "../../support/simulation.ts";

Deno.test("setblock and fill agree with a plain map, and their journal replays to the same world", async () => {
  const place = fc.array(fc.integer({ min: -4, max: 3 }), { minLength: 3, maxLength: 3 });
  const step = fc.tuple(place, fc.option(place), fc.constantFrom("air", "base:brick", "base:glass"));
  await fc.assert(
    fc.property(fc.array(step, { minLength: 1, maxLength: 8 }), (steps) => {
      const world = simulate(), model = new Map(), replayed = new Map(), lift = ([x, y, z]) => `${x} ${y + 64} ${z}`;
      const ids = new Map([[0, "air"], ...world.content.blocks.map(({ state, id }) => [state, id])]);
      for (const [a, b, id] of steps) {
        let changed = 0;
        for (const { x, y, z } of cube(-4, 3)) {
          if (![x, y, z].every((value, i) => (value - a[i]) * (value - (b ?? a)[i]) <= 0)) continue;
          if ((model.get(lift([x, y, z])) ?? "air") !== id) changed++;
          model.set(lift([x, y, z]), id);
        }
        const line = b ? `fill ${lift(a)} ${lift(b)} ${id}` : `setblock ${lift(a)} ${id}`;
        const { save, news } = world.tick([{ type: "command", ticket: 1, line }]);
        if (b) assertMatch(news.replies[0].output[0], new RegExp(`^Changed ${changed} `));
        for (const { chunk, runs } of save.journal) {
          forEachChange(runs, (i, after, before) => {
            const key = `${chunk.x * 32 + i % 32} ${chunk.y * 32 + (i >> 10)} ${chunk.z * 32 + (i >> 5) % 32}`;
            assertEquals(ids.get(before), replayed.get(key) ?? "air");
            replayed.set(key, ids.get(after));
          });
        }
      }
      for (const key of [...cube(-4, 3)].map(({ x, y, z }) => lift([x, y, z]))) {
        assertEquals(
          [world.post(`getblock ${key}`).output[0], replayed.get(key) ?? "air"],
          Array(2).fill(model.get(key) ?? "air"),
        );
      }
    }),
    { seed: 1, numRuns: 12 },
  );
});

Deno.test("a command that cannot run says why, and changes nothing", () => {
  const world = simulate();
  const cases = {
    "setblok 1 2 3 air": `unknown command "setblok". Did you mean "setblock"?`,
    "setblock 1 2 3 stone": `unknown block "stone". Did you mean "base:stone"?`,
    "setblock 1 2 air": "expected 4 arguments, got 3. Usage: setblock X Y Z ID",
    "setblock 1,5 2 3 air": `"1,5" is not a number`,
    "setblock 0x10 2 3 air": `"0x10" is not a number`,
    "setblock ~ ~ ~ air": "only a player can use ~",
    "setblock 1000000001 0 0 air": "within ±1000000000",
    "getblock 1e999 0 0": "within ±1000000000",
    "fill 0 0 0 999 999 999 air": "at most 8388608",
    "fill 0 0 0 0 0 99999 air": "in 1024",
    "tp Nobody 0 0 0": `unknown player "Nobody"`,
    "where": "expected 1 argument",
    "time 25:00": "is not a time",
    "time constructor": "is not a time",
    "help __proto__": "unknown command",
  };
  for (const [line, reason] of Object.entries(cases)) {
    const { save, news: { replies: [{ ok, output }] } } = world.tick([{ type: "command", ticket: 1, line }]);
    assert(!ok && output[0].includes(reason), `${line}: ${output}`);
    assertEquals(save.journal, []);
  }
});

Deno.test("help lists what the caller may run, and players may use ~", () => {
  const world = simulate({ mods: bundledMods.filter(({ id }) => id === "base") }),
    names = (lines) => lines.map((line) => line.split(" ")[0]).join(" ");
  const all = names(world.post("/help").output);
  assertEquals(
    all,
    "allow ban disallow fill filter getblock grant help history hosts in invite kick mods mute newworld permissions players recover redo revoke role rollback setblock setting signout spawn time tp unban undo uninvite unmute where world",
  );
  const say = (session, text) => world.tick([{ type: "chat", session, text }]).news.chat.map(({ text }) => text);
  world.tick([{ type: "join", session: 1, name: "Ada", role: "admin", address: "127.0.0.1" }, {
    type: "join",
    session: 2,
    name: "Bob",
    role: "builder",
    address: "127.0.0.1",
  }]);
  assertEquals(
    names(say(2, "/help")),
    "filter getblock help history mods permissions players redo setting spawn time undo where world",
  );
  assertEquals([...say(2, "/tp Bob 0 0 0"), ...say(2, "/time noon")], [
    `only admins may use "tp"`,
    "only admins may set the time",
  ]);
  assertEquals([...say(1, "/tp ~-1 ~2 ~"), ...say(1, "/where")], ["Moved Ada to -0.5 2 0.5", "-0.5 2 0.5"]);
  assertEquals(say(1, "/setblock ~ ~-1 ~ base:brick"), ["Set -1 1 0 to base:brick"]);
});

Deno.test("time is set by clock or by name, and a day takes twenty minutes", () => {
  const world = simulate();
  assertEquals(["time noon", "time set 23:30"].map((line) => world.post(line).output[0]), ["12:00", "23:30"]);
  for (let tick = 1; tick < 1000; tick++) world.tick();
  assertEquals(world.post("time").output, ["00:30"]);
});
