import { assert, assertEquals, assertMatch, assertRejects, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { Panels } from "../../../common/client/panels.ts";
import { modsWith, modText, simulate, testWorld } from "../../support/simulation.ts";

const FORM = `
  const log = (text) => mod.world.announce(JSON.stringify(text));
  let count = 0, shared;
  const view = () => ({ type: "column", children: [
    "Count " + count,
    count === 1 && "Once",
    { type: "button", text: "Add", onClick: ({ values }) => { count++; log(values); } },
    { type: "row", disabled: true, children: [{ type: "button", text: "Off", onClick: () => log("off") }] },
    { type: "field", id: "name", label: "Name", maxLength: 5, value: "", onSubmit: ({ value }) => log(value) },
    { type: "slider", id: "size", label: "Size", min: 1, max: 2, step: 0.1 },
    { type: "list", id: "pick", label: "Pick", items: ["a", "b"], onChange({ value }) { if (value === 1) throw new Refusal("Not b."); } },
    { type: "checkbox", text: "Fixed", value: true, onChange: ({ value }) => log(value) },
    { type: "label", text: "x".repeat(5000) },
  ] });
  mod.command("open", { run: ({ player }) => (shared ??= mod.ui.dialog({
    view, near: { x: 0, y: 0, z: 0 }, onClose: ({ player }) => log(player.name + " closed"),
  })).show(player) });
  mod.block("box", {});
  mod.ui.onBlock("box", { view: () => ({ content: view() }) });
`;

Deno.test("a dialog's players share its values, which the server checks, and it closes out of reach", async () => {
  const world = await testWorld(FORM), ada = world.join("Ada"), bob = world.join("Bob");
  for (const player of [ada, bob]) player.say("/open");
  const [hers] = ada.panels, [his] = bob.panels;
  hers.set("Name", "a\nb\0");
  hers.set("Name", "too long");
  hers.set("Size", 1.234);
  for (const index of [0, 1, 2, 0.5, NaN]) hers.set("Pick", index);
  hers.click("Off");
  his.click("Add");
  assertEquals(ada.messages.slice(2), ["Not b.", `{"name":"a b ","size":1.2,"pick":0}`]);
  assertEquals([hers.texts.slice(0, 2), his.get("Size").value], [["Count 1", "Once"], 1.2]);
  hers.set("Fixed", false);
  hers.submit("Name", "done");
  assertEquals([bob.messages.slice(-2), his.get("Fixed").value, his.get("Name").value], [
    ["false", `"done"`],
    true,
    "",
  ]);

  hers.close();
  bob.player.teleport(20, 0, 0);
  world.tick();
  assertEquals([ada.messages.slice(-2), ada.panels, bob.panels], [[`"Ada closed"`, `"Bob closed"`], [], []]);
});

Deno.test("only differences are sent, and only a player who has a panel, in reach, is heard", async () => {
  const sim = simulate({ mods: await modsWith({ "m.ts": modText(FORM) }) }), sizes = [], said = [], waiting = [];
  const clients = [1, 2].map((session) => new Panels((request) => waiting.push({ type: "request", session, request })));
  const tick = (...events) => {
    const { news } = sim.tick([...events, ...waiting.splice(0)]);
    said.push(...news.chat.map(({ text }) => text), ...news.direct.flatMap(({ reply }) => reply.reason ?? []));
    for (const { session, reply } of news.direct.filter(({ reply }) => reply.type.startsWith("panel"))) {
      if (reply.patch) sizes.push(reply.patch.length);
      clients[session - 1].hear(reply);
    }
  };
  const run = (line) => tick({ type: "command", ticket: 1, line }), [ada, eve] = clients;
  tick(
    ...["Ada", "Eve"].map((name, i) => ({ type: "join", session: i + 1, name, role: "builder", address: "127.0.0.1" })),
  );
  run("setblock 0 0 -3 m:box");
  const places = [{ grid: 0, x: 0, y: 0, z: -3, object: 0 }];
  ada.watch(places);
  tick();
  const [{ id, tree }] = ada.all.values(),
    add = Number(Object.keys(tree.nodes).find((number) => tree.nodes[number].text === "Add"));
  const counts = (client) => {
    said.length = 0;
    client.send(id, add, "click");
    tick();
    return said.some((line) => line.startsWith("{"));
  };
  assertEquals([counts(ada), counts(eve)], [true, false]);
  assert(sizes.length === 2 && sizes[0] > 5000 && sizes[1] < 200, `${sizes}`);

  run("tp Eve 0 0 20");
  eve.watch(places);
  tick();
  assertEquals([eve.all.size, counts(eve), said], [1, false, ["That is out of reach."]]);
  run("tp Eve 0 0 60");
  assertEquals([eve.all.size, counts(eve)], [0, false]);
  run("tp Eve 0 0 2");
  for (let i = 0; i < 10; i++) tick();
  assert(counts(eve));

  sim.reads.length = 0;
  const far = fc.integer({ min: 200, max: 2 ** 31 - 1 }), number = fc.oneof(fc.double(), fc.nat(12));
  const event = fc.record({
    node: fc.nat(14),
    kind: fc.constantFrom("click", "change", "submit", "draw", "move", "close"),
    value: fc.oneof(fc.string(), fc.array(number)),
  });
  await fc.assert(
    fc.property(
      event,
      fc.record({ grid: fc.nat(2), x: far, y: fc.integer(), z: fc.integer(), object: fc.nat(3) }),
      ({ node, kind, value }, place) => {
        eve.watch([...places, place]);
        eve.send(id, node, kind, value);
        tick();
        assertEquals(eve.all.get(id).tree, ada.all.get(id).tree);
      },
    ),
    { seed: 1, numRuns: 300 },
  );
  assertEquals([sim.logs, sim.reads], [[], []]);
  run("setblock 0 0 -3 base:stone");
  assertEquals([ada.all.size, counts(ada)], [0, false]);
});

Deno.test("item slots move things between a container and the player, unless they are locked", async () => {
  const world = await testWorld(`mod.command("open", { run({ player }) {
    const [chest] = mod.world.objectsNear(player.position, 5);
    mod.ui.dialog({ near: chest, view: () => ({ type: "column", children: [
      { type: "slots", label: "In", of: chest, count: 2 },
      { type: "slots", label: "Out", of: chest, from: 2, count: 1, locked: true, onClick: ({ slot }) => player.tell("slot " + slot) },
      { type: "slots", label: "Mine", of: "player" },
    ] }) }).show(player);
  } });`);
  const ada = world.join("Ada"), chest = world.getTemplate("base:chest").createAt(0, 0, -2);
  ada.say("/open");
  chest.inventory.add("base:marble", 3 * 99);
  world.tick();
  const [panel] = ada.panels, [first, second] = panel.get("In").items, [third] = panel.get("Out").items;
  panel.move(first.id, "In", 0, "Mine", 20);
  for (const [item, from, slot] of [[first, "In", 0], [third, "Out", 2], [third, "In", 2]]) {
    panel.move(item.id, from, slot, "Mine", 21);
  }
  panel.click("Out", 2);
  assertEquals([ada.player.inventory.count("base:marble"), panel.get("In").items], [99, [second]]);
  assertEquals(ada.messages.slice(1), [
    "That has been moved meanwhile.",
    "That cannot be moved there.",
    "That cannot be moved there.",
    "slot 2",
  ]);
  chest.destroy();
  world.tick();
  assertEquals(panel.isOpen, false);
});

Deno.test("an object without a panel tells of hovering and clicks", async () => {
  const world = await testWorld(`
    const tell = (what) => ({ player, object }) => player.tell(what + " " + object.label);
    mod.template("bell", { parents: ["base:item"] });
    mod.ui.listen("bell", { enter: tell("enter"), leave: tell("leave") });
    mod.command("arm", { run() {
      const stop = mod.ui.listen(mod.world.objectsNear({ x: 0, y: 0, z: 0 }, 5)[0], { click: (event) => (tell("click")(event), stop()) });
    } });`);
  const ada = world.join("Ada"), bell = world.getTemplate("m:bell").createAt(0, 0, -2);
  ada.say("/arm");
  for (const on of [bell, bell, undefined, bell, world.getTemplate("m:bell").createAt(0, 0, -30), bell]) ada.hover(on);
  ada.click(bell);
  assert(bell.position);
  ada.click(bell);
  assertEquals(ada.messages.slice(1).map((line) => line.split(" ")[0]), [
    "enter",
    "leave",
    "enter",
    "leave",
    "enter",
    "click",
    "leave",
  ]);
  assertEquals(bell.holder, ada.player);
});

Deno.test("a bad view or style is named with its cause, and the panel stays as it was", async () => {
  const faults = [
    [`{ type: "buton" }`, /unknown type of element "buton". Did you mean "button"/],
    [
      `{ type: "button", text: "a", onclick() {} }`,
      /the button in a HUD of "m": unknown option "onclick". Did you mean "onClick"/,
    ],
    [`{ type: "label", text: 5 }`, /"text" must be text/],
    [`{ type: "label", text: "", style: { color: "url(x)" } }`, /"color" must be like "#f60"/],
    [`{ type: "label", text: "", style: { hover: { hover: {} } } }`, /unknown option "hover"/],
    [`{ type: "label", text: "", style: { font: "ui/a.ttf" } }`, /is no TrueType/],
    [`{ type: "image", src: "late.pfm" }`, /Put it in the mod's ui\/ folder/],
    [
      `{ type: "row", children: [{ type: "label", id: "a", text: "" }, { type: "label", id: "a", text: "" }] }`,
      /same id twice/,
    ],
    [`{ type: "row", children: [["a"]] }`, /neither text nor an element/],
    [
      `(() => { const loop = { type: "row", children: [] }; loop.children.push(loop); return loop; })()`,
      /more than 32 deep/,
    ],
    [`{ type: "row", children: Array(1000).fill("a") }`, /more than 1000 elements/],
    [`{ type: "row", children: Array(100).fill("a".repeat(8000)) }`, /over 131072 characters/],
    [`{ type: "slots" }`, /"of" is missing/],
  ];
  const world = await testWorld(
    `let view = () => "Fine", hud;
    const faults = [${faults.map(([code]) => `() => (${code})`)}];
    mod.on("playerJoined", ({ player }) => hud = mod.ui.hud({ view: () => view() }).show(player));
    mod.command("spoil", { run: ({ args }) => (view = faults[args[0]], hud.refresh()) });
    mod.command("many", { run: ({ player }) => { for (;;) mod.ui.hud({ view: () => "" }).show(player); } });`,
    { "m/ui/a.ttf": "<html>", "m/late.pfm": "Pf\n1 1\n-1\n\0\0\0\0" },
  );
  const ada = world.join("Ada");
  for (const [i, [, message]] of faults.entries()) {
    assertMatch(assertThrows(() => world.command(`spoil ${i}`)).message, message);
  }
  assertEquals(ada.panels[0].texts, ["Fine"]);
  assertThrows(() => ada.say("/many"), Error, "at most 16 panels");
  await assertRejects(
    () => testWorld(`mod.ui.style("s", { selectors: { "a > b": {} } });`),
    Error,
    `"a > b" is no selector`,
  );
});
