/** As listed in `core-as/mesh/exports.ts`. */
export interface MeshExports {
  padChunk(grid: number, x: number, y: number, z: number, cells: number, light: number): number;
  meshChunk(cells: number, light: number, uniformLight: number, arms: number): number;
  reservePolygons(bytes: number): number;
  releaseQuads(): void;
  sortQuads(quads: number, count: number, x: number, y: number, z: number, out: number): void;
}
