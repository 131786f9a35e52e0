import { assert, assertEquals, assertThrows } from "@std/assert";
import { gunzipSync } from "fflate";
import { FormatError } from "../../../../common/binary/format_error.ts";
import { isGzip } from "../../../../common/binary/inflate.ts";
import { nameOf, paintOf, propertiesOf } from "../../../../common/voxel/kinds.ts";
import { BlockMap, describeBuild, looksLikeBuild, readBuild } from "../../../../server/formats/builds/mod.ts";
import { baseCatalogue } from "../../../support/catalogue.ts";
import { corpusFiles, NEEDS_CORPUS } from "../../../support/corpus.ts";
import { assertCleanErrors } from "../../../support/corruption.ts";

const unpacked = (bytes) => isGzip(bytes) ? gunzipSync(bytes) : bytes;
const buildOf = (pattern) => readBuild(corpusFiles(pattern)[0].bytes);

function probe({ format, voxels }, [x, y, z]) {
  const { low, size } = voxels.bounds();
  const kind = voxels.kinds[voxels.get(low.x + x, low.y + y, low.z + (format === "mts" ? size.z - 1 - z : z))];
  if (format === "mcedit") return `${nameOf(kind).split(":")[1]}:${propertiesOf(kind).get("data")}`;
  return format === "vox" ? nameOf(kind).slice(1) : format === "mts" ? nameOf(kind) : kind;
}

Deno.test("real files hold what they are known to", NEEDS_CORPUS, () => {
  for (const { name, bytes, expected } of corpusFiles(/^(vox|schem|mts)\//)) {
    if (expected.refuse) {
      assertThrows(() => readBuild(bytes), FormatError, "Slab6");
      continue;
    }
    const build = readBuild(bytes), { size, blocks, kinds, shapeSha256 } = expected;
    assertEquals(build.format, expected.format ?? name.split("/")[0], name);
    assertEquals(describeBuild(build), { size, blocks, kinds, ...shapeSha256 && { shapeSha256 } }, name);
    for (const { at, value } of expected.probes) assertEquals(probe(build, at), value, name);
    if (expected.kindsWithParam2) assertEquals(build.voxels.census().size, expected.kindsWithParam2, name);
  }
});

Deno.test("builds are told from every other real file", NEEDS_CORPUS, () => {
  for (const { name, bytes, expected } of corpusFiles(/./)) {
    assertEquals(looksLikeBuild(unpacked(bytes)), /^(vox|schem|mts)\//.test(name) && !expected.refuse, name);
  }
});

Deno.test("real materials glow, or are glass", NEEDS_CORPUS, () => {
  const finishes = (pattern) => new Set(buildOf(pattern).voxels.census().keys().map((kind) => paintOf(kind).finish));
  assertEquals(finishes(/vox-icon/), new Set(["plain", "glass"]));
  assertEquals(finishes(/cloud/), new Set(["plain", "glow"]));
  assertEquals(finishes(/metal-material/), new Set(["plain"]));
});

Deno.test("the base mod's table knows nearly all of real houses", NEEDS_CORPUS, () => {
  const map = new BlockMap(baseCatalogue());
  for (const { name, bytes, expected } of corpusFiles(/^(schem|mts)\//)) {
    const guessed = map.toOurs(readBuild(bytes).voxels).report.filter(({ by }) => by === "color");
    assert(guessed.reduce((sum, { count }) => sum + count, 0) <= expected.blocks / 10, name);
  }
});

Deno.test("damaged real files give clean errors", NEEDS_CORPUS, async () => {
  for (const pattern of [/^vox\/(?!cloud)/, /\.schem$/, /\.schematic$/, /\.litematic$/, /\.nbt$/, /\.mts$/]) {
    await assertCleanErrors(corpusFiles(pattern).map(({ bytes }) => unpacked(bytes)), readBuild, 100);
  }
  await assertCleanErrors(corpusFiles(/^schem\//).map(({ bytes }) => bytes), readBuild, 100);
});
