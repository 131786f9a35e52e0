import { assertEquals } from "@std/assert";
import { contains, hullOf } from "../../../common/voxel/hull.ts";
import { ORIENTATIONS } from "../../../common/voxel/orientation.ts";
import { pointsOf, turnPoint } from "../../../common/voxel/shapes.ts";
import { Sixteenths } from "../../../common/voxel/sixteenths.ts";
import { cube, seeded } from "../../support/core.ts";

const UNTURNED = ORIENTATIONS[0].matrix;

function smallCube({ x, y, z }) {
  return hullOf([...cube(0, 1)].map((end) => ({ x: (x + end.x) / 16, y: (y + end.y) / 16, z: (z + end.z) / 16 })));
}

Deno.test("a hull fills the small cubes whose middles it contains, and turning it is hashing it under that turn", () => {
  const random = seeded(1);
  for (let round = 0; round < 8; round++) {
    // Coarse points, so that many middles lie exactly on a face.
    const points = pointsOf(Array.from({ length: 18 }, () => 4 * random.int(0, 2))), hull = hullOf(points);
    const inside = [...cube(0, 15)]
      .filter(({ x, y, z }) => contains(hull, { x: (x + 0.5) / 16, y: (y + 0.5) / 16, z: (z + 0.5) / 16 }));
    const filled = new Sixteenths([hull]);
    assertEquals(filled.hashUnder(UNTURNED), new Sixteenths(inside.map(smallCube)).hashUnder(UNTURNED));
    for (const { matrix } of ORIENTATIONS) {
      const turned = new Sixteenths([hullOf(points.map((point) => turnPoint(matrix, point)))]);
      assertEquals(filled.hashUnder(matrix), turned.hashUnder(UNTURNED));
    }
  }
});
