import { assert, assertEquals, assertMatch } from "@std/assert";
import { modsWith, modText } from "../../support/simulation.ts";
import { openStack } from "../../support/stack.ts";

const outcome = (client) => client.last("refused")?.reason ?? "in";

Deno.test("players are limited in all and for each address, with room kept for admins, and each refusal is logged", async () => {
  await using stack = await openStack({ limits: { players: 3, perAddress: 2, adminRoom: 1 } });
  const clients = [];
  for (
    const [name, address] of [["Ann", "2001:db8::1"], ["Bob", "2001:db8::2"], ["Cyd", "2001:db8::3"], [
      "Dee",
      "192.0.2.1",
    ], ["Eve", "192.0.2.2"]]
  ) {
    clients.push(await stack.join(name, { address }));
  }
  assertEquals(clients.map(outcome), [
    "in",
    "in",
    "There are 2 players from your address already.",
    "in",
    "The server is full, with 3 players.",
  ]);
  assertEquals(stack.logs.filter((line) => line.startsWith("Refused")), [
    `Refused "Cyd" from 2001:db8::3: There are 2 players from your address already.`,
    `Refused "Eve" from 192.0.2.2: The server is full, with 3 players.`,
  ]);
  assertEquals(outcome(await stack.join("Bob", { address: "2001:db8::2" })), "in");
  const admin = await stack.join("Zed", { address: "2001:db8::4", adminCode: stack.accounts.adminCode });
  assertEquals(outcome(admin), "in");
  for (const { peer } of [admin, clients[0]]) peer.end();
  assertEquals(outcome(await stack.join("Eve", { address: "192.0.2.2" })), "in");
});

Deno.test("connections that never sign in are limited, and cannot keep a player out", async () => {
  await using stack = await openStack({
    limits: { players: 2, perAddress: 2, adminRoom: 1, connectionsPerMinute: 20 },
  });
  const idle = Array.from({ length: 19 }, () => stack.connect("192.0.2.1"));
  assertEquals(idle.filter(({ isClosed }) => !isClosed).length, 3);
  assertEquals(outcome(await stack.join("Ada", { address: "192.0.2.1" })), "in");
  assertMatch(outcome(stack.connect("192.0.2.1")), /more than 20 times in a minute/);
  const crowd = Array.from({ length: 2000 }, (_, i) => stack.connect(`10.0.${i >> 8}.${i & 255}`));
  assertEquals(crowd.filter(({ isClosed }) => !isClosed).length, 512);
  assertEquals(outcome(await stack.join("Bob", { address: "192.0.2.2" })), "in");
  await stack.tick(11 * 20);
  assert([...idle, ...crowd].every(({ isClosed }) => isClosed));
  assertMatch(outcome(crowd.at(-1)), /handshake timed out after 10 s/);
  assertEquals([await stack.run("players"), outcome(stack.connect("192.0.2.1"))], ["Ada, Bob", "in"]);
});

Deno.test("a mod's rule keeps a player out with its own reason, and nobody sees them", async () => {
  const mods = await modsWith({
    "rule.ts": modText(`mod.on("playerJoining", ({ address, role, veto }) => {
      if (address.startsWith("192.") && role !== "admin") veto("Not from there.");
    });`),
  });
  await using stack = await openStack({ mods });
  const ada = await stack.join("Ada"), eve = await stack.join("Eve", { address: "192.0.2.1" });
  await stack.tick(2);
  assertEquals([outcome(ada), outcome(eve), eve.all("chunk"), ada.all("appeared")], ["in", "Not from there.", [], []]);
  assert(!JSON.stringify(ada.all("chat")).includes("Eve"));
  assertMatch(stack.logs.at(-1), /Eve.*Not from there/);
});
