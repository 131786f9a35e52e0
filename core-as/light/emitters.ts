// Light from things that are not blocks, such as a burning log. A chunk has few, so they are a plain list.
import { Chunk } from "../grid/chunk";
import { resize } from "../memory/buffers";

function find(chunk: Chunk, index: u32): u32 {
  let slot: u32 = 0;
  while (slot < chunk.emitterCount && load<u32>(chunk.emitters + (slot << 2)) >> 16 != index) slot++;
  return slot;
}

export function emitterAt(chunk: Chunk, index: u32): u32 {
  const slot = find(chunk, index);
  return slot < chunk.emitterCount ? load<u16>(chunk.emitters + (slot << 2)) : 0;
}

export function writeEmitter(chunk: Chunk, index: u32, light: u32): void {
  const slot = find(chunk, index);
  if (slot == chunk.emitterCount) chunk.emitters = resize(chunk.emitters, ++chunk.emitterCount << 2);
  const entry = light ? (index << 16) | light : load<u32>(chunk.emitters + (--chunk.emitterCount << 2));
  store<u32>(chunk.emitters + (slot << 2), entry);
}
