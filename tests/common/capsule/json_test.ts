import { assert, assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { looksLikeCapsule, readCapsule, writeCapsuleJson } from "../../../common/capsule/mod.ts";
import { assertRefused, assertSameGraph, brick, CLASSES, Material, utf8 } from "./samples.ts";

const material = new Material();
const ROOT = brick({
  x: 7,
  color: [Math.fround(0.1), -0, NaN],
  runs: Uint16Array.of(1, 65535),
  bricks: [brick({ material })],
  material,
});
const TEXT = `{
  "hewnCapsule": 1,
  "root": {
    "class": "test.Brick",
    "versions": [1],
    "x:int": 7,
    "color:float[]": [0.1, "-0", "NaN"],
    "runs:shortBuffer": [1, 65535],
    "bricks:objectList": [
      {
        "class": "test.Brick",
        "versions": [1],
        "material:object": "#1"
      }
    ],
    "material:object": "#1"
  },
  "shared": {
    "#1": {
      "class": "test.Material",
      "versions": [1]
    }
  }
}
`;

Deno.test("the JSON form has a field a line, and labels only what is shared", () => {
  assertEquals(writeCapsuleJson(ROOT, CLASSES), TEXT);
});

Deno.test("JSON is read as editors and tools save it", () => {
  const { hewnCapsule, root, shared } = JSON.parse(TEXT), wide = (text) => Buffer.from(text, "utf16le");
  const variants = [
    utf8(`\ufeff\n${TEXT.replaceAll("\n", "\r\n")}`),
    utf8(JSON.stringify({ shared, root, hewnCapsule })),
    wide(`\ufeff${TEXT}`),
    wide(TEXT).swap16(),
  ];
  for (const bytes of variants) {
    assert(looksLikeCapsule(bytes));
    assertSameGraph(readCapsule(bytes, CLASSES), ROOT);
  }
  assert(!looksLikeCapsule(utf8('{ "root": { "name": "hewnCapsule" } }')));
});

Deno.test("a slip in edited JSON is reported with its line", () => {
  const slips = [
    ['"hewnCapsule": 1', '"hewnCapsule": 2', /^line 2: .*Update Hewn/],
    ["[1]", "[2]", /^line 3: .*Update Hewn/],
    [": 7,", ": 7", /^line 7: expected a comma/],
    [": 7", ": 7.5", /^line 6: .*"7.5" in place of int/],
    [": 7", ": seven", /^line 6: expected a value/],
    [": 7,", ': 7, "x:int": 8,', /^line 6: "x:int" is given twice/],
    ["x:int", "x", /^line 6: "x" needs a type/],
    ["x:int", "x:integer", /^line 6: there is no field type "integer"/],
    ["x:int", "x:float", /^line 6: .*float, not int/],
    ["0.1", "1e39", /^line 7: expected a number in range/],
    ["0.1", '"0,1"', /^line 7: .*found the string "0,1"/],
    ["65535", "65536", /^line 8: .*fits in a shortBuffer/],
    ['"#1"', '"#2"', /^line 13: "#2" is not a label/],
    ['"class": "test.Material",', "", /^line 19: an object needs a "class"/],
    ['"shared"', '"shard"', /^line 18: "shard"/],
    ["65535", "[".repeat(100_000), /^line 8: it is nested/],
    [/"root": \{.*?\n {2}\}/s, '"root": null', /^line 3: expected an object/],
    [/$/, "}", /^line 25: expected nothing more/],
  ];
  for (const [from, to, pattern] of slips) {
    assertRefused(() => readCapsule(utf8(TEXT.replace(from, to)), CLASSES), pattern);
  }
});
