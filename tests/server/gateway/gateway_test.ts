import { assert, assertEquals, assertMatch } from "@std/assert";
import { cube } from "../../support/core.ts";
import { openStack } from "../../support/stack.ts";

const chat = (text) => ({ type: "chat", text });

Deno.test("a name belongs to its first token, whatever the case, and only a hash is stored", async () => {
  await using stack = await openStack();
  const token = "the-first-device", first = await stack.join("Ada", { token });
  assertMatch((await stack.join("ADA")).last("refused").reason, /Ada belongs to someone else/);
  assertMatch((await stack.join("<script>")).last("refused").reason, /starts with a letter/);
  assertMatch((await stack.join("Bob", { token: "" })).last("refused").reason, /at least 16/);
  assert(!first.isClosed);

  const second = await stack.join("ada", { token });
  assertEquals(first.last("refused"), { type: "refused", reason: "You joined from another window.", mayRetry: false });
  assertEquals([second.last("welcome").name, await stack.run("players")], ["Ada", "Ada"]);
  assert(!JSON.stringify(stack.database.prepare("SELECT * FROM access").all()).includes(token));
});

Deno.test("the admin link works once, and the right stays with the name", async () => {
  await using stack = await openStack();
  const { adminCode } = stack.accounts,
    mayBuild = async (client) => {
      client.say(chat("/setblock 0 9 0 base:brick"));
      await stack.tick();
      return client.last("chat").kind !== "error";
    };
  assertEquals(await mayBuild(await stack.join("Eve", { adminCode: "a-guess" })), false);
  assertEquals(await stack.run("getblock 0 9 0"), "air");
  assertEquals(await mayBuild(await stack.join("Ada", { adminCode })), true);
  assertEquals(await mayBuild(await stack.join("Bob", { adminCode })), false);
  assertEquals(await mayBuild(await stack.join("Ada")), true);
});

Deno.test("chunks come nearest first, once each, and the view follows the player", async () => {
  await using stack = await openStack();
  const ada = await stack.join("Ada", { viewRadius: 4 }),
    keys = () => ada.all("chunk").map(({ x, y, z }) => `${x} ${y} ${z}`);
  await stack.tick(60);
  const distances = ada.all("chunk").map(({ x, y, z }) => Math.hypot(x, y, z).toFixed(6));
  assertEquals(distances, distances.toSorted());
  assertEquals(
    keys().sort(),
    [...cube(-4, 4)].filter(({ x, y, z }) => Math.hypot(x, y, z) <= 4.5).map(({ x, y, z }) => `${x} ${y} ${z}`).sort(),
  );
  for (const x of [40, 0, 40]) {
    await stack.run(`tp Ada ${x} 0 0`);
    await stack.tick(20);
  }
  assertEquals([keys().includes("5 0 0"), new Set(keys()).size], [true, keys().length]);
});

Deno.test("terrain waits for a client that has not taken in what it was sent", async () => {
  await using stack = await openStack({ generator: "base:landscape" });
  const ada = await stack.join("Ada", { viewRadius: 6 }), { acknowledge } = ada;
  const bytes = () => ada.all("chunk").reduce((sum, { data }) => sum + data.length, 0);
  ada.acknowledge = () => {};
  await stack.tick(100);
  const held = bytes();
  assert(held > 20_000 && held < 60_000, `${held}`);
  ada.say(chat("still here"));
  await stack.tick();
  assertEquals([ada.last("chat").text, bytes()], ["still here", held]);
  acknowledge();
  await stack.tick(3);
  assert(bytes() > held);
});

Deno.test("players and changes are sent only to those near them", async () => {
  await using stack = await openStack();
  const [ada, bob, far] = [await stack.join("Ada"), await stack.join("Bob"), await stack.join("Far")];
  await stack.run("tp Far -5000 0 0");
  await stack.tick(20);
  assertEquals(ada.all("appeared").map(({ name }) => name), ["Bob", "Far"]);
  assertEquals([ada.all("vanished").length, far.all("vanished").length], [1, 2]);
  for (const client of [ada, bob, far]) client.heard.length = 0;

  await stack.run("tp Bob -3.5 0 7.25");
  await stack.run("setblock 1 1 1 base:brick");
  await stack.run("fill 0 4 0 20 20 20 base:glass");
  await stack.tick(5);
  assertEquals(ada.all("poses").map(({ poses }) => poses.map(({ x, y, z }) => [x, y, z])), [[[-3.5, 0, 7.25]]]);
  assertEquals([ada.all("changes").length, ada.all("chunk").length], [1, 1]);
  assertEquals(far.heard.filter(({ type }) => type !== "tick" && type !== "ping"), []);
});

Deno.test("a stalled client's queue is capped, it is dropped, and the others miss no tick", async () => {
  await using stack = await openStack();
  const [slow, quiet, ada] = [await stack.join("Slow"), await stack.join("Quiet"), await stack.join("Ada")];
  slow.isStalled = true;
  for (let i = 0; i < 200 && !slow.isClosed; i++) {
    // As if the world were busy.
    slow.bufferedAmount += 50_000;
    await stack.tick();
  }
  assert(slow.bufferedAmount < 4.5 * 2 ** 20);
  assertMatch(stack.logs.at(-1), /Slow left .*too slow/);

  quiet.isStalled = true;
  await stack.tick(32 * 20);
  assertMatch(stack.logs.at(-1), /Quiet left .*timed out/);
  const ticks = ada.all("tick").map(({ tick }) => tick);
  assertEquals([await stack.run("players"), ticks.at(-1) - ticks[0]], ["Ada", ticks.length - 1]);
});

Deno.test("each kind of bad message ends its own connection, and names the cause", async () => {
  await using stack = await openStack();
  const cases = [
    [(client) => client.peer.receive("hello"), /binary/],
    [(client) => client.peer.receive(new Uint8Array(5000).fill(1).buffer), /5000 bytes/],
    [(client) => client.peer.receive(Uint8Array.of(200).buffer), /could not be read/],
    [(client) => client.peer.receive(Uint8Array.of(0, 99, 0, 255, 255).buffer), /protocol \d+, and this client 99/],
    [(client) => client.say(chat("before hello")), /hello first/],
    [() => stack.tick(11 * 20), /timed out/],
  ];
  for (const [misbehave, reason] of cases) {
    const client = stack.connect();
    await misbehave(client);
    assertMatch(client.last("refused").reason, reason);
    assert(client.isClosed);
  }
  const flooder = await stack.join("Flood");
  flooder.say(...Array(1500).fill({ type: "pong" }));
  assertMatch(flooder.last("refused").reason, /messages a second/);
});

Deno.test("chat reaches everyone as one line, at a limited rate, and a command's answer only its caller", async () => {
  await using stack = await openStack();
  const [ada, bob] = [await stack.join("Ada"), await stack.join("Bob")];
  ada.say(chat("one\n<Bob> two\u001b[2J"), chat("/where Bob"));
  await stack.tick();
  assertEquals(bob.last("chat"), { type: "chat", kind: "player", from: "Ada", text: "one <Bob> two [2J" });
  assertEquals(ada.last("chat").text, "2.5 0 0.5");
  ada.say(...Array(100).fill(chat("spam")));
  await stack.tick();
  assertEquals(bob.all("chat").filter(({ text }) => text === "spam").length, 18);
});
