import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { strToU8, zipSync } from "fflate";
import { basename, dirname, join } from "node:path";
import { Blueprint } from "hewn";
import { PROJECT_ROOT } from "../../../server/build/cache.ts";
import { convert } from "../../../server/formats/convert.ts";
import { FolderLocator } from "../../../server/formats/folder_locator.ts";
import { inspect } from "../../../server/formats/inspect.ts";
import { openFile } from "../../../server/formats/open_file.ts";
import { baseCatalogue } from "../../support/catalogue.ts";
import { corpusFiles, NEEDS_CORPUS } from "../../support/corpus.ts";
import { runDeno, scratch } from "../../support/server.ts";
import { modText } from "../../support/simulation.ts";

const hewn = (folder, ...args) => runDeno(["run", "-A", join(PROJECT_ROOT, "main.ts"), ...args], folder.path);
const facts = (input) => openFile(input, inspect, () => {});
const TRIANGLE = "mtllib a.mtl\nusemtl red\nv 0 0 0\nv 4 0 0\nv 0 2 0\nf 1 2 3\n";

const EXACT = [
  ..."size blocks kinds shapeSha256 triangles formatVersion rootClass capsules filters".split(" "),
  ..."width height float32Sha256 sampleRate frames pcmSha256 chars glyphA".split(" "),
];

Deno.test("every file of the corpus is told by its content, and gives its expected values", NEEDS_CORPUS, () => {
  for (const { name, path, bytes, expected } of corpusFiles(/./).filter(({ expected }) => expected)) {
    const input = { name: basename(name), bytes, beside: new FolderLocator(dirname(path)) };
    if (expected.refuse) {
      assertThrows(() => facts(input), Error, "Slab6");
      continue;
    }
    const found = facts(input), checked = EXACT.filter((key) => key in expected);
    assert(checked.length > 0, name);
    for (const key of checked) assertEquals(found[key], expected[key], `${key} of ${name}`);
    if (expected.exact !== false && expected.rgba8Sha256) {
      assertEquals(found.rgba8Sha256, expected.rgba8Sha256, name);
    }
    for (const end of name.startsWith("mesh/") ? ["min", "max"] : []) {
      expected.bounds[end].forEach((value, axis) => assertAlmostEquals(found.bounds[end][axis], value, 1e-4, name));
    }
    if (/^(vox|schem|mts|mesh|j3o)/.test(name)) assertEquals(facts({ ...input, name: "misnamed.schem" }), found, name);
  }
});

Deno.test("real builds keep every block through .bp, .vox and .schem", NEEDS_CORPUS, () => {
  const catalogue = baseCatalogue();
  for (const { name, bytes, expected } of corpusFiles(/^schem\/|cloud|vox-icon/)) {
    for (const to of ["bp", "vox", "schem"]) {
      const copy = facts({ name: "copy", ...convert({ input: { name, bytes }, to, catalogue, keepsAll: true }) });
      assertEquals([copy.blocks, copy.shapeSha256], [expected.blocks, expected.shapeSha256], `${name} as ${to}`);
    }
  }
});

Deno.test("convert uses the mods' aliases, reports them, and inspect reads what it wrote", async () => {
  using folder = scratch({
    "mods/gems.js": modText(`mod.alias(mod.block("ruby", { color: "#c00" }), ["other:red_*"]);`),
    "in.bp": new Blueprint().fill(0, 0, 0, 2, 0, 0, "other:red_gem").set(0, 1, 0, "base:glass").toBytes(),
    "ship.zip": zipSync({ "ship/a.obj": strToU8(TRIANGLE), "ship/a.mtl": strToU8("newmtl red\nKd 1 0 0\n") }),
  });
  const toGlb = await hewn(folder, "convert", "in.bp", "out.glb");
  assert(toGlb.success && toGlb.output.includes("3 × other:red_gem → gems:ruby"), toGlb.output);
  const { output } = await hewn(folder, "inspect", "out.glb", "--json");
  assertEquals(JSON.parse(output.trim().split("\n").at(-1)).bounds.max, [0.09375, 0.125, 0.03125]);

  assert((await hewn(folder, "convert", "ship.zip", "ship.vox", "--detail", "8")).success);
  const { size, kinds } = facts({ name: "ship.vox", bytes: Deno.readFileSync(join(folder.path, "ship.vox")) });
  assertEquals([size, kinds], [[8, 4, 1], 1]);
});

Deno.test("a file that cannot be read gets exit code 1 and one line", async () => {
  using folder = scratch({
    "empty.vox": "",
    "a.fbx": "Kaydara FBX Binary  \0\x1a\0",
    "a.txt": "hello",
    "keep.bp": "kept",
  });
  const cases = [
    [["inspect", "empty.vox", "--json"], "it is empty"],
    [["inspect", "a.fbx", "--json"], "glTF"],
    [["inspect", "none.vox"], "cannot find none.vox in"],
    [["convert", "a.txt", "keep.bp"], "none of"],
    [["convert", "keep.bp", "./keep.bp"], "another name"],
    [["convert", "a.txt", "out.exe"], "must end in .bp"],
  ];
  for (const [args, reason] of cases) {
    const { success, output } = await hewn(folder, ...args);
    assert(!success && /^error: .*\n$/.test(output) && output.includes(reason), output);
  }
  assertEquals(Deno.readTextFileSync(join(folder.path, "keep.bp")), "kept");
});
