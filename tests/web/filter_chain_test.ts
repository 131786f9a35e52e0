import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { FilterChain } from "../../web/scene/filter_chain.ts";

const parameters = { Amount: { type: "float", default: 1, min: 0, max: 9 } };
const STAGES = { haze: "light", tint: "picture", halo: "light", grain: "picture", "blur": "picture" };
const TYPES = Object.fromEntries(Object.entries(STAGES).map(([id, stage]) => [id, { id, stage, parameters }]));

function chainOf(saved, preset = ["halo"]) {
  const chain = new FilterChain(saved && JSON.parse(JSON.stringify(saved)));
  chain.setTypes(TYPES);
  chain.setPreset(preset);
  return chain;
}

const shown = ({ links }) => links.map(({ name, isOn, values }) => `${name} ${isOn ? values.Amount : "off"}`);

Deno.test("the preset decides what the player has not", () => {
  const chain = chainOf(undefined, ["haze", "halo"]);
  chain.switch("haze", false);
  chain.setValue("halo", "Amount", 3);
  assertEquals(shown(chain), ["haze off", "halo 3"]);
  chain.setPreset([]);
  assertEquals(shown(chain), ["haze off"]);
  chain.setPreset(["haze", "halo"]);
  chain.remove("haze");
  assertEquals(shown(chain), ["halo 3"]);
  chain.reset();
  assertEquals(shown(chain), ["haze 1", "halo 1"]);
});

Deno.test("a move passes one filter that is listed, and never leaves its stage", () => {
  const chain = chainOf();
  for (const name of ["blur", "tint"]) chain.switch(name, true);
  assertEquals(shown(chain), ["halo 1", "tint 1", "blur 1"]);
  for (let i = 0; i < 3; i++) chain.move("blur", -1);
  assertEquals(shown(chain), ["halo 1", "blur 1", "tint 1"]);
});

Deno.test("the same switch from the server counts again, but not the same one sent again", () => {
  const chain = chainOf(undefined, []), on = (switched) => ({ tint: { isOn: true, switched, values: {} } });
  chain.hear(on(1));
  chain.switch("tint", false);
  chain.hear(on(1));
  assertEquals(shown(chain), ["tint off"]);
  chain.hear(on(2));
  assertEquals(shown(chain), ["tint 1"]);
  chain.remove("tint");
  chain.hear(on(undefined));
  assertEquals(shown(chain), []);
});

Deno.test("when the server takes its word back, the player's own returns", () => {
  const chain = chainOf();
  chain.setValue("halo", "Amount", 2);
  chain.hear({ halo: { values: { Amount: 5 } }, grain: { isOn: true, switched: 1, values: {} } });
  assertEquals(shown(chain), ["halo 5", "grain 1"]);
  chain.hear({});
  assertEquals(shown(chain), ["halo 2"]);
});

Deno.test("a mod's filter keeps its place and its values while the mod is gone", () => {
  const chain = chainOf(undefined, ["tint", "grain"]), { "blur": _, ...builtIn } = TYPES;
  chain.switch("blur", true);
  chain.setValue("blur", "Amount", 4);
  chain.move("blur", -1);
  chain.setTypes(builtIn);
  chain.move("grain", -1);
  assertEquals(shown(chain), ["grain 1", "tint 1"]);
  assertEquals(shown(chainOf(chain.saved, ["tint", "grain"])), ["grain 1", "blur 4", "tint 1"]);
});

Deno.test("a loaded stack is the whole chain, over the preset and the server", () => {
  const chain = chainOf();
  chain.hear({ haze: { isOn: true, switched: 1, values: {} }, grain: { values: { Amount: 7 } } });
  chain.replace([{ name: "grain", isOn: true, values: {} }, { name: "tint", isOn: false, values: {} }]);
  assertEquals(shown(chain), ["grain 1", "tint off"]);
});

const anyName = fc.constantFrom(...Object.keys(TYPES));
const anySteps = fc.array(
  fc.tuple(fc.constantFrom("switch", "set", "remove", "move", "tell", "tune"), anyName, fc.boolean(), fc.nat(9)),
  { maxLength: 40, size: "max" },
);

/** Takes each step, as a player or as the server, and yields it. */
function* play(chain, steps) {
  const tuning = {};
  for (const [i, step] of steps.entries()) {
    const [kind, name, flag, amount] = step;
    if (kind === "switch") chain.switch(name, flag);
    if (kind === "set") chain.setValue(name, "Amount", amount);
    if (kind === "remove") chain.remove(name);
    if (kind === "move") chain.move(name, flag ? 1 : -1);
    if (kind === "tell") tuning[name] = { values: {}, ...tuning[name], isOn: flag, switched: i };
    if (kind === "tune") tuning[name] = { ...tuning[name], values: { Amount: i / 100 } };
    chain.hear(structuredClone(tuning));
    yield [...step, i];
  }
}

Deno.test("the latest word wins, and filters on light come first", () => {
  fc.assert(
    fc.property(anySteps, (steps) => {
      const chain = chainOf(), on = new Set(["halo"]), amounts = new Map();
      for (const [kind, name, flag, amount, i] of play(chain, steps)) {
        if (kind === "switch" || kind === "tell") on[flag ? "add" : "delete"](name);
        if (kind === "remove") on.delete(name), amounts.delete(name);
        if (kind === "set" || kind === "tune") amounts.set(name, kind === "set" ? amount : i / 100);
        const running = chain.links.filter(({ isOn }) => isOn), stages = chain.links.map(({ name }) => STAGES[name]);
        assertEquals(running.map(({ name }) => name).sort(), [...on].sort());
        for (const { name, values } of running) if (amounts.has(name)) assertEquals(values.Amount, amounts.get(name));
        assertEquals(stages, stages.toSorted());
      }
    }),
    { seed: 1 },
  );
});

Deno.test("what is saved brings the player's chain back, and has nothing of the server's", () => {
  const after = (steps) => {
    const chain = chainOf();
    Array.from(play(chain, steps));
    return chain;
  };
  fc.assert(
    fc.property(anySteps, (steps) => {
      const alone = after(steps.filter(([kind]) => kind !== "tell" && kind !== "tune"));
      assertEquals(chainOf(alone.saved).links, alone.links);
      assertEquals(after(steps).saved.choices, alone.saved.choices);
    }),
    { seed: 1 },
  );
});

Deno.test("damaged storage gives a chain whose values fit", () => {
  const values = fc.oneof(fc.jsonValue(), fc.record({ Amount: fc.jsonValue() }));
  const choice = fc.oneof(fc.jsonValue(), fc.record({ name: anyName, state: fc.constantFrom("on", 3), values }));
  const list = (item) => fc.oneof(fc.jsonValue(), fc.array(item));
  fc.assert(
    fc.property(list(anyName), list(choice), (order, choices) => {
      const { links } = chainOf({ order, choices });
      assertEquals(new Set(links.map(({ name }) => name)).size, links.length);
      assert(links.every(({ values: { Amount } }) => typeof Amount === "number" && Amount >= 0 && Amount <= 9));
    }),
    { seed: 1 },
  );
});
