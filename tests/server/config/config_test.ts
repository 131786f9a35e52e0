import { assert, assertEquals, assertMatch, assertRejects, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { PROJECT_ROOT } from "../../../server/build/cache.ts";
import { DEFAULT_CONFIG } from "../../../server/config/config.ts";
import { KEY_NAMES, variableOf } from "../../../server/config/keys.ts";
import { loadConfig } from "../../../server/config/load_config.ts";
import { configTemplate } from "../../../server/config/template.ts";
import { modFoldersOf } from "../../../server/modding/mod_folders.ts";
import { scratch } from "../../support/server.ts";

/** The folder of the file is cut from what comes back. */
function load(content, env = {}, flags = []) {
  using folder = scratch({ "hewn.jsonc": content });
  try {
    const loaded = loadConfig({ file: join(folder.path, "hewn.jsonc"), env, flags });
    return { ...loaded, folder: folder.path };
  } catch (error) {
    assertEquals(error.constructor, Error);
    return { problem: error.message.replaceAll(join(folder.path, "/"), "") };
  }
}

Deno.test("flags go over the environment, that over the file, and that over the defaults", () => {
  const { config } = load(
    `{ "port": 1, "seed": 1, "host": "::1", "limits": { "players": 1, "perAddress": 1 }, "proxies": ["::1"] }`,
    {
      HEWN_PORT: "2",
      HEWN_SEED: "2",
      HEWN_HOST: "",
      HEWN_LIMITS_PER_ADDRESS: "2",
      HEWN_PROXIES: "10.0.0.0/8, 127.0.0.1",
    },
    [{ key: "port", value: "3", place: "--port" }],
  );
  assertEquals(config, {
    ...DEFAULT_CONFIG,
    port: 3,
    seed: 2,
    host: "::1",
    proxies: ["10.0.0.0/8", "127.0.0.1"],
    limits: { ...DEFAULT_CONFIG.limits, players: 1, perAddress: 2 },
  });
  assertEquals(DEFAULT_CONFIG.limits.players, 1000);
});

Deno.test("paths in the file count from it, and others from the working folder", () => {
  const { config, folder } = load(`{ "world": "a/b", "cert": "/c.pem", "backups": { "folder": "../d" } }`, {
    HEWN_KEY: "k",
  });
  assertEquals(
    [config.world, config.cert, config.backups.folder, config.key, config.mods],
    [join(folder, "a/b"), "/c.pem", join(folder, "../d"), "k", "mods"],
  );
});

Deno.test("the written file gives the defaults, as it is and with its keys set", () => {
  assertEquals(load(configTemplate()).config, DEFAULT_CONFIG);
  const { config, folder } = load(configTemplate().replace(/\/\/ ("\w+": .*,)$/gm, "$1"));
  assertEquals(config, { ...DEFAULT_CONFIG, world: join(folder, "world"), mods: join(folder, "mods") });
  assertEquals([...load(configTemplate().replace(/\/\/ ("\w+": )/g, "$1")).places.keys()], KEY_NAMES);
});

Deno.test("the manual has every key and its variable", () => {
  const page = Deno.readTextFileSync(join(PROJECT_ROOT, "docs/config.md"));
  assertEquals(KEY_NAMES.flatMap((key) => [key, variableOf(key)]).filter((name) => !page.includes(`\`${name}\``)), []);
  assertEquals(load(page.match(/```json\n([^]*?)```/)[1]).config.limits.players, 40);
});

Deno.test("the file reads the same as editors save it and people type it", () => {
  const text =
    `// Grüße "x\n{\n  "url": "https://example.org/a", /* "port": 1 */\n  "access": { "allowList": true },\n}\n`;
  const expected = {
    ...DEFAULT_CONFIG,
    url: "https://example.org/a/",
    access: { defaultRole: "builder", allowList: true },
  };
  const forms = [
    text,
    `\ufeff${text}`,
    text.replaceAll("\n", "\r\n"),
    text.replaceAll("\n", "\r"),
    text.replaceAll("  ", "\u00a0\u00a0"),
    text.replace("true", `"True"`).replace(`"url"`, `"port": "8000", "seed": null, "url"`),
    text.replace(`"access": { "allowList": true }`, `"access.allowList": true`),
    new Uint8Array(Buffer.from(`\ufeff${text}`, "utf16le")),
  ];
  for (const form of forms) assertEquals(load(form).config, expected);
  for (const form of ["// nothing yet\n", "{}"]) assertEquals(load(form).config, DEFAULT_CONFIG);
});

Deno.test("a mistake is named with its file, its line and the way out", () => {
  const cases = [
    [`"prot": 1`, /unknown key "prot". Did you mean "port"\?/],
    [`"limits": { "player": 1 }`, /"limits.player". Did you mean "limits.players"\?/],
    [`"limit": {}`, /Did you mean "limits"\?/],
    [`"players": 1`, /Did you mean "limits.players"\?/],
    [`"log": { "mods": "a" }`, /Did you mean "mods"\?/],
    [`"disabled_mods": []`, /Did you mean "disabledMods"\?/],
    [`"backups": { "somewhere": 1 }`, /The keys here are folder, everyHours, keep$/],
    [`"__proto__": { "port": 1 }`, /unknown key "__proto__"/],
    [`"log": "json"`, /"log": \{ "format": /],
    [`"port": 65536`, /"port" must be a whole number from 0 to 65535, but is 65536/],
    [`"limits": { "players": "1.000" }`, /whole number/],
    [`"host": "0.0.0.0:80"`, /without a port/],
    [`"access": { "defaultRole": "admin" }`, /"guest", "builder" or "moderator"/],
    [`"url": "example.org"`, /such as https:/],
    [`"mods": "postgres://me:secret@db/hewn"`, /not a URL, but is "postgres:\/\/…@db/],
    [`"world": "postgres://me:se/cret@db/hewn"`, /%2F.*but is "postgres:\/\/…@db/],
    [`"nats": { "url": "10.0.0.2:4222" }`, /like nats:\/\/host:4222/],
    [`"origins": ["https://a.org", "https://b.org/game"]`, /an entry of "origins".*b\.org/],
    [`"proxies": ["10.0.0.0/33"]`, /an address or a range/],
    [`"proxies": [${Array(257).fill(`"::1"`)}]`, /up to 256 entries/],
    [`"world": "${"a".repeat(1025)}"`, /longer than 1024/],
    [`"cert": "a.pem"`, /"cert" needs "key" too/],
    [`"seed": 2`, /"seed" is set in line 2 already/],
    [`"world": "C:\\Users"`, /backslash/],
    [`"world": "C:\\new"`, /with \/ between folders/],
    [`"world": "a`, /closing "/],
    [`'port': 1`, /straight double quotes/],
    [`port: 1`, /Keys and text go in double quotes/],
    [`# a note`, /starts with \/\//],
    [`"port": 1\n"host": "::"`, /comma .* after 1$/],
    [`"proxies": ${"[".repeat(9)}`, /more than 8 deep/],
  ];
  for (const [line, reason] of cases) {
    const { problem } = load(`{ /* a\n */ "seed": 1, // b\n${line}\n}`);
    assertMatch(problem, /^hewn\.jsonc:3: [^\n]+$/);
    assertMatch(problem, reason);
  }
  assertMatch(load(`{\n"port": ,\n}`).problem, /^hewn\.jsonc: .* line 2/);
  assertMatch(load("").problem, /it is empty/);
  assertMatch(load("[]").problem, /in braces/);
  assertMatch(load(" ".repeat(65_537)).problem, /larger than 65536 bytes/);
  assertMatch(load(Uint8Array.of(47, 47, 0xfc)).problem, /Save it as UTF-8/);
  assertMatch(load("{}", { HEWN_METRICS_PUBLIC: "maybe" }).problem, /^HEWN_METRICS_PUBLIC: .*true or false/);
  using folder = scratch();
  assertThrows(
    () => loadConfig({ file: join(folder.path, "no.jsonc"), env: {}, flags: [] }),
    Error,
    "there is nothing at",
  );
  assertThrows(() => loadConfig({ file: folder.path, env: {}, flags: [] }), Error, "it is a folder");
});

Deno.test("a misspelt variable is warned of, and others are left alone", () => {
  const { warnings } = load("{}", { HEWN_LIMIT_PLAYERS: "1", HEWN_CACHE: "a", HEWN_SERVICE_HOST: "b", PORT: "c" });
  assertEquals(warnings, ["The variable HEWN_LIMIT_PLAYERS is not used. Did you mean HEWN_LIMITS_PLAYERS?"]);
});

Deno.test("a mangled file is read, or refused by its name", () => {
  const text = configTemplate().replace(/\/\/ ("\w+": )/g, "$1").replace(/^ *\/\/.*\n/gm, "");
  const piece = fc.constantFrom(...'{}[]":,\\/*\n', "null", "[]", "{}", "1e999", "");
  fc.assert(
    fc.property(fc.nat(text.length), fc.nat(12), piece, (at, cut, piece) => {
      const { config, problem } = load(text.slice(0, at) + piece + text.slice(at + cut));
      assert(config || /^hewn\.jsonc:/.test(problem), problem);
    }),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("disabled mods stay out, those that need them say so, and an unknown id names the nearest", async () => {
  using folder = scratch({ "tent/mod.js": "export default {}", "tent/mod.json": `{ "dependencies": ["campfire"] }` });
  const mods = await modFoldersOf({ mods: folder.path, disabledMods: ["campfire"] }).read();
  assertEquals(["campfire", "base"].map((id) => mods.some((mod) => mod.id === id)), [false, true]);
  assertMatch(
    mods.find(({ id }) => id === "tent").problem,
    /needs "campfire", which is among the config's "disabledMods"/,
  );
  await assertRejects(
    () => modFoldersOf({ mods: folder.path, disabledMods: ["campfier"] }).read(),
    Error,
    `Did you mean "campfire"?`,
  );
});
