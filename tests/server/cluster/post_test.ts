import { assert, assertEquals, assertMatch } from "@std/assert";
import * as fc from "fast-check";
import { Post } from "../../../server/cluster/post.ts";
import { sleep } from "../../support/server.ts";
import { openHub } from "../../support/wires.ts";

Deno.test("messages of any size arrive whole and in order, but for those that have lost a part", async () => {
  const anyMessages = fc.array(
    fc.record({ sender: fc.nat(1), length: fc.nat(600), losses: fc.array(fc.nat(20), { maxLength: 1 }) }),
  );
  await fc.assert(
    fc.asyncProperty(anyMessages, async (messages) => {
      const hub = openHub(100), senders = [hub.post("a"), hub.post("b")], heard = [], expected = [];
      hub.post("c").subscribe("news", (message) => heard.push(message));
      for (const [number, { sender, length, losses }] of messages.entries()) {
        const message = { number, data: Uint8Array.from({ length }, (_, i) => i * number) };
        let parts = 0;
        hub.loses = () => losses.includes(parts++);
        senders[sender].publish("news", message);
        if (!losses.some((part) => part < parts)) expected.push(message);
      }
      await sleep(0);
      assertEquals([heard, hub.logs], [expected, []]);
    }),
    { seed: 1 },
  );
});

Deno.test("only what a member of the cluster has sent on that very subject is heard", async () => {
  const hub = openHub(), heard = [], copies = [], spy = hub.wire("spy");
  const sender = new Post({ ...spy, publish: (subject, bytes) => copies.push([subject, bytes]) }, "secret", () => {});
  for (const subject of ["news", "other"]) hub.post("member").subscribe(subject, (message) => heard.push(message));
  sender.publish("news", "true");
  const [[subject, bytes]] = copies;
  for (let i = 0; i < bytes.length; i++) {
    spy.publish(subject, bytes.with(i, bytes[i] ^ 1)), spy.publish(subject, bytes.slice(0, i));
  }
  spy.publish(subject.replace("news", "other"), bytes);
  hub.post("stranger", "another secret").publish("news", "false");
  spy.publish(subject, bytes);
  await sleep(0);
  assertEquals(heard, ["true"]);
  assert(hub.logs.length < 5);
  assertMatch(hub.logs[0], /is not from this cluster/);
});
