// Other games' voxel files. Everything here is synchronous and pure.
export { BlockMap, type MapOptions } from "./block_map.ts";
export { type Build, MAX_BUILD_CELLS } from "./build.ts";
export { describeBuild, describeVoxels, type Description } from "./describe.ts";
export { looksLikeBuild, readBuild } from "./read_build.ts";
export { type Mapped, type Substitution, summarize } from "./report.ts";
export { writeSchem } from "./schem_writer.ts";
export { writeVox } from "./vox_writer.ts";
