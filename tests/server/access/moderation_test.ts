import { assert, assertEquals, assertMatch } from "@std/assert";
import { modsWith, modText } from "../../support/simulation.ts";
import { openStack } from "../../support/stack.ts";

const HOUR_MS = 3_600_000;
const outcome = (client) => client.last("refused")?.reason ?? client.last("welcome").role;
const codeOf = (text) => text.match(/#invite=(\w+)/)[1];

async function joinAs(stack, name, role, options) {
  await stack.join(name, options);
  await stack.run(`role ${name} ${role}`);
  return await stack.join(name, options);
}

/** Who may use each command at all. A new command fails this test until it is listed. */
const LOWEST_ROLES = {
  guest:
    "claims filter gallery getblock help mods permissions players setting spawn time where whose world unclaim trust untrust cancel history copy cut mirror paste rate replace rotate select set",
  builder: "claim land redo undo",
  moderator: "kick mute unmute ban unban allow disallow invite uninvite",
  admin: `creative export fill grant hosts in newworld recover revoke role rollback
    setblock signout summon tp`,
};

Deno.test("each command refuses those who lack the right", async () => {
  await using stack = await openStack();
  const all = (await stack.run("help")).split("\n").map((line) => line.match(/\w+/)[0]), allowed = [];
  assertEquals(Object.values(LOWEST_ROLES).join(" ").split(/\s+/).sort(), all.toSorted());
  for (const [role, names] of Object.entries(LOWEST_ROLES).slice(0, -1)) {
    const client = await joinAs(stack, `A_${role}`, role), usable = [];
    allowed.push(...names.split(/\s+/));
    for (const name of all) {
      stack.skip(500);
      if (!/^(only admins may|you may not) use/.test(await client.type(`/${name} ? ? ? ? ? ? ? ? ?`))) {
        usable.push(name);
      }
    }
    assertEquals(usable.sort(), allowed.toSorted(), role);
  }
});

Deno.test("commands that are open to all refuse the uses that take a right", async () => {
  await using stack = await openStack();
  const mia = await joinAs(stack, "Mia", "moderator"), state = () => stack.run("setting");
  const before = await state();
  for (const line of ["time midnight", "setting survival on", "world main Other", "land all"]) {
    assertMatch(await mia.type(`/${line}`), /admin/i, line);
  }
  assertEquals(await state(), before);
  await mia.type("/select 0 -1 -3 1 0 -4");
  for (const line of ["set base:brick", "replace air base:brick", "cut", "copy", "paste", "cancel Other"]) {
    assertMatch(await mia.type(`/${line}`), /may not use the building tools|Only admins/, line);
  }
  assertEquals(stack.database.prepare("SELECT * FROM journal").all(), []);
});

Deno.test("roles hold permissions, mods add to them, and a ruling on a name goes before one on a role", async () => {
  const mods = await modsWith({
    "bell.ts": modText(`mod.permission("ring", { role: "moderator" });
      mod.command("ring", { permission: "ring", run: ({ player, reply }) => reply("a " + player.role + " rings") });`),
  });
  await using stack = await openStack({ mods, access: { defaultRole: "guest" } });
  const gus = await stack.join("Gus"),
    bea = await joinAs(stack, "Bea", "builder"),
    mia = await joinAs(stack, "Mia", "moderator");
  const ringers = async () =>
    [await gus.type("/ring"), await bea.type("/ring"), await mia.type("/ring")].filter((line) => /rings/.test(line));
  assertEquals(await ringers(), ["a moderator rings"]);
  await stack.run("grant @builder ring");
  assertEquals(await ringers(), ["a builder rings", "a moderator rings"]);
  for (const line of ["revoke Bea ring", "revoke @moderator ring", "grant * ring"]) await stack.run(line);
  assertEquals(await ringers(), ["a guest rings"]);

  for (const [x, client] of [gus, bea].entries()) client.edit(x, 0, -3, client.stateOf("base:brick"));
  await stack.tick(2);
  assertEquals([await stack.run("getblock 0 0 -3"), await stack.run("getblock 1 0 -3")], ["air", "base:brick"]);
  assertMatch(gus.last("settled").refusal, /permission "edit"/);
  assertEquals(await gus.type("hello"), "hello");
});

Deno.test("a moderator acts only on lower roles, and each action is logged with who took it", async () => {
  await using stack = await openStack();
  const mia = await joinAs(stack, "Mia", "moderator"), bob = await stack.join("Bob");
  const others = [await joinAs(stack, "Max", "moderator"), await joinAs(stack, "Ada", "admin")];
  stack.logs.length = 0;
  for (const line of ["kick Max", "ban Ada", "mute Max", "disallow Ada"]) {
    assertMatch(await mia.type(`/${line}`), /not below yours/);
  }
  for (const role of ["moderator", "admin"]) assert(!/#invite/.test(await mia.type(`/invite ${role}`)));
  assertMatch(await mia.type("/ban Bob 5x"), /"5x" is no time/);
  assertMatch(await mia.type("/kick Nobody"), /Nobody named/);
  await mia.type("/kick Bob too loud");
  await others[1].type("/setblock 0 9 0 base:brick");
  await others[1].type("/time");
  assertEquals([outcome(bob), others.some(({ isClosed }) => isClosed)], ["You were sent away: too loud", false]);
  assertEquals(stack.logs.filter((line) => line.startsWith("Admin")), [
    "Admin action by Mia: kick Bob too loud",
    "Admin action by Ada: setblock 0 9 0 base:brick",
  ]);
  assertEquals(outcome(await stack.join("Bob")), "builder");
});

Deno.test("a ban holds for the name, its devices and new names from its address, until it ends", async () => {
  await using stack = await openStack();
  const address = "2001:db8::1", token = "token-of-Eve----", eve = await stack.join("Eve", { address });
  await stack.join("Sister", { address });
  await stack.run("ban eve 2h griefing");
  const tries = async () =>
    [await stack.join("Eve"), await stack.join("Other", { token }), await stack.join("New", { address: "2001:db8::2" })]
      .map(outcome);
  const sentence = "You are banned from this server until 2030-01-01 02:00 UTC: griefing";
  assertEquals([outcome(eve), ...await tries()], Array(4).fill(sentence));
  assertEquals(outcome(await stack.join("Sister", { address })), "builder");
  assertMatch(await stack.run("ban"), /^Eve until .*griefing$/);
  stack.skip(2 * HOUR_MS);
  assertEquals(await tries(), Array(3).fill("builder"));

  // Everyone behind a proxy has this address.
  await stack.run("ban Eve");
  assertEquals([outcome(await stack.join("Eve")), outcome(await stack.join("Local"))], [
    "You are banned from this server.",
    "builder",
  ]);
  await stack.run("unban Eve");
  assertEquals(outcome(await stack.join("Eve")), "builder");
});

Deno.test("a muted player is heard by nobody, even after joining again, and can still use commands", async () => {
  await using stack = await openStack();
  const ada = await stack.join("Ada");
  await stack.join("Eve");
  await stack.run("mute Eve 10m");
  const eve = await stack.join("Eve");
  assertMatch(await eve.type("one"), /You are muted until/);
  assertEquals(await eve.type("/getblock 0 50 0"), "air");
  await stack.run("unmute Eve");
  await eve.type("two");
  assertEquals(ada.all("chat").filter(({ from }) => from === "Eve").map(({ text }) => text), ["two"]);
});

Deno.test("with the allow list on, only the listed, the invited and admins get in", async () => {
  await using stack = await openStack({ access: { allowList: true, defaultRole: "guest" } });
  const enter = async (name, hello) => outcome(await stack.join(name, hello));
  assertMatch(await enter("Eve"), /invited players only/);
  assertEquals(await enter("Ada", { adminCode: stack.accounts.adminCode }), "admin");
  await stack.run("allow bob");
  const bob = await stack.join("Bob");
  assertEquals(outcome(bob), "guest");
  await stack.run("disallow Bob");
  assertEquals([outcome(bob), await enter("Bob")], [
    "You are no longer on the allow list.",
    "This server is for invited players only.",
  ]);

  const invite = codeOf(await stack.run("invite builder 2 1h")),
    stale = "That invitation has been used or has expired.";
  assert(
    !JSON.stringify(stack.database.prepare("SELECT * FROM access").all()).includes(invite) &&
      !stack.logs.join().includes(invite),
  );
  const entries = [];
  for (const name of ["Cyd", "Cyd", "Dee", "Eve"]) entries.push(await enter(name, { invite }));
  assertEquals([...entries, await enter("Dee")], ["builder", "builder", "builder", stale, "builder"]);
  const late = codeOf(await stack.run("invite 1h"));
  stack.skip(HOUR_MS);
  const ended = codeOf(await stack.run("invite"));
  assertEquals(await enter("Eve", { invite: late }), stale);
  await stack.run("uninvite");
  assertEquals(await enter("Eve", { invite: ended }), stale);
});
