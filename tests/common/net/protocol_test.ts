import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { decodeFrame, encodeFrame } from "../../../common/net/codec.ts";
import { nameKey, problemWithName, tidyName } from "../../../common/net/names.ts";
import { clientMessage, serverMessage } from "../../../common/net/protocol.ts";

const u32 = fc.nat(2 ** 31 - 1).map((n) => n * 2),
  i32 = fc.integer(),
  text = fc.string({ unit: "binary", maxLength: 30 });
const message = (type, fields) => fc.record({ type: fc.constant(type), ...fields }, { noNullPrototype: true });
const address = { grid: u32, x: i32, y: i32, z: i32 };
const fromClient = fc.oneof(
  message("hello", {
    version: fc.nat(65535),
    name: text,
    token: text,
    password: text,
    adminCode: text,
    invite: text,
    viewRadius: fc.nat(255),
  }),
  message("edit", { serial: u32, ...address, state: fc.nat(65535) }),
  message("chat", { text }),
  message("pong", {}),
);
const fromServer = fc.oneof(
  message("refused", { reason: text, mayRetry: fc.boolean() }),
  message("chunk", { ...address, data: fc.uint8Array({ maxLength: 600, size: "max" }) }),
  message("chat", { kind: fc.constantFrom("player", "notice", "error"), from: text, text }),
);

for (const [side, codec, any] of [["client", clientMessage, fromClient], ["server", serverMessage, fromServer]]) {
  Deno.test(`${side} frames come back as they were sent`, async () => {
    await fc.assert(
      fc.property(
        fc.array(any),
        (messages) => assertEquals(decodeFrame(codec, encodeFrame(codec, messages)), messages),
      ),
      { seed: 1 },
    );
  });

  Deno.test(`a cut ${side} message is an error, and a corrupt one is an error or another message`, async () => {
    await fc.assert(
      fc.property(any, fc.nat(), fc.nat(255), (message, place, value) => {
        const frame = encodeFrame(codec, [message]), at = place % frame.length;
        if (at > 0) assertThrows(() => decodeFrame(codec, frame.subarray(0, at)), Error, "ends early");
        frame[at] = value;
        try {
          assert(decodeFrame(codec, frame).every(({ type }) => typeof type === "string"));
        } catch (error) {
          assert(/ends early|over the limit|stands for none|not valid/.test(error.message), error.message);
        }
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
}

Deno.test("the bytes that other versions rely on stay where they are", () => {
  const hello = {
    type: "hello",
    version: 0x0102,
    name: "é",
    token: "",
    password: "",
    adminCode: "",
    invite: "",
    viewRadius: 9,
  };
  assertEquals([...encodeFrame(clientMessage, [hello])].slice(0, 3), [0, 2, 1]);
  assertEquals([...encodeFrame(serverMessage, [{ type: "refused", reason: "no", mayRetry: true }])], [
    0,
    2,
    0,
    110,
    111,
    1,
  ]);
});

Deno.test("lengths over their limit are refused on both ends", () => {
  assertThrows(() => encodeFrame(clientMessage, [{ type: "chat", text: "x".repeat(257) }]), RangeError, "limit of 256");
  assertThrows(() => decodeFrame(clientMessage, Uint8Array.of(1, 0, 0, 0, 0, 121)), RangeError, "limit of 120");
});

Deno.test("names are single words in any script, and compare without case", () => {
  for (const name of ["Ada", "  Ada Lovelace ", "山田", "Zoë-9", "Пётр"]) {
    assertEquals(problemWithName(tidyName(name)), undefined);
  }
  for (const name of ["", " ", "x".repeat(21), "<b>", "a\u001b[2J", "-rf", "a\u202eb"]) {
    assert(problemWithName(tidyName(name)), name);
  }
  assertEquals(nameKey("ＡＤＡ"), nameKey("ada"));
});
