import { writeEmitter } from "../light/emitters";
import { relightCell } from "../light/relight";
import { indexOf, writeCell } from "./chunk";
import { findChunk, Grid, touchCell } from "./grid";

/** Changes a cell of a loaded chunk, and the light around it if the chunk is lit. */
export function setCell(grid: Grid, x: i32, y: i32, z: i32, state: u32): void {
  const chunk = findChunk(grid, x >> 5, y >> 5, z >> 5);
  const index = indexOf(x, y, z);
  if (!chunk || chunk.get(index) == state) return;
  writeCell(chunk, index, state);
  if (!chunk.isLit) return;
  touchCell(chunk, index);
  relightCell(chunk, index);
}

/** Makes a cell of a loaded chunk give light, whatever block it holds. A light of 0 ends that. */
export function setEmitter(grid: Grid, x: i32, y: i32, z: i32, light: u32): void {
  const chunk = findChunk(grid, x >> 5, y >> 5, z >> 5);
  if (!chunk) return;
  writeEmitter(chunk, indexOf(x, y, z), light);
  if (chunk.isLit) relightCell(chunk, indexOf(x, y, z));
}
