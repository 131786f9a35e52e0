import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { strFromU8, strToU8 } from "fflate";
import { Blueprint } from "hewn";
import { writeCapsule, writeCapsuleJson } from "../../../common/capsule/mod.ts";
import { BLUEPRINT_CLASSES, decodeModel, savedFormOf } from "../../../common/voxel/blueprint_file.ts";
import { convert } from "../../../server/formats/convert.ts";
import { baseCatalogue } from "../../support/catalogue.ts";
import { assertCleanErrors } from "../../support/corruption.ts";

const catalogue = baseCatalogue();
const read = (bytes) => Blueprint.fromModel(decodeModel(bytes));
const pass = (name, bytes, to) => convert({ input: { name, bytes }, to, catalogue }).bytes;
const fixture = (name) => Deno.readFileSync(new URL(`../../fixtures/${name}`, import.meta.url));

/** In order, and from the corner of their tight box. */
function normalized({ voxels }) {
  const [lowX, lowY, lowZ] = [..."xyz"].map((axis) => Math.min(...voxels.map((voxel) => voxel[axis])));
  return voxels.map(({ x, y, z, ...rest }) => ({ x: x - lowX, y: y - lowY, z: z - lowZ, ...rest }))
    .sort((a, b) => a.x - b.x || a.y - b.y || a.z - b.z);
}

const place = fc.integer({ min: -20, max: 20 }), COLORS = ["#000", "#ff6a00", "#12abEF"];
const BLOCKS = ["base:stone", "base:oak_log", "base:glass"];
const anyBlueprint = (kinds) =>
  fc.array(
    fc.tuple(place, place, place, fc.constantFrom(...kinds), fc.constantFrom({}, { glow: true }, { glass: true })),
    {
      minLength: 1,
      maxLength: 60,
    },
  ).map((voxels) => voxels.reduce((blueprint, voxel) => blueprint.set(...voxel), new Blueprint(0.25)));

Deno.test("a blueprint comes back whole from .bp and from its JSON form", async () => {
  await fc.assert(
    fc.property(
      anyBlueprint([...COLORS, ...BLOCKS, "gone:block"]),
      fc.string(),
      fc.boolean(),
      (blueprint, name, clears) => {
        const bytes = Object.assign(blueprint, { name, clears }).toBytes();
        for (const copy of [read(bytes), read(pass("a.bp", bytes, "json"))]) {
          assertEquals([normalized(copy), copy.scale, copy.name, copy.clears], [
            normalized(blueprint),
            0.25,
            name,
            clears,
          ]);
          assertEquals(copy.toBytes(), bytes);
        }
      },
    ),
    { seed: 1, numRuns: 40 },
  );
});

Deno.test("colours come back from .vox, and blocks from .schem, unmirrored", async () => {
  for (const [to, kinds] of [["vox", COLORS], ["schem", BLOCKS]]) {
    await fc.assert(
      fc.property(anyBlueprint(kinds), (blueprint) => {
        assertEquals(normalized(read(pass("a", pass("a.bp", blueprint.toBytes(), to), "bp"))), normalized(blueprint));
      }),
      { seed: 1, numRuns: 20 },
    );
  }
});

Deno.test("blueprints combine and turn, and drawing in one leaves what was made of it alone", () => {
  const arm = new Blueprint().fill(0, 0, 0, 0, 0, -2, "#f00");
  const cross = new Blueprint().paste(arm).paste(arm.turned(1), 0, 5, 0).set(0, 0, -1, null);
  assertEquals(cross.voxels.map(({ x, y, z }) => `${x} ${y} ${z}`).sort(), [
    "-1 5 0",
    "-2 5 0",
    "0 0 -2",
    "0 0 0",
    "0 5 0",
  ]);
  assertEquals([cross.get(-2, 5, 0).color, cross.get(9, 9, 9), cross.size], ["#ff0000", undefined, {
    x: 3,
    y: 6,
    z: 3,
  }]);
  assertEquals(cross.turned(-1).turned(5).voxels, cross.voxels);
  assertThrows(() => arm.set(0.5, 0, 0, "#fff"), Error, "whole numbers");
  assertThrows(() => arm.set(0, 0, 0, "red"), Error, "not a colour");

  const dot = new Blueprint().set(0, 0, 0, "#fff"), model = dot.toModel();
  dot.set(1, 0, 0, "#fff");
  Blueprint.fromModel(model).set(0, 0, 0, null);
  assertEquals([Blueprint.fromModel(model).voxels.length, dot.toModel().size.x], [1, 2]);
});

Deno.test("a field of a later version is kept when a blueprint is saved again", () => {
  const json = strFromU8(
    pass("a.bp", Object.assign(new Blueprint(), { name: "Dot" }).set(0, 0, 0, "#fff").toBytes(), "json"),
  );
  const later = read(strToU8(json.replace(`"name:string"`, `"author:string": "Ada",\n"name:string"`)));
  later.name = "Spot";
  assert(
    writeCapsuleJson(savedFormOf(decodeModel(later.toBytes())), BLUEPRINT_CLASSES).includes(`"author:string": "Ada"`),
  );
});

Deno.test("the sample blueprints of format 1 open whole", () => {
  const voxels = read(fixture("blueprint_v1.bp")), { skin } = decodeModel(fixture("mesh_v1.bp"));
  assertEquals([voxels.name, voxels.scale, voxels.clears, voxels.size], ["Étude", 0.5, true, { x: 41, y: 3, z: 4 }]);
  assertEquals(voxels.voxels, [
    { x: 0, y: 0, z: 0, block: "base:stone", glow: false, glass: false },
    { x: 1, y: 2, z: 3, color: "#ff6a00", glow: true, glass: false },
    { x: 40, y: 0, z: 1, color: "#112233", glow: false, glass: true },
  ]);
  const [{ positions, indices, material }] = skin.mesh.parts;
  assertEquals([[...positions], [...indices], material.color], [[0, 0, 0, 2, 0, 0, 0, 1, 0], [0, 1, 2], [
    1,
    0.5,
    0,
    1,
  ]]);
  assertEquals(strFromU8(material.texture.file.subarray(1, 4)), "PNG");
});

Deno.test("a damaged blueprint gives clean errors", () => {
  const samples = ["blueprint_v1.bp", "mesh_v1.bp"]
    .map((name) => writeCapsule(savedFormOf(decodeModel(fixture(name))), BLUEPRINT_CLASSES, { gzip: false }));
  return assertCleanErrors(samples, decodeModel, 1000);
});
