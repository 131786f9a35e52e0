/** Static meshes: reading them, writing GLB, and turning them into voxels and back. Everything is synchronous. */
export { type MeshFormat, meshFormatOf } from "./detect.ts";
export { writeGlb } from "./gltf/writer.ts";
export { MAX_MATERIALS, MAX_NODES, MAX_VERTICES } from "./limits.ts";
export { readMaterial, readMesh } from "./read.ts";
export { meshOfVoxels } from "./voxels/mesh_of_voxels.ts";
export { MAX_VOXELIZED_SIDE, voxelize } from "./voxels/voxelize.ts";
