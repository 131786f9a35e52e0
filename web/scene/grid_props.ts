import { m4 } from "twgl.js";
import { brightestOf } from "../../common/client/lighting.ts";
import type { GridCopy } from "../../common/client/moving_grids.ts";
import type { Session } from "../../common/client/session.ts";
import { fromLocal, type GridPose } from "../../common/core/carriers.ts";
import { Mesher } from "../../common/core/mesher.ts";
import { blockAt, mixPoints, type Vec3 } from "../../common/voxel/coordinates.ts";
import { matrixAt, type Prop } from "../render/scene.ts";
import { GridMeshes } from "../terrain/grid_meshes.ts";
import { matrixOf } from "./props.ts";

/** Leads from around the low corner of a block, of the terrain or of a grid with that pose, to the anchor's space. */
export function cellMatrix(eye: Vec3, cell: Vec3, pose?: GridPose): m4.Mat4 {
  return pose
    ? m4.translate(matrixOf({ ...pose, scale: 1 }, eye), [cell.x - 0.5, cell.y, cell.z - 0.5])
    : matrixAt(cell, eye);
}

/** What a picture shows of the moving grids. Each has its own light within, and the terrain's from outside. */
export class GridProps implements Disposable {
  readonly #session: Session;
  readonly #mesher: Mesher;
  readonly #meshes = new WeakMap<GridCopy, GridMeshes>();

  constructor(session: Session) {
    this.#session = session;
    this.#mesher = new Mesher(session.terrain.grid.core);
  }

  around(eye: Vec3): Prop[] {
    const { grids, entities, terrain } = this.#session;
    const { all } = grids;
    return all.length === 0 ? [] : all.map((copy) => {
      const meshes = this.#meshes.get(copy) ?? new GridMeshes(copy), shape = meshes.current(this.#mesher);
      this.#meshes.set(copy, meshes);
      const pose = copy.track.at(entities.shownTick), { low, high } = copy.box;
      const middle = fromLocal(mixPoints(low, { x: high.x + 1, y: high.y + 1, z: high.z + 1 }, 0.5), pose);
      const tops = [0, 1, 2, 3].map((i) =>
        fromLocal({ x: (i & 1 ? high : low).x + 0.5, y: high.y + 0.5, z: (i & 2 ? high : low).z + 0.5 }, pose)
      );
      const [inside, ...above] = [middle, ...tops].map(blockAt).map(({ x, y, z }) => terrain.grid.light(x, y, z));
      const light = brightestOf([inside, ...above.map((light) => light & 0xf000)]);
      return { shape, matrix: cellMatrix(eye, { x: 0, y: 0, z: 0 }, pose), light };
    });
  }

  [Symbol.dispose](): void {
    this.#mesher[Symbol.dispose]();
  }
}
