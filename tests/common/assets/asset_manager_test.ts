import { assert, assertEquals, assertInstanceOf, assertRejects, assertThrows } from "@std/assert";
import { strFromU8, strToU8, zipSync } from "fflate";
import { AssetLoadFailed, AssetNotFound } from "../../../common/assets/asset_errors.ts";
import { AssetManager } from "../../../common/assets/asset_manager.ts";
import { Loaders } from "../../../common/assets/loaders.ts";
import { HttpLocator, MemoryLocator, ZipLocator } from "../../../common/assets/locators.ts";
import { readZip } from "../../../common/binary/zip.ts";
import { FolderLocator } from "../../../server/formats/folder_locator.ts";
import { assertCleanErrors } from "../../support/corruption.ts";
import { scratch } from "../../support/server.ts";

const encoded = (files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)]));
const memory = (files) => new MemoryLocator("memory", new Map(Object.entries(encoded(files))));
const words = (path) => ({ kind: "words", path });

/** A file is words. One that starts with @ names another file, whose words take its place. */
function manage(...locators) {
  const loaders = new Loaders(), assets = new AssetManager(loaders, locators), events = [];
  const read = (bytes, context) =>
    strFromU8(bytes).split(" ").flatMap((word) => {
      if (word === "bad") throw new Error("it has a bad word");
      const other = word.startsWith("@") && context.companion(word.slice(1));
      if (other === undefined) context.warn(`${word} is missing`);
      return other ? read(other, context) : word;
    });
  loaders.add("words", { extensions: ["txt"], load: read, clone: (list) => [...list] });
  for (const name of ["requested", "loaded", "failed", "warning"]) {
    assets.on(name, ({ path, text }) => events.push(`${name} ${text ?? path}`));
  }
  return { assets, loaders, events };
}

function site(files) {
  const requests = [];
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    const path = new URL(url).pathname.slice(1);
    requests.push(path);
    return new Response(files[path], { status: path === "broken.txt" ? 500 : path in files ? 200 : 404 });
  });
  const locator = new HttpLocator(new URL(`http://127.0.0.1:${server.addr.port}/`), (path) => path);
  return { locator, requests, [Symbol.asyncDispose]: () => server.shutdown() };
}

Deno.test("locators are tried in order, and the two errors say where", async () => {
  using folder = scratch({ "in/a.txt": "folder", "in/bad.txt": "bad", "secret.txt": "secret" });
  await using web = site({ "a.txt": "http", "b.txt": "http", "c.txt": "http" });
  const zip = new ZipLocator("pack.zip", zipSync(encoded({ "a.txt": "zip", "b.txt": "zip" })));
  const places = [new FolderLocator(`${folder.path}/in`), zip, web.locator, memory({ "c.txt": "", "d.txt": "memory" })];
  const { assets } = manage(...places);
  for (const [i, name] of ["folder", "zip", "http", "memory"].entries()) {
    assertEquals(await assets.load(words(`${"abcd"[i]}.txt`)), [name]);
  }
  for (const path of ["e.txt", "../secret.txt", `${folder.path}/secret.txt`]) {
    const missing = await assertRejects(() => assets.load(words(path)), AssetNotFound, "pack.zip");
    assertEquals(missing.lookedIn, places.map(({ name }) => name));
  }
  const failed = await assertRejects(() => assets.load(words("bad.txt")), AssetLoadFailed, "it has a bad word");
  assertEquals(failed.foundIn, places[0].name);
  await assertRejects(
    () => assets.load(words("broken.txt")),
    AssetLoadFailed,
    `${web.locator.name}: the server answered`,
  );
  await assertRejects(() => assets.fromBytes(words("a.doc"), strToU8("")), AssetLoadFailed, "words files end in .txt");
});

Deno.test("requests that overlap share one load, and each gets its own copy", async () => {
  await using web = site({ "a.txt": "one two" });
  const { assets, events } = manage(web.locator);
  const [first, second] = await Promise.all([assets.load(words("a.txt")), assets.load(words("./a.txt"))]);
  first.pop();
  assertEquals([second, await assets.load(words("a.txt")), web.requests], [["one", "two"], ["one", "two"], ["a.txt"]]);
  assertEquals(events, ["requested a.txt", "requested ./a.txt", "loaded a.txt", "requested a.txt"]);

  assets.clear();
  const overtaken = assets.load(words("a.txt"));
  assets.add(words("a.txt"), ["added"]);
  await overtaken;
  assertEquals([assets.get(words("a.txt")), assets.get({ kind: "other", path: "a.txt" })], [["added"], undefined]);
  assertEquals([assets.delete(words("a.txt")), assets.delete(words("a.txt"))], [true, false]);
});

Deno.test("companions are found beside a file, above it and by their last part, also when they must be fetched", async () => {
  const files = {
    "m/ship/a.txt": "@b.txt @shared/c.txt @C:\\art\\d.txt @none.txt",
    "m/ship/b.txt": "b @e.txt",
    "m/shared/c.txt": "c",
    "m/ship/d.txt": "d",
    "m/ship/e.txt": "e",
  };
  await using web = site(files);
  const near = manage(memory(files)), far = manage(web.locator), expected = ["b", "e", "c", "d", "@none.txt"];
  assertEquals([near.assets.loadNow(words("m/ship/a.txt")), await far.assets.load(words("m/ship/a.txt"))], [
    expected,
    expected,
  ]);
  assertEquals(far.events, near.events);
  assert(near.events.includes("warning @none.txt is missing"));
  assertEquals(near.assets.fromBytesNow(words("m/x.txt"), strToU8("@shared/c.txt")), ["c"]);
  assertEquals(near.assets.get(words("m/x.txt")), undefined);
});

Deno.test("a later loader takes an extension until it is removed, and a failure is not kept", async () => {
  const { assets, loaders, events } = manage(memory({ "a.TXT": "bad" }));
  assertInstanceOf(assertThrows(() => assets.loadNow(words("a.TXT")), AssetLoadFailed).cause, Error);
  const remove = loaders.add("words", { extensions: ["txt"], load: () => Promise.resolve(["late"]) });
  assertThrows(() => assets.loadNow(words("a.TXT")), AssetLoadFailed, "without waiting");
  assertEquals(await assets.load(words("a.TXT")), ["late"]);
  remove();
  assets.clear();
  await assertRejects(() => assets.load(words("a.TXT")), AssetLoadFailed);
  assertEquals(events.filter((event) => event.startsWith("failed")).length, 3);
});

Deno.test("a damaged zip gives clean errors", () =>
  assertCleanErrors(
    [0, 9].map((level) => zipSync(encoded({ "a.txt": "one ".repeat(40), "b/c.txt": "two" }), { level, mtime: 1e12 })),
    (bytes) => readZip(bytes, { files: 10, bytes: 1000 }),
  ));
