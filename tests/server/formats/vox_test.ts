import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { createHash } from "node:crypto";
import { join } from "node:path";
import { Blueprint } from "hewn";
import { decodeModel, encodeModel } from "../../../common/voxel/model.ts";
import { CORPUS } from "../../support/volumes.ts";

/** In order, and from the corner of their tight box. */
function normalized({ voxels }) {
  const [lowX, lowY, lowZ] = ["x", "y", "z"].map((axis) =>
    voxels.reduce((least, voxel) => Math.min(least, voxel[axis]), Infinity)
  );
  return voxels.map(({ x, y, z, ...rest }) => ({ x: x - lowX, y: y - lowY, z: z - lowZ, ...rest })).sort((a, b) =>
    a.x - b.x || a.y - b.y || a.z - b.z
  );
}

const place = fc.integer({ min: -9, max: 9 });
const anyBlueprint = fc.array(
  fc.tuple(place, place, place, fc.constantFrom("#000", "#ff6a00", "#12abEF"), fc.record({ glow: fc.boolean() })),
  { minLength: 1, maxLength: 60 },
)
  .map((voxels) => voxels.reduce((blueprint, voxel) => blueprint.set(...voxel), new Blueprint(0.25)));

Deno.test("real MagicaVoxel files give their known shape and colours", { ignore: !CORPUS }, () => {
  const listing = JSON.parse(Deno.readTextFileSync(join(CORPUS, "formats", "expected.json")));
  const files = Object.entries(listing.files ?? listing).filter(([name]) => name.startsWith("vox/"));
  assert(files.length > 10);
  for (const [name, { expected }] of files) {
    const read = () => Blueprint.fromVox(Deno.readFileSync(join(CORPUS, "formats", name)));
    if (expected.refuse) {
      assertThrows(read, Error, "not a MagicaVoxel file");
      continue;
    }
    const voxels = normalized(read()),
      shape = createHash("sha256").update(voxels.map(({ x, y, z }) => `${x},${y},${z}\n`).join("")).digest("hex");
    assertEquals([Object.values(read().size), voxels.length, new Set(voxels.map(({ color }) => color)).size], [
      expected.size,
      expected.blocks,
      expected.kinds,
    ], name);
    if (voxels.length > 0) assertEquals(shape, expected.shapeSha256, name);
    for (const { at, value } of expected.probes) {
      assertEquals(voxels.find(({ x, y, z }) => `${[x, y, z]}` === `${at}`).color, `#${value}`, name);
    }
  }
});

Deno.test("a blueprint comes back from a .vox file and from a stored model, unmirrored", () => {
  fc.assert(
    fc.property(anyBlueprint, (blueprint) => {
      const stored = Blueprint.fromModel(decodeModel(encodeModel(blueprint.toModel())));
      assertEquals([normalized(Blueprint.fromVox(blueprint.toVox())), normalized(stored), stored.scale], [
        normalized(blueprint),
        normalized(blueprint),
        0.25,
      ]);
    }),
    { seed: 1 },
  );
});

Deno.test("blueprints combine and turn", () => {
  const arm = new Blueprint().fill(0, 0, 0, 0, 0, -2, "#f00"),
    cross = new Blueprint().paste(arm).paste(arm.turned(1), 0, 5, 0).set(0, 0, -1, null);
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
  assertThrows(() => new Blueprint().toVox(), Error, "at least one voxel");
  assertThrows(() => new Blueprint(1).fill(0, 0, 0, 16, 0, 0, "#fff").toVox(), Error, "Lower its scale");
  assertThrows(() => arm.set(0.5, 0, 0, "#fff"), Error, "whole numbers");
  assertThrows(() => arm.set(0, 0, 0, "red"), Error, "not a colour");
});

Deno.test("a cut or corrupt file is a clean error, or a blueprint", () => {
  fc.assert(
    fc.property(anyBlueprint, fc.nat(), fc.nat(255), fc.boolean(), (blueprint, place, value, isCut) => {
      for (
        const [data, read] of [[blueprint.toVox(), Blueprint.fromVox], [encodeModel(blueprint.toModel()), decodeModel]]
      ) {
        const at = place % Math.min(data.length, 120);
        try {
          read(isCut ? data.subarray(0, at) : data.with(at, value));
        } catch (error) {
          assert(!(error instanceof TypeError), error.stack);
        }
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});
