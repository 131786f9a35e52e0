// The padded chunk that is being meshed.

export let cells: usize = 0;
export let light: usize = 0;
/** At 0 or more, every cell has this light, and `light` is not read. */
export let uniformLight: i32 = 0;

export function setInput(paddedCells: usize, paddedLight: usize, uniform: i32): void {
  cells = paddedCells;
  light = paddedLight;
  uniformLight = uniform;
}

export function stateAt(index: i32): u32 {
  return load<u16>(cells + (index << 1));
}
