import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { decodeFrame } from "../../../common/net/codec.ts";
import { serverMessage } from "../../../common/net/protocol.ts";
import { Roster } from "../../../server/gateway/roster.ts";
import { openStack } from "../../support/stack.ts";

function memberOf(name, pingMs = 0) {
  const heard = [], list = new Map();
  const queue = ({ bytes }) => {
    const [message] = decodeFrame(serverMessage, bytes);
    heard.push(message);
    for (const name of message.gone) list.delete(name);
    for (const entry of message.present) list.set(entry.name, { ...entry });
  };
  return { account: { name, role: "builder" }, peer: { pingMs }, queue, heard, list };
}

function tell(roster, members) {
  const news = roster.takeNews();
  for (const member of news ? members : []) member.queue(news(member));
}

function crowdOf(size) {
  const roster = new Roster(), members = Array.from({ length: size }, (_, i) => memberOf(`p${i}`, 100));
  members.forEach((member) => roster.add(member));
  tell(roster, members);
  members.forEach(({ heard }) => heard.length = 0);
  const wait = (seconds) => Array.from({ length: seconds }, () => (roster.checkPings(), tell(roster, members)));
  return { roster, members, wait };
}

Deno.test("after any joins, rejoins and leaves, everyone's list is who is there", () => {
  const deed = fc.tuple(fc.constantFrom("join", "leave", "tick"), fc.constantFrom("a", "b", "c"));
  fc.assert(
    fc.property(fc.array(deed, { maxLength: 40, size: "max" }), (deeds) => {
      const roster = new Roster(), here = new Map();
      for (const [kind, name] of [...deeds, ["tick"]]) {
        if (kind === "tick") {
          tell(roster, here.values());
          for (const { list } of here.values()) assertEquals([...list.keys()].sort(), [...here.keys()].sort());
          continue;
        }
        if (here.has(name)) roster.remove(here.get(name));
        here.delete(name);
        if (kind === "join") roster.add(here.set(name, memberOf(name)).get(name));
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});

Deno.test("among 500, a join costs the others one entry each", () => {
  const { roster, members } = crowdOf(500), late = memberOf("late");
  roster.add(late);
  tell(roster, [...members, late]);
  assertEquals(late.list.size, 501);
  for (const { heard } of members) assertEquals(heard.map(({ present }) => present.length), [1]);
});

Deno.test("pings are told seldom, only after a large change, and few at a time", () => {
  const { members, wait } = crowdOf(100), [{ heard, list }] = members;
  for (const { peer } of members) peer.pingMs = 120;
  wait(30);
  assertEquals(heard, []);
  members.forEach(({ peer }, i) => peer.pingMs = 200 + i);
  wait(9);
  assertEquals(heard, []);
  wait(1);
  assertEquals([heard.length, heard[0].present.length, list.get("p99").pingMs], [1, 32, 299]);
  wait(30);
  assertEquals([...list.values()].map(({ pingMs }) => pingMs), members.map(({ peer }) => peer.pingMs));
});

Deno.test("the gateway tells of joins, first pings and leaves", async () => {
  await using stack = await openStack();
  const ada = await stack.join("Ada"), bob = await stack.join("Bob");
  const names = ({ present }) => present.map(({ name }) => name);
  assertEquals([ada.all("roster").map(names), bob.all("roster").map(names)], [[["Ada"], ["Bob"]], [["Ada", "Bob"]]]);
  await stack.tick(45);
  assertEquals(ada.last("roster").present.map(({ pingMs }) => pingMs > 0), [true, true]);
  bob.peer.end();
  await stack.tick();
  assertEquals(ada.last("roster"), { type: "roster", present: [], gone: ["Bob"] });
  assertEquals(ada.all("roster").length, 4);
});
