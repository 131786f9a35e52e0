import { assert, assertAlmostEquals, assertEquals, assertMatch } from "@std/assert";
import { Button } from "../../../common/core/body.ts";
import { simulate } from "../../support/simulation.ts";

const join = (session, name) => ({ type: "join", session, name, role: "builder", address: "127.0.0.1" });
const walk = (first, count, more = {}) => ({
  type: "inputs",
  session: 1,
  first,
  steps: Array(count).fill({ buttons: 0, forward: 1, right: 0, yaw: 0, pitch: 0, ...more }),
});

function withAda() {
  const world = simulate(), stateOf = (id) => world.content.blocks.find((block) => block.id === id).state;
  world.tick([join(1, "Ada")]);
  const edit = (x, y, z, state, grid = 0) => ({ type: "edit", session: 1, serial: 1, block: { grid, x, y, z }, state });
  const refusalOf = (...args) => world.tick([edit(...args)]).news.settled[0].refusal;
  return { ...world, stateOf, edit, refusalOf };
}

Deno.test("edits are checked for reach, block, room and players", () => {
  const { refusalOf, stateOf, post, tick, reads } = withAda(), brick = stateOf("base:brick");
  tick([join(2, "Bob")]);
  assertEquals(refusalOf(0, 0, -7, brick), "");
  assertMatch(refusalOf(0, 0, -7, stateOf("base:glass")), /already/);
  assertMatch(refusalOf(0, 0, -11, brick), /out of reach/);
  assertMatch(refusalOf(0, 1, 0, brick), /standing there/);
  assertMatch(refusalOf(2, 0, 0, brick), /standing there/);
  assertEquals(refusalOf(0, 0, 0, stateOf("base:poppy")), "");
  assertMatch(refusalOf(0, 0, 3, 4000), /no such block/);
  assertMatch(refusalOf(0, 0, 3, 0xffff), /no such block/);
  assertMatch(refusalOf(0, 0, 3, brick, 7), /no such grid/);
  assertEquals(["0 0 -7", "0 0 -11", "0 1 0", "0 0 3"].map((at) => post(`getblock ${at}`).output[0]), [
    "base:brick",
    "air",
    "air",
    "air",
  ]);

  reads.length = 0;
  assertMatch(refusalOf(9000, 0, 0, 0), /out of reach/);
  assertMatch(refusalOf(2 ** 31 - 1, 0, 0, 0), /edge of the world/);
  assertEquals(reads.filter(({ x }) => x > 1), []);
});

Deno.test("edits are limited in rate, and each gets an answer", () => {
  const { tick, edit } = withAda(), accepted = ({ news }) => news.settled.filter(({ refusal }) => !refusal).length;
  const burst = tick(Array(1000).fill(edit(0, 3, 0, 0)));
  assertEquals([burst.news.settled.length, accepted(burst)], [1000, 60]);
  assertEquals(Array.from({ length: 20 }, () => accepted(tick(Array(5).fill(edit(0, 3, 0, 0))))), Array(20).fill(1));
});

Deno.test("an edit is judged from where the steps before it lead", () => {
  const { tick, edit } = withAda();
  const { news } = tick([edit(0, -1, -12, 0), walk(1, 55), edit(0, -1, -12, 0)]);
  assertEquals(news.settled.map(({ refusal }) => refusal), ["That is out of reach.", ""]);
});

Deno.test("sending more steps, or larger ones, does not make a player faster", () => {
  const { tick } = withAda();
  let news;
  for (let i = 0; i < 200; i++) ({ news } = tick([walk(1 + i * 64, 64, { forward: 128 / 127, right: 128 / 127 })]));
  const { x, z } = news.players[0].body;
  // Ten seconds of walking, and what may be caught up on.
  assertAlmostEquals(Math.hypot(x, z), 12.45 * 4.5, 1);
});

Deno.test("a player who sends no steps falls, unless they fly", () => {
  for (const [buttons, height] of [[0, 0], [Button.fly, 40]]) {
    const { tick, post } = withAda();
    tick([walk(1, 1, { buttons, forward: 0 })]);
    post("tp Ada 0 40 0");
    for (let i = 0; i < 100; i++) tick();
    assertEquals(post("where Ada").output, [`0 ${height} 0`]);
  }
});

Deno.test("a pose is saved about once a second, and at once on a teleport or on leaving", () => {
  const { tick } = withAda(), saves = (events) => tick(events).save.players.length;
  assertEquals(Array.from({ length: 60 }, (_, i) => saves([walk(1 + i * 3, 3)])).filter(Boolean).length, 3);
  assertEquals(saves([{ type: "command", ticket: 1, line: "tp Ada 1 0 1" }]), 1);
  assertEquals(saves([walk(181, 9), { type: "leave", session: 1 }]), 1);
});

Deno.test("newcomers start beside each other, and on top of what was built over the spawn", () => {
  const { tick, post } = withAda();
  const [ada, bob] = tick([join(2, "Bob")]).news.players.map(({ body }) => body);
  assert(Math.hypot(ada.x - bob.x, ada.z - bob.z) >= 2);
  post("fill -9 0 -9 9 6 9 base:stone");
  assertEquals(tick([join(3, "Cy")]).news.players[2].body.y, 7);
});

Deno.test("the positions of a hundred who walk are all saved within each second, but not in one tick", () => {
  const { tick } = simulate(), sessions = Array.from({ length: 100 }, (_, i) => i + 1);
  const step = { buttons: 0, forward: 1, right: 0, yaw: 0, pitch: 0, moment: 0 };
  tick(sessions.map((session) => join(session, `P${session}`)));
  const saves = Array.from({ length: 60 }, (_, i) => {
    const events = sessions.map((session) => ({ type: "inputs", session, first: i + 1, steps: [step] }));
    return tick(events).save.players.map(({ key }) => key);
  });
  for (const first of [20, 33, 40]) assertEquals(new Set(saves.slice(first, first + 20).flat()).size, 100);
  assertEquals(Math.max(...saves.map(({ length }) => length)), 32);
});
