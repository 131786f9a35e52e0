// Light from things that are not blocks, such as a burning log. A chunk has few, so they are a plain list.
import { Chunk } from "../grid/chunk";
import { resize } from "../memory/buffers";

function find(chunk: Chunk, index: u32): u32 {
  let slot: u32 = 0;
  while (slot < chunk.emitterCount && load<u32>(chunk.emitters + (slot << 2)) >> 16 != index) slot++;
  return slot;
}

export function stripOfEmitter(chunk: Chunk, slot: u32): u32 {
  return load<u32>(chunk.emitters + (slot << 2)) >> 19;
}

export function emittersAt(chunk: Chunk, strip: u32): v128 {
  let lights = i16x8.splat(0);
  for (let slot: u32 = 0; slot < chunk.emitterCount; slot++) {
    if (stripOfEmitter(chunk, slot) != strip) continue;
    const entry = load<u32>(chunk.emitters + (slot << 2));
    const lane = i16x8.eq(i16x8.splat(<i16> (entry >> 16) & 7), i16x8(0, 1, 2, 3, 4, 5, 6, 7));
    lights = v128.or(lights, v128.and(lane, i16x8.splat(<i16> entry)));
  }
  return lights;
}

export function writeEmitter(chunk: Chunk, index: u32, light: u32): void {
  const slot = find(chunk, index);
  if (slot == chunk.emitterCount) chunk.emitters = resize(chunk.emitters, ++chunk.emitterCount << 2);
  const entry = light ? (index << 16) | light : load<u32>(chunk.emitters + (--chunk.emitterCount << 2));
  store<u32>(chunk.emitters + (slot << 2), entry);
}
