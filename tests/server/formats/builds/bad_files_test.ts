import { assert, assertEquals, assertThrows } from "@std/assert";
import { gzipSync, zlibSync } from "fflate";
import { ByteWriter } from "../../../../common/binary/byte_writer.ts";
import { FormatError } from "../../../../common/binary/format_error.ts";
import { looksLikeBuild, readBuild, writeVox } from "../../../../server/formats/builds/mod.ts";
import { BOMBS } from "../../../support/bombs.ts";
import * as files from "../../../support/build_files.ts";
import { assertCleanErrors } from "../../../support/corruption.ts";

const size = [3, 2, 2], two = (a, b) => [[0, 0, 0, a], [2, 1, 1, b]];
const cells = two("minecraft:stone", "minecraft:oak_log[axis=x]"), nodes = two(["default:tree", 4], ["wool:red", 0]);
const SAMPLES = {
  vox: [
    writeVox(files.voxelsOf([[0, 0, 0, "#ff0000[finish=glow]"], [300, 1, 1, "#00ff00"]])),
    files.vox([files.move(0, 1, { _r: 17, _t: "1 2 3" }), files.shape(1, 0), files.model(size, two(1, 2))]),
  ],
  sponge: [1, 2, 3].map((version) => files.sponge(size, cells, { version })),
  mcedit: [{ SchematicaMapping: { "a:b": files.short(300) } }, { BlockIDs: { 1: "a:b" } }]
    .map((more) => files.mcedit(size, two([1, 0], [300, 2]), { more })),
  litematic: [files.litematic([{ size, cells, backwards: [true] }])],
  structure: [false, true].map((hasAlternatives) => files.structure(size, cells, { hasAlternatives })),
  mts: [1, 2, 3, 4].map((version) => files.mts(size, nodes, { version })),
};

for (const [format, samples] of Object.entries(SAMPLES)) {
  Deno.test(`damaged ${format} files give clean errors`, async () => {
    for (const sample of samples) assertEquals(readBuild(sample).format, format);
    await assertCleanErrors(samples, readBuild, 600);
    await assertCleanErrors(samples.map((sample) => gzipSync(sample, { mtime: 0 })), readBuild, 50);
  });
}

Deno.test("damage inside a .mts's packed arrays gives clean errors", async () => {
  let body;
  files.mts(size, nodes, { pack: (bytes) => body = bytes });
  await assertCleanErrors([body], (bytes) => readBuild(files.mts(size, nodes, { pack: () => zlibSync(bytes) })));
});

Deno.test("bombs are small, and each is stopped by a limit", () => {
  for (const [name, make] of Object.entries(BOMBS)) {
    const bytes = make(), { message } = assertThrows(() => readBuild(bytes), FormatError, undefined, name);
    assert(bytes.length < 100_000 && /more than|ends early: \d{10}/.test(message), `${name}: ${message}`);
  }
});

Deno.test("files of a neighbouring format are called by their name", () => {
  const refusals = {
    "Slab6": new ByteWriter("little").array("u32", [2, 3, 4]).bytes(new Uint8Array(24 + 768)).finish(),
    "Bedrock": files.nbt({ format_version: 1, size: [1, 1, 1], structure: {} }, "", "little"),
    "level.dat": gzipSync(files.nbt({ Data: { LevelName: "World" } })),
    'its tags are "servers"': files.nbt({ servers: [] }),
    "version 4 .schem": files.sponge(size, cells, { version: 4 }),
    "version 5 .mts": files.mts(size, nodes, { version: 5 }),
    "it is not a MagicaVoxel": new Uint8Array(),
  };
  for (const [words, bytes] of Object.entries(refusals)) assertThrows(() => readBuild(bytes), FormatError, words);
});

Deno.test("text that starts with a line feed is not taken for NBT", () => {
  assertEquals(looksLikeBuild(new TextEncoder().encode("\n# a mesh\nv 0 0 0\n")), false);
});
