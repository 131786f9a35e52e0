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
  reserveSolids(words: number): number;
  stepBody(
    frames: number,
    count: number,
    body: number,
    buttons: number,
    forward: number,
    right: number,
    yaw: number,
  ): void;
  /** These two return 1 or 0. */
  touchesState(state: number, x: number, y: number, z: number, halfWidth: number, height: number): number;
  carrierTouches(frames: number, count: number): number;
}
