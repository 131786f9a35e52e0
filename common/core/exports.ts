import type { FarExports } from "./far.ts";
import type { MeshExports } from "./mesh_exports.ts";
import type { PhysicsExports } from "./physics_exports.ts";

/** The exports of core.wasm, as listed in `core-as/index.ts`. Grids, chunks and buffers are addresses. */
export interface CoreExports extends FarExports, MeshExports, PhysicsExports {
  memory: WebAssembly.Memory;

  allocate(bytes: number): number;
  allocateZeroed(bytes: number): number;
  resize(buffer: number, bytes: number): number;
  free(buffer: number): void;
  fill(buffer: number, offset: number, bytes: number, value: number): void;
  copy(target: number, targetOffset: number, source: number, sourceOffset: number, bytes: number): void;
  move(buffer: number, to: number, from: number, bytes: number): void;
  measureMemory(): number;
  releaseHeld(): void;

  defineState(state: number, traits: number, details: number, block: number): void;
  forgetStates(): void;
  createGrid(outside: number): number;
  destroyGrid(grid: number): void;
  addChunk(grid: number, x: number, y: number, z: number): number;
  findChunk(grid: number, x: number, y: number, z: number): number;
  removeChunk(grid: number, x: number, y: number, z: number): void;
  reserveCells(chunk: number, bits: number, paletteLength: number): void;
  packCells(chunk: number, states: number): void;
  unpackCells(chunk: number, start: number, count: number, out: number): void;
  getCell(grid: number, x: number, y: number, z: number): number;
  setCell(grid: number, x: number, y: number, z: number, state: number): void;
  takeTouched(grid: number): number;

  lightChunk(chunk: number): void;
  setEmitter(grid: number, x: number, y: number, z: number, light: number): void;
  getLight(grid: number, x: number, y: number, z: number): number;

  findPassages(cells: number): number;

  fillNoise(
    out: number,
    x: number,
    y: number,
    z: number,
    size: number,
    layers: number,
    step: number,
    scale: number,
    scaleY: number,
    octaves: number,
    seed: number,
  ): void;
}
