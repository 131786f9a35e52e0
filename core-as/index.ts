// Everything that core.wasm exports. `common/core/exports.ts` gives the same list its TypeScript types.
export { allocate, allocateZeroed, copy, fill, free, measureMemory, move, resize } from "./memory/buffers";
export { releaseHeld } from "./memory/guard";
export { defineState, forgetStates } from "./grid/states";
export { packCells, reserveCells, unpackCells } from "./grid/chunk";
export { addChunk, createGrid, destroyGrid, findChunk, getCell, removeChunk, takeTouched } from "./grid/grid";
export { setCell, setEmitter } from "./grid/edit";
export { lightChunk } from "./light/new_chunk";
export { getLight } from "./light/relight";
export * from "./mesh/exports";
export { findPassages } from "./sight/passages";
export * from "./far/exports";
export * from "./physics/exports";
export { fillNoise } from "./noise/gradient";
