import { assert, assertEquals, assertMatch, assertNotEquals } from "@std/assert";
import { scryptSync } from "node:crypto";
import { skeletonsOf } from "../../../server/access/lookalikes.ts";
import { openStack } from "../../support/stack.ts";

const PASSWORD = "correct horse", PHONE = "the-token-of-a-phone";
const outcome = (client) => client.last("refused")?.reason ?? client.last("welcome").name;

Deno.test("a password lets a name in on another device, which can be revoked, and only hashes are stored", async () => {
  await using stack = await openStack();
  let ada = await stack.join("Ada");
  assertMatch(outcome(await stack.join("Ada", { token: PHONE, password: PASSWORD })), /Choose another\.$/);
  assertMatch((await ada.call("setPassword", { old: "", password: "short" })).error, /at least 8/);
  assertEquals(await ada.call("setPassword", { old: "", password: PASSWORD }), {});
  assertMatch(outcome(await stack.join("Ada", { token: PHONE })), /Give its password/);
  assertMatch(outcome(await stack.join("Ada", { token: PHONE, password: "wrong horse" })), /not the password/);
  assert(!ada.isClosed);
  assertEquals(outcome(await stack.join("ada", { token: PHONE, password: PASSWORD })), "Ada");
  assertEquals(outcome(await stack.join("Ada", { token: PHONE })), "Ada");

  const stored = JSON.stringify(stack.database.prepare("SELECT * FROM access").all()) + stack.logs;
  assertEquals([PASSWORD, PHONE, "token-of-Ada"].filter((secret) => stored.includes(secret)), []);
  const [, salt, key] = stored.match(/scrypt\$32768\$8\$3\$(\w+)\$(\w+)/);
  assertEquals(scryptSync(PASSWORD, salt, 32, { N: 32768, r: 8, p: 3, maxmem: 2 ** 26 }).toString("hex"), key);

  ada = await stack.join("Ada");
  const { hasPassword, devices } = await ada.call("account"), [phone, own] = devices;
  assertEquals([hasPassword, devices.map(({ isThis }) => isThis)], [true, [false, true]]);
  assertMatch((await ada.call("revokeDevice", own)).error, /cannot sign itself out/);
  await ada.call("revokeDevice", phone);
  assertMatch(outcome(await stack.join("Ada", { token: PHONE })), /Give its password/);
  assertMatch((await ada.call("setPassword", { old: "", password: "" })).error, /present password/);
  await ada.call("setPassword", { old: PASSWORD, password: "" });
  assertMatch(outcome(await stack.join("Ada", { token: PHONE, password: PASSWORD })), /Choose another\.$/);
});

Deno.test("wrong passwords are limited for each name and each address, and never lock out a known device", async () => {
  await using stack = await openStack({ limits: { failedLoginsPerMinute: 2 } });
  for (const name of ["Ada", "Bob"]) await stack.join(name, { password: PASSWORD });
  const attempt = async (name, address, password) =>
    outcome(await stack.join(name, { token: PHONE, address, password }));
  for (let i = 0; i < 2; i++) assertMatch(await attempt("Ada", "192.0.2.1", "a guess"), /not the password/);
  assertMatch(await attempt("Ada", "192.0.2.2", PASSWORD), /Too many wrong passwords/);
  assertMatch(await attempt("Bob", "192.0.2.1", PASSWORD), /Too many wrong passwords/);
  assertEquals(outcome(await stack.join("Ada", { address: "192.0.2.1" })), "Ada");
  stack.skip(31_000);
  assertEquals(await attempt("Ada", "192.0.2.1", PASSWORD), "Ada");
});

Deno.test("a name that looks like a known one is refused, and others are not", async () => {
  await using stack = await openStack();
  for (const name of ["Alice", "Tom", "山田"]) await stack.join(name);
  // Cyrillic, a capital i, a digit, an accent, a separator, Greek, and two letters for one.
  for (const name of ["\u0410lice", "AIice", "A1ice", "Alicé", "Al_ice", "T\u03bfm", "T0m", "Torn"]) {
    assertMatch(outcome(await stack.join(name)), /looks too much like (Alice|Tom)\./, name);
  }
  assertMatch(outcome(await stack.join("Ａｌｉｃｅ")), /belongs to someone else/);
  for (const name of ["Alicia", "Tim", "山本", "Алиса"]) assertEquals(outcome(await stack.join(name)), name);
  assertNotEquals(skeletonsOf("かき"), skeletonsOf("がき"));
});

Deno.test("of those who race for a name or its look-alike, one gets it", async () => {
  await using stack = await openStack();
  const attempts = ["Olaf", "OLAF", "0laf", "OIaf"].map((name, i) =>
    stack.accounts.signIn({ name, token: `${i}`.repeat(16), password: "", adminCode: "", invite: "" }, {
      address: "192.0.2.1",
      device: "",
    })
  );
  assertEquals((await Promise.allSettled(attempts)).filter(({ status }) => status === "fulfilled").length, 1);
});

Deno.test("an admin signs a player out everywhere, and gives a lost name back by a link that works once", async () => {
  await using stack = await openStack();
  const ada = await stack.join("Ada");
  await stack.run("signout ada");
  assertMatch(outcome(ada), /signed you out/);
  assertMatch(outcome(await stack.join("Ada")), /belongs to someone else/);
  const [, invite] = (await stack.run("recover Ada")).match(/#invite=(\w+)/);
  await stack.join("Bob");
  assertMatch(outcome(await stack.join("Bob", { token: PHONE, invite })), /belongs to someone else/);
  assertEquals(outcome(await stack.join("Ada", { token: PHONE, invite })), "Ada");
  assertMatch(outcome(await stack.join("Ada", { invite })), /belongs to someone else/);
});
