// A frame on the pipe between host and sim is a little-endian u32 length, then a value in V8's serialization.
import { deserialize, serialize } from "node:v8";

export const HEADER_BYTES = 4;
const MAX_FRAME_BYTES = 512 * 1024 * 1024;

export function packFrame(value: unknown): Uint8Array {
  const body = serialize(value), frame = new Uint8Array(HEADER_BYTES + body.length);
  new DataView(frame.buffer).setUint32(0, body.length, true);
  frame.set(body, HEADER_BYTES);
  return frame;
}

export function bodyLengthOf(header: Uint8Array): number {
  const length = new DataView(header.buffer, header.byteOffset).getUint32(0, true);
  if (length > MAX_FRAME_BYTES) throw new Error(`a frame of ${length} bytes is over the limit of ${MAX_FRAME_BYTES}`);
  return length;
}

export function unpackFrame(body: Uint8Array): unknown {
  return deserialize(body);
}
