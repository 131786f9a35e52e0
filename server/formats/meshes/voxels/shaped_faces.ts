import type { BlockState } from "../../../../common/voxel/blocks.ts";
import { FACINGS, type Vec3 } from "../../../../common/voxel/coordinates.ts";
import { minus } from "../../../../common/voxel/hull.ts";
import { outside } from "../../../../common/voxel/polygon.ts";
import { armsAmong, INSIDE, partsWith, type Polygon, surfaceWith } from "../../../../common/voxel/surface.ts";
import type { Voxels } from "../../../../common/voxel/voxels.ts";

/** How a kind fills its cell. Kinds of one block have the same `surface`. */
export type Filling = Pick<BlockState, "draw" | "form"> & { surface: object };

/** The polygons of a cell with a form, within that cell. As in the game, those go that a neighbour covers. */
export function shapedFaces(voxels: Voxels, fillings: (Filling | undefined)[], cell: Vec3): Polygon[] {
  const beside = ({ x, y, z }: Vec3, step: Vec3): Vec3 => ({ x: x + step.x, y: y + step.y, z: z + step.z });
  const at = ({ x, y, z }: Vec3): Filling | undefined => fillings[voxels.get(x, y, z)];
  const armsAt = (place: Vec3): number => armsAmong((step) => at(beside(place, step))), own = at(cell)!;
  return surfaceWith(own.form!, armsAt(cell)).filter(({ corners, normal, side }) => {
    if (side === INSIDE) return true;
    const place = beside(cell, FACINGS[side]), other = at(place);
    if (!other || (other.draw !== "opaque" && other.surface !== own.surface)) return true;
    return !!other.form && partsWith(other.form, armsAt(place)).reduce(
          (left, part) => left.flatMap((piece) => outside(piece, normal, part, true)),
          [corners.map((corner) => minus(corner, FACINGS[side]))],
        ).length > 0;
  });
}
