/** As listed in `core-as/physics/exports.ts`. */
export interface PhysicsExports {
  castRay(
    grid: number,
    x: number,
    y: number,
    z: number,
    dx: number,
    dy: number,
    dz: number,
    reach: number,
    hitsLiquids: boolean,
  ): number;
  stepBody(grid: number, body: number, buttons: number, forward: number, right: number, yaw: number): void;
}
